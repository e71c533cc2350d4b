package synth.timing.incremental;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntPredicate;
import synth.base.QuickMath;
import synth.timing.GateNetwork;

/**
 * Keeps an {@link IncrementalTimer} current during a sweep of edits from the inputs to the outputs.
 * Gates ahead of the sweep are timed when it gets there, and their required times still hold; so a
 * change of arrival need only be propagated among the gates already visited.
 */
public final class IncrementalUpdate {
  /** Bounds the work of one edit; the next refresh makes up for the rest. */
  private static final int MAX_UPDATES_PER_EDIT = 256;

  /** The change of time, in smoothing widths, that is worth propagating. */
  private static final float NOTICEABLE = 0.03f;

  private final IncrementalTimer timer;
  private final GateNetwork network;
  private final IntPredicate isIdeal;

  /** Gates by rising level: the level is the upper half of an entry, and the gate the lower. */
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

  private int[] levels = new int[0];
  private boolean[] visited = new boolean[0];

  /** The gates whose inputs have changed since they were timed. The visited ones are queued. */
  private boolean[] stale = new boolean[0];

  /** The nets that {@code isIdeal} picks keep their timing until the next refresh. */
  public IncrementalUpdate(IncrementalTimer timer, IntPredicate isIdeal) {
    this.timer = timer;
    this.isIdeal = isIdeal;
    network = timer.network();
  }

  /** Starts a sweep over gates in topological order, and returns them by rising level. */
  public int[] beginSweep(int[] order) {
    levels = new int[network.gateCount() * 9 / 8];
    visited = new boolean[levels.length];
    stale = new boolean[levels.length];
    int[] starts = new int[order.length + 2];
    for (int gate : order) {
      updateLevel(gate);
      starts[levels[gate] + 1]++;
    }
    for (int level = 1; level < starts.length; level++) {
      starts[level] += starts[level - 1];
    }
    int[] sorted = new int[order.length];
    for (int gate : order) {
      sorted[starts[levels[gate]]++] = gate;
    }
    return sorted;
  }

  private void updateLevel(int gate) {
    int level = 0;
    for (int input = 0; input < network.inputCount(gate); input++) {
      int driver = network.driver(network.input(gate, input));
      if (driver != GateNetwork.NONE && timer.passes(network.pin(gate, input))) {
        level = Math.max(level, levels[driver] + 1);
      }
    }
    levels[gate] = level;
  }

  /** Brings a gate's arrivals up to date; all its drivers must have been visited. */
  public void visit(int gate) {
    if (!visited[gate] && stale[gate]) {
      stale[gate] = false;
      update(gate);
    }
    visited[gate] = true;
  }

  /**
   * Times an edit.
   *
   * @param gates those that are new or changed, in topological order
   * @param reloadedNets the nets of other gates whose readers changed
   */
  public void afterEdit(int[] gates, int[] reloadedNets) {
    timer.reserve();
    if (levels.length < network.gateCount()) {
      levels = Arrays.copyOf(levels, network.gateCount() * 3 / 2);
      visited = Arrays.copyOf(visited, levels.length);
      stale = Arrays.copyOf(stale, levels.length);
    }
    for (int gate : gates) {
      timer.updateCell(gate);
      visited[gate] = false;
    }
    for (int net : reloadedNets) {
      int driver = network.driver(net);
      if (driver != GateNetwork.NONE && !isIdeal.test(net)) {
        timer.updateLoad(net);
        update(driver);
      }
    }
    for (int gate : gates) {
      for (int output = 0; output < network.outputCount(gate); output++) {
        timer.updateLoad(network.output(gate, output));
      }
      updateLevel(gate);
      timer.updateArrivals(gate);
      queueReaders(gate);
      visited[gate] = true;
      stale[gate] = false;
    }
    for (int budget = MAX_UPDATES_PER_EDIT; !queue.isEmpty(); budget--) {
      int gate = (int) queue.dequeueLong();
      stale[gate] = false;
      if (budget > 0) {
        update(gate);
      }
    }
    for (int index = gates.length - 1; index >= 0; index--) {
      timer.updateRequired(gates[index]);
    }
  }

  private void update(int gate) {
    int net = network.output(gate, 0);
    float rise = timer.arrival(net, RISE);
    float fall = timer.arrival(net, FALL);
    float riseSlew = timer.slew(net, RISE);
    float fallSlew = timer.slew(net, FALL);
    timer.updateArrivals(gate);
    // The worst slew may come by another arc than the latest arrival, and so change without it.
    float change =
        QuickMath.max(
            Math.abs(timer.arrival(net, RISE) - rise) + Math.abs(timer.arrival(net, FALL) - fall),
            Math.abs(timer.slew(net, RISE) - riseSlew)
                + Math.abs(timer.slew(net, FALL) - fallSlew));
    if (change > NOTICEABLE * timer.smooth().width() || network.outputCount(gate) > 1) {
      queueReaders(gate);
    }
  }

  private void queueReaders(int gate) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      for (int pin = isIdeal.test(net) ? GateNetwork.NONE : network.firstReader(net);
          pin != GateNetwork.NONE;
          pin = network.nextReader(pin)) {
        int reader = network.gateOf(pin);
        if (!stale[reader] && timer.passes(pin)) {
          stale[reader] = true;
          if (visited[reader]) {
            queue.enqueue((long) levels[reader] << Integer.SIZE | reader);
          }
        }
      }
    }
  }
}
