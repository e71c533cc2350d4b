package synth.gateopt.tune;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;

import synth.base.Workers;
import synth.gateopt.tune.edit.DontTouch;
import synth.gateopt.tune.edit.EquivalentCells;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Price;
import synth.gateopt.tune.fanout.HighFanoutTrees;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SmoothMax;

/**
 * Sizes, buffers and locally remaps a mapped network under the real timer.
 *
 * <p>Every move is judged by one number: area, plus a {@linkplain TimePrice price} on the smooth
 * maximum of all paths' lateness. The smoothing starts wide, so that whole regions improve
 * together, and narrows from sweep to sweep. The best network seen is kept.
 */
public final class TimingOptimizer {
  /** What exceeding a design rule by its whole amount costs, in inverters. */
  private static final double VIOLATION = 60;

  /** More than the cost of any network that meets its deadline. */
  private static final double MISSED = 100;

  /** The slack, as a share of the longest path, that covers other timers' rounding. */
  private static final double SAFETY = 1e-4;

  /**
   * How a network came out.
   *
   * @param cost lower is better, among networks of one design under the same constraints and goal
   */
  public record Result(double area, double longestPath, double worstSlack, double cost) {}

  private final GateNetwork network;
  private final GateLibrary library;
  private final Goal goal;
  private final Workers workers;
  private final Timer signoff;
  private final IncrementalTimer timer;
  private final MoveEvaluator evaluator;
  private final TimePrice prices;

  private TimingOptimizer(Timer signoff, GateLibrary library, Goal goal, Workers workers) {
    this.workers = workers;
    this.signoff = signoff;
    this.library = library;
    this.goal = goal;
    network = signoff.graph().network();
    EquivalentCells equivalents = new EquivalentCells(library.cells());
    timer = new IncrementalTimer(signoff, equivalents::model, workers);
    evaluator = new MoveEvaluator(timer, equivalents, new DontTouch(signoff), library.stageDelay());
    prices = new TimePrice(goal, signoff.hasDeadline(), VIOLATION * library.inverter().area());
  }

  /** Improves a network in place. With the goal of area and no constraints it is left alone. */
  public static void optimize(
      GateNetwork network,
      GateLibrary library,
      Constraints constraints,
      PassContext context,
      TuningSchedule.Preset preset) {
    if (context.objective().isTimed() || !constraints.isEmpty()) {
      Timer signoff = new Timer(network, library.cells(), constraints);
      new TimingOptimizer(signoff, library, context.objective().goal(), context.workers())
          .run(TuningSchedule.of(preset, network.gateCount(), constraints.hasDeadline()));
    }
  }

  /** Times a network with the sign-off timer. */
  public static Result measure(
      GateNetwork network, GateLibrary library, Constraints constraints, Objective objective) {
    Timer signoff = new Timer(network, library.cells(), constraints);
    double area = network.area();
    double cost =
        signoff.hasDeadline()
            ? deadlineCost(signoff, area, library)
            : freeCost(area, signoff.longestPath(), objective.goal());
    return new Result(area, signoff.longestPath(), signoff.worstSlack(), cost);
  }

  private static double freeCost(double area, double longestPath, Goal goal) {
    return StrictMath.log1p(area)
        + TimePrice.rateOf(goal) * StrictMath.log(Math.max(longestPath, Float.MIN_NORMAL));
  }

  private static double deadlineCost(Timer signoff, double area, GateLibrary library) {
    double lateness = SAFETY * signoff.longestPath() - signoff.worstSlack();
    if (lateness <= 0) {
      return StrictMath.log1p(area);
    }
    double meanLateness = -signoff.totalNegativeSlack() / signoff.endpointCount();
    return StrictMath.log1p(area) + MISSED + 4 * (lateness + meanLateness) / library.stageDelay();
  }

  private void run(TuningSchedule schedule) {
    timer.refresh(library.stageDelay());
    if (HighFanoutTrees.build(evaluator)) {
      timer.refresh(library.stageDelay());
    }
    TuningSweep sweeper = new TuningSweep(evaluator, library, schedule, workers);
    GateNetwork best = network;
    double bestCost = Double.POSITIVE_INFINITY;
    int lastViolations = Integer.MAX_VALUE;
    for (int sweep = 0; ; sweep++) {
      double span = Math.max(timer.longestPath(), library.stageDelay());
      double width = span * schedule.width(sweep);
      int[] order =
          retime(width, prices.isExhausted() && schedule.progress(sweep) > TUNED.relaxAfter());
      double area = network.area();
      int violations = countViolations(order);
      double cost =
          (signoff.hasDeadline()
                  ? deadlineCost(signoff, area, library)
                  : freeCost(area, -timer.worstSlack(), goal))
              + StrictMath.log1p(violations);
      if (cost < bestCost) {
        bestCost = cost;
        best = network.copy();
      }
      boolean repairing =
          violations > 0
              && violations < lastViolations
              && sweep < schedule.sweeps() + TUNED.maxRepairSweeps();
      if (sweep >= schedule.sweeps() && !repairing) {
        network.restore(best);
        return;
      }
      lastViolations = violations;
      Price price =
          prices.next(
              area,
              span,
              SmoothMax.isConstrained(timer.worstSlack()) ? -timer.worstSlack() : -span,
              width);

      sweeper.sweep(order, price, sweep);
    }
  }

  /**
   * Brings the timers up to date. Once the worst endpoint is given up, all late ones are made about
   * equally critical, or those that could be on time would be traded for area.
   */
  private int[] retime(double width, boolean relaxing) {
    if (signoff.hasDeadline()) {
      signoff.update();
      if (!signoff.isUniform() || timer.isRelaxed()) {
        timer.calibrate();
      }
      if (relaxing && -signoff.worstSlack() > 3 * width) {
        timer.relaxViolatingEndpoints(1 + 3 * width / signoff.worstSlack());
      }
    }
    return timer.refresh(width);
  }

  private int countViolations(int[] gates) {
    int count = 0;
    for (int gate : gates) {
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        count += !evaluator.isIdeal(net) && timer.violatesRules(net) ? 1 : 0;
      }
    }
    return count;
  }
}
