package synth.frontend.verilog.syntax;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** The operators with two operands. A higher precedence binds tighter. */
public enum BinaryOp {
  POWER("**", 12, Sizing.LEFT),
  MULTIPLY("*", 11, Sizing.BOTH),
  DIVIDE("/", 11, Sizing.BOTH),
  REMAINDER("%", 11, Sizing.BOTH),
  ADD("+", 10, Sizing.BOTH),
  SUBTRACT("-", 10, Sizing.BOTH),
  SHIFT_LEFT("<<", 9, Sizing.LEFT),
  SHIFT_RIGHT(">>", 9, Sizing.LEFT),
  SIGNED_SHIFT_LEFT("<<<", 9, Sizing.LEFT),
  SIGNED_SHIFT_RIGHT(">>>", 9, Sizing.LEFT),
  LESS("<", 8, Sizing.COMPARED),
  LESS_EQUAL("<=", 8, Sizing.COMPARED),
  GREATER(">", 8, Sizing.COMPARED),
  GREATER_EQUAL(">=", 8, Sizing.COMPARED),
  EQUAL("==", 7, Sizing.COMPARED),
  NOT_EQUAL("!=", 7, Sizing.COMPARED),
  IDENTICAL("===", 7, Sizing.COMPARED),
  NOT_IDENTICAL("!==", 7, Sizing.COMPARED),
  MATCHES("==?", 7, Sizing.COMPARED),
  NOT_MATCHES("!=?", 7, Sizing.COMPARED),
  AND("&", 6, Sizing.BOTH),
  NAND("~&", 6, Sizing.BOTH),
  XOR("^", 5, Sizing.BOTH),
  XNOR("~^", 5, Sizing.BOTH),
  OR("|", 4, Sizing.BOTH),
  NOR("~|", 4, Sizing.BOTH),
  LOGICAL_AND("&&", 3, Sizing.LOGICAL),
  LOGICAL_OR("||", 2, Sizing.LOGICAL),
  IMPLIES("->", 0, Sizing.LOGICAL),
  EQUIVALENT("<->", 0, Sizing.LOGICAL);

  /** The precedence of {@code ?:}. It and all below it group from the right. */
  public static final int CONDITIONAL_PRECEDENCE = 1;

  /** Which operands take the width of the context. */
  public enum Sizing {
    BOTH,
    LEFT,
    /** Neither, but they are sized to each other. */
    COMPARED,
    /** Neither. */
    LOGICAL
  }

  private static final Map<String, BinaryOp> BY_SYMBOL =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(op -> op.symbol, op -> op));

  private final String symbol;
  private final int precedence;
  private final Sizing sizing;

  BinaryOp(String symbol, int precedence, Sizing sizing) {
    this.symbol = symbol;
    this.precedence = precedence;
    this.sizing = sizing;
  }

  /** The operator with this spelling. */
  public static BinaryOp of(String symbol) {
    return requireNonNull(BY_SYMBOL.get(symbol.equals("^~") ? "~^" : symbol));
  }

  public String symbol() {
    return symbol;
  }

  public int precedence() {
    return precedence;
  }

  public Sizing sizing() {
    return sizing;
  }
}
