package synth.gateopt.anneal.delay;

import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.options.SweepOptions;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;

/**
 * The weight of all paths during one sweep, and what a change in it costs at the sweep's price of
 * delay. Without weights, delay is free.
 */
public final class SweepTiming {
  /** No one move is believed to remove more than this share of the weight. */
  private static final double MOST_REMOVED = 0.9;

  private final @Nullable PathWeights weights;

  /** The cost of multiplying the weight of all paths by e. */
  private final double scale;

  private final double initial;
  private double total;

  private SweepTiming(@Nullable PathWeights weights, SweepOptions options, double total) {
    this.weights = weights;
    scale = options.areaPerTime() * options.smoothing();
    initial = Math.max(1, total);
    this.total = initial;
  }

  /** For a whole region. */
  public static SweepTiming of(
      GraphEditor editor, Boundary boundary, GateLibrary library, SweepOptions options) {
    if (!options.isTimed()) {
      return new SweepTiming(null, options, 1);
    }
    LinearArrivals arrivals =
        new LinearArrivals(editor.graph, boundary, library, options.buffered());
    PathWeights weights = new PathWeights(editor, boundary, library, options, arrivals);
    return new SweepTiming(weights, options, weights.total());
  }

  /** For a partition of this region. */
  public SweepTiming forPartition(
      GraphEditor editor, Boundary boundary, GateLibrary library, SweepOptions options) {
    return weights == null
        ? new SweepTiming(null, options, 1)
        : new SweepTiming(
            new PathWeights(editor, boundary, library, options, null), options, weights.total());
  }

  public @Nullable PathWeights weights() {
    return weights;
  }

  /**
   * A gain is worth the time that it saves. A loss is charged by its weight, which grows much
   * faster, because the weights around it are slightly stale and other losses may add to it.
   */
  public double costOf(double change) {
    double share = change / total;
    return scale * (share > -1e-3 ? share : QuickMath.log(1 + Math.max(share, -MOST_REMOVED)));
  }

  /** The share of all weight that some paths have. */
  public double shareOf(double weight) {
    return weight / total;
  }

  public void accept(double change) {
    total = Math.max(initial / 4, Math.min(initial, total + change));
  }
}
