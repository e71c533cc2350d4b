package synth.gateopt.tune.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.ir.Origin;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalUpdate;

/** Builds a subcircuit in place of a window's gates, and has the timer follow. */
record NetworkEditor(GateNetwork network, IncrementalUpdate update) {
  /** Returns the gate of each of the subcircuit's parts. */
  int[] apply(EditWindow window, Subcircuit subcircuit) {
    int[] leafNets = window.leafNets();
    int[] nets = Arrays.copyOf(leafNets, subcircuit.signalCount);
    int[] gates = new int[subcircuit.size()];
    IntArrayList leftOver = new IntArrayList(window.gates);
    Origin origin =
        leftOver.isEmpty() ? Origin.NONE : Origin.at(network.origin(leftOver.topInt()).location());
    for (int index = 0; index < gates.length; index++) {
      gates[index] = build(subcircuit.part(index), nets, origin);
      leftOver.rem(gates[index]);
      if (subcircuit.wires != null) {
        network
            .placement()
            .move(gates[index], subcircuit.wires.xs()[index], subcircuit.wires.ys()[index]);
      }
    }
    for (Subcircuit.Attachment attachment : subcircuit.attachments) {
      attachment.sinks().pins().forEach(pin -> network.connect(pin, nets[attachment.signal()]));
    }
    leftOver.forEach(network::remove);
    update.afterEdit(gates, leafNets);
    for (int net : leafNets) {
      network.removeUnused(network.driver(net));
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
      network.setCell(gate, part.model().cell, inputs);
    }
    for (int output = 0; output < part.model().outputCount; output++) {
      nets[part.output() + output] = network.output(gate, output);
    }
    return gate;
  }
}
