package synth.base;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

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

  /** Refuses a path that {@link #write} is sure to fail on, so that no long run is wasted. */
  public static void checkWritable(Path path) {
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      Path folder = isStream(path) ? null : target(path).getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        throw new IOException("its folder does not exist");
      } else if (folder != null && !Files.isWritable(folder)) {
        throw new IOException("its folder is not writable");
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Writes a file, in gzip format if its name ends in {@code .gz}. */
  public static void write(Path path, Content content) {
    boolean packed = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try {
      if (isStream(path)) {
        fill(path, packed, content);
      } else {
        replace(target(path), packed, content);
      }
    } catch (IOException e) {
      throw failure(path, e);
    } catch (UncheckedIOException e) {
      throw failure(path, new IOException(e.getMessage(), e));
    }
  }

  /** Whether it is a device or a pipe, which renaming would replace. */
  private static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  private static Path target(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  private static void replace(Path target, boolean packed, Content content) throws IOException {
    Path draft =
        target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    // Ctrl-C and a plain kill run no finally block.
    draft.toFile().deleteOnExit();
    try {
      fill(draft, packed, content);
      keepPermissions(target, draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void keepPermissions(Path earlier, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(earlier)) {
      Set<PosixFilePermission> wanted = Files.getPosixFilePermissions(earlier);
      // A file system that gives all files the same permissions may refuse to set any.
      if (!wanted.equals(view.readAttributes().permissions())) {
        view.setPermissions(wanted);
      }
    }
  }

  private static void fill(Path path, boolean packed, Content content) throws IOException {
    try (OutputStream file = Files.newOutputStream(path);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(
                    packed ? new GZIPOutputStream(file) : file, StandardCharsets.UTF_8))) {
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
