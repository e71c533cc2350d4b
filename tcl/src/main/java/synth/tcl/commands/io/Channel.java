package synth.tcl.commands.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputFiles;
import synth.base.SourceFile;
import synth.tcl.TclException;

/** An open text file, whose positions count characters, or a stream that is only read. */
final class Channel {
  private static final int END = -1;

  private final @Nullable Path path;
  private final @Nullable Reader stream;
  private final Set<OpenOption> access;

  /** The file's text, if it has been read since the last write. */
  private @Nullable String text;

  private int position;
  private boolean atEnd;

  Channel(Reader stream) {
    this.stream = stream;
    path = null;
    access = Set.of(StandardOpenOption.READ);
  }

  Channel(Path path, Set<OpenOption> access) throws IOException {
    this.path = path;
    this.access = access;
    stream = null;
    if (isWritable()) {
      Set<OpenOption> writing = new HashSet<>(access);
      writing.remove(StandardOpenOption.READ);
      Files.newByteChannel(path, writing).close();
      boolean startsAtEnd =
          access.contains(StandardOpenOption.APPEND)
              || access.contains(StandardOpenOption.TRUNCATE_EXISTING);
      position = startsAtEnd ? END : 0;
    } else {
      text = load(path);
    }
  }

  boolean isReadable() {
    return access.contains(StandardOpenOption.READ);
  }

  boolean isWritable() {
    return access.contains(StandardOpenOption.WRITE);
  }

  /** Whether the last read ran into the end. */
  boolean isAtEnd() {
    return atEnd;
  }

  int length() {
    return path == null ? 0 : text().length();
  }

  /** The position; -1 in a stream. */
  int tell() {
    return path == null ? -1 : position == END ? length() : position;
  }

  /** Moves to a position, and tells whether there is one. */
  boolean seek(int target) {
    if (path == null || target < 0) {
      return false;
    }
    position = target;
    atEnd = false;
    return true;
  }

  /** Up to {@code limit} characters, ending after the first {@code stop}. */
  String read(int limit, int stop) {
    StringBuilder read = new StringBuilder();
    for (int c = 0; read.length() < limit && !atEnd && (read.isEmpty() || c != stop); ) {
      c = next();
      atEnd = c < 0;
      read.append(atEnd ? "" : String.valueOf((char) c));
    }
    return read.toString();
  }

  void write(String more) {
    Path file = Objects.requireNonNull(path);
    if (more.isEmpty()) {
      return;
    } else if (position != END
        && position != length()
        && !access.contains(StandardOpenOption.APPEND)) {
      throw new TclException(
          "error writing \"" + file + "\": a file can be written only at its end");
    }
    try {
      Files.writeString(file, more, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw FileCommands.failure("error writing", file.toString(), e);
    }
    text = null;
    position = END;
  }

  private int next() {
    if (stream == null) {
      position = tell();
      return position < length() ? text().charAt(position++) : -1;
    }
    try {
      return stream.read();
    } catch (IOException e) {
      throw new TclException("error reading: " + InputFiles.reason(e));
    }
  }

  private String text() {
    Path file = Objects.requireNonNull(path);
    try {
      text = text == null ? load(file) : text;
      return text;
    } catch (IOException e) {
      throw FileCommands.failure("error reading", file.toString(), e);
    }
  }

  private static String load(Path file) throws IOException {
    return new SourceFile(file.toString(), InputFiles.decode(Files.readAllBytes(file))).text();
  }
}
