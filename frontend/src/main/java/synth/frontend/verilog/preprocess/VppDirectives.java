package synth.frontend.verilog.preprocess;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import synth.base.InputException;

/**
 * The directives beyond the standard: {@code `for}, {@code `if}, {@code `eval} and pasted values.
 */
final class VppDirectives {
  static final Set<String> NAMES = Set.of("for", "endfor", "if", "eval");

  /** The characters that an evaluation is charged beyond its own. */
  private static final int EVALUATION_COST = 500;

  private final Preprocessor shared;
  private final FileExpansion expansion;

  VppDirectives(Preprocessor shared, FileExpansion expansion) {
    this.shared = shared;
    this.expansion = expansion;
  }

  /** Carries out a directive, and tells whether it is one of these. */
  boolean apply(String name, TextCursor cursor, int start) {
    if (name.equals("for")) {
      loop(cursor, start);
    } else if (name.equals("eval") || (name.isEmpty() && cursor.accept("{"))) {
      List<String> parts = name.isEmpty() ? cursor.list(',', '}') : bracketed(cursor, ',');
      expansion.insert(evaluate(String.join(",", parts), cursor, start).toString(), cursor, start);
    } else {
      return false;
    }
    return true;
  }

  /** Reads the condition of an {@code `if}, which is only evaluated in text that is read. */
  boolean condition(TextCursor cursor, boolean reading) {
    int start = cursor.position();
    String condition = String.join(",", bracketed(cursor, ','));
    return reading && evaluate(condition, cursor, start).signum() != 0;
  }

  private static List<String> bracketed(TextCursor cursor, char separator) {
    cursor.skipBlanks();
    if (!cursor.accept("(")) {
      throw new InputException(
          cursor.locate(cursor.position()), "syntax", "the directive needs '(' here");
    }
    return cursor.list(separator, ')');
  }

  private BigInteger evaluate(String expression, TextCursor cursor, int offset) {
    String text = expansion.expanded(cursor.replacement(expression, offset));
    expansion.charge(text.length() + EVALUATION_COST, cursor.locate(offset));
    return shared.evaluator.evaluate(text, cursor.locate(offset));
  }

  private void loop(TextCursor cursor, int start) {
    TextLoop loop = TextLoop.read(bracketed(cursor, ';'), cursor, start);
    Macro shadowed = shared.macros.get(loop.variable());
    for (String value = loop.first(); ; value = loop.next()) {
      shared.define(loop.variable(), evaluate(value, cursor, start).toString());
      if (evaluate(loop.condition(), cursor, start).signum() == 0) {
        break;
      }
      expansion.charge(loop.bodyEnd() - loop.bodyStart(), cursor.locate(start));
      expansion.process(cursor.part(loop.bodyStart(), loop.bodyEnd()));
    }
    shared.macros.compute(loop.variable(), (name, last) -> shadowed);
  }
}
