package synth.logic.delay;

import java.util.List;
import java.util.stream.Stream;
import synth.base.Workers;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/** Trades gates for depth, in rounds of {@link SopBalancing}, for as long as the trade pays. */
public final class DepthReduction {
  /**
   * What depth is worth.
   *
   * @param weight the percentage of area that is worth paying for one percent of delay
   * @param fixedGates the area, in gates, of all that is not this logic
   * @param fixedLevels the delay, in levels, that every path has outside it
   */
  public record Price(double weight, int fixedGates, int fixedLevels) {
    /** The same price with delay weighing so many times as much. */
    public Price scaled(double factor) {
      return new Price(weight * factor, fixedGates, fixedLevels);
    }

    /** Lower is better. */
    public double of(Aig aig, int[] arrivals) {
      return of(aig.andCount(), Aigs.depth(aig, arrivals));
    }

    public double of(int gates, int depth) {
      return StrictMath.log(1 + gates + fixedGates)
          + weight * StrictMath.log(1 + depth + fixedLevels);
    }
  }

  private static final int MAX_ROUNDS = 24;
  private static final int TARGETS_TRIED = 4;

  /** Beyond this depth a round may well halve it; below, it gains a few levels. */
  private static final int DEEP = 40;

  private final int[] arrivals;
  private final int cutSize;
  private final List<BalancedSops> forms;

  /** Works on graphs whose inputs arrive at these levels, with cuts of five or six leaves. */
  public DepthReduction(int[] arrivals, int cutSize, Workers workers) {
    forms = Stream.generate(BalancedSops::new).limit(workers.threads()).toList();
    this.cutSize = cutSize;
    this.arrivals = arrivals;
  }

  /**
   * A shallower graph that is worth its price, or else the compact graph that was given. It stops
   * after a round whose profit is no more than {@code leastProfit}, as a share of the area.
   */
  public Aig reduce(Aig aig, Price price, double leastProfit) {
    Aig current = aig;
    double profit = Double.POSITIVE_INFINITY;
    int depth = Aigs.depth(aig, arrivals);
    int reach = depth > DEEP ? depth * 2 / 3 : Math.max(2, depth / 4);
    for (int round = 0; round < MAX_ROUNDS && profit > leastProfit; round++) {
      Aig next = round(current, price, reach);
      profit = price.of(current, arrivals) - price.of(next, arrivals);
      current = next;
      int gain = depth - Aigs.depth(next, arrivals);
      depth -= gain;
      reach = Math.min(depth * 2 / 3, 2 * gain);
    }
    return current;
  }

  /** Looks at the paths within {@code reach} levels of the longest. */
  private Aig round(Aig aig, Price price, int reach) {
    int depth = Aigs.depth(aig, arrivals);
    SopBalancing balancing = new SopBalancing(aig, arrivals, depth - reach, cutSize, forms);
    int gain = depth - balancing.earliestDepth();
    Aig best = aig;
    double least = price.of(aig, arrivals);
    int tries = Math.min(gain, TARGETS_TRIED);
    for (int step = 1; step <= tries; step++) {
      Aig candidate = balancing.build(depth - gain * step / tries);
      double value = price.of(candidate, arrivals);
      if (value < least) {
        best = candidate;
        least = value;
      }
    }
    return best == aig ? aig : Aigs.compact(best);
  }
}
