package synth.gateopt.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Port;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.techmap.netlist.Buffers;
import synth.timing.GateNetwork;

/** Puts a buffer wherever a netlist would join one port to another by a plain assignment. */
public record PortBuffers(GateLibrary library) implements Pass<GateNetwork> {
  @Override
  public GateNetwork run(GateNetwork mapped, PassContext context) {
    GateNetwork network = mapped.copy();
    List<Port> ports = network.ports();
    BitSet onPort = new BitSet();
    for (Port port : ports) {
      Arrays.stream(port.incoming().toArray()).forEach(onPort::set);
    }
    for (int index = 0; index < ports.size(); index++) {
      if (ports.get(index).direction() != Port.Direction.OUTPUT) {
        continue;
      }
      for (int pin : network.outgoingPins(index)) {
        int net = network.netOf(pin);
        if (onPort.get(net) && !Net.isConstant(net) && !mayFloat(network, network.driver(net))) {
          network.connect(pin, Buffers.buffer(network, library, net, Origin.NONE));
        }
        onPort.set(net);
      }
    }
    return network;
  }

  /** A buffer would not pass on a floating wire. */
  private static boolean mayFloat(GateNetwork network, int driver) {
    return network.kind(driver) == GateNetwork.Kind.BUS
        || (network.isCell(driver) && network.cell(driver).isThreeState());
  }
}
