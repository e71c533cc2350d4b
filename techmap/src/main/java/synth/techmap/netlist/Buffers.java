package synth.techmap.netlist;

import synth.ir.Origin;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

/** Adds the one-input gates that the rules for netlists call for. */
public final class Buffers {
  private Buffers() {}

  /** A buffered copy of a net; two inverters if the library has no buffer. */
  public static int buffer(GateNetwork network, GateLibrary library, int net, Origin origin) {
    return library
        .buffer()
        .map(buffer -> add(network, buffer, net, origin))
        .orElseGet(() -> invert(network, library, invert(network, library, net, origin), origin));
  }

  /** A net with the complement of another. */
  public static int invert(GateNetwork network, GateLibrary library, int net, Origin origin) {
    return add(network, library.inverter(), net, origin);
  }

  private static int add(GateNetwork network, Gate gate, int net, Origin origin) {
    return network.output(
        network.add(gate.pinout().cell(), origin, gate.pinout().cellInputs(input -> net)), 0);
  }
}
