package synth.flow;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.base.Workers;
import synth.flow.ModuleStep.Kind;
import synth.flow.boundary.BoundaryOptimization;
import synth.flow.budget.TimingBudget;
import synth.flow.design.Build;
import synth.flow.design.ScanStyle;
import synth.flow.design.StageResults;
import synth.flow.design.hierarchy.CrossingRegisters;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.NetworkMarks;
import synth.flow.design.names.GateNames;
import synth.flow.design.signoff.FloorplanWarnings;
import synth.flow.design.signoff.HoldFixing;
import synth.flow.design.signoff.KeptModuleRules;
import synth.flow.design.signoff.SignOffWarnings;
import synth.flow.runner.PassResult;
import synth.flow.runner.PassRunner;
import synth.flow.runner.SkippedPasses;
import synth.flow.scan.ClockCrossings;
import synth.flow.scan.ScanInsertion;
import synth.flow.store.ModuleCache;
import synth.gateopt.network.Technology;
import synth.gateopt.reset.UnresetConstants;
import synth.gateopt.scan.TestCells;
import synth.gateopt.tune.RuleRepair;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.ScanChains;
import synth.liberty.Library;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.word.WordCleanup;
import synth.techmap.netlist.ClockGate;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Constraints;

/** Runs the {@link Flow} on each module of a design, whole or a stage at a time. */
public final class Optimization {
  private final Build build;
  private final Library library;
  private final FlowOptions options;
  private final Diagnostics diagnostics;
  private final SkippedPasses skipped;
  private final PassRunner runner;
  private final Supplier<Technology> technology;
  private Optional<ModuleCache> cache = Optional.empty();
  private Optional<Design> reference = Optional.empty();
  private BiPredicate<Kind, Netlist> wanted = (step, module) -> true;

  /** The observer hears of each finished pass, from any thread. */
  public Optimization(
      Build build,
      Library library,
      Supplier<Technology> technology,
      FlowOptions options,
      Workers workers,
      Diagnostics diagnostics,
      Consumer<PassResult> observer) {
    this.build = build;
    this.library = library;
    this.technology = technology;
    this.options = build.scan().style() == ScanStyle.NONE ? options : withoutBanking(options);
    this.diagnostics = diagnostics;
    skipped = new SkippedPasses(this.options.skippedPasses());
    runner =
        new PassRunner(
            new PassContext(Objective.of(options.goal()), workers, diagnostics, skipped), observer);
  }

  /** Scan replaces flip-flops one by one. */
  private static FlowOptions withoutBanking(FlowOptions options) {
    Set<String> passes = new HashSet<>(options.skippedPasses());
    passes.add("bank-registers");
    return options.skipping(Set.copyOf(passes));
  }

  /** Lets {@link #runAll} take modules from a cache, and put those that it builds there. */
  public void useCache(ModuleCache modules) {
    cache = Optional.of(modules);
  }

  /** Has {@link #runAll} keep the gates of an earlier netlist wherever they still serve. */
  public void useReference(Design netlist) {
    reference = Optional.of(netlist);
  }

  public void runAll() {
    if (options.effort() != Effort.LOW && runner.context().workers().threads() > 1) {
      // The templates are not needed until the first cover is done.
      Workers.newThread(technology.get().under(build.constraints())::templates).start();
    }
    forgetChains();
    build.bindConstraints();
    Design inferred = build.generic();
    mapAll(inferred);
    reference.ifPresent(netlist -> patch(netlist, inferred));
    signOff();
    ReportedErrors.run(diagnostics, () -> skipped.warnOfUnknown(diagnostics));
  }

  private void patch(Design netlist, Design inferred) {
    ReferencePatching patching = new ReferencePatching(thisRun(), build, netlist);
    Optional<Design> recoded = patching.withEarlierCodes(inferred);
    if (recoded.isPresent()) {
      forgetChains();
      mapAll(recoded.get());
      patching = new ReferencePatching(thisRun(), build, netlist);
    }
    patching.apply();
  }

  private void mapAll(Design inferred) {
    Design encoded = encodeMachines(inferred);
    Design generic = optimizeBoundaries(encoded);
    StageResults results = StageResults.from(CrossingRegisters.protect(generic));
    Design mapped = mapping(results, Kind.GATES).map(results.start(), Kind.GATES, Flow::run);
    if (generic != encoded) {
      // Later stages must find the ports that the gates have.
      build.setGeneric(generic);
    }
    build.setMapped(mapped);
    build.setStageResults(results);
    addScanAndTune();
  }

  /** Builds scan into a design that is mapped already. */
  public void insertScan() {
    addScanAndTune();
    signOff();
  }

  /** Builds as much of scan as is asked for and not yet there, and tells whether there was any. */
  private boolean addScan() {
    boolean isDue =
        build.scan().style() != ScanStyle.NONE && ScanChains.of(build.current()).isEmpty();
    if (isDue) {
      ScanInsertion.run(build, technology.get(), diagnostics);
    }
    return isDue;
  }

  private void addScanAndTune() {
    if (build.scan().style() == ScanStyle.NONE) {
      return;
    }
    Design start = build.stageResults().start();
    if (addScan()) {
      map(
          build.marked(),
          StageResults.from(start),
          Kind.TIMING,
          (flow, module) -> flow.tuneAfterScan(DesignMapping.unnamed(module, start, library)));
    }
  }

  private void forgetChains() {
    if (build.isMapped() && ScanChains.of(build.current()).isPresent()) {
      ClockCrossings.forget(build.current(), library, build.constraints());
    }
  }

  /** The modules for which there are {@link ModuleJob}s. */
  public List<String> modules() {
    build.bindConstraints();
    return build.generic().netlists().stream().filter(Netlist::hasBody).map(Netlist::name).toList();
  }

  /** Does one module's part of {@link #runAll} for the cache, and leaves the design as it is. */
  public void run(ModuleJob job) {
    build.bindConstraints();
    Design inferred = build.generic();
    Design generic = CrossingRegisters.protect(optimizeBoundaries(encodeMachines(inferred)));
    wanted =
        (step, module) ->
            Hierarchy.originalOf(module, inferred)
                    .filter(original -> original.name().equals(job.module()))
                    .isPresent()
                ? step == Kind.DRAFT || !job.isDraft()
                : step == Kind.DRAFT && !job.isDraft();
    mapping(StageResults.from(generic), Kind.GATES).prepare(generic, job);
  }

  /** Runs one stage. Of earlier stages that were left out, only the required passes are run. */
  public void run(Stage stage) {
    if (stage != Stage.TIMING) {
      forgetChains();
      build.bindConstraints();
    }
    if (stage == Stage.WORDS) {
      Design generic = build.generic();
      Design changed = CrossingRegisters.protect(optimizeBoundaries(generic));
      if (changed != generic) {
        build.setGeneric(changed);
      }
    }
    StageResults before = build.stageResults();
    StageResults after = StageResults.from(before.start());
    switch (stage) {
      case MACHINES -> build.setGeneric(encodeMachines(build.generic()));
      case WORDS ->
          refine(
              after,
              (flow, module) -> {
                Netlist words = flow.optimizeWords(flow.gateClocks(module));
                after.words().put(module.name(), words);
                return words;
              });
      case LOGIC ->
          refine(
              after,
              (flow, module) -> {
                LogicModule logic = flow.optimizeLogic(flow.lower(words(before, flow, module)));
                after.logic().put(module.name(), logic);
                return logic.toNetlist();
              });
      case MAPPING ->
          map(
              build.generic(),
              after,
              Kind.MAPPING,
              (flow, module) -> {
                GateNetwork mapped = flow.map(logic(before, flow, module));
                // Retimed versions are judged by their tuned gates.
                return options.retime() ? flow.pack(flow.tune(mapped)) : mapped;
              });
      case TIMING -> {
        Design generic = build.generic();
        build.requireMapped();
        if (addScan()) {
          before.gates().clear();
        }
        map(
            build.marked(),
            after,
            Kind.TIMING,
            (flow, module) -> flow.pack(flow.tune(gates(before, generic, module))));
        signOff();
      }
    }
  }

  private static Netlist words(StageResults before, Flow flow, Netlist generic) {
    Netlist words = before.words().get(generic.name());
    return words != null ? words : flow.bare().optimizeWords(flow.gateClocks(generic));
  }

  private static LogicModule logic(StageResults before, Flow flow, Netlist generic) {
    LogicModule logic = before.logic().get(generic.name());
    return logic != null
        ? logic
        : flow.bare().optimizeLogic(flow.bare().lower(words(before, flow, generic)));
  }

  private GateNetwork gates(StageResults before, Design generic, Netlist mapped) {
    GateNetwork gates = before.gates().get(mapped.name());
    return gates != null ? gates : DesignMapping.unnamed(mapped, generic, library);
  }

  private Design encodeMachines(Design inferred) {
    return new ModuleRunner(thisRun(), inferred, Optional.empty())
        .each(inferred, new ModuleStep(Kind.MACHINES, Flow::encodeMachines), alone(inferred));
  }

  private Design optimizeBoundaries(Design generic) {
    if (!Hierarchy.hasKeptModules(generic)) {
      return generic;
    }
    return BoundaryOptimization.run(
        generic,
        instance -> build.hierarchy().optimizesBoundary(instance, options.boundaryOptimization()),
        build.constraints(),
        module -> {
          Netlist simplified = new WordCleanup().run(module, runner.context());
          UnresetConstants.report(
              module, simplified.annotations(RegisterFate.class), library, diagnostics);
          return simplified;
        });
  }

  private void refine(StageResults results, BiFunction<Flow, Netlist, Netlist> stage) {
    ModuleRunner modules = new ModuleRunner(thisRun(), results.start(), clockGate());
    build.setGeneric(
        Hierarchy.aroundFrozen(
            build.generic(),
            open -> modules.each(open, new ModuleStep(Kind.REFINING, stage), alone(open))));
    build.setStageResults(results);
  }

  private void map(
      Design design,
      StageResults results,
      Kind kind,
      BiFunction<Flow, Netlist, GateNetwork> stage) {
    build.setMapped(mapping(results, kind).map(design, kind, stage));
    if (kind == Kind.MAPPING && build.scan().style() != ScanStyle.NONE) {
      // Their flip-flops have the timing of other cells.
      results.gates().clear();
    }
    build.setStageResults(results);
  }

  private DesignMapping mapping(StageResults results, Kind kind) {
    ModuleRunner.Run run =
        build.scan().style() == ScanStyle.NONE || kind == Kind.TIMING ? thisRun() : beforeScan();
    return new DesignMapping(
        run,
        new ModuleRunner(run, results.start(), clockGate()),
        build.constraints(),
        results,
        mapped -> build.views().timerOf(mapped, run.library()));
  }

  /**
   * Where there is timing to close, flip-flops are timed as the scan flip-flops that will replace
   * them. Elsewhere that would only trade more area for a delay that scan adds anyway.
   */
  private ModuleRunner.Run beforeScan() {
    TestCells cells = new TestCells(technology.get().gates());
    boolean isTimed = build.constraints().hasRequiredTimes() || options.goal() == Goal.DELAY;
    Technology view = new Technology(isTimed ? cells.asScanned() : cells.scannable());
    return thisRun(
        view.library(),
        () -> view,
        cache.map(all -> all.forView(isTimed ? "scanned" : "scannable")));
  }

  private ModuleRunner.Run thisRun() {
    return thisRun(library, technology, cache);
  }

  private ModuleRunner.Run thisRun(
      Library cells, Supplier<Technology> gates, Optional<ModuleCache> stored) {
    return new ModuleRunner.Run(
        runner,
        options,
        cells,
        gates,
        build.rtl(),
        build.constraints(),
        build.activity(),
        stored,
        wanted,
        build.runTimes());
  }

  private Function<Netlist, TimingBudget> alone(Design design) {
    return module -> DesignMapping.alone(module, design, build.constraints(), library);
  }

  private Optional<ClockGate> clockGate() {
    if (!options.clockGating()) {
      return Optional.empty();
    }
    Optional<ClockGate> gate = ClockGate.find(library, options.gatingStyle().cell());
    if (gate.isEmpty()) {
      diagnostics.warning(
          build.elaborated().top().header().location(),
          "no-clock-gate",
          "library '"
              + library.name()
              + "' has no usable integrated clock gate"
              + (options.gatingStyle().cell().isEmpty()
                  ? ""
                  : " '" + options.gatingStyle().cell() + "'")
              + ", so no clock is gated");
    }
    return gate;
  }

  /** The passes that look across kept modules, and the warnings on the result. */
  private void signOff() {
    build.keepPlacement(library);
    if (runner.runs("repair-rules")
        && Hierarchy.hasKeptModules(build.current())
        && !build.views().ruleViolations(library).isEmpty()) {
      build.setMapped(
          KeptModuleRules.repair(
                  build.current(),
                  library,
                  build.constraints(),
                  new NetworkMarks(build.generic(), build.constraints(), library),
                  this::repairRules)
              .transform(GateNames::number));
    }
    if (runner.runs("fix-hold")) {
      HoldFixing.run(build, library);
    }
    ReportedErrors.run(diagnostics, new SignOffWarnings(build, library, diagnostics)::warn);
    Layout layout = build.constraints().layout();
    if (layout.floorplan() != null || !layout.footprints().isEmpty()) {
      ReportedErrors.run(diagnostics, new FloorplanWarnings(build, library, diagnostics)::warn);
    }
  }

  private GateNetwork repairRules(GateNetwork module, Constraints constraints) {
    return runner
        .withObjective(new Objective(options.goal(), constraints.hasRequiredTimes()))
        .on(module)
        .always("repair-rules", new RuleRepair(technology.get().gates(), constraints))
        .result();
  }
}
