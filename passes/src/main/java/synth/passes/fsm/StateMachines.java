package synth.passes.fsm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.annotation.RequiredCodes;
import synth.ir.annotation.source.StateVector;
import synth.logic.bdd.NodeLimitException;
import synth.passes.CostModel;
import synth.passes.PassContext;
import synth.passes.fsm.EncodingSearch.Candidate;

/** Extracts state machines, and minimises and re-encodes them as their options ask. */
public final class StateMachines {
  /** The area and the longest path of a netlist once it is mapped, in any units. */
  public record Quality(double area, double delay) {}

  /**
   * How to find and judge machines.
   *
   * @param findUndeclared whether to look for machines that no directive declares
   * @param mapping maps a netlist as the rest of the flow will
   */
  public record Options(
      boolean findUndeclared,
      EncodingBudget budget,
      CostModel costs,
      Function<Netlist, Quality> mapping) {}

  /** Up to this many nets, candidates are judged by mapping the whole module. */
  private static final int SMALL_MODULE = 12_000;

  private static final int MOST_ONE_HOT_STATES = 64;

  private final Options options;
  private final PassContext context;
  private final Diagnostics diagnostics;

  public StateMachines(Options options, PassContext context) {
    this.options = options;
    this.context = context;
    diagnostics = context.diagnostics();
  }

  /**
   * The netlist with its machines rebuilt, and a {@link synth.ir.annotation.StateMachine}
   * annotation for each.
   */
  public Netlist run(Netlist inferred) {
    List<StateVector> vectors =
        new ArrayList<>(
            inferred.annotations(StateVector.class).stream()
                .filter(StateVector::declared)
                .toList());
    if (options.findUndeclared) {
      vectors.addAll(StateRegisterSearch.find(inferred));
    }
    if (vectors.isEmpty()) {
      return inferred;
    }
    // As annotations, the vectors follow their nets while earlier machines are rebuilt.
    Netlist netlist = inferred.copy();
    netlist.removeAnnotations(StateVector.class);
    vectors.forEach(netlist::annotate);
    for (int i = 0; i < vectors.size(); i++) {
      netlist = process(netlist, netlist.annotations(StateVector.class).get(i));
    }
    netlist.removeAnnotations(StateVector.class);
    return netlist;
  }

  private Netlist process(Netlist source, StateVector vector) {
    try {
      return extractAndRebuild(source, vector);
    } catch (NotExtractableException | NodeLimitException refusal) {
      if (vector.declared()) {
        String reason =
            refusal instanceof NodeLimitException
                ? "its logic is too complex"
                : refusal.getMessage();
        diagnostics.warning(
            vector.location(),
            "fsm-not-extracted",
            "the state machine '" + vector.name() + "' is synthesised as written, since " + reason);
      }
      return source;
    }
  }

  private Netlist extractAndRebuild(Netlist source, StateVector vector) {
    Encoding encoding = Encoding.of(vector);
    Netlist netlist = source.copy();
    StateTable machine = Extraction.run(new Circuit(netlist), source.cellCount(), vector);
    if (!vector.declared()
        && (!isPlausible(machine) || GlitchFreeBits.areRead(source, machine.register()))) {
      return source;
    }
    warnOfOddStates(machine);
    if (encoding == Encoding.AS_WRITTEN
        && !vector.options().minimize()
        && !vector.options().reachable()) {
      return reported(source.copy(), machine, Codes.asWritten(machine), encoding, netlist);
    } else if (machine.region().reachesAsynchronousPin(source, source.cellCount())) {
      throw new NotExtractableException(
          "it drives a clock, a latch's gate or an asynchronous control, which new codes could make glitch");
    }
    StateTable reduced = vector.options().minimize() ? Minimisation.run(machine) : machine;
    Optional<Codes> required =
        source.annotations(RequiredCodes.class).stream()
            .filter(codes -> codes.machine().equals(vector.name()))
            .findFirst()
            .map(codes -> Codes.required(reduced, codes.states()));
    if (required.isPresent()) {
      Codes codes = required.get();
      return !vector.declared() && codes.equals(Codes.asWritten(machine))
          ? reported(source.copy(), machine, codes, Encoding.AS_WRITTEN, netlist)
          : reported(
              Rebuilding.run(netlist, reduced, codes, EncodingSearch.plain(reduced, codes).logic()),
              reduced,
              codes,
              encoding,
              netlist);
    }
    List<Candidate> candidates = candidates(reduced, encoding, source.netCount() <= SMALL_MODULE);
    List<Netlist> results =
        new ArrayList<>(
            candidates.stream()
                .map(
                    candidate ->
                        Rebuilding.run(netlist, reduced, candidate.codes(), candidate.logic()))
                .toList());
    if (!vector.declared() && source.netCount() <= SMALL_MODULE) {
      results.add(source.copy());
    }
    int best = results.size() == 1 ? 0 : best(results, encoding);
    return best == candidates.size()
        ? reported(
            results.get(best), machine, Codes.asWritten(machine), Encoding.AS_WRITTEN, netlist)
        : reported(results.get(best), reduced, candidates.get(best).codes(), encoding, netlist);
  }

  /**
   * A data register also takes constants, but it has no reset, goes anywhere from any value or
   * ignores its own.
   */
  private static boolean isPlausible(StateTable machine) {
    Set<List<State.Transition>> behaviours =
        machine.states().stream()
            .map(
                state ->
                    state.transitions.stream()
                        .filter(transition -> transition.target() != state)
                        .toList())
            .collect(Collectors.toSet());
    return !machine.register().resets().isEmpty()
        && behaviours.size() > 2
        && machine.states().stream()
            .anyMatch(state -> state.transitions.size() < machine.states().size());
  }

  private List<Candidate> candidates(StateTable machine, Encoding encoding, boolean canMapEach) {
    if (!encoding.isSearched()) {
      return List.of(EncodingSearch.plain(machine, encoding.codes(machine)));
    }
    int count = machine.states().size();
    List<Candidate> candidates = new ArrayList<>();
    if (encoding == Encoding.TIMING && count <= MOST_ONE_HOT_STATES) {
      candidates.add(EncodingSearch.plain(machine, Codes.oneHot(count)));
    }
    EncodingSearch.run(machine, options.budget, options.costs, context).stream()
        .limit(options.budget.finalists())
        .forEach(candidates::add);
    candidates.add(EncodingSearch.plain(machine, Codes.binary(count)));
    if (canMapEach) {
      return candidates;
    }
    return List.of(
        encoding == Encoding.TIMING
            ? candidates.get(0)
            : candidates.stream()
                .min(Comparator.comparingDouble(candidate -> options.costs.area(candidate.logic())))
                .orElseThrow());
  }

  private int best(List<Netlist> results, Encoding encoding) {
    List<Quality> qualities = results.stream().map(options.mapping).toList();
    Comparator<Quality> order =
        encoding == Encoding.TIMING
            ? Comparator.comparingDouble(Quality::delay)
            : Comparator.comparingDouble(Quality::area);
    return qualities.indexOf(qualities.stream().min(order).orElseThrow());
  }

  private static Netlist reported(
      Netlist result, StateTable machine, Codes codes, Encoding encoding, Netlist extractedIn) {
    result.annotate(StateTableReport.of(machine, codes, encoding, extractedIn));
    return result;
  }

  private void warnOfOddStates(StateTable machine) {
    StateVector vector = machine.register().vector();
    Set<String> named =
        vector.states().stream().map(StateVector.State::name).collect(Collectors.toSet());
    for (State state : machine.states()) {
      if (state.hasNoWayOut()) {
        diagnostics.warning(
            vector.location(),
            "fsm-no-way-out",
            "only a reset takes '" + vector.name() + "' out of state " + state.name);
      }
      if (!named.isEmpty() && !named.contains(state.name)) {
        diagnostics.warning(
            vector.location(),
            "fsm-unnamed-state",
            "'"
                + vector.name()
                + "' can take the code "
                + Value.constant(state.code, machine.register().width())
                + ", which is none of its named states");
      }
    }
  }
}
