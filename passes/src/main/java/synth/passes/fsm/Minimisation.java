package synth.passes.fsm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.logic.bdd.Bdd;
import synth.passes.fsm.State.Transition;

/**
 * Merges states that no input sequence tells apart. Each pair is tried together with all the merges
 * that it implies. For a completely specified machine that gives the minimum; where outputs are
 * free it gives one closed partition into compatible states.
 */
final class Minimisation {
  private final StateTable machine;
  private final Bdd bdd;
  private final Map<State, List<State>> classes = new HashMap<>();

  private Minimisation(StateTable machine) {
    this.machine = machine;
    bdd = machine.bdd();
  }

  /** The states of the argument are updated in place. */
  static StateTable run(StateTable machine) {
    return new Minimisation(machine).run();
  }

  private StateTable run() {
    List<State> states = machine.states();
    for (int later = 1; later < states.size(); later++) {
      for (int earlier = 0; earlier < later && isRepresentative(states.get(later)); earlier++) {
        if (isRepresentative(states.get(earlier))) {
          tryMerge(states.get(earlier), states.get(later));
        }
      }
    }
    List<State> kept = states.stream().filter(Minimisation::isRepresentative).toList();
    kept.forEach(this::absorbMembers);
    if (machine.unusedCodes() != null && !states.contains(machine.unusedCodes())) {
      absorbMembers(machine.unusedCodes());
    }
    List<State> removed = new ArrayList<>(machine.removed());
    states.stream().filter(state -> !isRepresentative(state)).forEach(removed::add);
    return machine.withStates(kept, removed);
  }

  private static boolean isRepresentative(State state) {
    return state.representative == state;
  }

  private List<State> members(State state, Map<State, List<State>> trial) {
    return trial.getOrDefault(state, classes.getOrDefault(state, List.of(state)));
  }

  private void tryMerge(State first, State second) {
    Map<State, List<State>> trial = new HashMap<>();
    Deque<List<State>> implied = new ArrayDeque<>(List.of(List.of(first, second)));
    while (!implied.isEmpty()) {
      List<State> pair = implied.pop();
      List<State> left = members(pair.get(0), trial);
      List<State> right = members(pair.get(1), trial);
      if (left.get(0) == right.get(0)) {
        continue;
      }
      for (State one : left) {
        for (State other : right) {
          if (!areCompatible(one, other)) {
            return;
          }
          addImplied(one, other, implied);
        }
      }
      List<State> union =
          machine.states().stream()
              .filter(state -> left.contains(state) || right.contains(state))
              .toList();
      union.forEach(member -> trial.put(member, union));
    }
    classes.putAll(trial);
    trial.forEach((member, union) -> member.representative = union.get(0));
  }

  private boolean areCompatible(State one, State other) {
    if (one.preserved || other.preserved || !one.datapath.equals(other.datapath)) {
      return false;
    }
    return machine.region().observed().stream()
        .allMatch(
            output ->
                bdd.and(one.ones[output], other.zeros[output]) == Bdd.FALSE
                    && bdd.and(one.zeros[output], other.ones[output]) == Bdd.FALSE);
  }

  private void addImplied(State one, State other, Deque<List<State>> implied) {
    for (Transition first : one.transitions) {
      for (Transition second : other.transitions) {
        if (first.target() != second.target()
            && bdd.and(first.condition(), second.condition()) != Bdd.FALSE) {
          implied.push(List.of(first.target(), second.target()));
        }
      }
    }
  }

  /**
   * The datapath's controls stay the representative's own, since each member's give the same
   * result.
   */
  private void absorbMembers(State kept) {
    Map<State, Integer> conditions = new LinkedHashMap<>();
    for (State member : members(kept, Map.of())) {
      member.transitions.forEach(
          transition ->
              conditions.merge(
                  transition.target().representative, transition.condition(), bdd::or));
      machine.region().observed().stream()
          .forEach(
              output -> {
                kept.ones[output] = bdd.or(kept.ones[output], member.ones[output]);
                kept.zeros[output] = bdd.or(kept.zeros[output], member.zeros[output]);
              });
    }
    kept.transitions.clear();
    conditions.forEach(
        (target, condition) -> kept.transitions.add(new Transition(condition, target)));
  }
}
