package synth.gateopt.tune.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;

/**
 * A subcircuit that gained when it was tried speculatively. It can be built for as long as other
 * edits leave the wiring that it rests on as it was.
 */
public final class SpeculativeMove {
  final EditWindow window;
  final Subcircuit candidate;
  final double gain;

  private final IncrementalTimer timer;
  private final GateNetwork network;

  /** Pairs of a pin and the net that it reads. */
  private final IntArrayList connections = new IntArrayList();

  /** Pairs of a net and its fanout, for the nets whose readers the subcircuit takes over. */
  private final IntArrayList fanouts = new IntArrayList();

  SpeculativeMove(EditWindow window, Subcircuit candidate, double gain, IncrementalTimer timer) {
    this.window = window;
    this.candidate = candidate;
    this.gain = gain;
    this.timer = timer;
    network = timer.network();
    window.consulted.forEach(this::noteInputs);
    for (int gate : window.gates.toIntArray()) {
      noteInputs(gate);
      for (int output = 0; output < network.outputCount(gate); output++) {
        noteReaders(network.output(gate, output));
      }
    }
    if (window.openNet != GateNetwork.NONE) {
      noteReaders(window.openNet);
    }
  }

  private void noteInputs(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      connections.add(network.pin(gate, input));
      connections.add(network.input(gate, input));
    }
  }

  private void noteReaders(int net) {
    fanouts.add(net);
    fanouts.add(network.fanout(net));
    for (int pin : network.readers(net)) {
      connections.add(pin);
      connections.add(net);
    }
  }

  /** Whether it may still be built. A net keeps its function for as long as anything reads it. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isCurrent() {
    for (int at = 0; at < connections.size(); at += 2) {
      if (network.netOf(connections.getInt(at)) != connections.getInt(at + 1)) {
        return false;
      }
    }
    for (int at = 0; at < fanouts.size(); at += 2) {
      if (network.fanout(fanouts.getInt(at)) != fanouts.getInt(at + 1)) {
        return false;
      }
    }
    for (int index = 0; index < window.gates.size(); index++) {
      if (timer.model(window.gates.getInt(index)) != window.present().part(index).model()) {
        return false;
      }
    }
    return true;
  }
}
