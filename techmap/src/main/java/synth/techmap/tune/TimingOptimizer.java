package synth.techmap.tune;

import synth.passes.Effort;
import synth.passes.Goal;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.techmap.tune.edit.CellMenu;
import synth.techmap.tune.edit.Freedom;
import synth.techmap.tune.edit.Price;
import synth.techmap.tune.edit.Workbench;
import synth.techmap.tune.fanout.CoarseTrees;
import synth.techmap.tune.remap.Remapper.Reach;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SmoothMax;

/**
 * Sizes, buffers and locally remaps a mapped network under the real timer.
 *
 * <p>Every move is judged by one number: area, plus a price on the smooth maximum of all paths'
 * lateness. The smoothing starts wide, so that whole regions improve together, and narrows from
 * sweep to sweep. Without a deadline the price makes each percent of delay worth a fixed share of
 * the area. With one, it is a Lagrange multiplier that rises while the deadline is missed and falls
 * while it is met. The best network seen is kept.
 */
public final class TimingOptimizer {
  /**
   * How a network came out.
   *
   * @param cost lower is better, among networks of one design under the same constraints and goal
   */
  public record Result(double area, double longestPath, double worstSlack, double cost) {}

  static double P(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  private final GateNetwork network;
  private final GateLibrary library;
  private final PassContext context;
  private final Timer exact;
  private final IncrementalTimer timer;
  private final Workbench bench;
  private final Sweeper sweeper;
  private final boolean hasDeadline;
  private double exchange;

  private TimingOptimizer(
      GateNetwork network, GateLibrary library, Constraints constraints, PassContext context) {
    this.network = network;
    this.library = library;
    this.context = context;
    CellMenu menu = new CellMenu(library.cells());
    exact = new Timer(network, library.cells(), constraints);
    timer = new IncrementalTimer(exact, menu::model);
    bench = new Workbench(timer, menu, new Freedom(exact), library.stageDelay());
    sweeper = new Sweeper(bench, library);
    hasDeadline = constraints.hasDeadline();
    exchange = hasDeadline ? 1 : exchangeRate(context.goal());
  }

  /** Improves a network in place. With the goal of area and no constraints it is only measured. */
  public static Result optimize(
      GateNetwork network, GateLibrary library, Constraints constraints, PassContext context) {
    TimingOptimizer optimizer = new TimingOptimizer(network, library, constraints, context);
    if (context.runs("tune")
        && (context.goal() != Goal.AREA || !constraints.isEmpty() || constraints.hasDeadline())) {
      optimizer.run();
      optimizer.exact.update();
    }
    return optimizer.result(optimizer.exact.longestPath(), optimizer.exact.worstSlack());
  }

  /** The percent of area that one percent of delay is worth when there is no deadline. */
  private static double exchangeRate(Goal goal) {
    return switch (goal) {
      case AREA -> 0;
      case BALANCED -> P("kb", 0.6);
      case DELAY -> P("kd", 3);
    };
  }

  private Result result(double longestPath, double worstSlack) {
    double area = network.area();
    double logArea = StrictMath.log(area + 1e-9);
    double cost =
        hasDeadline
            ? logArea + (worstSlack < 0 ? 100 - 20 * worstSlack / library.stageDelay() : 0)
            : logArea + exchangeRate(context.goal()) * StrictMath.log(longestPath + 1e-9);
    return new Result(area, longestPath, worstSlack, cost);
  }

  static double BO;

  private void run() {
    BO = P("bo", 1);
    timer.refresh(library.stageDelay());
    CoarseTrees.build(bench);
    timer.refresh(library.stageDelay());
    boolean high = context.effort() == Effort.HIGH;
    int sweeps = (int) P("n", high ? 40 : context.effort() == Effort.LOW ? 4 : 10);
    GateNetwork best = network.copy();
    double bestCost = Double.POSITIVE_INFINITY;
    double w0 = P("w0", 0.08), w1 = P("w1", 0.01);
    for (int sweep = 0; ; sweep++) {
      double progress = Math.min(1, sweep / (sweeps - 1.0));
      if (hasDeadline && !exact.isUniform()) {
        exact.update();
        timer.calibrate();
      }
      double span = Math.max(timer.longestPath(), library.stageDelay());
      double width = span * w0 * StrictMath.pow(w1 / w0, progress);
      int[] order = timer.refresh(width);
      double lateness = SmoothMax.happens(timer.lateness()) ? timer.lateness() : 0;
      Result now = result(Math.max(0, lateness), -lateness - 1e-4 * span);
      if (P("v", 0) > 0)
        System.err.printf("%2d area %.0f late %.4f k %.3f %n", sweep, now.area, lateness, exchange);
      if (sweep > 0 && now.cost < bestCost) {
        bestCost = now.cost;
        best = network.copy();
      }
      if (sweep == sweeps) {
        break;
      }
      double stiffness = span;
      if (hasDeadline) {
        exchange =
            Math.min(
                10,
                Math.max(
                    0.001,
                    exchange
                        * StrictMath.exp(
                            Math.max(
                                -0.7, Math.min(0.7, (lateness / span + 0.002) * P("g", 20))))));
        stiffness = span / P("g", 20);
      }
      Price price =
          new Price(exchange * now.area / span, stiffness, width, 40 * library.inverter().area());
      sweeper.sweep(
          order,
          price,
          new Reach(
              (int) P("lv", high ? 5 : 4),
              (int) P("co", high ? 3 : 2),
              (int) P("sk", high ? 4 : 2)),
          sweep % (int) P("ev", high ? 2 : 4) == 1 ? 0 : P("ur", 0.15));
    }
    network.restore(best);
  }
}
