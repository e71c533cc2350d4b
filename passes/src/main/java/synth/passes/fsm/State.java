package synth.passes.fsm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import synth.ir.Value;
import synth.logic.bdd.Bdd;

/** One state and what the machine does in it. Conditions are BDDs over the machine's inputs. */
final class State {
  /**
   * The conditions of a state's transitions are disjoint; where none holds, the next state is free.
   */
  record Transition(int condition, State target) {}

  final String name;
  final BigInteger code;
  final List<Transition> transitions = new ArrayList<>();

  /** For each output, when it must be 1 and when it must be 0. */
  int[] ones = {};

  int[] zeros = {};

  /** What the datapath that the machine steers gives in this state. */
  Value datapath = Value.EMPTY;

  /** The state that has taken this one's place; itself until it is merged. */
  State representative = this;

  boolean preserved;

  State(String name, BigInteger code) {
    this.name = name;
    this.code = code;
  }

  boolean hasNoWayOut() {
    return !transitions.isEmpty()
        && transitions.stream().allMatch(transition -> transition.target() == this);
  }

  /** Whether the source says nothing about this state. */
  boolean isFree() {
    for (int output = 0; output < ones.length; output++) {
      if (ones[output] != Bdd.FALSE || zeros[output] != Bdd.FALSE) {
        return false;
      }
    }
    return transitions.isEmpty();
  }
}
