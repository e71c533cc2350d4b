package synth.tcl;

import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.SourceFile;

/** A stretch of text to parse. It knows its file unless a script computed it. */
record Span(@Nullable SourceFile file, String text, int start, int end) {
  static Span of(String text) {
    return new Span(null, text, 0, text.length());
  }

  Span part(int from, int to) {
    return new Span(file, text, from, to);
  }

  Location locate(int offset) {
    return file == null ? Location.NONE : file.locate(offset);
  }
}
