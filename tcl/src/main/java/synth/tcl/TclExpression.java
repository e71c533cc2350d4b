package synth.tcl;

/** Parsed text that yields a value: a word of a command, or a formula of {@code expr}. */
@FunctionalInterface
interface TclExpression {
  TclValue evaluate(Interpreter interpreter);

  /** Text with nothing to substitute. */
  record Literal(TclValue value) implements TclExpression {
    @Override
    public TclValue evaluate(Interpreter interpreter) {
      return value;
    }
  }
}
