package synth.gateopt.tune.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SinkGroup;

/**
 * A few gates that are up for replacement, and the nets around them, called leaves, that a
 * replacement may read. The readers of one leaf, the open one, may be rearranged too.
 */
public final class EditWindow {
  /** A net outside the window, with those of its readers that stay as they are. */
  record Leaf(int net, SinkGroup others, boolean ideal) {}

  final IntList gates;
  final List<Leaf> leaves = new ArrayList<>();
  final int openNet;

  /** Gates outside the window whose wiring the subcircuits rely on. */
  final IntList consulted = new IntArrayList();

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final IncrementalTimer timer;
  private final IntArrayList leafNets = new IntArrayList();

  private final Subcircuit present = new Subcircuit();

  /** The gates must be in topological order; {@code openNet} may be {@link GateNetwork#NONE}. */
  public EditWindow(MoveEvaluator evaluator, IntList gates, int openNet) {
    this.evaluator = evaluator;
    this.gates = gates;
    this.openNet = openNet;
    timer = evaluator.timer();
    network = timer.network();
    if (openNet != GateNetwork.NONE) {
      present.attach(leaf(openNet), readersOutside(openNet));
    }
    for (int index = 0; index < gates.size(); index++) {
      int gate = gates.getInt(index);
      int[] inputs = network.inputs(gate);
      for (int input = 0; input < inputs.length; input++) {
        inputs[input] = signal(inputs[input]);
      }
      int first = present.addInPlaceOf(gate, timer.model(gate), inputs);
      for (int output = 0; output < network.outputCount(gate); output++) {
        present.attach(first + output, readersOutside(network.output(gate, output)));
      }
    }
  }

  /** Notes that subcircuits may read these gates, or skip them, for what they compute. */
  public void relyOn(IntList others) {
    consulted.addAll(others);
  }

  /** The gates as they are. */
  public Subcircuit present() {
    return present;
  }

  /** The signal of a net in the {@linkplain #present present subcircuit}. */
  public int signal(int net) {
    int index = gates.indexOf(network.driver(net));
    return index < 0 ? leaf(net) : present.part(index).output() + network.outputOf(net);
  }

  /** The readers outside the window that a signal of the present subcircuit drives. */
  public SinkGroup sinksOf(int signal) {
    for (Subcircuit.Attachment attachment : present.attachments) {
      if (attachment.signal() == signal) {
        return attachment.sinks();
      }
    }
    return new SinkGroup(timer);
  }

  /** The signal of a net from outside, which becomes a leaf if it is none yet. */
  public int leaf(int net) {
    int index = leafNets.indexOf(net);
    if (index >= 0) {
      return index;
    }
    boolean whole = evaluator.isHighFanout(net) || evaluator.isIdeal(net);
    SinkGroup others =
        net == openNet
            ? new SinkGroup(timer)
            : whole ? evaluator.allReaders(net) : readersOutside(net);
    leafNets.add(net);
    leaves.add(new Leaf(net, others, evaluator.isIdeal(net)));
    return leaves.size() - 1;
  }

  int[] leafNets() {
    return leafNets.toIntArray();
  }

  public int leafCount() {
    return leaves.size();
  }

  private SinkGroup readersOutside(int net) {
    SinkGroup sinks = new SinkGroup(timer);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (!gates.contains(network.gateOf(pin))) {
        sinks.add(pin);
      }
    }
    return sinks;
  }
}
