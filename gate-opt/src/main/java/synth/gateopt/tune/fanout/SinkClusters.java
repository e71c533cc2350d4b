package synth.gateopt.tune.fanout;

import java.util.Arrays;
import synth.timing.BoundingBox;
import synth.timing.GateNetwork;
import synth.timing.Placement;

/** Shares pins among groups of equal size by position, cutting each box across its longer side. */
final class SinkClusters {
  private final GateNetwork network;
  private final Placement placement;
  private final int[] pins;
  private final long[] keys;
  private final int groups;

  private SinkClusters(GateNetwork network, int[] pins, int groups) {
    this.network = network;
    this.pins = pins;
    this.groups = groups;
    placement = network.placement();
    keys = new long[pins.length];
  }

  /** Orders pins of a placed network so that each group is a run, from its {@link #start}. */
  static void sort(GateNetwork network, int[] pins, int groups) {
    new SinkClusters(network, pins, groups).bisect(0, groups);
  }

  static int start(int group, int groups, int pinCount) {
    return (int) ((long) group * pinCount / groups);
  }

  private void bisect(int firstGroup, int endGroup) {
    if (endGroup - firstGroup < 2) {
      return;
    }
    int from = start(firstGroup, groups, pins.length);
    int to = start(endGroup, groups, pins.length);
    BoundingBox box = new BoundingBox();
    for (int index = from; index < to; index++) {
      box.add(coordinate(pins[index], true), coordinate(pins[index], false));
    }
    boolean isWide = box.width() > box.height();
    for (int index = from; index < to; index++) {
      keys[index] = SortedSinks.sortKey(coordinate(pins[index], isWide), pins[index]);
    }
    Arrays.sort(keys, from, to);
    for (int index = from; index < to; index++) {
      pins[index] = (int) keys[index];
    }
    bisect(firstGroup, (firstGroup + endGroup) / 2);
    bisect((firstGroup + endGroup) / 2, endGroup);
  }

  private float coordinate(int pin, boolean horizontal) {
    return horizontal ? placement.x(network.gateOf(pin)) : placement.y(network.gateOf(pin));
  }
}
