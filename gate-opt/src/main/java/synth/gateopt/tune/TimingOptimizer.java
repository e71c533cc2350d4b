package synth.gateopt.tune;

import synth.base.Workers;
import synth.gateopt.tune.edit.DontTouch;
import synth.gateopt.tune.edit.EquivalentCells;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Price;
import synth.gateopt.tune.fanout.HighFanoutTrees;
import synth.passes.Goal;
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
   * The part of the sweeps after which a hopeless deadline gives way to the other late endpoints.
   */
  private static final double GIVING_UP = 0.7;

  private static final int MAX_REPAIR_SWEEPS = 8;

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
  private final Timer exact;
  private final IncrementalTimer timer;
  private final MoveEvaluator bench;
  private final TimePrice prices;

  private TimingOptimizer(Timer exact, GateLibrary library, Goal goal, Workers workers) {
    this.workers = workers;
    this.exact = exact;
    this.library = library;
    this.goal = goal;
    network = exact.graph().network();
    EquivalentCells menu = new EquivalentCells(library.cells());
    timer = new IncrementalTimer(exact, menu::model, workers);
    bench = new MoveEvaluator(timer, menu, new DontTouch(exact), library.stageDelay());
    prices = new TimePrice(goal, exact.hasDeadline(), VIOLATION * library.inverter().area());
  }

  /** Improves a network in place. With the goal of area and no constraints it is only measured. */
  public static Result optimize(
      GateNetwork network, GateLibrary library, Constraints constraints, PassContext context) {
    return optimize(
        network,
        library,
        constraints,
        context,
        TuningSchedule.of(context.effort(), network.gateCount(), constraints.hasDeadline()));
  }

  /** Improves a network in place, with a schedule other than the effort's. */
  public static Result optimize(
      GateNetwork network,
      GateLibrary library,
      Constraints constraints,
      PassContext context,
      TuningSchedule schedule) {
    Timer exact = new Timer(network, library.cells(), constraints);
    boolean unconstrained = constraints.isEmpty() && !constraints.hasDeadline();
    if (context.runs("tune") && !(context.goal() == Goal.AREA && unconstrained)) {
      new TimingOptimizer(exact, library, context.goal(), context.workers()).run(schedule);
      exact.update();
    }
    double area = network.area();
    double cost =
        exact.hasDeadline()
            ? deadlineCost(exact, area, library)
            : freeCost(area, exact.longestPath(), context.goal());
    return new Result(area, exact.longestPath(), exact.worstSlack(), cost);
  }

  private static double freeCost(double area, double longestPath, Goal goal) {
    return StrictMath.log1p(area)
        + TimePrice.rateOf(goal) * StrictMath.log(Math.max(longestPath, Float.MIN_NORMAL));
  }

  private static double deadlineCost(Timer exact, double area, GateLibrary library) {
    double lateness = SAFETY * exact.longestPath() - exact.worstSlack();
    if (lateness <= 0) {
      return StrictMath.log1p(area);
    }
    double meanLateness = -exact.totalNegativeSlack() / exact.endpointCount();
    return StrictMath.log1p(area) + MISSED + 4 * (lateness + meanLateness) / library.stageDelay();
  }

  private void run(TuningSchedule schedule) {
    timer.refresh(library.stageDelay());
    if (HighFanoutTrees.build(bench)) {
      timer.refresh(library.stageDelay());
    }
    TuningSweep sweeper = new TuningSweep(bench, library, schedule, workers);
    GateNetwork best = network;
    double bestCost = Double.POSITIVE_INFINITY;
    int lastBreaches = Integer.MAX_VALUE;
    for (int sweep = 0; ; sweep++) {
      double span = Math.max(timer.longestPath(), library.stageDelay());
      double width = span * schedule.width(sweep);
      int[] order = retime(width, prices.isExhausted() && schedule.progress(sweep) > GIVING_UP);
      double area = network.area();
      int breaches = countBreaches(order);
      double cost =
          (exact.hasDeadline()
                  ? deadlineCost(exact, area, library)
                  : freeCost(area, timer.lateness(), goal))
              + StrictMath.log1p(breaches);
      if (cost < bestCost) {
        bestCost = cost;
        best = network.copy();
      }
      boolean repairing =
          breaches > 0 && breaches < lastBreaches && sweep < schedule.sweeps() + MAX_REPAIR_SWEEPS;
      if (sweep >= schedule.sweeps() && !repairing) {
        network.restore(best);
        return;
      }
      lastBreaches = breaches;
      Price price =
          prices.next(
              area, span, SmoothMax.happens(timer.lateness()) ? timer.lateness() : -span, width);

      sweeper.sweep(order, price, sweep);
    }
  }

  /**
   * Brings the timers up to date. Once the worst endpoint is given up, all late ones are made about
   * equally urgent, or those that could be on time would be traded for area.
   */
  private int[] retime(double width, boolean givingUp) {
    if (exact.hasDeadline()) {
      exact.update();
      if (!exact.isUniform() || timer.isEased()) {
        timer.calibrate();
      }
      if (givingUp && -exact.worstSlack() > 3 * width) {
        timer.easeLateEndpoints(1 + 3 * width / exact.worstSlack());
      }
    }
    return timer.refresh(width);
  }

  private int countBreaches(int[] gates) {
    int count = 0;
    for (int gate : gates) {
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        count += !bench.isCrowded(net) && timer.breaksRules(net) ? 1 : 0;
      }
    }
    return count;
  }
}
