package synth.cli.design;

import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.cli.read.Libraries;
import synth.cli.settings.Global;
import synth.cli.settings.Settings;
import synth.flow.MachineEncoding;
import synth.flow.Synthesis;
import synth.flow.design.Build;
import synth.flow.design.GateNames;
import synth.flow.design.Hierarchy;
import synth.gateopt.network.Technology;
import synth.gateopt.tune.TimingOptimizer;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.Library;
import synth.passes.CostModel;
import synth.passes.Effort;
import synth.passes.Goal;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.optimize.LogicOptimizer;
import synth.passes.word.WordOptimizer;
import synth.reports.Table;
import synth.tcl.table.Options;
import synth.techmap.netlist.ControlCones;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Target;

/** Runs the optimisation of one design, whole or a stage at a time. */
public final class Optimization {
  private final Build build;
  private final Library library;
  private final Supplier<Technology> technology;
  private final Settings settings;
  private final Diagnostics diagnostics;
  private final BiConsumer<String, Supplier<Netlist>> observer;
  private final SkippedPasses skipped;

  public Optimization(
      Build build,
      Libraries libraries,
      Settings settings,
      Diagnostics diagnostics,
      BiConsumer<String, Supplier<Netlist>> observer) {
    this.build = build;
    library = libraries.target();
    technology = libraries::technology;
    this.settings = settings;
    this.diagnostics = diagnostics;
    this.observer = observer;
    skipped = new SkippedPasses(settings.skippedPasses());
  }

  public void runAll() {
    Design encoded = checked(this::encodeMachines);
    build.setMapped(checked(() -> map(encoded, skipped)));
    ReportedErrors.run(
        diagnostics,
        () -> {
          skipped.warnOfUnknown(diagnostics);
          warnOfTiming();
        });
  }

  public void run(Stage stage) {
    switch (stage) {
      case MACHINES -> build.setGeneric(checked(this::encodeMachines));
      case WORDS -> refine(module -> WordOptimizer.optimize(module, context(skipped), style()));
      case LOGIC -> refine(this::optimizeLogic);
      case MAPPING ->
          build.setMapped(
              checked(() -> map(build.generic(), new SkippedPasses(Set.of(SkippedPasses.ALL)))));
      case TIMING -> tune();
    }
  }

  private Design checked(Supplier<Design> step) {
    return ReportedErrors.check(diagnostics, step);
  }

  private void refine(UnaryOperator<Netlist> pass) {
    build.setGeneric(checked(() -> build.generic().transform(pass)));
  }

  private Design encodeMachines() {
    return new MachineEncoding(technology, build.constraints(), context(skipped))
        .run(build.generic(), settings.isOn(Global.EXTRACT_FSM));
  }

  /** Logic in clock and reset paths is mapped first, since restructuring it could add glitches. */
  private Netlist optimizeLogic(Netlist module) {
    LogicModule lowered = Lowering.lower(module, context(skipped), style(), CostModel.nodeCount());
    return new LogicOptimizer(context(skipped))
        .optimize(ControlCones.freeze(lowered, technology.get().gates()))
        .toNetlist();
  }

  private Design map(Design generic, SkippedPasses without) {
    Synthesis.Options options =
        new Synthesis.Options(
            settings.isOn(Global.CLOCK_GATING), settings.isOn(Global.BUFFER_PORTS));
    Synthesis synthesis =
        new Synthesis(technology.get(), build.constraints(), context(without), options);
    return Hierarchy.aroundFrozen(generic, synthesis::run).transform(GateNames::fill);
  }

  /** The gates that we named lose their names meanwhile, or they would count as the user's. */
  private void tune() {
    build.requireMapped();
    Design design = build.current();
    GateNetwork network =
        GateNetwork.of(GateNames.clear(design.top(), build.generic().top(), library), library);
    TimingOptimizer.optimize(
        network, technology.get().gates(), build.constraints(), context(skipped));
    Netlist tuned = GateNames.fill(network.toNetlist());
    build.setMapped(
        design.transform(module -> module.name().equals(tuned.name()) ? tuned : module));
    ReportedErrors.run(diagnostics, this::warnOfTiming);
  }

  private void warnOfTiming() {
    if (!build.constraints().hasDeadline()) {
      return;
    }
    Timer timer = build.timer(library);
    for (Target target : timer.unmatchedTargets()) {
      diagnostics.warning(
          Location.NONE,
          "constraint-lost",
          "a constraint names the "
              + Options.spell(target.kind())
              + " '"
              + target.name()
              + "', which the netlist no longer has");
    }
    if (timer.worstSlack() < 0) {
      diagnostics.warning(
          Location.NONE,
          "timing-missed",
          ("timing is not met at " + timer.violatingEndpoints() + " endpoints: worst slack ")
              + (Table.show(timer.worstSlack())
                  + " ns, total "
                  + Table.show(timer.totalNegativeSlack())
                  + " ns"));
    }
  }

  private Style style() {
    return Style.of(settings.choice(Global.GOAL, Goal.values()));
  }

  private PassContext context(SkippedPasses without) {
    return new PassContext(
        settings.choice(Global.GOAL, Goal.values()),
        settings.choice(Global.EFFORT, Effort.values()),
        settings.workers(),
        diagnostics,
        without,
        observer);
  }
}
