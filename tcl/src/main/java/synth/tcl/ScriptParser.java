package synth.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import synth.base.Location;

/** Parses scripts by Tcl's twelve rules of quoting and substitution. */
final class ScriptParser {
  /** The characters that start a substitution. */
  static final String ALL_SUBSTITUTIONS = "$[\\";

  private final Span span;
  private final String text;
  private int at;
  private int depth;
  private boolean ranOutOfText;

  ScriptParser(Span span) {
    this.span = span;
    text = span.text();
    at = span.start();
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  Script script() {
    List<Script.Call> calls = new ArrayList<>();
    try {
      readCalls(calls, false);
      return new Script(calls, null);
    } catch (TclException e) {
      return new Script(calls, new Script.Fault(e.getMessage(), e.location(), ranOutOfText));
    }
  }

  /** The whole text with the substitutions that start with one of {@code kinds}. */
  TclExpression substitution(String kinds) {
    return parts(kinds, () -> false);
  }

  private void readCalls(List<Script.Call> calls, boolean nested) {
    for (skipToCommand(); at < span.end() && !(nested && sees(']')); skipToCommand()) {
      Location location = span.locate(at);
      List<Script.Word> words = new ArrayList<>();
      while (!endsCommand(nested)) {
        words.add(word(nested));
        skipBlanks();
      }
      calls.add(new Script.Call(words, location));
    }
  }

  private void skipToCommand() {
    for (skipBlanks(); sees('\n') || sees(';') || sees('#'); skipBlanks()) {
      boolean comment = sees('#');
      at++;
      while (comment && at < span.end() && !sees('\n')) {
        at = Math.min(span.end(), at + (sees('\\') ? 2 : 1));
      }
    }
  }

  private void skipBlanks() {
    while (isBlank()) {
      at += sees('\\') ? 2 : 1;
    }
  }

  private boolean isBlank() {
    return at < span.end()
        && ((ListSyntax.isSpace(text.charAt(at)) && !sees('\n')) || sees("\\\n"));
  }

  private boolean endsCommand(boolean nested) {
    return at >= span.end() || sees('\n') || sees(';') || (nested && sees(']'));
  }

  private Script.Word word(boolean nested) {
    BooleanSupplier ended = () -> isBlank() || endsCommand(nested);
    boolean expands = false;
    if (sees("{*}")) {
      at += 3;
      expands = !ended.getAsBoolean();
      at -= expands ? 0 : 3;
    }
    boolean inBraces = sees('{');
    TclExpression value =
        inBraces ? braced() : sees('"') ? quoted() : parts(ALL_SUBSTITUTIONS, ended);
    if (!ended.getAsBoolean()) {
      throw new TclException("extra characters after close-" + (inBraces ? "brace" : "quote"))
          .at(span.locate(at));
    }
    return new Script.Word(value, expands);
  }

  TclExpression braced() {
    int close = ListSyntax.matchingBrace(text, at, span.end());
    if (close < 0) {
      throw unclosed("missing close-brace", at);
    }
    Span inside = span.part(at + 1, close);
    StringBuilder value = new StringBuilder();
    for (at++; at < close; ) {
      if (sees("\\\n")) {
        at = Backslashes.read(text, at, close, value);
      } else {
        int length = sees('\\') ? 2 : 1;
        value.append(text, at, at + length);
        at += length;
      }
    }
    at = close + 1;
    return new TclExpression.Literal(TclValue.written(value.toString(), inside));
  }

  TclExpression quoted() {
    return enclosed('"', "missing \"");
  }

  private TclExpression enclosed(char closer, String complaint) {
    int open = enter();
    TclExpression value = parts(ALL_SUBSTITUTIONS, () -> sees(closer));
    leave(open, complaint);
    return value;
  }

  TclExpression nestedScript() {
    int open = enter();
    List<Script.Call> calls = new ArrayList<>();
    readCalls(calls, true);
    leave(open, "missing close-bracket");
    Script script = new Script(calls, null);
    return interpreter -> interpreter.run(script);
  }

  private int enter() {
    if (++depth > Interpreter.MAX_NESTING) {
      throw new TclException("quotes and brackets are nested too deeply").at(span.locate(at));
    }
    return at++;
  }

  private void leave(int open, String complaint) {
    if (at >= span.end()) {
      throw unclosed(complaint, open);
    }
    depth--;
    at++;
  }

  private TclExpression parts(String kinds, BooleanSupplier ended) {
    List<TclExpression> parts = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    while (at < span.end() && !ended.getAsBoolean()) {
      if (kinds.indexOf(text.charAt(at)) < 0) {
        literal.append(text.charAt(at++));
      } else if (sees('\\')) {
        at = Backslashes.read(text, at, span.end(), literal);
      } else {
        flush(literal, parts);
        parts.add(sees('$') ? variable() : nestedScript());
      }
    }
    flush(literal, parts);
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return interpreter -> {
      StringBuilder joined = new StringBuilder();
      parts.forEach(part -> joined.append(part.evaluate(interpreter)));
      return TclValue.of(joined.toString());
    };
  }

  private static void flush(StringBuilder literal, List<TclExpression> parts) {
    if (!literal.isEmpty()) {
      parts.add(new TclExpression.Literal(TclValue.of(literal.toString())));
      literal.setLength(0);
    }
  }

  TclExpression variable() {
    int start = ++at;
    if (sees('{')) {
      int close = text.indexOf('}', at);
      if (close < 0 || close >= span.end()) {
        throw unclosed("missing close-brace for variable name", start);
      }
      at = close + 1;
      String name = text.substring(start + 1, close);
      return interpreter -> interpreter.variables().get(name);
    }
    while (at < span.end() && (isNameCharacter(text.charAt(at)) || sees("::"))) {
      at += sees(':') ? 2 : 1;
    }
    String name = text.substring(start, at);
    if (sees('(')) {
      TclExpression index = enclosed(')', "missing )");
      return interpreter ->
          interpreter.variables().get(name + "(" + index.evaluate(interpreter) + ")");
    }
    return name.isEmpty()
        ? new TclExpression.Literal(TclValue.of("$"))
        : interpreter -> interpreter.variables().get(name);
  }

  static boolean isNameCharacter(char c) {
    return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
  }

  private boolean sees(char c) {
    return at < span.end() && text.charAt(at) == c;
  }

  private boolean sees(String expected) {
    return at + expected.length() <= span.end() && text.startsWith(expected, at);
  }

  private TclException unclosed(String message, int open) {
    ranOutOfText = true;
    return new TclException(message).at(span.locate(open));
  }
}
