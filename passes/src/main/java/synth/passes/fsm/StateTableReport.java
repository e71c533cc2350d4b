package synth.passes.fsm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.annotation.StateMachine;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;
import synth.logic.cover.IrredundantCover;
import synth.passes.infer.analysis.NetNames;

/** Describes a machine as a table of states and a table of transitions. */
final class StateTableReport {
  /** Past this many rows for one transition, outputs that vary within it are shown as free. */
  private static final int MOST_ROWS = 64;

  private static final int MOST_CUBES = 4096;

  private final StateTable machine;
  private final Bdd bdd;
  private final IrredundantCover.Finder covers;
  private final int[] variables;
  private final List<StateMachine.Transition> rows = new ArrayList<>();

  private StateTableReport(StateTable machine) {
    this.machine = machine;
    bdd = machine.bdd();
    covers = new IrredundantCover.Finder(bdd);
    BitSet used = new BitSet();
    for (State state : machine.states()) {
      state.transitions.forEach(transition -> used.or(bdd.support(transition.condition())));
      IntStream.concat(IntStream.of(state.ones), IntStream.of(state.zeros))
          .forEach(function -> used.or(bdd.support(function)));
    }
    variables = used.stream().toArray();
  }

  static StateMachine of(StateTable machine, Codes codes, Encoding encoding, Netlist netlist) {
    StateTableReport report = new StateTableReport(machine);

    StateRegister register = machine.register();
    List<StateMachine.State> states =
        Stream.concat(machine.states().stream(), machine.removed().stream())
            .map(
                state ->
                    new StateMachine.State(
                        state.name,
                        Value.constant(state.code, register.width()),
                        Rebuilding.codeOf(state, machine, codes),
                        remark(state, machine)))
            .toList();
    NetNames names =
        new NetNames(netlist, netlist.origin(netlist.driverId(register.bits().get(0))).id().path());
    return new StateMachine(
        register.vector().name(),
        register.vector().location(),
        encoding.label(),
        IntStream.of(report.variables)
            .mapToObj(variable -> name(machine.inputs().get(variable), names))
            .toList(),
        IntStream.of(machine.region().outputs().toArray())
            .mapToObj(net -> name(net, names))
            .toList(),
        states,
        report::transitions,
        register.resets().isEmpty() ? "" : machine.target(register.resets().get(0)).name);
  }

  private static String name(int net, NetNames names) {
    return names.nameOf(net).orElseGet(() -> "f(" + names.describe(net) + ")");
  }

  private static String remark(State state, StateTable machine) {
    if (state.representative != state) {
      return "merged into " + state.representative.name;
    }
    return machine.removed().contains(state)
        ? "unreachable"
        : state.hasNoWayOut() ? "no way out" : "";
  }

  private synchronized List<StateMachine.Transition> transitions() {
    if (rows.isEmpty()) {
      for (State state : machine.states()) {
        state.transitions.forEach(transition -> addRowsWithinLimit(state, transition));
      }
    }
    return List.copyOf(rows);
  }

  private void addRowsWithinLimit(State from, State.Transition transition) {
    int first = rows.size();
    try {
      addRows(from, transition);
    } catch (NodeLimitException tooComplex) {
      rows.subList(first, rows.size()).clear();
      rows.add(
          new StateMachine.Transition(
              from.name,
              "?".repeat(variables.length),
              transition.target().name,
              "-".repeat(from.ones.length)));
    }
  }

  private void addRows(State from, State.Transition transition) {
    List<Integer> parts = List.of(transition.condition());
    for (int test : IntStream.concat(IntStream.of(from.ones), IntStream.of(from.zeros)).toArray()) {
      List<Integer> finer =
          parts.stream()
              .flatMap(part -> Stream.of(bdd.and(part, test), bdd.and(part, Bdd.not(test))))
              .filter(part -> part != Bdd.FALSE)
              .toList();
      parts = finer.size() <= MOST_ROWS ? finer : parts;
    }
    for (int part : parts) {
      StringBuilder outputs = new StringBuilder();
      for (int output = 0; output < from.ones.length; output++) {
        outputs.append(
            bdd.implies(part, from.ones[output])
                ? '1'
                : bdd.implies(part, from.zeros[output]) ? '0' : '-');
      }
      IrredundantCover cover = covers.between(part, part);
      List<String> inputs =
          cover.cubeCount() > MOST_CUBES
              ? List.of("?".repeat(variables.length))
              : cover.cubes().stream().map(this::pattern).toList();
      inputs.forEach(
          pattern ->
              rows.add(
                  new StateMachine.Transition(
                      from.name, pattern, transition.target().name, outputs.toString())));
    }
  }

  private String pattern(int[] cube) {
    StringBuilder pattern = new StringBuilder("-".repeat(variables.length));
    for (int literal : cube) {
      pattern.setCharAt(
          Arrays.binarySearch(variables, Aig.node(literal)),
          Aig.isComplemented(literal) ? '0' : '1');
    }
    return pattern.toString();
  }
}
