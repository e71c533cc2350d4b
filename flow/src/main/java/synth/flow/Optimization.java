package synth.flow;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.Workers;
import synth.flow.design.Build;
import synth.flow.design.GateNames;
import synth.flow.design.Hierarchy;
import synth.flow.design.SignOffWarnings;
import synth.flow.design.StageResults;
import synth.flow.runner.PassResult;
import synth.flow.runner.PassRunner;
import synth.flow.runner.SkippedPasses;
import synth.gateopt.network.Technology;
import synth.gateopt.reset.UnresetConstants;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.RegisterFate;
import synth.liberty.Library;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.tcl.table.Options;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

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
    map(encoded, StageResults.from(encoded), Flow::run);
    ReportedErrors.run(
        diagnostics,
        () -> {
          skipped.warnOfUnknown(diagnostics);
          warnOfTiming();
        });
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
          map(build.generic(), after, (flow, module) -> flow.map(logic(before, flow, module)));
      case TIMING -> {
        build.requireMapped();
        map(build.generic(), after, (flow, module) -> flow.pack(flow.tune(gates(before, module))));
        ReportedErrors.run(diagnostics, this::warnOfTiming);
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

  /** The gates that we named lose their names, or they would count as the user's. */
  private GateNetwork gates(StageResults before, Netlist generic) {
    GateNetwork gates = before.gates().get(generic.name());
    if (gates != null) {
      return gates;
    }
    Netlist mapped = build.current().find(generic.name()).orElseThrow();
    return GateNetwork.of(GateNames.clear(mapped, generic, library), library);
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
      Design generic, StageResults results, BiFunction<Flow, Netlist, GateNetwork> stage) {
    BiFunction<Flow, Netlist, Netlist> finishing =
        (flow, module) -> {
          GateNetwork gates = stage.apply(flow, module);
          results.gates().put(module.name(), gates);
          Netlist rtl = results.start().find(module.name()).orElse(module);
          UnresetConstants.report(rtl, gates.annotations(RegisterFate.class), library, diagnostics);
          return flow.finish(flow.repairUnknowns(gates, rtl, module.name().equals(build.name())));
        };
    build.setMapped(
        apply(generic, results, finishing)
            .transform(mapped -> GateNames.fill(mapped, build.rtl(), library)));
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
          new ModuleTarget(technology, constraintsOf(module), ports, clockGate, options);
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

  private void warnOfLostObjects(List<Target> lost) {
    if (!lost.isEmpty()) {
      String more = lost.size() == 1 ? "" : " and " + (lost.size() - 1) + " more objects";
      diagnostics.warning(
          Location.NONE,
          "constraint-lost",
          "a constraint names the "
              + Options.spell(lost.get(0).kind())
              + " '"
              + lost.get(0).name()
              + "'"
              + more
              + ", which the netlist no longer has");
    }
  }

  private void warnOfTiming() {
    new SignOffWarnings(build, library, diagnostics).warn();
    if (!build.constraints().hasRequiredTimes()) {
      return;
    }
    Timer timer = build.timer(library);
    warnOfLostObjects(timer.unmatchedTargets());
    if (timer.worstSlack() < 0) {
      diagnostics.warning(
          Location.NONE,
          "timing-missed",
          String.format(
              Locale.ROOT,
              "timing is not met at %d endpoints: worst slack %.3f ns, total %.3f ns",
              timer.violatingEndpoints(),
              timer.worstSlack(),
              timer.totalNegativeSlack()));
    }
  }
}
