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
      GraphEditor editor, Boundary boundary, GateLibrary library, SweepOptions climate) {
    if (!climate.isTimed()) {
      return untimed();
    }
    LinearArrivals arrivals =
        new LinearArrivals(editor.graph, boundary, library, climate.buffered());
    PathWeights weights = new PathWeights(editor, boundary, library, climate, arrivals);
    return new Pricing(
        weights, new DelayPrice(climate.areaPerTime(), climate.softness(), weights.total()));
  }

  /** For a {@link RegionPartition} of the region that this prices. */
  Pricing forPart(
      GraphEditor editor, Boundary boundary, GateLibrary library, SweepOptions climate) {
    return weights == null
        ? untimed()
        : new Pricing(
            new PathWeights(editor, boundary, library, climate, null),
            new DelayPrice(climate.areaPerTime(), climate.softness(), weights.total()));
  }
}
