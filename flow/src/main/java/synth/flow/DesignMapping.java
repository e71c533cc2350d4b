package synth.flow;

import java.util.function.BiFunction;
import java.util.function.Function;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.TimingBudget;
import synth.flow.design.StageResults;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.flow.design.names.GateNames;
import synth.flow.design.signoff.KeptModuleRules;
import synth.gateopt.reset.UnresetConstants;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.DesignPositions;
import synth.ir.annotation.RegisterFate;
import synth.ir.format.RetimingRecord;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Takes each module of a design to finished, named gates: to its budget if there are kept modules
 * and required times, and else on its own.
 *
 * @param results takes the gates that a later stage may go on from
 * @param signOff times a design that may be the result
 */
record DesignMapping(
    ModuleRunner.Run run,
    ModuleRunner modules,
    Constraints constraints,
    StageResults results,
    Function<Design, Timer> signOff) {
  /** Without a budget, a kept module is given the shortest period for all of its paths. */
  static TimingBudget alone(
      Netlist module, Design design, Constraints constraints, Library library) {
    if (module.name().equals(design.top().name())) {
      return TimingBudget.of(constraints);
    }
    Constraints inner = new Constraints();
    constraints.shortestPeriod().ifPresent(inner::setPeriod);
    KeptModuleRules.addLimits(constraints, module, library, inner);
    return TimingBudget.of(inner);
  }

  /** The gates that we named lose their names, or they would count as the user's. */
  static GateNetwork unnamed(Netlist mapped, Design generic, Library library) {
    GateNetwork gates =
        GateNetwork.of(
            GateNames.clear(mapped, Hierarchy.originalOf(mapped, generic).orElse(mapped), library),
            library);
    gates.removeAnnotations(DesignPositions.class::isInstance);
    return gates;
  }

  Design map(Design design, Kind kind, BiFunction<Flow, Netlist, GateNetwork> stage) {
    if (kind == Kind.GATES && RegionMapping.suits(design, constraints, run)) {
      return new RegionMapping(modules, constraints)
          .map(design, finishing(kind, stage, /* keepsGates= */ false));
    } else if (!isBudgeted(design)) {
      return RetimingRecord.gather(eachAlone(design, kind, stage));
    }
    InstanceBodies bodies = new InstanceBodies(design);
    InstanceBodies mapped =
        kept()
            .map(
                bodies,
                kind == Kind.TIMING ? bodies : kept().draft(bodies),
                finishing(kind, stage, /* keepsGates= */ false));
    return RetimingRecord.gather(
        kind == Kind.MAPPING
            ? mapped.toDesign()
            : kept().close(mapped, new ModuleStep(Kind.REPAIR, this::repair)));
  }

  /** Does the same as far as a job of a makefile reaches, for the sake of the cache. */
  void prepare(Design design, ModuleJob job) {
    if (RegionMapping.suits(design, constraints, run)) {
      // Its regions have no jobs, so the last one builds them.
      return;
    } else if (!isBudgeted(design)) {
      eachAlone(design, Kind.GATES, Flow::run);
      return;
    }
    InstanceBodies bodies = new InstanceBodies(design);
    InstanceBodies draft = kept().draft(bodies);
    if (!job.isDraft()) {
      kept().map(bodies, draft, finishing(Kind.GATES, Flow::run, /* keepsGates= */ false));
    }
  }

  private boolean isBudgeted(Design design) {
    return run.passes().runs("budget")
        && Hierarchy.hasKeptModules(design)
        && constraints.hasRequiredTimes();
  }

  private Design eachAlone(Design design, Kind kind, BiFunction<Flow, Netlist, GateNetwork> stage) {
    // What follows must not depend on whether the cache had the module.
    ModuleStep step =
        finishing(kind, stage, /* keepsGates= */ run.cache().isEmpty() || !kind.isCached());
    return Hierarchy.aroundFrozen(
        design,
        open ->
            modules.each(open, step, module -> alone(module, design, constraints, run.library())));
  }

  private KeptModules kept() {
    return new KeptModules(modules, run.technology().get().gates(), constraints, signOff);
  }

  private ModuleStep finishing(
      Kind kind, BiFunction<Flow, Netlist, GateNetwork> stage, boolean keepsGates) {
    return new ModuleStep(
        kind,
        (flow, module) -> {
          GateNetwork gates = stage.apply(flow, module);
          Netlist rtl = rtlOf(module);
          UnresetConstants.report(
              rtl,
              gates.annotations(RegisterFate.class),
              run.library(),
              flow.runner().context().diagnostics());
          GateNetwork repaired = flow.repairUnknowns(gates, rtl, isTop(module));
          GateNetwork best =
              kind == Kind.TIMING ? repaired : flow.retime(repaired, rtl, isTop(module));
          if (keepsGates) {
            results.gates().put(module.name(), best == repaired ? gates : best);
          }
          return finish(flow, best);
        });
  }

  private Netlist repair(Flow flow, Netlist mapped) {
    GateNetwork tuned = flow.repairTiming(unnamed(mapped, results.start(), run.library()));
    return finish(flow, flow.repairUnknowns(tuned, rtlOf(mapped), isTop(mapped)));
  }

  private Netlist finish(Flow flow, GateNetwork gates) {
    return GateNames.fill(flow.finish(gates), run.rtl(), run.library());
  }

  private Netlist rtlOf(Netlist module) {
    return Hierarchy.originalOf(module, results.start()).orElse(module);
  }

  private boolean isTop(Netlist module) {
    return module.name().equals(results.start().top().name());
  }
}
