package synth.base;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;

/** The decoded text of an input, with every line ended by a single line feed. */
public final class SourceFile {
  private final String name;
  private final String text;
  private final int[] lineStarts;

  /** A source that shows in diagnostics as {@code name}. */
  public SourceFile(String name, String text) {
    this.name = name;
    this.text = InputFiles.normalize(text);
    IntArrayList starts = IntArrayList.of(0);
    for (int at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
      starts.add(at + 1);
    }
    lineStarts = starts.toIntArray();
  }

  /** Reads a file in whatever encoding it was saved; a failure is reported at {@code requester}. */
  public static SourceFile read(Path path, Location requester) {
    return new SourceFile(path.toString(), InputFiles.decode(InputFiles.read(path, requester)));
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The location of the character at {@code offset} in {@link #text}. */
  public Location locate(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    int index = found >= 0 ? found : -found - 2;
    return new Location(this, index + 1, offset - lineStarts[index] + 1);
  }

  /** The text of a line, counted from 1; empty if there is no such line. */
  public String line(int number) {
    if (number < 1 || number > lineStarts.length) {
      return "";
    }
    int end = number < lineStarts.length ? lineStarts[number] - 1 : text.length();
    return text.substring(lineStarts[number - 1], end);
  }
}
