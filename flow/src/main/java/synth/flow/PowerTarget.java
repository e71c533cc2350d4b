package synth.flow;

import java.util.Optional;
import java.util.stream.IntStream;
import synth.gateopt.network.Technology;
import synth.ir.ObjectId;
import synth.ir.annotation.IsolatedOperands;
import synth.liberty.LibraryCell;
import synth.passes.Objective;
import synth.techmap.gates.PinWire;
import synth.timing.GateNetwork;
import synth.timing.RiseFall;
import synth.timing.activity.Activity;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.power.PowerPrice;

/**
 * What the goal of power adds to a module's target. Logic that saves power is added before any real
 * delay is known, so its depth is limited by an estimate, and less is tried if that was too much.
 *
 * @param share of the estimated levels in a cycle that such logic may use
 */
record PowerTarget(PowerPrice price, double levelsInCycle, double share) {
  /** What a path spends in its flip-flops, and in each level of an AIG, in FO4 delays. */
  private static final double FLIP_FLOP_DELAY = 6;

  private static final double LEVEL_DELAY = 0.6;

  /** Levels are limited even where no clock does, since one will. */
  private static final double UNCONSTRAINED_LEVELS = 40;

  private static final double SECOND_SHARE = 0.6;

  static PowerTarget of(
      Technology technology, Constraints constraints, Activity activity, Objective objective) {
    double fo4 = technology.gates().fo4Delay();
    double levels =
        constraints.shortestPeriod().stream()
            .map(
                period ->
                    fo4 > 0 ? (period / fo4 - FLIP_FLOP_DELAY) / LEVEL_DELAY : UNCONSTRAINED_LEVELS)
            .findFirst()
            .orElse(UNCONSTRAINED_LEVELS);
    return new PowerTarget(
        new PowerPrice(
            technology.library(),
            technology.gates().inverter().pinout().cell(),
            activity,
            constraints,
            PinWire.of(technology.library(), constraints).capacitance(),
            objective.powerWeight()),
        levels,
        /* share= */ 1);
  }

  double latestLevel() {
    return share * levelsInCycle;
  }

  /**
   * The next shallower target, if a clock gate that synthesis made has a late enable, or the clock
   * is missed with operands isolated.
   */
  Optional<PowerTarget> afterMiss(Timer signoff) {
    GateNetwork network = signoff.graph().network();
    boolean isLate =
        IntStream.range(0, network.gateCount())
            .filter(
                gate -> network.isCell(gate) && network.cell(gate).has(LibraryCell.Mark.CLOCK_GATE))
            .filter(gate -> network.origin(gate).id().kind() == ObjectId.Kind.LOGIC)
            .flatMap(gate -> IntStream.of(network.inputs(gate)))
            .filter(net -> !signoff.carriesClock(net))
            .anyMatch(
                net ->
                    Math.min(signoff.slack(net, RiseFall.RISE), signoff.slack(net, RiseFall.FALL))
                        < 0);
    isLate |= signoff.worstSlack() < 0 && !network.annotations(IsolatedOperands.class).isEmpty();
    return isLate && share > 0
        ? Optional.of(
            new PowerTarget(price, levelsInCycle, share > SECOND_SHARE ? SECOND_SHARE : 0))
        : Optional.empty();
  }
}
