package synth.passes.fsm;

import java.util.List;
import synth.logic.bdd.Bdd;
import synth.passes.fsm.State.Transition;

/**
 * How much each pair of states gains from codes that differ in few bits: states that go to, come
 * from or output the same things can then share product terms.
 */
record Affinity(int[][] weights) {
  /** What makes two states attract. */
  enum Basis {
    PREDECESSORS,
    SUCCESSORS_AND_OUTPUTS,
    BOTH
  }

  static Affinity of(StateTable machine, Basis basis) {
    List<State> states = machine.states();
    int bits = Codes.fewestBits(states.size());
    int[][] weights = new int[states.size()][states.size()];
    if (basis != Basis.SUCCESSORS_AND_OUTPUTS) {
      for (State from : states) {
        int[] targets =
            from.transitions.stream()
                .mapToInt(transition -> states.indexOf(transition.target()))
                .filter(index -> index >= 0)
                .toArray();
        for (int first : targets) {
          for (int second : targets) {
            weights[first][second] += bits;
          }
        }
      }
    }
    for (int first = 0; first < states.size() && basis != Basis.PREDECESSORS; first++) {
      for (int second = 0; second < states.size(); second++) {
        weights[first][second] +=
            bits * sharedSuccessors(states.get(first), states.get(second))
                + sharedOutputs(states.get(first), states.get(second));
      }
    }
    return new Affinity(weights);
  }

  private static int sharedSuccessors(State first, State second) {
    int count = 0;
    for (Transition one : first.transitions) {
      for (Transition other : second.transitions) {
        count += one.target() != other.target() ? 0 : one.condition() == other.condition() ? 2 : 1;
      }
    }
    return count;
  }

  private static int sharedOutputs(State first, State second) {
    int count = 0;
    for (int output = 0; output < first.ones.length; output++) {
      count += first.ones[output] != Bdd.FALSE && second.ones[output] != Bdd.FALSE ? 2 : 0;
    }
    return count;
  }

  /** The weighted distance between all pairs of codes. */
  double cost(int[] codes) {
    long total = 0;
    for (int first = 0; first < codes.length; first++) {
      for (int second = 0; second < first; second++) {
        total += (long) weights[first][second] * Integer.bitCount(codes[first] ^ codes[second]);
      }
    }
    return total;
  }
}
