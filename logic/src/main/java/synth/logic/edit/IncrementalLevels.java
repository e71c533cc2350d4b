package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;

/**
 * The progress of one pass from the inputs to the outputs. A gate is settled once the pass will not
 * change it. Its fanins are then settled too, so its level is final and it cannot depend on the
 * gate being edited. Gates still to come keep the required level that they had at the start.
 */
final class IncrementalLevels implements EditableAig.MergeListener {
  private final EditableAig network;
  private final LevelLimits limits;
  private final IntArrayList path = new IntArrayList();
  private int[] levels = new int[0];
  private int[] required = new int[0];

  /** The creation stamp of the gate that was settled under each node number. */
  private int[] settledStamps = new int[0];

  IncrementalLevels(EditableAig network, LevelLimits limits) {
    this.network = network;
    this.limits = limits;
  }

  /** Starts a pass over the gates, which are in topological order. */
  void start(int[] gates) {
    reserve();
    Arrays.fill(settledStamps, 0);
    Arrays.fill(required, LevelLimits.UNCONSTRAINED);
    System.arraycopy(limits.arrivals(), 0, levels, 1, network.inputCount());
    for (int gate : gates) {
      refreshLevel(gate);
    }
    for (int index = 0; index < network.outputCount(); index++) {
      require(Aig.node(network.fanin0(network.outputNode(index))), limits.requiredTimes()[index]);
    }
    for (int index = gates.length - 1; index >= 0; index--) {
      int gate = gates[index];
      require(Aig.node(network.fanin0(gate)), required[gate] - 1);
      require(Aig.node(network.fanin1(gate)), required[gate] - 1);
    }
  }

  int level(int node) {
    return levels[node];
  }

  /** The latest level that a gate's replacement may have. */
  int requiredTime(int gate) {
    return Math.max(levels[gate], required[gate]);
  }

  /** Inputs and the constant are always settled. */
  boolean isSettled(int node) {
    return settledStamps[node] == network.creationStamp(node);
  }

  /** Brings the level of a gate up to date with those of its fanins. */
  void refreshLevel(int gate) {
    levels[gate] =
        1
            + Math.max(
                levels[Aig.node(network.fanin0(gate))], levels[Aig.node(network.fanin1(gate))]);
  }

  /** Settles a node and all that it depends on. */
  void settle(int start) {
    reserve();
    path.add(start);
    while (!path.isEmpty()) {
      int node = path.topInt();
      if (isSettled(node)) {
        path.popInt();
      } else if (!isSettled(Aig.node(network.fanin0(node)))) {
        path.add(Aig.node(network.fanin0(node)));
      } else if (!isSettled(Aig.node(network.fanin1(node)))) {
        path.add(Aig.node(network.fanin1(node)));
      } else {
        refreshLevel(node);
        settledStamps[node] = network.creationStamp(node);
      }
    }
  }

  @Override
  public void merged(int gate, int into) {
    require(into, required[gate]);
  }

  private void require(int node, int level) {
    required[node] = Math.min(required[node], level);
  }

  private void reserve() {
    if (levels.length < network.nodeCount()) {
      int capacity = network.nodeCount() + network.nodeCount() / 4;
      levels = Arrays.copyOf(levels, capacity);
      required = Arrays.copyOf(required, capacity);
      settledStamps = Arrays.copyOf(settledStamps, capacity);
    }
  }
}
