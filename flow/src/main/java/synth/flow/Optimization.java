package synth.flow;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.base.Workers;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.Budget;
import synth.flow.design.Build;
import synth.flow.design.GateNames;
import synth.flow.design.Hierarchy;
import synth.flow.design.HoldFixing;
import synth.flow.design.InstanceBodies;
import synth.flow.design.KeptModuleRules;
import synth.flow.design.SignOffWarnings;
import synth.flow.design.StageResults;
import synth.flow.runner.PassResult;
import synth.flow.runner.PassRunner;
import synth.flow.runner.SkippedPasses;
import synth.gateopt.network.Technology;
import synth.gateopt.reset.UnresetConstants;
import synth.gateopt.tune.RuleRepair;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.RegisterFate;
import synth.ir.format.RetimingRecord;
import synth.liberty.Library;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/** Runs the {@link Flow} on each module of a design, whole or a stage at a time. */
public final class Optimization {
  private final Build build;
  private final Library library;
  private final Supplier<Technology> technology;
  private final FlowOptions options;
  private final Diagnostics diagnostics;
  private final SkippedPasses skipped;
  private final PassRunner runner;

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
    this.options = options;
    this.diagnostics = diagnostics;
    skipped = new SkippedPasses(options.skippedPasses());
    runner =
        new PassRunner(
            new PassContext(Objective.of(options.goal()), workers, diagnostics, skipped), observer);
  }

  public void runAll() {
    if (options.effort() != Effort.LOW && runner.context().workers().threads() > 1) {
      // The templates are not needed until the first cover is done.
      Workers.newThread(technology.get()::templates).start();
    }
    build.bindConstraints();
    Design encoded = encodeMachines();
    map(encoded, StageResults.from(encoded), Kind.GATES, Flow::run);
    signOff();
    ReportedErrors.run(diagnostics, () -> skipped.warnOfUnknown(diagnostics));
  }

  /** Runs one stage. Of earlier stages that were left out, only the required passes are run. */
  public void run(Stage stage) {
    if (stage != Stage.TIMING) {
      build.bindConstraints();
    }
    StageResults before = build.stageResults();
    StageResults after = StageResults.from(before.start());
    switch (stage) {
      case MACHINES -> build.setGeneric(encodeMachines());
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
    if (gates != null) {
      return gates;
    }
    return unnamed(mapped, generic);
  }

  /** The gates that we named lose their names, or they would count as the user's. */
  private GateNetwork unnamed(Netlist mapped, Design generic) {
    return GateNetwork.of(
        GateNames.clear(mapped, Hierarchy.originalOf(mapped, generic).orElse(mapped), library),
        library);
  }

  private Design encodeMachines() {
    Design inferred = build.generic();
    return eachModule(
        inferred,
        modules(inferred, Optional.empty()),
        new ModuleStep(Kind.MACHINES, Flow::encodeMachines));
  }

  private void refine(StageResults results, BiFunction<Flow, Netlist, Netlist> stage) {
    ModuleRunner modules = modules(results.start(), clockGate());
    build.setGeneric(
        Hierarchy.aroundFrozen(
            build.generic(),
            open -> eachModule(open, modules, new ModuleStep(Kind.REFINING, stage))));
    build.setStageResults(results);
  }

  private void map(
      Design design,
      StageResults results,
      Kind kind,
      BiFunction<Flow, Netlist, GateNetwork> stage) {
    boolean isBudgeted =
        Hierarchy.hasKeptModules(design)
            && build.constraints().hasRequiredTimes()
            && runner.runs("budget");
    ModuleStep step =
        new ModuleStep(
            kind,
            (flow, module) -> {
              GateNetwork gates = stage.apply(flow, module);
              Netlist rtl = Hierarchy.originalOf(module, results.start()).orElse(module);
              UnresetConstants.report(
                  rtl,
                  gates.annotations(RegisterFate.class),
                  library,
                  flow.runner().context().diagnostics());
              GateNetwork repaired = flow.repairUnknowns(gates, rtl, isTop(module));
              GateNetwork best =
                  kind == Kind.TIMING ? repaired : flow.retime(repaired, rtl, isTop(module));
              if (!isBudgeted) {
                results.gates().put(module.name(), best == repaired ? gates : best);
              }
              return named(flow.finish(best));
            });
    ModuleRunner modules = modules(results.start(), clockGate());
    build.setMapped(
        RetimingRecord.gather(
            isBudgeted
                ? mapToBudgets(design, results.start(), modules, step)
                : Hierarchy.aroundFrozen(design, open -> eachModule(open, modules, step))));
    build.setStageResults(results);
  }

  private boolean isTop(Netlist module) {
    return module.name().equals(build.name());
  }

  private Design mapToBudgets(Design design, Design start, ModuleRunner modules, ModuleStep step) {
    KeptModules kept = new KeptModules(modules, technology.get(), build.constraints());
    InstanceBodies bodies = new InstanceBodies(design);
    InstanceBodies draft =
        step.kind() == Kind.TIMING
            ? bodies
            : kept.draft(
                bodies,
                new ModuleStep(
                    Kind.DRAFT, (flow, module) -> GateNames.number(flow.finish(flow.run(module)))));
    InstanceBodies mapped = kept.map(bodies, draft, step);
    ModuleStep repair =
        new ModuleStep(
            Kind.REPAIR,
            (flow, module) -> {
              GateNetwork tuned = flow.repairTiming(unnamed(module, start));
              Netlist rtl = Hierarchy.originalOf(module, start).orElse(module);
              return named(flow.finish(flow.repairUnknowns(tuned, rtl, isTop(module))));
            });
    return step.kind() == Kind.MAPPING ? mapped.toDesign() : kept.repair(mapped, repair);
  }

  /** Runs a step on each module, with no regard to the paths between them. */
  private Design eachModule(Design design, ModuleRunner modules, ModuleStep step) {
    List<ModuleRunner.Job> jobs =
        design.netlists().stream()
            .filter(Netlist::hasBody)
            .map(module -> new ModuleRunner.Job(module, Budget.of(constraintsOf(module))))
            .toList();
    Iterator<Netlist> results = modules.run(step, jobs).iterator();
    return design.transform(module -> results.next());
  }

  private ModuleRunner modules(Design start, Optional<ClockGate> clockGate) {
    ModuleControlPorts ports = ModuleControlPorts.of(start, library);
    boolean hasUnsafePorts = options.retime() && RetimingTarget.hasUnsafePorts(start);
    return new ModuleRunner(
        runner,
        options,
        (budget, chosen) ->
            new ModuleTarget(
                technology,
                budget.toConstraints(start::find),
                ports,
                clockGate.filter(gate -> chosen.clockGating()),
                hasUnsafePorts,
                chosen));
  }

  /** Without a budget, a kept module is given the shortest period for all of its paths. */
  private Constraints constraintsOf(Netlist module) {
    if (isTop(module)) {
      return build.constraints();
    }
    Constraints inner = new Constraints();
    build.constraints().shortestPeriod().ifPresent(inner::setPeriod);
    KeptModuleRules.addLimits(build.constraints(), module, library, inner);
    return inner;
  }

  private Optional<ClockGate> clockGate() {
    if (!options.clockGating()) {
      return Optional.empty();
    }
    Optional<ClockGate> gate = ClockGate.find(library);
    if (gate.isEmpty()) {
      diagnostics.warning(
          build.elaborated().top().header().location(),
          "no-clock-gate",
          "library '"
              + library.name()
              + "' has no usable integrated clock gate, so no clock is gated");
    }
    return gate;
  }

  /** The passes that look across kept modules, and the warnings on the result. */
  private void signOff() {
    if (runner.runs("repair-rules")
        && Hierarchy.hasKeptModules(build.current())
        && !build.ruleViolations(library).isEmpty()) {
      build.setMapped(
          KeptModuleRules.repair(build.current(), library, build.constraints(), this::repairRules)
              .transform(this::named));
    }
    if (runner.runs("fix-hold")) {
      HoldFixing.run(build, library);
    }
    ReportedErrors.run(diagnostics, new SignOffWarnings(build, library, diagnostics)::warn);
  }

  private GateNetwork repairRules(GateNetwork module, Constraints constraints) {
    return runner
        .withObjective(new Objective(options.goal(), constraints.hasRequiredTimes()))
        .on(module)
        .always("repair-rules", new RuleRepair(technology.get().gates(), constraints))
        .result();
  }

  private Netlist named(Netlist mapped) {
    return GateNames.fill(mapped, build.rtl(), library);
  }
}
