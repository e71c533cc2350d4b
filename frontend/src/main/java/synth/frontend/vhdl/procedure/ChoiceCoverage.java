package synth.frontend.vhdl.procedure;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Value;

/** The values that a case statement's choices have covered so far. */
final class ChoiceCoverage {
  private final Statement.Case statement;
  private final Datum selector;
  private final TreeMap<Long, Long> ranges = new TreeMap<>();
  private final Set<Value> vectors = new HashSet<>();

  ChoiceCoverage(Statement.Case statement, Datum selector) {
    this.statement = statement;
    this.selector = selector;
  }

  Expression selector() {
    return statement.selector();
  }

  boolean isMatching() {
    return statement.matching();
  }

  void add(Bounds range, Location location) {
    Map.Entry<Long, Long> below = ranges.floorEntry(range.high());
    if (!range.isEmpty() && below != null && below.getValue() >= range.low()) {
      throw twice(location);
    } else if (!range.isEmpty()) {
      ranges.put(range.low(), range.high());
    }
  }

  void add(Value vector, Location location) {
    if (!vectors.add(vector)) {
      throw twice(location);
    }
  }

  /** Checks a statement without {@code others}. Logic values need cover only 0 and 1. */
  void requireComplete() {
    if (selector.layout() instanceof Layout.Scalar scalar && !isMatching()) {
      Bounds needed = neededRange(scalar);
      Map.Entry<Long, Long> covering = ranges.floorEntry(needed.low());
      long next = needed.low();
      for (; covering != null && covering.getValue() >= next; covering = ranges.floorEntry(next)) {
        if (covering.getValue() >= needed.high()) {
          return;
        }
        next = covering.getValue() + 1;
      }
      throw missing(Images.image(Datum.whole(scalar.type(), next)));
    }
    BigInteger covered =
        vectors.stream()
            .map(
                vector ->
                    BigInteger.ONE.shiftLeft(
                        (int) IntStream.of(vector.toArray()).filter(Net::isUnknown).count()))
            .reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger all =
        selector.layout() instanceof Layout.Array array
            ? BigInteger.valueOf(neededRange((Layout.Scalar) array.element()).length())
                .pow(array.length())
            : BigInteger.TWO;
    if (covered.compareTo(all) < 0) {
      throw missing("some values");
    }
  }

  private Bounds neededRange(Layout.Scalar scalar) {
    if (scalar.type().isLogic()) {
      return new Bounds(StdLogic.positionOf(Net.ZERO), StdLogic.positionOf(Net.ONE), true);
    } else if (scalar.type() instanceof VhdlType.Enumerated || scalar != selector.layout()) {
      return scalar.range();
    }
    IntegerOperand number = selector.number();
    return new Bounds(
        Math.max(scalar.range().low(), number.minimum().longValue()),
        Math.min(scalar.range().high(), number.maximum().longValue()),
        true);
  }

  private InputException missing(String what) {
    return new InputException(
        statement.location(), "missing-choice", "no choice covers " + what + "; add 'when others'");
  }

  private static InputException twice(Location location) {
    return new InputException(location, "repeated-choice", "an earlier choice covers this value");
  }
}
