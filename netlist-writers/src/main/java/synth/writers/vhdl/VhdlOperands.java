package synth.writers.vhdl;

import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.writers.Wire;
import synth.writers.Wiring;

/** Spells nets, each as late in delta cycles as its reader needs it. */
record VhdlOperands(
    Netlist netlist, Wiring wiring, PortBits ports, ClockDepths clocks, ArchitectureText declared) {
  String name(Wire.Bit bit) {
    Wire wire = bit.wire();
    if (wire.port() != null) {
      return ports.name(wire.port(), bit.position());
    }
    return wire.name() + VhdlStyle.index(wire.range(), bit.position());
  }

  /** A net as its driver names it. */
  String target(int net) {
    return name(wiring.bit(net));
  }

  /** A net as the cell with this number reads it. */
  String read(int net, int reader) {
    return late(net, 0, clocks.isClockGate(reader) ? 0 : clocks.deepest());
  }

  /** A net on a clock pin. */
  String clock(int net, int reader) {
    return late(net, clocks.isClockGate(reader) ? 0 : clocks.lead(net), 0);
  }

  /** A net that no cell reads, but an output. */
  String plain(int net) {
    return wiring.hasWire(net) ? target(net) : declared.constant(Net.isConstant(net) ? net : Net.Z);
  }

  private String late(int net, int deltas, int deltasIfInput) {
    String name = plain(net);
    boolean isInput = netlist.driver(net) instanceof Structure.Input;
    return Net.isConstant(net)
        ? name
        : declared.delayed(name, deltas + (isInput ? deltasIfInput + ports.lead(name) : 0));
  }
}
