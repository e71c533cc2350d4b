package synth.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.TimingBudget;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.flow.design.hierarchy.ModuleSizes;
import synth.flow.design.names.GateNames;
import synth.flow.region.AssumedBoundaries;
import synth.flow.region.Regions;
import synth.gateopt.reset.UnknownRepair;
import synth.gateopt.reset.UnresetConstants;
import synth.gateopt.tune.RuleRepair;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.liberty.Library;
import synth.logic.aig.Aigs;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.Lowering;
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

  /** The cells of a region unless the user says. Smaller regions lose more at their boundaries. */
  private static final int USUAL_SIZE = 20_000;

  /** A part with less of the deepest one's depth would gain the design nothing by losing some. */
  private static final double CRITICAL_DEPTH = 0.75;

  /** The cells that a module gets for each that {@link ModuleSizes} counts in its words. */
  private static final int CELLS_PER_ESTIMATE = 2;

  /** Splitting gains too little if one part has more of the cells. */
  private static final double LARGEST_SHARE = 0.5;

  /** The options that are left out need the whole design in one pass. */
  static boolean suits(Design design, Constraints constraints, ModuleRunner.Run run) {
    FlowOptions options = run.options();
    Netlist top = design.top();
    return run.passes().runs("regions")
        // Budgets cost a draft, and some area, so the user must ask for them.
        && (options.regionSize() != null || !constraints.hasRequiredTimes())
        && !Hierarchy.hasKeptModules(design)
        && options.effort() != Effort.HIGH
        && options.goal() != Goal.POWER
        && !options.retime()
        && !options.fromReset()
        && constraints.wireRc().isEmpty()
        && top.annotations(DeadValues.class).isEmpty()
        && ModuleSizes.cellsOf(top) >= LEAST_REGIONS * regionSize(options);
  }

  private static long regionSize(FlowOptions options) {
    return Math.max(
        1, Objects.requireNonNullElse(options.regionSize(), USUAL_SIZE) / CELLS_PER_ESTIMATE);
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
    return whole.each(design, step, top -> TimingBudget.of(constraints));
  }

  private Optional<Regions> split(Flow flow, Design design) {
    List<Target> named = new ArrayList<>(constraints.timedObjects());
    constraints.all().forEach(each -> named.addAll(each.targets()));
    return Optional.of(
            new Regions(
                design.transform(flow::cleanWords), named, regionSize(whole.options()), library()))
        .filter(regions -> regions.largestShare() <= LARGEST_SHARE);
  }

  private Netlist finish(Flow flow, GateNetwork gates, Netlist rtl) {
    UnresetConstants.report(
        rtl,
        gates.annotations(RegisterFate.class),
        library(),
        flow.runner().context().diagnostics());
    // A reset may reach a region as the values of many registers, and tuning may undo a repair.
    GateNetwork repaired =
        flow.repairUnknowns(gates, UnknownRepair.ofResets(rtl, flow.target().gates()));
    return GateNames.fill(flow.finish(repaired), whole.run().rtl(), library());
  }

  /** A step that leaves gates without names, and constants without cells. */
  private static ModuleStep step(
      Kind kind,
      Regions regions,
      Set<String> shallow,
      BiFunction<Flow, Netlist, GateNetwork> work) {
    // It is rounded, so that the cache outlasts most changes to the design.
    int parts = Integer.highestOneBit(2 * regions.count());
    return new ModuleStep(
        kind,
        (flow, part) -> {
          Netlist rtl = regions.design().find(part.name()).orElseThrow();
          ModuleTarget target = flow.target();
          UnknownRepair repair = new UnknownRepair(rtl, target.isTop(), target.gates(), parts);
          return flow.runner()
              .on(flow.repairUnknowns(work.apply(flow, part), repair))
              .pass("repair-rules", new RuleRepair(target.gates(), target.constraints()))
              .result()
              .toNetlist();
        },
        part -> "one of " + parts + (shallow.contains(part.name()) ? ", shallow" : ""));
  }

  private Set<String> shallowParts(Design generic) {
    List<Netlist> parts = generic.netlists().stream().filter(Netlist::hasBody).toList();
    Lowering.Options plain = Lowering.Options.plain(Style.of(Goal.BALANCED));
    PassContext context = PassContext.of(Objective.of(Goal.BALANCED));
    List<Integer> depths =
        whole.workers().map(parts, part -> Aigs.depth(Lowering.lower(part, plain, context).aig()));
    double critical = CRITICAL_DEPTH * Collections.max(depths);
    return IntStream.range(0, parts.size())
        .filter(index -> depths.get(index) < critical)
        .mapToObj(index -> parts.get(index).name())
        .collect(Collectors.toSet());
  }

  private GateNetwork mapParts(Regions regions, Flow flow) {
    GateLibrary gates = whole.run().technology().get().gates();
    ModuleRunner runner =
        whole.forParts(
            regions.design(),
            new AssumedBoundaries(regions.design(), constraints, gates).unbufferedClocks());
    Set<String> shallow = shallowParts(regions.design());
    ModuleStep mapping =
        step(
            Kind.GATES,
            regions,
            shallow,
            (own, part) -> shallow.contains(part.name()) ? own.runShallow(part) : own.run(part));
    ModuleStep repair =
        step(
            Kind.REPAIR,
            regions,
            shallow,
            (own, part) -> own.repairTiming(GateNetwork.of(part, library())));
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
