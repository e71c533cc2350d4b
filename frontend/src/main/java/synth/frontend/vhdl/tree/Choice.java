package synth.frontend.vhdl.tree;

/** A choice of an aggregate, a case statement or a case generate. */
public sealed interface Choice {
  /** One value. */
  record Single(Expression value) implements Choice {}

  /** Every value of a range. */
  record Range(RangeExpression span) implements Choice {}

  /** Whatever no other choice covers. */
  record Others() implements Choice {}
}
