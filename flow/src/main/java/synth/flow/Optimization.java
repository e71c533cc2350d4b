package synth.flow;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.base.Workers;
import synth.flow.design.Build;
import synth.flow.design.GateNames;
import synth.flow.design.Hierarchy;
import synth.flow.design.HoldFixing;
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
    map(encoded, StageResults.from(encoded), Flow::run, /* retimes= */ true);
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
              (flow, module) -> {
                GateNetwork mapped = flow.map(logic(before, flow, module));
                // Retimed versions are judged by their tuned gates.
                return options.retime() ? flow.pack(flow.tune(mapped)) : mapped;
              },
              /* retimes= */ true);
      case TIMING -> {
        Design generic = build.generic();
        map(
            build.marked(),
            after,
            (flow, module) -> flow.pack(flow.tune(gates(before, generic, module))),
            /* retimes= */ false);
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

  /**
   * The gates that we named lose their names, or they would count as the user's. An edit may have
   * copied a module since it was mapped.
   */
  private GateNetwork gates(StageResults before, Design generic, Netlist mapped) {
    GateNetwork gates = before.gates().get(mapped.name());
    if (gates != null) {
      return gates;
    }
    Netlist source =
        generic
            .find(mapped.name())
            .or(
                () ->
                    generic.netlists().stream()
                        .filter(
                            each -> each.header().sourceName().equals(mapped.header().sourceName()))
                        .findFirst())
            .orElse(mapped);
    return GateNetwork.of(GateNames.clear(mapped, source, library), library);
  }

  private Design encodeMachines() {
    Design inferred = build.generic();
    return ReportedErrors.check(
        diagnostics,
        () -> inferred.transform(eachModule(inferred, Optional.empty(), Flow::encodeMachines)));
  }

  private void refine(StageResults results, BiFunction<Flow, Netlist, Netlist> stage) {
    build.setGeneric(apply(build.generic(), results, stage));
    build.setStageResults(results);
  }

  private void map(
      Design generic,
      StageResults results,
      BiFunction<Flow, Netlist, GateNetwork> stage,
      boolean retimes) {
    BiFunction<Flow, Netlist, Netlist> finishing =
        (flow, module) -> {
          GateNetwork gates = stage.apply(flow, module);
          Netlist rtl = results.start().find(module.name()).orElse(module);
          UnresetConstants.report(rtl, gates.annotations(RegisterFate.class), library, diagnostics);
          boolean isTop = module.name().equals(build.name());
          GateNetwork repaired = flow.repairUnknowns(gates, rtl, isTop);
          GateNetwork best = retimes ? flow.retime(repaired, rtl, isTop) : repaired;
          results.gates().put(module.name(), best == repaired ? gates : best);
          return flow.finish(best);
        };
    build.setMapped(named(RetimingRecord.gather(apply(generic, results, finishing))));
    build.setStageResults(results);
  }

  private Design apply(
      Design design, StageResults results, BiFunction<Flow, Netlist, Netlist> stage) {
    return ReportedErrors.check(
        diagnostics,
        () -> {
          UnaryOperator<Netlist> each = eachModule(results.start(), clockGate(), stage);
          return Hierarchy.aroundFrozen(design, open -> open.transform(each));
        });
  }

  private UnaryOperator<Netlist> eachModule(
      Design start, Optional<ClockGate> clockGate, BiFunction<Flow, Netlist, Netlist> stage) {
    ModuleControlPorts ports = ModuleControlPorts.of(start, library);
    return module -> {
      ModuleTarget target =
          new ModuleTarget(
              technology,
              constraintsOf(module),
              ports,
              clockGate,
              () -> RetimingTarget.hasUnsafePorts(start),
              options);
      return stage.apply(Flow.of(target, runner), module);
    };
  }

  /** A kept module inside the top is given the shortest period for all of its paths. */
  private Constraints constraintsOf(Netlist module) {
    if (module.name().equals(build.name())) {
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
        && build.current().netlists().stream().filter(Netlist::hasBody).count() > 1
        && !build.ruleViolations(library).isEmpty()) {
      build.setMapped(
          named(
              KeptModuleRules.repair(
                  build.current(), library, build.constraints(), this::repairRules)));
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

  private Design named(Design mapped) {
    return mapped.transform(module -> GateNames.fill(module, build.rtl(), library));
  }
}
