package synth.liberty.reader;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.SourceFile;

/** The bytes of one Liberty file. They become text only when a message needs a line of it. */
final class LibertySource {
  final Path path;
  final byte[] bytes;
  private @Nullable SourceFile text;

  LibertySource(Path path, byte[] bytes) {
    this.path = path;
    this.bytes = isUtf16(bytes) ? InputFiles.decode(bytes).getBytes(StandardCharsets.UTF_8) : bytes;
  }

  private static boolean isUtf16(byte[] bytes) {
    return bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0 || (bytes[0] & 0xFE) == 0xFE);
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
