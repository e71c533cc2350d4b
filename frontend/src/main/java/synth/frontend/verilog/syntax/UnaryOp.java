package synth.frontend.verilog.syntax;

/** The operators with one operand. */
public enum UnaryOp {
  PLUS("+"),
  MINUS("-"),
  INVERT("~"),
  NOT("!"),
  AND("&"),
  NAND("~&"),
  OR("|"),
  NOR("~|"),
  XOR("^"),
  XNOR("~^");

  private final String symbol;

  UnaryOp(String symbol) {
    this.symbol = symbol;
  }

  /** The operator with this spelling. */
  public static UnaryOp of(String symbol) {
    for (UnaryOp operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return XNOR;
  }
}
