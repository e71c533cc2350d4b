package synth.techmap.storage;

import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;

/** A function of a cell that is just one of its pins, perhaps inverted. */
public record PinLiteral(int index, boolean inverted) {
  /** The input that an expression reads, or null if it is anything more or less. */
  public static @Nullable PinLiteral of(BooleanExpression expression, LibraryCell cell) {
    if (expression.variables().size() != 1) {
      return null;
    }
    Pin pin = cell.input(expression.variables().iterator().next()).orElse(null);
    long truth = expression.evaluate(name -> Truth6.variable(0));
    return pin == null || truth == 0 || truth == -1
        ? null
        : new PinLiteral(pin.index(), truth != Truth6.variable(0));
  }

  /** Whether two pins have the same polarity, or are both absent. */
  public static boolean alike(@Nullable PinLiteral first, @Nullable PinLiteral second) {
    return (first == null || second == null)
        ? first == null && second == null
        : first.inverted == second.inverted;
  }

  /** The AIG literal that the pin must get for the function to equal {@code literal}. */
  public int adapt(int literal) {
    return Aig.notIf(literal, inverted);
  }
}
