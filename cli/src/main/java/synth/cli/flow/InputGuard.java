package synth.cli.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import synth.base.InputException;
import synth.base.Location;

/** Remembers the files that were read, so that no output takes the place of one. */
public final class InputGuard {
  private final Set<Path> inputs = new LinkedHashSet<>();

  public void protect(Path input) {
    inputs.add(input);
  }

  /** Refuses an output that is an input under any name, or that has no folder to go in. */
  public void checkOutput(Path output) {
    Path folder = output.toAbsolutePath().getParent();
    if (Files.isDirectory(output)) {
      throw refusal("unwritable-file", output, "it is a folder");
    } else if (folder != null && !Files.isDirectory(folder)) {
      throw refusal("unwritable-file", output, "its folder does not exist");
    } else if (Files.isRegularFile(output)
        && inputs.stream().anyMatch(input -> isSame(input, output))) {
      throw refusal("output-is-input", output, "it is one of the inputs");
    }
  }

  private static boolean isSame(Path input, Path output) {
    try {
      return Files.isSameFile(input, output);
    } catch (IOException gone) {
      return false;
    }
  }

  private static InputException refusal(String name, Path output, String reason) {
    return new InputException(Location.NONE, name, "cannot write '" + output + "': " + reason);
  }
}
