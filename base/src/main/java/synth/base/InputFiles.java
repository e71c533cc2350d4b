package synth.base;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The one place that turns files, however they were saved, into bytes and text. */
public final class InputFiles {
  private static final int MAX_BYTES = 2_000_000_000;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char CONTROL_Z = 0x1A;

  /** {@link CharsetToolkit} does not look at this many bytes at the end. */
  private static final int UNEXAMINED_TAIL = 6;

  private InputFiles() {}

  /** A file's bytes, decompressed if it is in gzip format. */
  public static byte[] read(Path path, Location requester) {
    try {
      byte[] bytes = Files.readAllBytes(path);
      if (!startsWith(bytes, 0x1F, 0x8B)) {
        return bytes;
      }
      long limit = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4);
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
        byte[] unpacked = in.readNBytes((int) limit);
        if (in.read() >= 0) {
          throw new IOException("it unpacks to more than " + (limit >> 20) + " MB");
        }
        return unpacked;
      }
    } catch (IOException e) {
      throw failure(path, requester, e);
    }
  }

  /** The same as a stream, for a file that may be larger than memory. */
  public static InputStream open(Path path) throws IOException {
    PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), 2);
    byte[] start = in.readNBytes(2);
    in.unread(start);
    return startsWith(start, 0x1F, 0x8B) ? new GZIPInputStream(in, 1 << 16) : in;
  }

  /** Refuses a missing file as {@link #read} would. */
  public static void checkExists(Path path) {
    if (Files.notExists(path)) {
      throw failure(path, Location.NONE, new NoSuchFileException(path.toString()));
    }
  }

  public static InputException failure(Path path, Location requester, IOException cause) {
    String advice = cause instanceof NoSuchFileException ? adviceOnMissing(path) : "";
    return new InputException(
        requester, "unreadable-file", "cannot read '" + path + "': " + reason(cause) + advice);
  }

  /** Names a pasted character in the path, or else a file beside it that has a similar name. */
  private static String adviceOnMissing(Path path) {
    String pasted = Spelling.lookAlikeIn("the name", path.toString());
    Path folder = path.toAbsolutePath().getParent();
    String[] beside = folder == null ? null : folder.toFile().list();
    if (!pasted.isEmpty() || beside == null) {
      return pasted;
    }
    String name = String.valueOf(path.getFileName());
    List<String> others = Stream.of(beside).filter(other -> !other.equals(name)).toList();
    return Spelling.suggestion(name, others);
  }

  /** Decodes UTF-8 and marked UTF-16; anything else is taken as Latin-1, which loses no byte. */
  public static String decode(byte[] bytes) {
    byte[] padded = Arrays.copyOf(bytes, bytes.length + UNEXAMINED_TAIL);
    return new String(
        bytes, new CharsetToolkit(padded, StandardCharsets.ISO_8859_1).guessEncoding());
  }

  /** Drops a byte-order mark and a closing Ctrl-Z, and ends every line with a line feed alone. */
  static String normalize(String text) {
    int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int end = text.length();
    while (end > start && text.charAt(end - 1) == CONTROL_Z) {
      end--;
    }
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Why a file operation failed, in a user's words. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return String.valueOf(failure.getMessage());
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && (bytes[0] & 0xFF) == first && (bytes[1] & 0xFF) == second;
  }
}
