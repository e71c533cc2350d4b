package synth.techmap.gates;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;

/**
 * Finds the gates that compute a function once its variables are permuted and complemented.
 *
 * <p>Every variant of every gate is listed, so a look-up needs no canonical form. Variants that
 * differ only by the gate's own symmetries are listed once, which keeps the table small.
 */
public final class MatchTable {
  /** The key of a function that no gate computes in either phase. */
  public static final int NO_MATCH = -1;

  private static final Match[] EMPTY = new Match[0];

  private final Long2IntOpenHashMap keys = new Long2IntOpenHashMap(1 << 15);
  private Match[][] matches = {EMPTY, EMPTY};
  private final DoubleArrayList leastAreas = new DoubleArrayList();

  /**
   * A way to wire a gate.
   *
   * @param wiring the literal on each pin, as {@link PinFields}
   */
  public record Match(Gate gate, int wiring) {
    /** The literal on a pin, in which a variable takes the place of an {@link Aig}'s node. */
    public int literal(int pin) {
      return PinFields.get(wiring, pin);
    }
  }

  MatchTable(List<Gate> gates) {
    keys.defaultReturnValue(NO_MATCH);
    for (Gate gate : gates) {
      for (Permutation permutation : Permutation.distinct(gate.truth(), gate.inputCount())) {
        addPhases(gate, permutation);
      }
    }
  }

  /**
   * A handle on a function's matches, or {@link #NO_MATCH}. Its complement's is {@code key ^ 1}.
   */
  public int keyOf(long truth) {
    int key = keys.get(Truth6.normal(truth));
    return key == NO_MATCH ? NO_MATCH : key | (int) (truth & 1);
  }

  /** The matches under a key. The caller must not change the array. */
  public Match[] matches(int key) {
    return key < 0 ? EMPTY : matches[key];
  }

  /** The least area of a gate for the function or its complement. */
  public double leastArea(int key) {
    return key == NO_MATCH ? Double.POSITIVE_INFINITY : leastAreas.getDouble(key / 2);
  }

  /** Walks the input phases in Gray-code order, so that each step is one flip. */
  private void addPhases(Gate gate, Permutation permutation) {
    int wiring = 0;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      wiring |= PinFields.of(pin, Aig.literal(permutation.variableOf(pin)));
    }
    long truth = permutation.truth();
    for (int step = 1; ; step++) {
      add(truth, new Match(gate, wiring));
      int pin = Integer.numberOfTrailingZeros(step);
      if (pin == gate.inputCount()) {
        return;
      }
      truth = Truth6.flip(truth, permutation.variableOf(pin));
      wiring ^= PinFields.of(pin, 1);
    }
  }

  private void add(long truth, Match match) {
    if (keys.putIfAbsent(Truth6.normal(truth), 2 * leastAreas.size()) == NO_MATCH) {
      if (matches.length == 2 * leastAreas.size()) {
        matches = Arrays.copyOf(matches, 2 * matches.length);
        Arrays.fill(matches, matches.length / 2, matches.length, EMPTY);
      }
      leastAreas.add(Double.POSITIVE_INFINITY);
    }
    int key = keyOf(truth);
    leastAreas.set(key / 2, Math.min(leastArea(key), match.gate().area()));
    Match[] longer = Arrays.copyOf(matches[key], matches[key].length + 1);
    longer[longer.length - 1] = match;
    matches[key] = longer;
  }
}
