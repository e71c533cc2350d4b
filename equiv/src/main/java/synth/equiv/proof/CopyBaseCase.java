package synth.equiv.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.SatEngine;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

/**
 * The base case for cloned registers, which may power up apart. Unless they all take the same next
 * value from any state, there must be a write that does not depend on the register's old value, and
 * that no copies which are still apart can spoil. The copies must agree after every such write, or
 * after each that one signal causes, as a reset or a load does.
 */
public final class CopyBaseCase {
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(1000, 10_000);

  private final Model model;
  private final List<List<Integer>> groups;
  private final Aig aig = new Aig();
  private final SatEngine solver = new SatEngine(aig);

  /** The inputs of the model's graph in this one, with the bits of each group tied. */
  private final Ternary[] inputs;

  private CopyBaseCase(Model model, List<List<Integer>> groups) {
    this.model = model;
    this.groups = groups;
    inputs =
        Arrays.stream(Aigs.addInputs(aig, model.aig().inputCount()))
            .mapToObj(Ternary::known)
            .toArray(Ternary[]::new);
    groups.forEach(group -> set(inputs, group, inputs[inputOf(group.get(0))]));
  }

  /** The groups whose copies may stay apart for ever. */
  public static List<List<Integer>> unsettled(Model candidate, List<List<Integer>> groups) {
    return new CopyBaseCase(candidate, groups).unsettled();
  }

  private List<List<Integer>> unsettled() {
    List<List<Integer>> apart = new ArrayList<>(groups);
    Ternary[] untied = inputs.clone();
    groups.forEach(group -> untie(untied, group));
    apart.removeIf(
        group ->
            solver.solve(
                    differsFrom(next(group.get(0), untied).value(), group, untied),
                    Aig.TRUE,
                    LIMITS)
                == Verdict.UNSATISFIABLE);
    boolean progress = true;
    while (progress) {
      Ternary[] values = inputs.clone();
      apart.forEach(group -> set(values, group, Ternary.X));
      progress =
          apart.removeIf(group -> canBeInitialised(group, values) && agreesWhenWritten(group));
    }
    return apart;
  }

  private boolean canBeInitialised(List<Integer> group, Ternary[] values) {
    int known =
        group.stream().map(bit -> Aig.not(next(bit, values).unknown())).reduce(Aig.TRUE, aig::and);
    return solver.solve(known, Aig.TRUE, LIMITS) == Verdict.SATISFIABLE;
  }

  private boolean agreesWhenWritten(List<Integer> group) {
    Ternary[] values = inputs.clone();
    set(values, group, Ternary.ZERO);
    int fromZero = next(group.get(0), values).value();
    set(values, group, Ternary.ONE);
    int written = Aig.not(aig.xor(fromZero, next(group.get(0), values).value()));
    untie(values, group);
    int differs = differsFrom(fromZero, group, values);
    if (solver.solve(written, differs, LIMITS) == Verdict.UNSATISFIABLE) {
      return true;
    }
    // A register that is always written has no such signal.
    int fails = aig.or(Aig.not(written), differs);
    return solver.solve(Aig.not(written), Aig.TRUE, LIMITS) == Verdict.SATISFIABLE
        && FaninCone.of(aig, written)
            .inputs()
            .intStream()
            .flatMap(node -> IntStream.of(Aig.literal(node, false), Aig.literal(node, true)))
            .anyMatch(signal -> solver.solve(signal, fails, LIMITS) == Verdict.UNSATISFIABLE);
  }

  private void untie(Ternary[] values, List<Integer> group) {
    group.forEach(bit -> values[inputOf(bit)] = Ternary.known(aig.addInput()));
  }

  /** True where the next value of some copy is not {@code expected}. */
  private int differsFrom(int expected, List<Integer> group, Ternary[] values) {
    return group.stream()
        .map(bit -> aig.xor(expected, next(bit, values).value()))
        .reduce(Aig.FALSE, aig::or);
  }

  /** What a bit holds after a clock edge, by three-valued evaluation of its cone. */
  private Ternary next(int bit, Ternary[] values) {
    Aig logic = model.aig();
    StateElement state = model.states().get(bit);
    StateElement.Controls controls = state.controls();
    int root =
        controls
            .forced(logic, controls.isFrozen() ? Ternary.known(state.output()) : controls.next())
            .value();
    FaninCone cone = FaninCone.of(logic, root);
    Map<Integer, Ternary> images = new HashMap<>();
    IntFunction<Ternary> image =
        literal ->
            images
                .getOrDefault(Aig.node(literal), Ternary.ZERO)
                .invertedIf(Aig.isComplemented(literal));
    cone.inputs().forEach(node -> images.put(node, values[logic.inputIndex(node)]));
    for (int gate : cone.gates(logic)) {
      images.put(gate, image.apply(logic.fanin0(gate)).and(aig, image.apply(logic.fanin1(gate))));
    }
    return image.apply(root);
  }

  private void set(Ternary[] values, List<Integer> group, Ternary value) {
    group.forEach(bit -> values[inputOf(bit)] = value);
  }

  private int inputOf(int bit) {
    return model.inputIndex(model.states().get(bit).output());
  }
}
