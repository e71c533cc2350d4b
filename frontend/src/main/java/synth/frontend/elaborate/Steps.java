package synth.frontend.elaborate;

import synth.base.Budget;
import synth.base.InputException;
import synth.base.Location;

/**
 * Counts the turns of loops and the calls in one module, so that nested loops and branching
 * recursion end too. Where the count is bound to run out, each step weighs more, and the refusal
 * comes as soon as that of a single loop.
 */
public final class Steps {
  /** How many steps a module may take, in multiples of the limit on one loop. */
  private static final int LOOPS_OF_WORK = 16;

  /** How many blocks a module may generate, in the same multiples. Each takes memory. */
  private static final int LOOPS_OF_BLOCKS = 2;

  /** An inner loop may not run in every turn, so a nest is given this many times the budget. */
  private static final int DOUBT = 4;

  /** Recursion that branches at each of so many levels never ends. */
  private static final int DEEP_RECURSION = 32;

  private final Limits limits;
  private long taken;
  private long blocks;

  /** The product of the turns of the counted loops that are running. */
  private double forecast = 1;

  Steps(Limits limits) {
    this.limits = limits;
  }

  public void turn(Location location) {
    take(forecast > (double) DOUBT * LOOPS_OF_WORK * limits.loopIterations(), location);
  }

  /** Counts a call that is made inside {@code depth} others. */
  public void call(int depth, Location location) {
    take(depth > DEEP_RECURSION, location);
  }

  /** Counts a generated block or an element of an array of instances. */
  public void block(Location location) {
    if (++blocks / LOOPS_OF_BLOCKS > limits.loopIterations()) {
      throw new InputException(
          location,
          "loop-limit",
          "this module generates too many blocks and instances; raise -max-loop-iterations, now "
              + limits.loopIterations());
    }
    Budget.checkInterrupt();
  }

  /** Runs a loop that is sure to make so many turns. */
  public void counted(long turns, Runnable loop) {
    double outer = forecast;
    forecast *= Math.max(1, turns);
    try {
      loop.run();
    } finally {
      forecast = outer;
    }
  }

  private void take(boolean hopeless, Location location) {
    taken += hopeless ? LOOPS_OF_WORK : 1;
    if (taken / LOOPS_OF_WORK > limits.loopIterations()) {
      throw new InputException(
          location,
          "loop-limit",
          "the loops and calls of this module take too many steps in all; if they do end, raise -max-loop-iterations, now "
              + limits.loopIterations());
    }
    Budget.checkInterrupt();
  }
}
