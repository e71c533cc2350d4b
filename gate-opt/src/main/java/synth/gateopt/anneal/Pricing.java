package synth.gateopt.anneal;

import org.jspecify.annotations.Nullable;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;

/** What the moves of one sweep pay for delay. Without weights, delay is free. */
record Pricing(@Nullable PathWeights weights, DelayPrice price) {
  private static Pricing untimed() {
    return new Pricing(null, new DelayPrice(0, 0, 1));
  }

  /** For a whole region. */
  static Pricing of(
      GraphEditor editor, Boundary boundary, GateLibrary library, SweepOptions options) {
    if (!options.isTimed()) {
      return untimed();
    }
    LinearArrivals arrivals =
        new LinearArrivals(editor.graph, boundary, library, options.buffered());
    PathWeights weights = new PathWeights(editor, boundary, library, options, arrivals);
    return new Pricing(
        weights, new DelayPrice(options.areaPerTime(), options.smoothing(), weights.total()));
  }

  /** For a {@link RegionPartition} of the region that this prices. */
  Pricing forPart(
      GraphEditor editor, Boundary boundary, GateLibrary library, SweepOptions options) {
    return weights == null
        ? untimed()
        : new Pricing(
            new PathWeights(editor, boundary, library, options, null),
            new DelayPrice(options.areaPerTime(), options.smoothing(), weights.total()));
  }
}
