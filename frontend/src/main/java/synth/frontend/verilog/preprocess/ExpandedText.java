package synth.frontend.verilog.preprocess;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.verilog.syntax.CompilerSettings;

/** The preprocessor's output, which remembers where each of its characters came from. */
public final class ExpandedText {
  /**
   * Text copied from a file at {@code offset}, or, if not {@code verbatim}, made by a macro there.
   */
  private record Piece(
      SourceFile file,
      int offset,
      boolean verbatim,
      TextCursor.@Nullable Renumbering renumbering) {}

  private final StringBuilder text = new StringBuilder();
  private final IntArrayList starts = new IntArrayList();
  private final List<Piece> pieces = new ArrayList<>();
  private final NavigableMap<Integer, CompilerSettings> settings = new TreeMap<>();

  /** The text of a source that needs no preprocessing. */
  public static ExpandedText of(SourceFile file, CompilerSettings settings) {
    ExpandedText result = new ExpandedText();
    result.change(settings);
    result.append(new TextCursor(file), 0, file.text().length());
    return result;
  }

  void append(TextCursor source, int from, int to) {
    starts.add(text.length());
    pieces.add(
        new Piece(
            source.file(), source.fileOffset(from), source.isVerbatim(), source.renumbering()));
    text.append(source.text(), from, to);
  }

  void change(CompilerSettings next) {
    settings.put(text.length(), next);
  }

  public String text() {
    return text.toString();
  }

  public CompilerSettings settingsAt(int offset) {
    return requireNonNull(settings.floorEntry(offset)).getValue();
  }

  public Location locate(int offset) {
    int low = 0;
    for (int high = starts.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts.getInt(middle) <= offset) {
        low = middle;
      } else {
        high = middle;
      }
    }
    Piece piece = pieces.get(low);
    return TextCursor.Renumbering.apply(
        piece.renumbering,
        piece.file.locate(piece.offset + (piece.verbatim ? offset - starts.getInt(low) : 0)));
  }
}
