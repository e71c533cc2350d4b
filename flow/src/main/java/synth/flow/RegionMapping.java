package synth.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.Budget;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.flow.design.hierarchy.ModuleSizes;
import synth.flow.design.names.GateNames;
import synth.flow.region.Regions;
import synth.gateopt.reset.UnknownRepair;
import synth.gateopt.reset.UnresetConstants;
import synth.gateopt.tune.RuleRepair;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.liberty.Library;
import synth.passes.Goal;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * Takes a large flat design through the {@link Flow} in {@link Regions}, side by side. Its words
 * are cleaned as a whole before that, and its gates are finished and named as a whole afterwards.
 *
 * @param whole runs steps on the design itself
 */
record RegionMapping(ModuleRunner whole, Constraints constraints) {
  /** A design with fewer regions' worth of cells stays whole. */
  private static final int LEAST_REGIONS = 4;

  /** The cells that a module gets for each that {@link ModuleSizes} counts in its words. */
  private static final int CELLS_PER_ESTIMATE = 2;

  /** Splitting gains too little if one part has more of the cells. */
  private static final double LARGEST_SHARE = 0.6;

  /** The options that are left out need the whole design in one pass. */
  static boolean suits(Design design, Constraints constraints, ModuleRunner.Run run) {
    FlowOptions options = run.options();
    Netlist top = design.top();
    return run.passes().runs("regions")
        && !Hierarchy.hasKeptModules(design)
        && options.effort() != Effort.HIGH
        && options.goal() != Goal.POWER
        && !options.retime()
        && !options.fromReset()
        && constraints.wireRc().isEmpty()
        && top.annotations(DeadValues.class).isEmpty()
        && CELLS_PER_ESTIMATE * ModuleSizes.cellsOf(top) / LEAST_REGIONS >= options.regionSize();
  }

  /** {@code unsplit} is the step for a design that turns out to be mostly one part. */
  Design map(Design design, ModuleStep unsplit) {
    ModuleStep step =
        new ModuleStep(
            Kind.REGIONS,
            (flow, top) ->
                split(flow, design)
                    .map(regions -> mapParts(regions, flow))
                    .map(gates -> finish(flow, gates, top))
                    .orElseGet(() -> unsplit.work().apply(flow, top)));
    return whole.each(design, step, top -> Budget.of(constraints));
  }

  private Optional<Regions> split(Flow flow, Design design) {
    List<Target> named = new ArrayList<>(constraints.timedObjects());
    constraints.all().forEach(each -> named.addAll(each.targets()));
    return Optional.of(
            new Regions(
                design.transform(flow::cleanWords),
                named,
                Math.max(1, whole.options().regionSize() / CELLS_PER_ESTIMATE)))
        .filter(regions -> regions.largestShare() <= LARGEST_SHARE);
  }

  private Netlist finish(Flow flow, GateNetwork gates, Netlist rtl) {
    UnresetConstants.report(
        rtl,
        gates.annotations(RegisterFate.class),
        library(),
        flow.runner().context().diagnostics());
    return GateNames.fill(flow.finish(gates), whole.run().rtl(), library());
  }

  /** A step that leaves gates without names, and constants without cells. */
  private static ModuleStep step(
      Kind kind, Regions regions, BiFunction<Flow, Netlist, GateNetwork> work) {
    return new ModuleStep(
        kind,
        (flow, part) -> {
          Netlist rtl = regions.design().find(part.name()).orElseThrow();
          UnknownRepair repair =
              new UnknownRepair(rtl, flow.target().isTop(), flow.target().gates(), parts(regions));
          return flow.runner()
              .on(flow.repairUnknowns(work.apply(flow, part), repair))
              .pass(
                  "repair-rules",
                  new RuleRepair(flow.target().gates(), flow.target().constraints()))
              .result()
              .toNetlist();
        });
  }

  /** It is rounded, so that the cache outlasts most changes to the design. */
  private static int parts(Regions regions) {
    return Integer.highestOneBit(2 * regions.count());
  }

  private GateNetwork mapParts(Regions regions, Flow flow) {
    ModuleRunner runner = whole.forParts(regions.design(), "one of " + parts(regions));
    GateLibrary gates = whole.run().technology().get().gates();
    ModuleStep mapping = step(Kind.GATES, regions, Flow::run);
    ModuleStep repair =
        step(
            Kind.REPAIR, regions, (own, part) -> own.repairTiming(GateNetwork.of(part, library())));
    if (!constraints.hasRequiredTimes()) {
      UnclockedRegions.Result result =
          new UnclockedRegions(runner, regions.design(), constraints, gates).map(mapping, repair);
      return flow.tuneJoined(
          regions.join(result.mapped(), library()),
          joined -> joined.longestPath() > result.longestPath());
    }
    KeptModules kept =
        new KeptModules(
            runner,
            gates,
            constraints,
            design -> new Timer(regions.join(design, library()), library(), constraints));
    InstanceBodies bodies = new InstanceBodies(regions.design());
    Design mapped = kept.close(kept.map(bodies, kept.draft(bodies), mapping), repair);
    return flow.tuneJoined(regions.join(mapped, library()), joined -> joined.worstSlack() < 0);
  }

  private Library library() {
    return whole.run().library();
  }
}
