package synth.base;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Writes through a temporary file, so that a failed or killed run leaves an earlier output whole.
 */
public final class OutputFiles {
  private static final Pattern DESCRIPTOR = Pattern.compile("(?:/dev|/proc/self)/fd/(\\d+)");

  private OutputFiles() {}

  /** Produces the text of one file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;

    default Charset charset() {
      return StandardCharsets.UTF_8;
    }

    /** The same text for a language that is defined in ISO 8859-1, as VHDL is. */
    static Content latin1(Content text) {
      return new Content() {
        @Override
        public void writeTo(Writer out) throws IOException {
          text.writeTo(out);
        }

        @Override
        public Charset charset() {
          return StandardCharsets.ISO_8859_1;
        }
      };
    }
  }

  /** Produces the bytes of one file. */
  @FunctionalInterface
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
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
        fill(openStream(path), packed, content);
      } else {
        replace(target(path), out -> fill(out, packed, content));
      }
    } catch (IOException e) {
      throw failure(path, e);
    } catch (UncheckedIOException e) {
      throw failure(path, new IOException(e.getMessage(), e));
    }
  }

  /** Whether it is a device, a pipe or an open descriptor, which renaming would replace. */
  public static boolean isStream(Path path) {
    return Files.exists(path) && (!Files.isRegularFile(path) || !descriptor(path).isEmpty());
  }

  /** The number of the open file that a name such as {@code /dev/stdout} leads to, or nothing. */
  private static String descriptor(Path path) {
    Path absolute = path.toAbsolutePath();
    Matcher name = DESCRIPTOR.matcher(absolute.normalize().toString());
    try {
      return name.matches()
          ? name.group(1)
          : Files.isSymbolicLink(path)
              ? descriptor(absolute.resolveSibling(Files.readSymbolicLink(path)))
              : "";
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** The standard streams are shared, not opened again, so that later output comes after this. */
  private static OutputStream openStream(Path path) throws IOException {
    return switch (descriptor(path)) {
      case "1" -> leftOpen(FileDescriptor.out);
      case "2" -> leftOpen(FileDescriptor.err);
      default -> Files.newOutputStream(path, StandardOpenOption.APPEND);
    };
  }

  private static OutputStream leftOpen(FileDescriptor descriptor) {
    return new FileOutputStream(descriptor) {
      @Override
      public void close() {}
    };
  }

  private static Path target(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  /** Puts a new file in the place of {@code target}, in one step. */
  public static void replace(Path target, Bytes content) throws IOException {
    // Runs on several machines may write the same file, so a process id would not do.
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling("." + target.getFileName() + "." + unique);
    // Ctrl-C and a plain kill run no finally block.
    draft.toFile().deleteOnExit();
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        content.writeTo(out);
      }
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

  private static void fill(OutputStream file, boolean packed, Content content) throws IOException {
    try (file;
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(
                    packed ? new GZIPOutputStream(file) : file, content.charset()))) {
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
