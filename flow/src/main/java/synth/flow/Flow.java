package synth.flow;

import static synth.flow.Candidate.bestOf;
import static synth.flow.Effort.HIGH;
import static synth.flow.Effort.LOW;
import static synth.flow.Effort.MEDIUM;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import synth.flow.runner.PassRunner;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.anneal.Rewiring;
import synth.gateopt.network.PortBuffers;
import synth.gateopt.network.QualityOfResult;
import synth.gateopt.network.RegisterPacking;
import synth.gateopt.network.TieCells;
import synth.gateopt.place.Placer;
import synth.gateopt.power.LeakageRecovery;
import synth.gateopt.reset.UnknownRepair;
import synth.gateopt.tune.RuleRepair;
import synth.gateopt.tune.Tuning;
import synth.ir.Netlist;
import synth.passes.CostModel;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.Pass;
import synth.passes.datapath.Style;
import synth.passes.fsm.StateMachines;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.optimize.AigSimplification;
import synth.passes.optimize.BddCollapsing;
import synth.passes.optimize.ChainShortening;
import synth.passes.optimize.RandomWalk;
import synth.passes.optimize.RegisterMerging;
import synth.passes.optimize.SatSweeping;
import synth.passes.optimize.SubjectGraph;
import synth.passes.optimize.UnusedLogic;
import synth.passes.retime.Retiming;
import synth.passes.word.ClockGating;
import synth.passes.word.Enables;
import synth.passes.word.MuxRestructuring;
import synth.passes.word.ResourceSharing;
import synth.passes.word.WordCleanup;
import synth.passes.word.extract.CombinedShifts;
import synth.passes.word.extract.ComparedSums;
import synth.passes.word.extract.ConditionalSums;
import synth.passes.word.extract.OffsetSelects;
import synth.passes.word.extract.PriorityEncoders;
import synth.passes.word.extract.TruncatedSums;
import synth.passes.word.mux.CaseTables;
import synth.passes.word.share.AbsoluteDifferences;
import synth.techmap.cover.MappedCosts;
import synth.techmap.gating.ActivityGating;
import synth.techmap.netlist.CellBinder;
import synth.techmap.netlist.ControlCones;
import synth.techmap.netlist.TechnologyMapping;
import synth.timing.GateNetwork;

/**
 * The passes that take one inferred module to library cells, in order. The command line, scripts
 * and Java callers all run this list; the stage commands of scripts each run one part of it.
 *
 * <p>{@link Optimization} calls {@link #encodeMachines}, {@link #run}, {@link #repairUnknowns} and
 * {@link #finish}, in that order. {@link #runOnce} is the plain way from words to tuned gates, and
 * {@link #search} takes its place at high effort.
 */
record Flow(ModuleTarget target, Effort effort, Strategy strategy, PassRunner runner) {
  /** A clock that is met by this share of the longest path leaves room for smaller structures. */
  private static final double AMPLE_SLACK = 0.05;

  static Flow of(ModuleTarget target, PassRunner runner) {
    Objective objective = target.objective();
    return new Flow(
        target, target.options().effort(), Strategy.of(objective), runner.withObjective(objective));
  }

  /** From words to tuned gates. If logic that was added to save power is late, it tries less. */
  GateNetwork run(Netlist encoded) {
    GateNetwork first = runStrategies(encoded);
    return target
        .withShallowerLogic(first)
        .map(earlier -> new Flow(earlier, effort, strategy, runner).run(encoded))
        .map(second -> bestOf(List.of(target.measure(first), target.measure(second))).network())
        .orElse(first);
  }

  /** Under a clock, medium effort may try a second strategy. */
  private GateNetwork runStrategies(Netlist encoded) {
    Netlist gated = gateClocks(encoded);
    if (effort == HIGH && runner.runs("search")) {
      return pack(search(gated).network());
    }
    GateNetwork tuned = runOnce(gated);
    if (effort == MEDIUM && objective().constrained() && runner.runs("search")) {
      Candidate first = target.measure(tuned);
      return pack(
          first
              .retry(
                  first.betterStrategy(strategy, /* missedBy= */ 0, AMPLE_SLACK),
                  other -> target.measure(withStrategy(other).runOnce(gated)))
              .network());
    }
    return pack(tuned);
  }

  private GateNetwork runOnce(Netlist gated) {
    return tune(map(optimizeLogic(lower(optimizeWords(gated)))));
  }

  // ---- State machines

  Netlist encodeMachines(Netlist inferred) {
    StateMachines.Options options =
        new StateMachines.Options(
            target.options().findMachines(), effort.encoding(), mappedCosts(), this::estimate);
    return runner
        .on(inferred)
        .pass("fsm", (module, context) -> new StateMachines(options, context).run(module))
        .result();
  }

  /** Encodings are ranked by what they map to at medium effort or less. */
  private StateMachines.Quality estimate(Netlist encoded) {
    Flow quick = withEffort(effort == LOW ? LOW : MEDIUM).silent();
    QualityOfResult measured = target.measure(quick.run(encoded)).measured();
    return new StateMachines.Quality(measured.area() + measured.power(), measured.longestPath());
  }

  // ---- Words

  Netlist gateClocks(Netlist netlist) {
    return target
        .clockGate()
        .map(
            gate ->
                runner
                    .on(netlist)
                    .always("clock-gating", ClockGating.with(gate, target.options().gatingStyle()))
                    .result())
        .orElse(netlist);
  }

  Netlist optimizeWords(Netlist netlist) {
    Style style = strategy.style();
    return unmapped()
        .on(netlist)
        // Narrowing would hide that two differences are never negative where they are chosen.
        .pass("share", (module, context) -> AbsoluteDifferences.run(module, style))
        .pass("priority-encoders", (module, context) -> PriorityEncoders.run(module))
        .pass("merge-sums", (module, context) -> ComparedSums.asDifferences(module))
        .pass("merge-sums", (module, context) -> ConditionalSums.run(module))
        .pass("combine-shifts", (module, context) -> CombinedShifts.run(module))
        .always("clean-words", new WordCleanup())
        .always("fold-enables", (module, context) -> Enables.fold(module))
        .pass("case-tables", WordCleanup.after(CaseTables::run))
        .pass("share", new ResourceSharing(style))
        .pass("merge-sums", WordCleanup.after(module -> ComparedSums.withoutCarries(module, style)))
        .pass("merge-sums", WordCleanup.after(TruncatedSums::run))
        .pass("combine-shifts", WordCleanup.after(OffsetSelects::run))
        .pass("mux-trees", new MuxRestructuring(style))
        .passIf(
            target.idleOperators().isPresent(),
            "isolate-operands",
            (module, context) -> target.idleOperators().orElseThrow().isolate(module))
        .result();
  }

  // ---- Logic

  LogicModule lower(Netlist words) {
    Lowering.Options options = effort.lowering(strategy.style(), mappedCosts());
    return unmapped()
        .on(words)
        .into(
            "lower",
            (module, context) -> Lowering.lower(module, options, context),
            LogicModule::toNetlist)
        // Restructuring could add glitches to the logic in clock and reset paths.
        .always(
            "control-cones",
            (module, context) -> ControlCones.freeze(module, target.controlPorts(), target.gates()))
        .result();
  }

  LogicModule optimizeLogic(LogicModule lowered) {
    return restructure(
        gateByActivity(removeDeadValues(removeUnreachableStates(mergeRegisters(lowered)))));
  }

  /** Only the top's reset is known to be asserted. */
  private LogicModule removeUnreachableStates(LogicModule logic) {
    boolean isWanted =
        runner.runs("unreachable-states") && target.options().fromReset() && target.isTop();
    return unmapped()
        .on(logic)
        .passIf(isWanted, "unreachable-states", target.options().effort().unreachableStates())
        .result();
  }

  /** A register that no longer holds switches more, and has no enable to gate its clock with. */
  private LogicModule removeDeadValues(LogicModule logic) {
    boolean savesPower = target.options().clockGating() || target.options().goal() == Goal.POWER;
    return unmapped()
        .on(logic)
        .passIf(
            effort.isAtLeast(MEDIUM) && !savesPower,
            "dead-values",
            target.options().effort().deadValues())
        .result();
  }

  private LogicModule gateByActivity(LogicModule logic) {
    return target
        .activityGating()
        .map(
            options ->
                runner
                    .on(logic)
                    .pass(
                        "activity-gating", (module, context) -> ActivityGating.run(module, options))
                    .result())
        .orElse(logic);
  }

  private LogicModule mergeRegisters(LogicModule lowered) {
    return unmapped()
        .on(lowered)
        .always("remove-unused", (module, context) -> UnusedLogic.remove(module))
        .pass("merge-registers", (module, context) -> RegisterMerging.run(module))
        .result();
  }

  private LogicModule restructure(LogicModule logic) {
    return unmapped()
        .on(logic)
        .pass("sweep", new SatSweeping(effort.sweeping()))
        .always("simplify", new AigSimplification(effort.script()))
        .passIf(effort.isAtLeast(MEDIUM), "collapse", new BddCollapsing(effort.collapsing()))
        .passIf(effort == HIGH, "random-walk", new RandomWalk())
        .passIf(strategy != Strategy.SMALL, "carry-chains", new ChainShortening())
        .result();
  }

  // ---- Mapping

  GateNetwork map(LogicModule logic) {
    GateNetwork covered = cover(mergeChoices(reduceDepth(bindStorage(logic))));
    return rewire(covered, effort.rewiring(covered.cellCount(), objective(), target.hasWires()));
  }

  private SubjectGraph bindStorage(LogicModule logic) {
    return SubjectGraph.of(
        runner
            .on(logic)
            .always(
                "bind-storage",
                (module, context) ->
                    CellBinder.bind(module, target.gates(), target.technology().storage()))
            .result());
  }

  private SubjectGraph reduceDepth(SubjectGraph graph) {
    return unmapped()
        .on(graph)
        .passIf(effort.isAtLeast(MEDIUM), "reduce-depth", effort.depthTradeOffs())
        .result();
  }

  /** The cover chooses by area and delay alone, which gains no power. */
  private SubjectGraph mergeChoices(SubjectGraph graph) {
    boolean pays = effort.isAtLeast(MEDIUM) && target.options().goal() != Goal.POWER;
    return unmapped()
        .on(graph)
        .passIf(pays, "choices", SubjectGraph.mergingChoices(effort.sweeping()))
        .result();
  }

  private GateNetwork cover(SubjectGraph graph) {
    TechnologyMapping mapping =
        new TechnologyMapping(
            target.gates(),
            target.technology().pinTiming(),
            target.constraints(),
            effort.mapping());
    return runner
        .withObjective(strategy.within(objective()))
        .on(graph)
        .into("cover", mapping::run, GateNetwork::toNetlist)
        .result();
  }

  GateNetwork rewire(GateNetwork mapped, AnnealingSchedule schedule) {
    Rewiring rewiring =
        new Rewiring(target.technology(), target.constraints(), schedule, target.powerPrice());
    return runner
        .on(mapped)
        .passIf(schedule.sweeps() > 0, "rewire", rewiring)
        .alwaysIf(
            target.hasWires(),
            "place",
            (gates, context) -> Placer.afresh(gates, target.constraints(), context.workers()))
        .result();
  }

  // ---- Timing

  GateNetwork tune(GateNetwork mapped) {
    Tuning tuning =
        new Tuning(
            target.gates(),
            target.constraints(),
            effort.tuning(mapped.liveGateCount(), objective(), target.hasWires()),
            target.powerPrice());
    return runner.on(mapped).pass("tune", tuning).result();
  }

  /** Buffers the scan enable, and makes up for the load of the chains. */
  GateNetwork tuneAfterScan(GateNetwork scanned) {
    Candidate quick = target.measure(withEffort(LOW).tune(scanned));
    return quick
        .retry(
            Optional.of(quick.network())
                .filter(missed -> objective().constrained() && quick.relativeSlack() < 0),
            missed -> target.measure(tune(missed)))
        .network();
  }

  /** Tunes a finished module to a later budget. If that falls short, it is restructured too. */
  GateNetwork repairTiming(GateNetwork finished) {
    Candidate tuned = target.measure(tune(finished));
    AnnealingSchedule schedule = effort.repairRewiring(finished.cellCount());
    return tuned
        .retry(
            Optional.of(tuned.network())
                .filter(missed -> tuned.relativeSlack() < 0 && schedule.sweeps() > 0),
            missed -> target.measure(tune(rewire(missed, schedule))))
        .network();
  }

  /** Merges gates into the flip-flops that they feed, and keeps the result if it is better. */
  GateNetwork pack(GateNetwork tuned) {
    Pass<GateNetwork> packing = RegisterPacking.pass(target.technology(), target.constraints());
    GateNetwork packed =
        runner
            .on(tuned)
            .passIf(effort != LOW || !objective().isTimed(), "pack-registers", packing)
            .result();
    if (packed == tuned) {
      return tuned;
    }
    Candidate plain = target.measure(tuned);
    Candidate first = target.measure(packed);
    Candidate best =
        first.retry(
            Optional.of(packed).filter(gates -> effort == HIGH || first.isSlowerThan(plain)),
            gates -> target.measure(withEffort(LOW).tune(gates)));
    return bestOf(List.of(plain, best)).network();
  }

  /**
   * Repairs X-pessimism, so that the gates come out of X wherever the RTL does. Tuning may undo a
   * repair, so it is checked again.
   */
  GateNetwork repairUnknowns(GateNetwork tuned, Netlist rtl, boolean isTop) {
    UnknownRepair repair = new UnknownRepair(rtl, isTop, target.gates());
    GateNetwork repaired = runner.on(tuned).pass("repair-unknowns", repair).result();
    if (repaired == tuned || !objective().isTimed()) {
      return repaired;
    }
    Candidate first = target.measure(repaired);
    return first
        .retry(
            Optional.of(repaired).filter(slower -> first.isSlowerThan(target.measure(tuned))),
            slower ->
                target.measure(
                    runner
                        .on(withEffort(LOW).tune(slower))
                        .pass("repair-unknowns", repair)
                        .result()))
        .network();
  }

  /** Uses multi-bit flip-flops everywhere, where there is slack, or nowhere: whichever is best. */
  private GateNetwork bank(GateNetwork tuned) {
    Flow quick = withEffort(LOW).silent();
    Candidate plain = target.measure(tuned);
    Candidate all = target.measure(target.bank(tuned, /* leastSlack= */ Double.NEGATIVE_INFINITY));
    Candidate best =
        all.retry(
            Optional.of(tuned).filter(gates -> all.isSlowerThan(plain)),
            gates -> target.measure(quick.tune(target.bank(gates, target.gates().fo4Delay()))));
    return bestOf(List.of(plain, best)).network();
  }

  /** Makes mapped gates, whose constants are still literals, ready to be written. */
  Netlist finish(GateNetwork mapped) {
    return runner
        .on(mapped)
        .passIf(
            runner.runs("bank-registers") && !target.technology().banks().isEmpty(),
            "bank-registers",
            (gates, context) -> bank(gates))
        .always("tie-cells", new TieCells(target.gates()))
        .alwaysIf(target.options().bufferPorts(), "buffer-ports", new PortBuffers(target.gates()))
        .passIf(
            target.technology().thresholds().exist(),
            "recover-leakage",
            (gates, context) ->
                LeakageRecovery.run(gates, target.technology(), target.constraints(), objective()))
        .pass("repair-rules", new RuleRepair(target.gates(), target.constraints()))
        .result()
        .toNetlist();
  }

  // ---- Retiming: runs the flow again on retimed versions, and keeps one only if it is better

  GateNetwork retime(GateNetwork unmoved, Netlist rtl, boolean isTop) {
    if (!runner.runs("retime") || !target.options().retime()) {
      return unmoved;
    }
    Flow quick = withEffort(effort == LOW ? LOW : MEDIUM);
    RetimingTrials trials =
        new RetimingTrials(
            target,
            unmoved,
            new UnknownRepair(rtl, isTop, target.gates()),
            // An output that was a register must leave X as that did.
            (gates, version) ->
                repairUnknowns(
                    repairUnknowns(gates, version, /* isTop= */ false), rtl, /* isTop= */ false));
    Netlist gated = silent().gateClocks(rtl);
    while (trials.wantsAnotherRound()) {
      List<Netlist> versions =
          trials.untried(quick.retimedVersions(trials.leader().orElse(gated), trials));
      trials.add(versions, quick.inParallel(versions, Flow::run));
    }
    if (effort == HIGH) {
      trials.leader().ifPresent(version -> trials.add(List.of(version), List.of(run(version))));
    }
    return trials.best();
  }

  private List<Netlist> retimedVersions(Netlist start, RetimingTrials trials) {
    Flow silent = silent();
    Retiming retiming =
        trials.retiming(
            logic -> silent.reduceDepth(SubjectGraph.of(silent.restructure(logic))).firstVersion());
    return runner
        .on(silent.mergeRegisters(silent.lower(silent.optimizeWords(start))))
        .into(
            "retime",
            (logic, context) -> retiming.versions(logic),
            versions -> versions.isEmpty() ? start : versions.get(0))
        .result();
  }

  // ---- High effort: maps several structures quickly, and anneals the most promising at length

  private Candidate search(Netlist gated) {
    LogicModule lowered = lower(optimizeWords(gated));
    Function<Flow, Trial> quickTrial =
        flow ->
            flow.quickTrial(
                flow.strategy == strategy ? lowered : flow.lower(flow.optimizeWords(gated)));
    Trials trials = new Trials(objective());
    if (trials.affordsAll(lowered)) {
      trials.addAll(
          inParallel(
              trials.strategies(), (flow, each) -> quickTrial.apply(flow.withStrategy(each))));
      trials.addAll(withStrategy(trials.leader().strategy()).thoroughTrials(trials.leader()));
    } else {
      trials.addAll(List.of(trial(lowered, thoroughStructures(lowered).get(0))));
      trials.addAll(
          trials.secondStrategy().map(this::withStrategy).map(quickTrial).stream().toList());
    }
    List<Candidate> annealed = inParallel(trials.finalists(), Flow::anneal);
    Candidate best = bestOf(Stream.concat(annealed.stream(), trials.candidates()).toList());
    return best.retry(trials.fastestIfMissed(best), this::anneal);
  }

  private Trial quickTrial(LogicModule lowered) {
    Flow medium = withEffort(MEDIUM);
    return medium.trial(
        lowered,
        medium.mergeChoices(medium.reduceDepth(medium.bindStorage(medium.optimizeLogic(lowered)))));
  }

  /** The leader with thorough logic optimisation, with none, and without adder cells. */
  private List<Trial> thoroughTrials(Trial leader) {
    List<Function<Flow, Trial>> trials = new ArrayList<>();
    List<SubjectGraph> structures = new ArrayList<>(thoroughStructures(leader.lowered()));
    structures.add(bindStorage(leader.lowered()));
    structures.forEach(graph -> trials.add(flow -> flow.trial(leader.lowered(), graph)));
    if (leader.usesAdders(target.gates())) {
      trials.add(flow -> flow.without("adder-cells").trial(leader.lowered(), structures.get(0)));
    }
    return inParallel(trials, (flow, trial) -> trial.apply(flow));
  }

  /** The shallowest structure that pays, if one does, and one near the smallest. */
  private List<SubjectGraph> thoroughStructures(LogicModule lowered) {
    SubjectGraph all = reduceDepth(bindStorage(optimizeLogic(lowered)));
    SubjectGraph small = unmapped().on(all).always("vary", SubjectGraph::nearSmallest).result();
    return (all.versions().size() > 1 ? Stream.of(all, small) : Stream.of(small))
        .map(this::mergeChoices)
        .toList();
  }

  private Trial trial(LogicModule lowered, SubjectGraph graph) {
    GateNetwork rewired = rewire(cover(graph), Trials.trialSchedule(objective()));
    return new Trial(strategy, lowered, rewired, target.measure(withEffort(LOW).tune(rewired)));
  }

  /** Anneals before buffering, while structure is cheap to change, and again under real loads. */
  private Candidate anneal(Trials.Finalist finalist) {
    GateNetwork restructured = rewire(finalist.network(), finalist.beforeBuffering());
    if (!objective().isTimed()) {
      return target.measure(tune(restructured));
    }
    GateNetwork buffered = withEffort(LOW).tune(restructured);
    GateNetwork annealed = tune(rewire(buffered, finalist.afterBuffering()));
    return bestOf(List.of(target.measure(buffered), target.measure(annealed)));
  }

  // ---- The same flow with one thing changed

  private Flow withEffort(Effort other) {
    return new Flow(target, other, strategy, runner);
  }

  private Flow withStrategy(Strategy other) {
    return new Flow(target, effort, other, runner);
  }

  private Flow silent() {
    return new Flow(target, effort, strategy, runner.silent());
  }

  private Flow without(String pass) {
    return new Flow(target, effort, strategy, runner.without(pass::equals));
  }

  /** Only the passes that a netlist cannot do without. */
  Flow bare() {
    return new Flow(target, effort, strategy, runner.without(pass -> true));
  }

  private <J, R> List<R> inParallel(List<J> jobs, BiFunction<Flow, J, R> work) {
    return runner.inParallel(
        jobs, (own, job) -> work.apply(new Flow(target, effort, strategy, own), job));
  }

  /** Passes before the cover see no real delays, so they work to the strategy's objective. */
  private PassRunner unmapped() {
    return runner.withObjective(strategy.objective());
  }

  private Objective objective() {
    return target.objective();
  }

  private CostModel mappedCosts() {
    return logic -> new MappedCosts(target.gates()).area(logic);
  }
}
