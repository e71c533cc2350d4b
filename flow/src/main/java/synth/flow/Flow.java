package synth.flow;

import static synth.flow.Candidate.bestOf;
import static synth.flow.Effort.HIGH;
import static synth.flow.Effort.LOW;
import static synth.flow.Effort.MEDIUM;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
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
 * <p>{@link Optimization} calls {@link #encodeMachines}, {@link #run}, {@link #repairUnknowns},
 * {@link #retime} and {@link #finish}, in that order. {@link #runOnce} is the plain way from words
 * to tuned gates, and {@link StructureSearch} takes its place at high effort.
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

  /**
   * For a region that is shallower than others: depth is reduced only if its budget asks for it.
   */
  GateNetwork runShallow(Netlist encoded) {
    GateNetwork gates = without("reduce-depth").run(encoded);
    if (!objective().constrained()) {
      return gates;
    }
    Candidate first = target.measure(gates);
    return first
        .retry(
            Optional.of(encoded).filter(missed -> first.relativeSlack() < 0),
            missed -> target.measure(run(missed)))
        .network();
  }

  /** Under a clock, medium effort may try a second strategy. */
  private GateNetwork runStrategies(Netlist encoded) {
    Netlist gated = gateClocks(encoded);
    if (effort == HIGH && runner.runs("search")) {
      return pack(new StructureSearch(this).run(gated));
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
    Flow quick = atMostMedium().silent();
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

  /** Finds the operators that later steps would hide, and removes what is plainly not needed. */
  Netlist cleanWords(Netlist netlist) {
    return unmapped()
        .on(netlist)
        // Narrowing would hide that two differences are never negative where they are chosen.
        .pass("share", module -> AbsoluteDifferences.run(module, strategy.style()))
        .pass("priority-encoders", PriorityEncoders::run)
        .pass("merge-sums", ComparedSums::asDifferences)
        .pass("merge-sums", ConditionalSums::run)
        .pass("combine-shifts", CombinedShifts::run)
        .always("clean-words", new WordCleanup())
        .result();
  }

  Netlist optimizeWords(Netlist netlist) {
    Style style = strategy.style();
    return unmapped()
        .on(cleanWords(netlist))
        .always("fold-enables", Enables::fold)
        .pass("case-tables", WordCleanup.after(CaseTables::run))
        .pass("share", new ResourceSharing(style))
        .pass("merge-sums", WordCleanup.after(module -> ComparedSums.withoutCarries(module, style)))
        .pass("merge-sums", WordCleanup.after(TruncatedSums::run))
        .pass("combine-shifts", WordCleanup.after(OffsetSelects::run))
        .pass("mux-trees", new MuxRestructuring(style))
        .passWith(target.idleOperators(), "isolate-operands", (words, idle) -> idle.isolate(words))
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
            module -> ControlCones.freeze(module, target.controlPorts(), target.gates()))
        .result();
  }

  LogicModule optimizeLogic(LogicModule lowered) {
    FlowOptions options = target.options();
    // Only the top's reset is known to be asserted.
    boolean startsFromReset = options.fromReset() && target.isTop();
    // A register that no longer holds switches more, and has no enable to gate its clock with.
    boolean keepsHolds = options.clockGating() || options.goal() == Goal.POWER;
    return restructure(
        unmapped()
            .on(mergeRegisters(lowered))
            .passIf(startsFromReset, "unreachable-states", options.effort().unreachableStates())
            .passIf(
                effort.isAtLeast(MEDIUM) && !keepsHolds,
                "dead-values",
                options.effort().deadValues())
            .passWith(target.activityGating(), "activity-gating", ActivityGating::run)
            .result());
  }

  LogicModule mergeRegisters(LogicModule lowered) {
    return unmapped()
        .on(lowered)
        .always("remove-unused", UnusedLogic::remove)
        .pass("merge-registers", RegisterMerging::run)
        .result();
  }

  LogicModule restructure(LogicModule logic) {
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

  SubjectGraph bindStorage(LogicModule logic) {
    return SubjectGraph.of(
        runner
            .on(logic)
            .always(
                "bind-storage",
                module -> CellBinder.bind(module, target.gates(), target.technology().storage()))
            .result());
  }

  SubjectGraph reduceDepth(SubjectGraph graph) {
    return unmapped()
        .on(graph)
        .passIf(effort.isAtLeast(MEDIUM), "reduce-depth", effort.depthTradeOffs())
        .result();
  }

  /** The cover chooses by area and delay alone, which gains no power. */
  SubjectGraph mergeChoices(SubjectGraph graph) {
    boolean pays = effort.isAtLeast(MEDIUM) && target.options().goal() != Goal.POWER;
    return unmapped()
        .on(graph)
        .passIf(pays, "choices", SubjectGraph.mergingChoices(effort.sweeping()))
        .result();
  }

  GateNetwork cover(SubjectGraph graph) {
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

  /** Makes up for the loads that regions put on each other, if those make a path too long. */
  GateNetwork tuneJoined(GateNetwork joined, Predicate<QualityOfResult> isLate) {
    Candidate best = target.measure(joined);
    for (Flow flow : List.of(withEffort(LOW), this)) {
      best =
          best.retry(
              Optional.of(best).filter(each -> isLate.test(each.measured())),
              late -> target.measure(flow.tune(late.network())));
    }
    return best.network();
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
    return repairUnknowns(tuned, new UnknownRepair(rtl, isTop, target.gates()));
  }

  GateNetwork repairUnknowns(GateNetwork tuned, UnknownRepair repair) {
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

  /** Runs the flow again on retimed versions, and keeps one only if it is better. */
  GateNetwork retime(GateNetwork unmoved, Netlist rtl, boolean isTop) {
    return runner.runs("retime") && target.options().retime()
        ? new RetimingTrials(this, unmoved, rtl, isTop).run()
        : unmoved;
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
            !target.technology().banks().isEmpty(),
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

  // ---- The same flow with one thing changed

  Flow withEffort(Effort other) {
    return new Flow(target, other, strategy, runner);
  }

  Flow atMostMedium() {
    return withEffort(effort == LOW ? LOW : MEDIUM);
  }

  Flow withStrategy(Strategy other) {
    return new Flow(target, effort, other, runner);
  }

  Flow silent() {
    return new Flow(target, effort, strategy, runner.silent());
  }

  Flow without(String pass) {
    return new Flow(target, effort, strategy, runner.without(pass::equals));
  }

  /** Only the passes that a netlist cannot do without. */
  Flow bare() {
    return new Flow(target, effort, strategy, runner.without(pass -> true));
  }

  <J, R> List<R> inParallel(List<J> jobs, BiFunction<Flow, J, R> work) {
    return runner.inParallel(
        jobs, (own, job) -> work.apply(new Flow(target, effort, strategy, own), job));
  }

  /** Passes before the cover see no real delays, so they work to the strategy's objective. */
  PassRunner unmapped() {
    return runner.withObjective(strategy.objective());
  }

  Objective objective() {
    return target.objective();
  }

  private CostModel mappedCosts() {
    return logic -> new MappedCosts(target.gates()).area(logic);
  }
}
