package synth.techmap.gates;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import synth.logic.truth.Truth6;

/**
 * A gate's function when its pins read the variables in some order.
 *
 * @param variables the variable on each pin, as {@link PinFields}
 */
public record Permutation(long truth, int variables) {
  private static final int IDENTITY = 0x543210;

  /** One permutation for each distinct function, the identity first. */
  public static List<Permutation> distinct(long truth, int inputCount) {
    List<Permutation> found = new ArrayList<>(List.of(new Permutation(truth, IDENTITY)));
    LongOpenHashSet seen = LongOpenHashSet.of(truth);
    for (int next = 0; next < found.size(); next++) {
      for (int variable = 0; variable + 1 < inputCount; variable++) {
        Permutation neighbour = found.get(next).exchange(variable);
        if (seen.add(neighbour.truth)) {
          found.add(neighbour);
        }
      }
    }
    return found;
  }

  public int variableOf(int pin) {
    return PinFields.get(variables, pin);
  }

  /** Exchanges a variable with the next one. */
  private Permutation exchange(int variable) {
    int changed = variables;
    for (int pin = 0; pin < Gate.MAX_INPUTS; pin++) {
      if (variableOf(pin) == variable || variableOf(pin) == variable + 1) {
        changed ^= PinFields.of(pin, variable ^ (variable + 1));
      }
    }
    return new Permutation(Truth6.swap(truth, variable, variable + 1), changed);
  }
}
