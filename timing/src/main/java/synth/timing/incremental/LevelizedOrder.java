package synth.timing.incremental;

import java.util.Arrays;
import java.util.function.IntConsumer;
import synth.base.Wavefront;
import synth.base.Workers;
import synth.timing.GateNetwork;

/**
 * Visits the gates level by level, so that a large network is timed on all threads with the result
 * of one.
 */
final class LevelizedOrder {
  private static final int LEAST_SHARED = 6000;

  private final IncrementalTimer timer;
  private final GateNetwork network;
  private final Workers workers;
  final int[] order;
  private final int[] levels;

  LevelizedOrder(IncrementalTimer timer, int[] order, Workers workers) {
    this.timer = timer;
    this.order = order;
    this.workers = workers;
    network = timer.network();
    levels = workers.threads() > 1 && order.length > LEAST_SHARED ? findLevels() : new int[0];
  }

  void forward(IntConsumer visitor) {
    if (levels.length == 0) {
      for (int gate : order) {
        visitor.accept(gate);
      }
    } else {
      new Wavefront(levels).run(workers, thread -> visitor);
    }
  }

  void backward(IntConsumer visitor) {
    if (levels.length == 0) {
      for (int position = order.length - 1; position >= 0; position--) {
        visitor.accept(order[position]);
      }
      return;
    }
    int top = Arrays.stream(levels).max().orElseThrow();
    int[] heights = new int[levels.length];
    for (int gate = 0; gate < levels.length; gate++) {
      heights[gate] = levels[gate] == Wavefront.SKIPPED ? Wavefront.SKIPPED : top - levels[gate];
    }
    new Wavefront(heights).run(workers, thread -> visitor);
  }

  /** Of a gate and a driver that it reads, the later in the order is on the higher level. */
  private int[] findLevels() {
    int[] found = new int[network.gateCount()];
    Arrays.fill(found, Wavefront.SKIPPED);
    int[] floors = new int[found.length];
    for (int gate : order) {
      int level = floors[gate];
      for (int input = 0; input < network.inputCount(gate); input++) {
        int driver = driverRead(gate, input);
        level = driver == GateNetwork.NONE ? level : Math.max(level, found[driver] + 1);
      }
      found[gate] = level;
      for (int input = 0; !network.isLogic(gate) && input < network.inputCount(gate); input++) {
        int driver = driverRead(gate, input);
        if (driver != GateNetwork.NONE) {
          floors[driver] = Math.max(floors[driver], level + 1);
        }
      }
    }
    return found;
  }

  /** A latch's data pin passes on no path, but its slew shows at the output. */
  private int driverRead(int gate, int input) {
    boolean read = timer.passes(network.pin(gate, input));
    if (!read && network.isCell(gate) && !network.isLogic(gate)) {
      for (NldmTable table : timer.model(gate).tables) {
        read |= table.from == input && !table.launches;
      }
    }
    return read ? network.driver(network.input(gate, input)) : GateNetwork.NONE;
  }
}
