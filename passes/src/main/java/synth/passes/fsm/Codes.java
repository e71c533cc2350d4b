package synth.passes.fsm;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Value;

/** A code for each state of a machine, in the machine's order. */
record Codes(int width, List<BigInteger> values) {
  /** The fewest bits that tell so many states apart. */
  static int fewestBits(int stateCount) {
    return Math.max(1, Value.indexWidth(stateCount));
  }

  static Codes of(int width, int[] values) {
    return new Codes(width, Arrays.stream(values).mapToObj(BigInteger::valueOf).toList());
  }

  static Codes asWritten(StateTable machine) {
    return new Codes(
        machine.register().width(), machine.states().stream().map(state -> state.code).toList());
  }

  static Codes binary(int stateCount) {
    return of(fewestBits(stateCount), IntStream.range(0, stateCount).toArray());
  }

  static Codes gray(int stateCount) {
    return of(
        fewestBits(stateCount),
        IntStream.range(0, stateCount).map(index -> index ^ (index >> 1)).toArray());
  }

  static Codes oneHot(int stateCount) {
    return new Codes(
        stateCount, IntStream.range(0, stateCount).mapToObj(BigInteger.ONE::shiftLeft).toList());
  }

  boolean isOneHot() {
    return width > 2 && values.stream().allMatch(value -> value.bitCount() == 1);
  }
}
