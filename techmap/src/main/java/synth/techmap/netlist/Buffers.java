package synth.techmap.netlist;

import synth.ir.Netlist;
import synth.ir.Origin;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/** Adds the one-input gates that the rules for netlists call for. */
final class Buffers {
  private Buffers() {}

  /** A buffered copy of a net; two inverters if the library has no buffer. */
  static int add(Netlist netlist, GateLibrary library, int net, Origin origin) {
    Gate inverter = library.inverter();
    return library
        .buffer()
        .map(buffer -> add(netlist, buffer, net, origin))
        .orElseGet(() -> add(netlist, inverter, add(netlist, inverter, net, origin), origin));
  }

  static int add(Netlist netlist, Gate gate, int net, Origin origin) {
    return netlist.add(CellInstances.of(gate.pinout().cell(), pin -> net), origin).get(0);
  }
}
