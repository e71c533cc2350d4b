package synth.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the formulas of {@code expr} by precedence climbing. */
final class TclExpressionParser {
  /** The binary operators, from the loosest binding to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!=", "eq", "ne", "in", "ni"),
          List.of("<", ">", "<=", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"),
          List.of("**"));

  private static final Pattern OPERATOR =
      Pattern.compile("\\*\\*|<<|>>|[<>=!]=|&&|\\|\\||(?:eq|ne|in|ni)(?![a-zA-Z])|[-+*/%<>&|^]");
  private static final Pattern BARE_WORD =
      Pattern.compile("0[xX]\\w+|[0-9.]+[eE][-+][0-9]+|[\\w.]+");

  private final Span span;
  private final ScriptParser words;
  private int at;
  private int depth;

  TclExpressionParser(Span span) {
    this.span = span;
    words = new ScriptParser(span);
    at = span.start();
  }

  TclExpression parse() {
    if (peek() == 0) {
      throw fault("empty expression");
    }
    TclExpression formula = conditional();
    if (peek() != 0) {
      throw fault(peek() == ')' ? "unbalanced close paren" : "missing operator");
    }
    return formula;
  }

  private TclExpression conditional() {
    TclExpression condition = binary(0);
    if (!accept('?')) {
      return condition;
    }
    TclExpression whenTrue = conditional();
    if (!accept(':')) {
      throw fault("missing operator \":\"");
    }
    TclExpression whenFalse = conditional();
    return tcl -> (condition.evaluate(tcl).asBoolean() ? whenTrue : whenFalse).evaluate(tcl);
  }

  private TclExpression binary(int loosest) {
    TclExpression left = unary();
    for (String operator = look(OPERATOR); level(operator) >= loosest; operator = look(OPERATOR)) {
      at += operator.length();
      left = combine(operator, left, binary(level(operator) + (operator.equals("**") ? 0 : 1)));
    }
    return left;
  }

  private static int level(String operator) {
    int level = LEVELS.size() - 1;
    while (level >= 0 && !LEVELS.get(level).contains(operator)) {
      level--;
    }
    return level;
  }

  private static TclExpression combine(String operator, TclExpression left, TclExpression right) {
    return switch (operator) {
      case "&&" ->
          tcl -> TclValue.of(left.evaluate(tcl).asBoolean() && right.evaluate(tcl).asBoolean());
      case "||" ->
          tcl -> TclValue.of(left.evaluate(tcl).asBoolean() || right.evaluate(tcl).asBoolean());
      default -> tcl -> Operators.binary(operator, left.evaluate(tcl), right.evaluate(tcl));
    };
  }

  private TclExpression unary() {
    if (++depth > Interpreter.MAX_NESTING) {
      throw fault("operators are nested too deeply");
    }
    char first = peek();
    TclExpression result;
    if ("-+!~".indexOf(first) >= 0) {
      at++;
      TclExpression operand = unary();
      result = tcl -> Operators.unary(first, operand.evaluate(tcl));
    } else if (accept('(')) {
      result = conditional();
      close();
    } else {
      result = "$[\"{".indexOf(first) >= 0 ? word(first) : bareWord();
    }
    depth--;
    return result;
  }

  private TclExpression word(char first) {
    words.moveTo(at);
    TclExpression word =
        switch (first) {
          case '$' -> words.variable();
          case '[' -> words.nestedScript();
          case '"' -> words.quoted();
          default -> words.braced();
        };
    at = words.position();
    return word;
  }

  private TclExpression bareWord() {
    String word = look(BARE_WORD);
    if (word.isEmpty()) {
      throw fault("missing operand");
    }
    at += word.length();
    TclValue literal = TclValue.of(word);
    if (literal.asNumber() == null && accept('(')) {
      return call(word);
    } else if (literal.asNumber() == null && Numbers.truthWord(word).isEmpty()) {
      throw fault("invalid bareword \"" + word + "\"");
    }
    return new TclExpression.Literal(literal);
  }

  private TclExpression call(String function) {
    List<TclExpression> arguments = new ArrayList<>();
    if (peek() != ')') {
      do {
        arguments.add(conditional());
      } while (accept(','));
    }
    close();
    return tcl ->
        tcl.mathFunctions()
            .call(function, arguments.stream().map(each -> each.evaluate(tcl)).toList());
  }

  private void close() {
    if (!accept(')')) {
      throw fault("unbalanced open paren");
    }
  }

  /** The next character after any space, or 0 at the end. */
  private char peek() {
    String text = span.text();
    while (at < span.end()
        && (ListSyntax.isSpace(text.charAt(at)) || text.startsWith("\\\n", at))) {
      at++;
    }
    return at < span.end() ? text.charAt(at) : 0;
  }

  private boolean accept(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private String look(Pattern pattern) {
    if (peek() == 0) {
      return "";
    }
    Matcher matcher = pattern.matcher(span.text()).region(at, span.end());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private TclException fault(String problem) {
    String formula = span.text().substring(span.start(), span.end()).strip();
    return new TclException(problem + " in expression \"" + formula + "\"");
  }
}
