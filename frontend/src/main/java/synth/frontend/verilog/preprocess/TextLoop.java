package synth.frontend.verilog.preprocess;

import java.util.List;
import synth.base.InputException;

/** A {@code `for} loop of the preprocessor. In its expressions the variable is used as a macro. */
record TextLoop(
    String variable, String first, String condition, String next, int bodyStart, int bodyEnd) {
  /**
   * Takes the three parts of the header, and moves the cursor past the matching {@code `endfor}.
   */
  static TextLoop read(List<String> header, TextCursor cursor, int start) {
    String assignment = "(?s)`?\\w+\\s*=.*";
    if (header.size() != 3
        || !header.get(0).matches(assignment)
        || !header.get(2).matches(assignment)) {
      throw new InputException(
          cursor.locate(start), "syntax", "a loop is written `for (i = A; i < B; i = i + C)");
    }
    String[] first = header.get(0).split("=", 2);
    String variable = first[0].replace("`", "").strip();
    String use = "(?<![\\w`'])`?" + variable + "\\b";
    String macro = "(`" + variable + ")";
    int bodyStart = cursor.position();
    return new TextLoop(
        variable,
        first[1],
        header.get(1).replaceAll(use, macro),
        header.get(2).split("=", 2)[1].replaceAll(use, macro),
        bodyStart,
        skipBody(cursor, start));
  }

  private static int skipBody(TextCursor cursor, int start) {
    for (int depth = 1; !cursor.atEnd(); ) {
      int position = cursor.position();
      if (!cursor.accept("`")) {
        cursor.step();
        continue;
      }
      String word = cursor.word();
      depth += word.equals("for") ? 1 : word.equals("endfor") ? -1 : 0;
      if (depth == 0) {
        return position;
      }
    }
    throw new InputException(cursor.locate(start), "syntax", "this `for has no `endfor");
  }
}
