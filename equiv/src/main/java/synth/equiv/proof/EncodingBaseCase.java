package synth.equiv.proof;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.SatEngine;
import synth.equiv.engine.Stimulus;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.equiv.match.ReencodedMachine;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.ir.Value;
import synth.ir.annotation.hint.StateEncoding;
import synth.logic.aig.Aig;
import synth.logic.sat.Verdict;

/**
 * The base case for a re-encoded machine, whose new bits may power up in a code that means nothing.
 * It is a reset of the reference that takes both designs to a pair of codes from any two values, or
 * else the initial states that the source itself declares.
 */
public final class EncodingBaseCase {
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(1000, 50_000);
  private static final int RANDOM_TRIES = 200;

  private final Aig aig;
  private final int leavesCodes;
  private final List<Ternary> oldNext = new ArrayList<>();

  /** True while asynchronous controls give each of the reference's bits a value. */
  private final int asynchronousReset;

  private final SatEngine solver;

  /** The name of each literal that a reset may depend on, ports first. */
  private final Int2ObjectMap<String> controls = new Int2ObjectLinkedOpenHashMap<>();

  private EncodingBaseCase(
      Pairing pairing, Correspondence correspondence, ReencodedMachine machine) {
    Miter miter = new Miter(pairing, new Correspondence(correspondence.links(), List.of()));
    aig = miter.aig();
    leavesCodes = Aig.not(ComparePoints.landsOnCodes(miter, machine));
    int forced = Aig.TRUE;
    for (int bit : machine.oldBits()) {
      StateElement.Controls old = miter.referenceControls(bit);
      oldNext.add(old.forced(aig, old.next()));
      forced = aig.and(forced, Aig.not(old.forced(aig, Ternary.X).unknown()));
    }
    asynchronousReset = forced;
    solver = new SatEngine(aig);
    FaninCone cone = FaninCone.of(aig, leavesCodes);
    oldNext.forEach(next -> cone.add(aig, next.value()));
    Model reference = pairing.reference();
    for (int index = 0; index < reference.sources().size(); index++) {
      if (cone.contains(miter.source(index))) {
        controls.put(miter.source(index), reference.sources().get(index).terminal().path());
      }
    }
    for (int state = 0; state < reference.states().size(); state++) {
      StateLink link = correspondence.links().get(state);
      if (link.kind() == StateLink.Kind.CANDIDATE
          && correspondence.machines().stream()
              .noneMatch(any -> any.newBits().contains(link.index()))
          && cone.contains(miter.referenceState(state))) {
        controls.putIfAbsent(miter.referenceState(state), reference.states().get(state).name());
      }
    }
  }

  /** Words that say from when on the machine's codes hold, if they provably ever do. */
  public static Optional<String> describe(
      Pairing pairing, Correspondence correspondence, ReencodedMachine machine) {
    EncodingBaseCase start = new EncodingBaseCase(pairing, correspondence, machine);
    return start
        .findReset()
        .map(start::describe)
        .or(() -> declaredStart(pairing.reference(), machine));
  }

  private String describe(List<Integer> reset) {
    if (reset.isEmpty()) {
      return "from the first clock edge";
    }
    return reset.stream()
        .map(
            literal ->
                controls.containsKey((int) literal)
                    ? controls.get((int) literal) + " = 1"
                    : controls.get(Aig.not(literal)) + " = 0")
        .collect(Collectors.joining(", ", "from reset (", ")"));
  }

  /** Where the reference has an asynchronous reset, no other input may stand in for it. */
  private Optional<List<Integer>> findReset() {
    if (solver.solve(asynchronousReset, leavesCodes, LIMITS) != Verdict.UNSATISFIABLE) {
      return Optional.empty();
    } else if (landsOnCodes(List.of())) {
      return Optional.of(List.of());
    }
    SplittableRandom random = new SplittableRandom(5);
    Stream<List<Integer>> singles =
        controls
            .keySet()
            .intStream()
            .boxed()
            .flatMap(control -> Stream.of(List.of(control), List.of(Aig.not(control))));
    Stream<List<Integer>> cubes =
        Stream.generate(
                () ->
                    controls
                        .keySet()
                        .intStream()
                        .mapToObj(control -> control ^ random.nextInt(2))
                        .toList())
            .limit(RANDOM_TRIES);
    return Stream.concat(singles, cubes)
        .filter(this::resetsReference)
        .map(this::shortened)
        .filter(this::landsOnCodes)
        .findFirst();
  }

  /** Drops what the reference does not need, so that the netlist cannot depend on it. */
  private List<Integer> shortened(List<Integer> cube) {
    List<Integer> kept = cube;
    for (int at = cube.size() - 1; at >= 0; at--) {
      List<Integer> fewer = new ArrayList<>(kept);
      fewer.remove(at);
      kept = resetsReference(fewer) ? fewer : kept;
    }
    return kept;
  }

  /** Whether a cube takes the reference to one state from any. */
  private boolean resetsReference(List<Integer> cube) {
    int all = cube.stream().reduce(Aig.TRUE, aig::and);
    // A cube that contradicts itself would reset nothing.
    if (solver.solve(all, Aig.TRUE, LIMITS) != Verdict.SATISFIABLE) {
      return false;
    }
    Stimulus sample = new Stimulus(aig, cube.size());
    sample.runAround(solver.answer());
    int elsewhere = Aig.FALSE;
    for (Ternary next : oldNext) {
      elsewhere =
          aig.or(
              elsewhere,
              Ternary.ZERO
                  .invertedIf((sample.value(next.value()) & 1) != 0)
                  .isViolatedBy(aig, next));
    }
    return solver.solve(all, elsewhere, LIMITS) == Verdict.UNSATISFIABLE;
  }

  private boolean landsOnCodes(List<Integer> cube) {
    return solver.solve(cube.stream().reduce(Aig.TRUE, aig::and), leavesCodes, LIMITS)
        == Verdict.UNSATISFIABLE;
  }

  private static Optional<String> declaredStart(Model reference, ReencodedMachine machine) {
    List<Value> kept = machine.codes().stream().map(StateEncoding.Codes::oldCode).toList();
    List<String> names =
        machine.oldBits().stream().map(bit -> reference.states().get(bit).name()).toList();
    for (Model.InitialStates initial : reference.declarations().initialStates()) {
      if (initial.bits().equals(names) && kept.containsAll(initial.codes())) {
        return Optional.of(
            "from its declared initial state " + String.join(" or ", initial.names()));
      }
    }
    return Optional.empty();
  }
}
