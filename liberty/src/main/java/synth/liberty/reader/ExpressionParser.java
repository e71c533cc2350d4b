package synth.liberty.reader;

import synth.base.InputException;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;

/**
 * Parses Liberty's Boolean syntax: NOT binds tightest, then XOR, then AND (or a blank), then OR.
 */
final class ExpressionParser {
  private static final String OPERATORS = "()!'^*&+|";
  private static final int MAX_OPERATORS = 2000;

  private final Group owner;
  private final String text;
  private int at;
  private int operandCount;

  private ExpressionParser(Group owner, String text) {
    this.owner = owner;
    this.text = text;
  }

  /** The expression in an attribute of a group, or {@code otherwise} if that is absent or empty. */
  static BooleanExpression parse(Group owner, String attribute, BooleanExpression otherwise) {
    String text = owner.text(attribute);
    if (text.isBlank()) {
      return otherwise;
    }
    ExpressionParser parser = new ExpressionParser(owner, text);
    BooleanExpression result = parser.sum();
    if (parser.peek() != 0) {
      throw parser.malformed();
    }
    return result;
  }

  private BooleanExpression sum() {
    BooleanExpression result = product();
    while (accept('+') || accept('|')) {
      accept('|');
      result = result.or(product());
    }
    return result;
  }

  private BooleanExpression product() {
    BooleanExpression result = parity();
    while (accept('*') || accept('&') || peek() == '(' || peek() == '!' || isNamePart(peek())) {
      accept('&');
      result = result.and(parity());
    }
    return result;
  }

  private BooleanExpression parity() {
    BooleanExpression result = operand();
    while (accept('^')) {
      result = new BooleanExpression.Binary(BooleanExpression.Operator.XOR, result, operand());
    }
    return result;
  }

  private BooleanExpression operand() {
    if (++operandCount > MAX_OPERATORS) {
      throw owner.fault("an expression has more than " + MAX_OPERATORS + " operands");
    }
    if (accept('!')) {
      return operand().not();
    }
    BooleanExpression result = accept('(') ? bracketed() : name();
    while (accept('\'')) {
      result = result.not();
    }
    return result;
  }

  private BooleanExpression bracketed() {
    BooleanExpression inner = sum();
    if (!accept(')')) {
      throw malformed();
    }
    return inner;
  }

  private BooleanExpression name() {
    int start = at;
    while (at < text.length() && isNamePart(text.charAt(at))) {
      at++;
    }
    String name = text.substring(start, at);
    return switch (name) {
      case "" -> throw malformed();
      case "0" -> Constant.FALSE;
      case "1" -> Constant.TRUE;
      default -> new BooleanExpression.Variable(name);
    };
  }

  private static boolean isNamePart(char next) {
    return next > ' ' && OPERATORS.indexOf(next) < 0;
  }

  private char peek() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean accept(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private InputException malformed() {
    return owner.fault("'" + text + "' is not a Boolean expression");
  }
}
