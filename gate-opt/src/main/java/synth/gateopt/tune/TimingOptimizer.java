package synth.gateopt.tune;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;

import java.util.Optional;
import synth.base.Workers;
import synth.gateopt.network.QualityOfResult;
import synth.gateopt.place.Placer;
import synth.gateopt.tune.RuleSweep.Violations;
import synth.gateopt.tune.edit.DontTouch;
import synth.gateopt.tune.edit.EquivalentCells;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.fanout.HighFanoutTrees;
import synth.gateopt.tune.remap.Remapper.RemapLimits;
import synth.passes.DelayPrice;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SmoothMax;
import synth.timing.power.NetWaves;

/**
 * The sweeps of {@link Tuning}, which size, buffer and locally remap a network on the library's
 * tables.
 *
 * <p>Every move is judged by one number: area, plus the objective's {@linkplain DelayPrice price}
 * on the smoothed worst slack, plus its price on broken design rules. The smoothing starts wide, so
 * that whole regions improve together, and narrows from sweep to sweep. The best network seen is
 * kept.
 */
final class TimingOptimizer {
  /** A worst slack beyond this many smoothing widths is given up on in the last sweeps. */
  private static final double HOPELESS_WIDTHS = 3;

  private static final int MAX_FAILED_REPAIRS = 3;

  private final GateNetwork network;
  private final GateLibrary library;
  private final Objective objective;
  private final Timer signoff;

  private final IncrementalTimer timer;
  private final MoveEvaluator evaluator;
  private final RuleSweep ruleSweep;
  private final Workers workers;
  private Optional<NetWaves> waves = Optional.empty();

  /** Takes over the network that a timer has just timed. */
  TimingOptimizer(Timer signoff, GateLibrary library, Objective objective, Workers workers) {
    this.signoff = signoff;
    this.library = library;
    this.objective = objective;
    this.workers = workers;
    network = signoff.graph().network();
    EquivalentCells equivalents = new EquivalentCells(library.cells());
    timer = new IncrementalTimer(signoff, equivalents::model, workers);
    evaluator =
        new MoveEvaluator(
            timer, equivalents, new DontTouch(signoff, library.cells()), library, objective);
    ruleSweep = new RuleSweep(evaluator, library);
  }

  /** Lets moves pay for their power, if the network's waves are given. */
  TimingOptimizer pricing(Optional<NetWaves> given) {
    waves = given;
    given.ifPresent(evaluator::pricePower);
    return this;
  }

  /** Returns the best network seen. */
  GateNetwork run(TuningSchedule schedule, Placer placer) {
    int placedGates = network.gateCount();
    timer.refresh(library.fo4Delay());
    if (HighFanoutTrees.build(evaluator)) {
      timer.refreshArrivals(library.fo4Delay());
    }
    TuningSweep sweeper = new TuningSweep(evaluator, library, schedule, workers);
    DelayPrice price = objective.delayPrice();
    GateNetwork best = network;
    double bestCost = Double.POSITIVE_INFINITY;
    int lastViolations = Integer.MAX_VALUE;
    boolean mending = true;
    for (int sweep = 0; ; sweep++) {
      double longestPath = Math.max(timer.longestPath(), library.fo4Delay());
      double width = longestPath * schedule.width(sweep);
      if (timer.placedWires() != null) {
        placer.settle(network);
        if (schedule.progress(sweep) <= TUNED.placeUntil()
            && network.gateCount() - placedGates > TUNED.newGatesToPlace() * network.cellCount()) {
          placer.refine(network);
          placedGates = network.gateCount();
          // What was best in the old placement is not comparable.
          bestCost = Double.POSITIVE_INFINITY;
        }
      }
      // Sign-off timing costs a third of a sweep, and the early ones are hardly ever the best.
      boolean isJudged =
          sweep == 0 || schedule.progress(sweep) >= TUNED.judgedFrom() || !signoff.isUniform();
      if (objective.constrained() && isJudged) {
        recalibrate(width, price.isAtLimit() && schedule.progress(sweep) > TUNED.relaxAfter());
      }
      int[] order = timer.refreshArrivals(width);
      Violations broken = ruleSweep.violations(order);
      int violations = broken.nets().size();
      double cost =
          isJudged
              ? cost() + objective.violationsCost(violations, broken.excess())
              : Double.POSITIVE_INFINITY;
      if (cost < bestCost) {
        bestCost = cost;
        best = network.copy();
      }
      boolean repairing =
          violations > 0
              && violations < lastViolations
              && sweep < schedule.sweeps() + TUNED.maxRepairSweeps();
      if (sweep >= schedule.sweeps() && !repairing) {
        return best;
      }
      workers.progress().accept("sweep " + (sweep + 1) + " of " + schedule.sweeps());
      timer.refreshRequired();
      lastViolations = violations;
      price = next(price, longestPath);
      if (mending && violations > 0 && sweep >= TUNED.firstRuleSweep()) {
        ruleSweep.sweep(broken, price, RemapLimits.WIDE);
        order = timer.refresh(width);
        mending = ruleSweep.violations(order).severity() < broken.severity();
      }
      sweeper.sweep(order, price, sweep);
    }
  }

  /** Returns the network that breaks design rules least. */
  GateNetwork repairRules() {
    DelayPrice price = objective.delayPrice();
    GateNetwork best = network;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0, failures = 0; round <= TUNED.maxRepairSweeps(); round++) {
      Violations broken = ruleSweep.violations(timer.refresh(library.fo4Delay()));
      if (broken.nets().isEmpty()) {
        return network;
      } else if (broken.severity() < (1 - TUNED.leastRepair()) * least) {
        least = broken.severity();
        best = network.copy();
      } else if (++failures > MAX_FAILED_REPAIRS) {
        break;
      }
      price = next(price, Math.max(timer.longestPath(), library.fo4Delay()));
      evaluator.setViolationPrice(objective.repairPrice(failures));
      ruleSweep.sweep(broken, price, RemapLimits.NONE);
    }
    return best;
  }

  private DelayPrice next(DelayPrice price, double longestPath) {
    double slack = SmoothMax.isConstrained(timer.worstSlack()) ? timer.worstSlack() : longestPath;
    return price.next(network.area() + logicPower(), longestPath, slack);
  }

  /**
   * Has the incremental timer agree with the sign-off timer again. Once the worst endpoint is given
   * up, all violating ones are made about equally critical, or those that could meet their required
   * times would be traded for area.
   */
  private void recalibrate(double width, boolean givingUp) {
    signoff.update();
    if (!signoff.isUniform() || timer.isRelaxed()) {
      timer.calibrate();
    }
    if (givingUp && -signoff.worstSlack() > HOPELESS_WIDTHS * width) {
      timer.relaxViolatingEndpoints(1 + HOPELESS_WIDTHS * width / signoff.worstSlack());
    }
  }

  /** Without required times, the incremental timer's worst slack is minus the longest path. */
  private double cost() {
    double power = waves.map(NetWaves::total).orElse(0.0);
    return objective.constrained()
        ? QualityOfResult.of(signoff, library, objective, power).cost()
        : objective.cost(
            QualityOfResult.areaWithWires(signoff, library) + power, -timer.worstSlack());
  }

  /** Tuning leaves the clock's power as it is, so delay is not priced against that. */
  private double logicPower() {
    return waves.map(NetWaves::ofLogic).orElse(0.0);
  }
}
