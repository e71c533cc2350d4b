package synth.passes.fsm;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.Value;
import synth.ir.annotation.hint.StateEncoding;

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

  /**
   * The given codes. A state that has none gets a bit of its own among one-hot codes, and else the
   * lowest free code.
   */
  static Codes required(StateTable machine, List<StateEncoding.Codes> given) {
    Map<Value, BigInteger> byOldCode = new HashMap<>();
    given.forEach(
        pair -> byOldCode.put(pair.oldCode(), pair.newCode().toBigInteger(/* signed= */ false)));
    int width = given.get(0).newCode().width();
    Set<BigInteger> reserved = Set.copyOf(byOldCode.values());
    boolean isOneHot = new Codes(width, List.copyOf(reserved)).isOneHot();
    Set<BigInteger> taken = new LinkedHashSet<>();
    for (State state : machine.states()) {
      BigInteger code = byOldCode.get(Value.constant(state.code, machine.register().width()));
      if (code == null || taken.contains(code)) {
        code = isOneHot ? BigInteger.ONE : BigInteger.ZERO;
        while (reserved.contains(code) || taken.contains(code)) {
          code = isOneHot ? code.shiftLeft(1) : code.add(BigInteger.ONE);
        }
      }
      taken.add(code);
      width = Math.max(width, code.bitLength());
    }
    return new Codes(width, List.copyOf(taken));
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
