package synth.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import synth.base.InputException;
import synth.base.Location;
import synth.base.OutputFiles;

/** Remembers the files that were read, so that no output takes the place of one. */
public final class InputGuard {
  private final Set<Path> inputs = new LinkedHashSet<>();

  public void protect(Path input) {
    inputs.add(input);
  }

  /** Refuses an output that is an input under any name, or that cannot be written. */
  public void checkOutput(Path output) {
    if (Files.isRegularFile(output) && inputs.stream().anyMatch(input -> isSame(input, output))) {
      throw new InputException(
          Location.NONE,
          "output-is-input",
          "cannot write '" + output + "': it is one of the inputs");
    }
    OutputFiles.checkWritable(output);
  }

  private static boolean isSame(Path input, Path output) {
    try {
      return Files.isSameFile(input, output);
    } catch (IOException gone) {
      return false;
    }
  }
}
