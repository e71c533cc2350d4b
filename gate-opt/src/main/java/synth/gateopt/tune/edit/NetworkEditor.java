package synth.gateopt.tune.edit;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import synth.ir.Origin;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;

/**
 * Carries out subcircuits during a sweep from the inputs to the outputs, and keeps the timer fit to
 * judge the next. Gates ahead of the sweep are timed when it gets there, and their required times
 * still hold; so a change of arrival need only be passed on among the gates already visited.
 */
final class NetworkEditor {
  private static final int MAX_UPDATES_PER_EDIT = 256;

  /** The change of time, in smoothing widths, that is worth passing on. */
  private static final float NOTICEABLE = 0.03f;

  private final MoveEvaluator evaluator;
  private final IncrementalTimer timer;
  private final GateNetwork network;
  private final BitSet visited = new BitSet();
  private final BitSet queued = new BitSet();
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
  private int[] levels = new int[0];

  NetworkEditor(MoveEvaluator evaluator) {
    this.evaluator = evaluator;
    timer = evaluator.timer();
    network = timer.network();
  }

  /** Starts a sweep over gates in topological order, and returns them by rising depth. */
  int[] begin(int[] order) {
    visited.clear();
    levels = new int[network.gateCount() * 3 / 2];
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

  void visit(int gate) {
    if (!visited.get(gate)) {
      timer.updateArrivals(gate);
      visited.set(gate);
    }
  }

  /** Replaces a window's gates by a subcircuit, and returns the gate of each of its parts. */
  int[] apply(EditWindow window, Subcircuit candidate) {
    int[] nets = new int[candidate.signalCount];
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      nets[leaf] = window.leaves.get(leaf).net();
    }
    int[] gates = new int[candidate.size()];
    IntArrayList leftOver = new IntArrayList(window.gates);
    Origin origin =
        leftOver.isEmpty() ? Origin.NONE : Origin.at(network.origin(leftOver.topInt()).location());
    for (int index = 0; index < gates.length; index++) {
      gates[index] = build(candidate.part(index), nets, origin);
      leftOver.rem(gates[index]);
    }
    for (Subcircuit.Attachment attachment : candidate.attachments) {
      attachment.sinks().pins().forEach(pin -> network.connect(pin, nets[attachment.signal()]));
    }
    leftOver.forEach(network::remove);
    retime(window, gates);
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      network.removeUnused(network.driver(nets[leaf]));
    }
    return gates;
  }

  private int build(Subcircuit.Part part, int[] nets, Origin origin) {
    int[] inputs = new int[part.inputs().length];
    Arrays.setAll(inputs, input -> nets[part.inputs()[input]]);
    int gate = part.reused();
    if (gate == GateNetwork.NONE) {
      gate = network.add(part.model().cell, origin, inputs);
    } else {
      network.setCell(gate, part.model().cell);
      for (int input = 0; input < inputs.length; input++) {
        network.connect(network.pin(gate, input), inputs[input]);
      }
    }
    for (int output = 0; output < part.model().outputCount; output++) {
      nets[part.output() + output] = network.output(gate, output);
    }
    return gate;
  }

  private void retime(EditWindow window, int[] gates) {
    timer.reserve();
    if (levels.length < network.gateCount()) {
      levels = Arrays.copyOf(levels, 2 * network.gateCount());
    }
    for (int gate : gates) {
      timer.updateCell(gate);
      visited.clear(gate);
    }
    for (EditWindow.Leaf leaf : window.leaves) {
      int driver = network.driver(leaf.net());
      if (driver != GateNetwork.NONE && !evaluator.isIdeal(leaf.net())) {
        timer.updateLoad(leaf.net());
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
      visited.set(gate);
    }
    for (int budget = MAX_UPDATES_PER_EDIT; !queue.isEmpty(); budget--) {
      int gate = (int) queue.dequeueLong();
      queued.clear(gate);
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
    timer.updateArrivals(gate);
    float change =
        Math.abs(timer.arrival(net, RISE) - rise) + Math.abs(timer.arrival(net, FALL) - fall);
    if (change > NOTICEABLE * timer.smooth().width() || network.outputCount(gate) > 1) {
      queueReaders(gate);
    }
  }

  private void queueReaders(int gate) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      for (int pin = evaluator.isIdeal(net) ? GateNetwork.NONE : network.firstReader(net);
          pin != GateNetwork.NONE;
          pin = network.nextReader(pin)) {
        int reader = network.gateOf(pin);
        if (visited.get(reader) && !queued.get(reader) && timer.passes(pin)) {
          queued.set(reader);
          queue.enqueue((long) levels[reader] << Integer.SIZE | reader);
        }
      }
    }
  }
}
