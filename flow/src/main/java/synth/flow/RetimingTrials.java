package synth.flow;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import synth.gateopt.reset.UnknownRepair;
import synth.ir.Netlist;
import synth.ir.annotation.hint.BeforeRetiming;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.SubjectGraph;
import synth.passes.retime.Retiming;
import synth.passes.retime.RetimingBoundary;
import synth.timing.GateNetwork;

/**
 * Maps retimed versions of a module, in rounds. Logic that is restructured between the moved
 * registers may let them move further, so the best of one round starts the next.
 */
final class RetimingTrials {
  private static final int MOST_ROUNDS = 6;
  private static final int VERSIONS_PER_ROUND = 3;

  /**
   * What fanout costs in each round, in levels for each doubling. No one weight suits all paths, so
   * the search ends when all have failed in a row.
   */
  private static final List<Double> FANOUT_WEIGHTS = List.of(0.75, 1.25, 0.375);

  /** A first version may cost this much more than the unmoved gates, and still be built on. */
  private static final double PROMISING = 0.2;

  /** No round starts once this many cells have been mapped. */
  private static final int CELL_BUDGET = 24_000;

  /** A version, and the gates that it was mapped to. */
  private record Retimed(Netlist version, Candidate mapped) {
    double cost() {
      return mapped.measured().cost();
    }
  }

  private final Flow flow;
  private final Netlist rtl;
  private final ModuleTarget target;
  private final Candidate unmoved;
  private final RetimingBoundary surroundings;
  private final UnknownRepair unknowns;
  private final int pessimisticEndpoints;
  private Optional<Retimed> leader = Optional.empty();
  private final Set<List<BeforeRetiming>> tried = new HashSet<>();
  private int rounds;
  private int failedRounds;
  private long mappedCells;

  RetimingTrials(Flow flow, GateNetwork unmoved, Netlist rtl, boolean isTop) {
    this.flow = flow;
    this.rtl = rtl;
    target = flow.target();
    unknowns = new UnknownRepair(rtl, isTop, target.gates());
    this.unmoved = target.measure(unmoved);
    surroundings = RetimingTarget.surroundings(target, unmoved);
    pessimisticEndpoints = unknowns.pessimisticEndpoints(unmoved);
  }

  /** The gates of the best version, if they are better than the unmoved ones. */
  GateNetwork run() {
    Flow quick = flow.atMostMedium();
    Netlist gated = flow.silent().gateClocks(rtl);
    while (wantsAnotherRound()) {
      List<Netlist> versions = untried(versions(quick, leader.map(Retimed::version).orElse(gated)));
      endRound(versions, quick.inParallel(versions, Flow::run));
    }
    if (flow.effort() == Effort.HIGH && leader.isPresent()) {
      Netlist version = leader.get().version();
      endRound(List.of(version), List.of(flow.run(version)));
    }
    return unmoved.retry(leader, Retimed::mapped).network();
  }

  private List<Netlist> versions(Flow quick, Netlist start) {
    Flow silent = quick.silent();
    Retiming retiming =
        retiming(
            logic -> silent.reduceDepth(SubjectGraph.of(silent.restructure(logic))).firstVersion());
    return quick
        .runner()
        .on(silent.mergeRegisters(silent.lower(silent.optimizeWords(start))))
        .into(
            "retime",
            (logic, context) -> retiming.versions(logic),
            versions -> versions.isEmpty() ? start : versions.get(0))
        .result();
  }

  private Retiming retiming(UnaryOperator<LogicModule> restructure) {
    boolean isLarge = VERSIONS_PER_ROUND * unmoved.network().cellCount() > CELL_BUDGET;
    // The estimates know no real delays, so a clock says only which of the two counts more.
    Objective objective =
        target.objective().constrained()
            ? Objective.of(unmoved.relativeSlack() < 0 ? Goal.DELAY : Goal.BALANCED)
            : target.objective();
    double fanoutWeight = FANOUT_WEIGHTS.get(rounds % FANOUT_WEIGHTS.size());
    // Under a clock that is met, every other round spends the slack on fewer registers.
    double slack = leader.map(Retimed::mapped).orElse(unmoved).relativeSlack();
    boolean spendsSlack = target.objective().constrained() && slack >= 0 && rounds % 2 == 0;
    return new Retiming(
        surroundings,
        restructure,
        new Retiming.Options(
            objective,
            fanoutWeight,
            isLarge ? 2 : VERSIONS_PER_ROUND,
            spendsSlack ? OptionalDouble.of(slack) : OptionalDouble.empty()));
  }

  private boolean wantsAnotherRound() {
    int mostFailures = target.objective().isTimed() ? FANOUT_WEIGHTS.size() : 1;
    return rounds < MOST_ROUNDS && failedRounds < mostFailures && mappedCells < CELL_BUDGET;
  }

  /** Those of some versions that no earlier round has had. */
  private List<Netlist> untried(List<Netlist> versions) {
    return versions.stream()
        .filter(version -> tried.add(version.annotations(BeforeRetiming.class)))
        .toList();
  }

  private void endRound(List<Netlist> versions, List<GateNetwork> mapped) {
    mappedCells += mapped.stream().mapToLong(GateNetwork::cellCount).sum();
    Optional<Retimed> better =
        IntStream.range(0, versions.size())
            .mapToObj(index -> new Retimed(versions.get(index), target.measure(mapped.get(index))))
            .sorted(Comparator.comparingDouble(Retimed::cost))
            .filter(this::leads)
            .flatMap(trial -> repaired(trial).stream())
            .filter(this::leads)
            .findFirst();
    leader = better.or(() -> leader);
    rounds++;
    failedRounds = better.isPresent() ? 0 : failedRounds + 1;
  }

  private boolean leads(Retimed trial) {
    return trial.cost() < leader.map(Retimed::cost).orElse(unmoved.measured().cost() + PROMISING);
  }

  /** Empty if the gates stay X at more registers and outputs than the unmoved ones do. */
  private Optional<Retimed> repaired(Retimed trial) {
    GateNetwork asVersion =
        flow.repairUnknowns(trial.mapped.network(), trial.version, /* isTop= */ false);
    // An output that was a register must leave X as that did.
    GateNetwork gates = flow.repairUnknowns(asVersion, rtl, /* isTop= */ false);
    return unknowns.pessimisticEndpoints(gates) <= pessimisticEndpoints
        ? Optional.of(new Retimed(trial.version, target.measure(gates)))
        : Optional.empty();
  }
}
