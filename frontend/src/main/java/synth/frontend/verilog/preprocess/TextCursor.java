package synth.frontend.verilog.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;

/** A position in a file or in the text of a macro, with the means to step over its parts. */
final class TextCursor {
  private final SourceFile file;
  private final String text;
  private final int end;

  /** For a macro's text, the offset in the file of its use; otherwise -1. */
  private final int useOffset;

  private int position;

  /** What the latest {@code `line} directive makes of the places in this text. */
  private @Nullable Renumbering renumbering;

  /** Shows places under another file's name, with {@code shift} added to their lines. */
  record Renumbering(SourceFile shown, int shift) {
    static Location apply(@Nullable Renumbering renumbering, Location real) {
      return renumbering == null
          ? real
          : new Location(renumbering.shown, real.line() + renumbering.shift, real.column());
    }
  }

  TextCursor(SourceFile file) {
    this(file, file.text(), 0, file.text().length(), -1);
  }

  private TextCursor(SourceFile file, String text, int position, int end, int useOffset) {
    this.file = file;
    this.text = text;
    this.position = position;
    this.end = end;
    this.useOffset = useOffset;
  }

  /** A cursor over text that stands in for what is at {@code offset}. */
  TextCursor replacement(String replacement, int offset) {
    return renumbered(
        new TextCursor(file, replacement, 0, replacement.length(), fileOffset(offset)));
  }

  TextCursor part(int from, int to) {
    return renumbered(new TextCursor(file, text, from, to, useOffset));
  }

  private TextCursor renumbered(TextCursor other) {
    other.renumbering = renumbering;
    return other;
  }

  /** Makes the next line count as line {@code number} of the file {@code name}. */
  void renumber(String name, int number) {
    renumbering =
        new Renumbering(
            new SourceFile(name, ""), number - 1 - file.locate(fileOffset(position)).line());
  }

  @Nullable Renumbering renumbering() {
    return renumbering;
  }

  SourceFile file() {
    return file;
  }

  String text() {
    return text;
  }

  boolean isVerbatim() {
    return useOffset < 0;
  }

  int fileOffset(int offset) {
    return isVerbatim() ? offset : useOffset;
  }

  Location locate(int offset) {
    return Renumbering.apply(renumbering, file.locate(fileOffset(offset)));
  }

  int position() {
    return position;
  }

  String since(int start) {
    return text.substring(start, position);
  }

  boolean atEnd() {
    return position >= end;
  }

  /** The next character, or 0 at the end. */
  char peek() {
    return atEnd() ? 0 : text.charAt(position);
  }

  boolean at(String prefix) {
    return position + prefix.length() <= end && text.startsWith(prefix, position);
  }

  boolean accept(String prefix) {
    boolean found = at(prefix);
    position += found ? prefix.length() : 0;
    return found;
  }

  boolean atComment() {
    return peek() == '/' && (at("//") || at("/*"));
  }

  /** Steps over a comment, a string, an escaped name or else one character. */
  void step() {
    int start = position;
    char first = text.charAt(position++);
    if (first == '/' && accept("/")) {
      skipLine();
    } else if (first == '/' && accept("*")) {
      int close = text.indexOf("*/", position);
      if (close < 0 || close + 2 > end) {
        throw new InputException(locate(start), "syntax", "this comment is never closed");
      }
      position = close + 2;
    } else if (first == '"') {
      while (!atEnd() && peek() != '\n' && !accept("\"")) {
        position = Math.min(end, position + (peek() == '\\' ? 2 : 1));
      }
    } else if (first == '\\') {
      while (peek() > ' ') {
        position++;
      }
    }
  }

  void advance() {
    position++;
  }

  /** Moves to the next backtick or comment. */
  void skipPlainText() {
    while (!atEnd() && peek() != '`' && !atComment()) {
      step();
    }
  }

  void skipLine() {
    while (!atEnd() && peek() != '\n') {
      position++;
    }
  }

  void skipBlanks() {
    while (peek() == ' ' || peek() == '\t') {
      position++;
    }
  }

  /** Steps over white space of any kind, and comments. */
  void skipSpace() {
    while (!atEnd() && (peek() <= ' ' || atComment())) {
      step();
    }
  }

  void moveTo(int offset) {
    position = offset;
  }

  /** The word here, which may be empty. */
  String word() {
    int start = position;
    while (Lexical.isNamePart(peek())) {
      position++;
    }
    return since(start);
  }

  /**
   * The text up to {@code close}, split at each {@code separator} outside brackets, without
   * comments.
   */
  List<String> list(char separator, char close) {
    int opening = position;
    List<String> entries = new ArrayList<>();
    StringBuilder entry = new StringBuilder();
    for (int depth = 0; !atEnd(); ) {
      char next = peek();
      int start = position;
      boolean comment = atComment();
      step();
      if (depth == 0 && (next == separator || next == close)) {
        String trimmed = entry.toString().strip();
        // An escaped name needs the blank that ends it.
        entries.add(trimmed.matches("(?s).*\\\\[^\\s\"]+") ? trimmed + " " : trimmed);
        entry.setLength(0);
        if (next == close) {
          return entries;
        }
        continue;
      }
      depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
      entry.append(comment ? " " : since(start));
    }
    throw new InputException(locate(opening - 1), "syntax", "this bracket is never closed");
  }
}
