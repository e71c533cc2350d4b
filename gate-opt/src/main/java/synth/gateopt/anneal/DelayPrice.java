package synth.gateopt.anneal;

import synth.techmap.gates.QuickMath;

/** Turns a change in the {@linkplain PathWeights weight of all paths} into a cost in area. */
final class DelayPrice {
  /** No one change is believed to remove more than this share of the weight. */
  private static final double MOST_REMOVED = 0.9;

  private final double scale;
  private final double initial;
  private double total;

  /**
   * The price for one sweep.
   *
   * @param areaPerTime the area that one unit of the longest path is worth
   */
  DelayPrice(double areaPerTime, double smoothing, double total) {
    scale = areaPerTime * smoothing;
    initial = Math.max(1, total);
    this.total = initial;
  }

  /**
   * A gain is worth the time that it saves. A loss is charged by its weight, which grows much
   * faster, because the weights around it are slightly stale and other losses may add to it.
   */
  double costOf(double change) {
    double share = change / total;
    return scale * (share > -1e-3 ? share : QuickMath.log(1 + Math.max(share, -MOST_REMOVED)));
  }

  /** The share of all weight that some paths have. */
  double shareOf(double weight) {
    return weight / total;
  }

  void accept(double change) {
    total = Math.max(initial / 4, Math.min(initial, total + change));
  }
}
