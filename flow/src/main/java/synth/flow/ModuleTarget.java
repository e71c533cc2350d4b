package synth.flow;

import java.util.Optional;
import java.util.function.Supplier;
import synth.gateopt.network.QualityOfResult;
import synth.gateopt.network.Technology;
import synth.gateopt.power.RegisterBanking;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gating.ActivityGating;
import synth.techmap.gating.IdleOperators;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.power.PowerPrice;

/**
 * What one module is built from and for.
 *
 * @param pendingTechnology gives the library's gates, which may still be being read
 * @param controlPorts the ports of kept modules that carry clocks and asynchronous controls
 * @param clockGate the cell that gates clocks, if they are to be gated
 * @param power present if power is the goal
 * @param hasUnsafePorts whether a path between two modules may lead to another clock or to a shared
 *     wire
 */
record ModuleTarget(
    Supplier<Technology> pendingTechnology,
    Constraints constraints,
    ModuleControlPorts controlPorts,
    Optional<ClockGate> clockGate,
    Optional<PowerTarget> power,
    boolean hasUnsafePorts,
    boolean isTop,
    FlowOptions options) {
  Technology technology() {
    return pendingTechnology.get().under(constraints);
  }

  boolean hasWires() {
    return constraints.wireRc().isPresent();
  }

  GateLibrary gates() {
    return technology().gates();
  }

  Objective objective() {
    return new Objective(options.goal(), constraints.hasRequiredTimes());
  }

  /** Times a mapped module, and prices it. */
  Candidate measure(GateNetwork mapped) {
    double priceOfPower = powerPrice().map(price -> price.simulate(mapped).total()).orElse(0.0);
    return new Candidate(
        mapped, QualityOfResult.of(time(mapped), gates(), objective(), priceOfPower));
  }

  private Timer time(GateNetwork mapped) {
    return new Timer(mapped, technology().library(), constraints);
  }

  Optional<PowerPrice> powerPrice() {
    return power.map(PowerTarget::price);
  }

  /** Present if clocks are gated by their activity. */
  Optional<ActivityGating.Options> activityGating() {
    return power.flatMap(
        goal ->
            clockGate.map(
                gate ->
                    new ActivityGating.Options(
                        gate,
                        options.gatingStyle(),
                        technology().library(),
                        constraints,
                        goal.price(),
                        goal.latestLevel())));
  }

  /**
   * Present if operands are isolated. Under a multicycle path they are not: the operator would lose
   * the cycles before its result is taken.
   */
  Optional<IdleOperators> idleOperators() {
    return power
        .filter(goal -> goal.share() == 1)
        .filter(
            goal ->
                constraints.all(PathException.class).stream().noneMatch(ModuleTarget::allowsCycles))
        .map(
            goal ->
                new IdleOperators(
                    technology().library(), goal.price(), clockGate, goal.latestLevel()));
  }

  private static boolean allowsCycles(PathException exception) {
    return exception.kind() != PathException.Kind.FALSE_PATH
        || exception.targets().stream()
            .anyMatch(
                target -> target.kind() == Target.Kind.CELL || target.kind() == Target.Kind.PIN);
  }

  /** Banks the flip-flops that have some slack, counted from the worst if there is no clock. */
  GateNetwork bank(GateNetwork tuned, double leastSlack) {
    Timer timer = time(tuned);
    double least = leastSlack + (objective().constrained() ? 0 : timer.worstSlack());
    return RegisterBanking.run(
        tuned,
        technology().banks(),
        cell -> cell.area() + powerPrice().map(price -> price.ofClockPulse(cell)).orElse(0.0),
        gate -> timer.slackAround(gate) >= least);
  }

  /** This target with less logic to save power, if that may be why a module misses its clock. */
  Optional<ModuleTarget> withShallowerLogic(GateNetwork mapped) {
    return power
        .filter(goal -> objective().constrained())
        .flatMap(goal -> goal.afterMiss(time(mapped)))
        .map(this::with);
  }

  ModuleTarget with(PowerTarget goal) {
    return new ModuleTarget(
        pendingTechnology,
        constraints,
        controlPorts,
        clockGate,
        Optional.of(goal),
        hasUnsafePorts,
        isTop,
        options);
  }
}
