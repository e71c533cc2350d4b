package synth.flow.module;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import synth.base.Workers;
import synth.gateopt.anneal.Annealer;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.anneal.Objective;
import synth.gateopt.network.ConstrainedBoundary;
import synth.gateopt.network.NetworkRegion;
import synth.gateopt.network.RegisterPacking;
import synth.gateopt.network.Technology;
import synth.gateopt.tune.TimingOptimizer;
import synth.ir.Netlist;
import synth.logic.aig.ChoiceAig;
import synth.passes.Effort;
import synth.passes.Goal;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.optimize.LogicOptimizer;
import synth.passes.word.WordOptimizer;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.netlist.CellBinder;
import synth.techmap.netlist.ControlCones;
import synth.techmap.netlist.DefaultBoundary;
import synth.techmap.netlist.MappedModule;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/** The steps that flows are made of. None changes its argument, so any may run side by side. */
record Steps(Technology technology, Constraints constraints, PassContext context) {
  /** A visit to a gate takes about this many times as long if it weighs delay. */
  static final int TIMED_COST = 4;

  /** Until buffers and sizes are chosen, paths look this much longer than they will be. */
  private static final double UNTUNED_STRETCH = 1.1;

  /** The most that one percent of a missed deadline is worth, in percent of area. */
  private static final double DEADLINE_POWER = 8;

  /** The slack, in inverter delays, that a register needs to be packed into a slower cell. */
  private static final double PACKING_SLACK = 4;

  /** One form of a module's logic, with its storage already bound to cells. */
  record Form(LogicModule bound, ChoiceAig choices, Leaning leaning) {}

  /** The same steps at another effort. */
  Steps at(Effort effort) {
    return new Steps(technology, constraints, contextFor(context.goal(), effort));
  }

  /** The same steps for one of several jobs, whose passes are not announced. */
  Steps among(int jobs) {
    Workers share = new Workers(Math.max(1, context.workers().threads() / jobs));
    return new Steps(
        technology,
        constraints,
        new PassContext(
            context.goal(),
            context.effort(),
            share,
            context.diagnostics(),
            context.skipped(),
            (pass, result) -> {}));
  }

  boolean isTimed() {
    return constraints.hasDeadline() || context.goal() != Goal.AREA;
  }

  /** With a deadline, area counts only once it is met, whatever the goal. */
  Leaning leaning() {
    return constraints.hasDeadline() && context.goal() == Goal.AREA
        ? Leaning.BALANCED
        : Leaning.of(context.goal());
  }

  LogicModule lower(Netlist inferred, Leaning leaning) {
    PassContext leaningContext = contextFor(leaning.goal, context.effort());
    Netlist words = WordOptimizer.optimize(inferred, leaningContext, leaning.style);
    return ControlCones.freeze(
        Lowering.lower(words, leaningContext, leaning.style, new MappedCosts(technology.gates())),
        technology.gates());
  }

  /** The forms that logic optimisation offers. */
  List<Form> optimize(LogicModule lowered, Leaning leaning) {
    LogicOptimizer optimizer =
        new LogicOptimizer(contextFor(leaning.goal, context.effort()), leaning.delayPower);
    LogicModule bound = bind(optimizer.optimize(lowered));
    return optimizer.structures(bound).stream()
        .map(choices -> new Form(bound, choices, leaning))
        .toList();
  }

  /** The logic just as it was lowered, in which datapaths have the shapes of their cells. */
  Form asLowered(LogicModule lowered, Leaning leaning) {
    LogicModule bound = bind(lowered);
    return new Form(bound, ChoiceAig.plain(bound.aig()), leaning);
  }

  /** A first netlist, without buffers. */
  Netlist cover(Form form, boolean adders) {
    int cuts =
        switch (context.effort()) {
          case LOW -> 5;
          case MEDIUM -> 8;
          case HIGH -> 14;
        };
    CutMapper.Options options =
        new CutMapper.Options(cuts, adders && MappingPass.ADDER_CELLS.runsIn(context));
    CutMapper mapper = new CutMapper(form.choices, technology.gates(), options, context.workers());
    Boundary boundary = DefaultBoundary.of(form.bound, technology.gates(), technology.borders());
    if (isTimed() && context.effort() != Effort.LOW && ConstrainedBoundary.isNeeded(constraints)) {
      MappedModule draft = MappedModule.of(form.bound, mapper.smallest(boundary));
      boundary = ConstrainedBoundary.of(boundary, draft, technology, constraints);
    }
    double period = UNTUNED_STRETCH * constraints.shortestPeriod().orElse(0);
    double stretch = constraints.hasDeadline() ? Leaning.FAST.stretch : form.leaning.stretch;
    GateGraph graph =
        Double.isFinite(stretch)
            ? mapper.within(boundary, period, stretch)
            : mapper.smallest(boundary);
    Netlist netlist = MappedModule.of(form.bound, graph).toNetlist(technology.gates());
    context.finished("cover", () -> netlist);
    return netlist;
  }

  Netlist rewire(Netlist mapped, AnnealingSchedule schedule) {
    if (schedule.sweeps() == 0 || !MappingPass.REWIRE.runsIn(context)) {
      return mapped;
    }
    NetworkRegion lifted =
        new NetworkRegion(
            mapped,
            technology,
            constraints,
            schedule.buffered(),
            MappingPass.REGISTER_POLARITY.runsIn(context));
    if (lifted.region().graph().gateCount() == 0) {
      return mapped;
    }
    Objective objective =
        constraints.hasDeadline()
            ? new Objective(
                DEADLINE_POWER, lifted.deadline() * (schedule.buffered() ? 1 : UNTUNED_STRETCH))
            : new Objective(leaning().delayPower, 0);
    Netlist netlist =
        lifted.replaceBy(
            Annealer.anneal(
                lifted.region(), technology.templates(), objective, schedule, context.workers()));
    context.finished(MappingPass.REWIRE.label(), () -> netlist);
    return netlist;
  }

  /**
   * Buffers and sizes a netlist, as far as the goal and the constraints ask for, and measures it.
   */
  Outcome tune(Netlist mapped) {
    return tune(GateNetwork.of(mapped, technology.library()));
  }

  /** Packs the registers that have the slack for it, if that makes the outcome better. */
  Outcome pack(Outcome outcome) {
    if (!MappingPass.PACK_REGISTERS.runsIn(context)) {
      return outcome;
    }
    GateNetwork network = GateNetwork.of(outcome.netlist(), technology.library());
    if (RegisterPacking.pack(network, technology, isTimed() ? withSlack(network) : gate -> true)
        == 0) {
      return outcome;
    }
    Outcome packed = Outcome.best(List.of(outcome, at(Effort.LOW).tune(network)));
    context.finished(MappingPass.PACK_REGISTERS.label(), packed::netlist);
    return packed;
  }

  private Outcome tune(GateNetwork network) {
    TimingOptimizer.Result result =
        TimingOptimizer.optimize(network, technology.gates(), constraints, context);
    Netlist netlist = network.toNetlist();
    context.finished("tune", () -> netlist);
    double score =
        constraints.hasDeadline()
            ? result.cost()
            : new Objective(leaning().delayPower, 0).score(result.area(), result.longestPath());

    return new Outcome(netlist, result, score);
  }

  private IntPredicate withSlack(GateNetwork network) {
    Timer timer = new Timer(network, technology.library(), constraints);
    double least =
        Math.min(0, timer.worstSlack()) + PACKING_SLACK * technology.gates().stageDelay();
    IntPredicate isEarly = net -> Math.min(timer.slack(net, 0), timer.slack(net, 1)) > least;
    return gate -> Arrays.stream(network.inputs(gate)).allMatch(isEarly);
  }

  private LogicModule bind(LogicModule module) {
    return CellBinder.bind(module, technology.gates(), technology.storage());
  }

  private PassContext contextFor(Goal goal, Effort effort) {
    return new PassContext(
        goal,
        effort,
        context.workers(),
        context.diagnostics(),
        context.skipped(),
        context.observer());
  }
}
