package synth.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Writes through a temporary file, so that a failed or killed run leaves an earlier output whole.
 */
public final class OutputFiles {
  private OutputFiles() {}

  /** Produces the text of one file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path path, Content content) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // Renaming onto a device or a pipe would replace it.
        fill(path, content);
      } else {
        replace(Files.exists(path) ? path.toRealPath() : path.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw failure(path, e);
    } catch (UncheckedIOException e) {
      throw failure(path, new IOException(e.getMessage(), e));
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft =
        target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    try {
      fill(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path path, Content content) throws IOException {
    try (Writer out = Files.newBufferedWriter(path)) {
      content.writeTo(out);
    }
  }

  private static InputException failure(Path path, IOException cause) {
    return new InputException(
        Location.NONE,
        "unwritable-file",
        "cannot write '" + path + "': " + InputFiles.reason(cause));
  }
}
