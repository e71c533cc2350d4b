package synth.liberty.reader;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.cache.Fingerprint;

/** The bytes of one Liberty file. They become text only when a message needs a line of it. */
final class LibertySource {
  final Path path;
  final byte[] bytes;

  /** What the scanner has read for each {@code include_file} in it. */
  final List<LibertySource> included = new ArrayList<>();

  private @Nullable SourceFile text;

  LibertySource(Path path, byte[] bytes) {
    this.path = path;
    this.bytes =
        isUtf16(bytes) || endsLinesWithReturn(bytes)
            ? new SourceFile("", InputFiles.decode(bytes)).text().getBytes(StandardCharsets.UTF_8)
            : bytes;
  }

  private static boolean isUtf16(byte[] bytes) {
    return bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0 || (bytes[0] & 0xFE) == 0xFE);
  }

  /** Whether the first line ends in a carriage return alone. */
  private static boolean endsLinesWithReturn(byte[] bytes) {
    for (int at = 0; at + 1 < bytes.length && bytes[at] != '\n'; at++) {
      if (bytes[at] == '\r') {
        return bytes[at + 1] != '\n';
      }
    }
    return false;
  }

  /** Adds these bytes, and those of the included files. */
  Fingerprint addTo(Fingerprint content) {
    content.add(ByteBuffer.wrap(bytes));
    included.forEach(other -> other.addTo(content));
    return content;
  }

  Location locate(int offset) {
    if (text == null) {
      text = new SourceFile(path.toString(), InputFiles.decode(bytes));
    }
    int line = 1;
    int lineStart = 0;
    for (int at = 0; at < offset; at++) {
      if (bytes[at] == '\n') {
        line++;
        lineStart = at + 1;
      }
    }
    return new Location(text, line, offset - lineStart + 1);
  }
}
