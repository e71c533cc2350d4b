package synth.gateopt.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Value;
import synth.ir.annotation.KeptNet;
import synth.liberty.LibraryCell;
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
    BitSet inout = new BitSet();
    Set<String> portBits = new HashSet<>();
    for (Port port : ports) {
      Arrays.stream(port.incoming().toArray())
          .forEach(port.direction() == Port.Direction.INOUT ? inout::set : onPort::set);
      IntStream.range(0, port.width()).mapToObj(port::bitName).forEach(portBits::add);
    }
    for (int index = 0; index < ports.size(); index++) {
      if (ports.get(index).direction() != Port.Direction.OUTPUT) {
        continue;
      }
      for (int pin : network.outgoingPins(index)) {
        int net = network.netOf(pin);
        if (onPort.get(net)
            && !Net.isConstant(net)
            && !inout.get(net)
            && !needsPlainWire(network, network.driver(net))) {
          network.connect(pin, Buffers.buffer(network, library, net, Origin.NONE));
        }
        onPort.set(net);
      }
    }
    bufferAliases(network, onPort, portBits);
    return network;
  }

  /** A kept net whose wire already has a name would be joined to it by an assignment. */
  private void bufferAliases(GateNetwork network, BitSet named, Set<String> portBits) {
    List<KeptNet> keptNets = network.annotations(KeptNet.class);
    network.removeAnnotations(KeptNet.class::isInstance);
    for (KeptNet kept : keptNets) {
      int net = kept.net().get(0);
      if (named.get(net)
          && !portBits.contains(kept.name())
          && !needsPlainWire(network, network.driver(net))) {
        net = Buffers.buffer(network, library, net, Origin.NONE.protectedBy(Protection.SIZE_ONLY));
      }
      named.set(net, !Net.isConstant(net));
      network.annotate(new KeptNet(kept.object(), kept.name(), Value.of(net)));
    }
  }

  /** A buffer would not pass on a floating wire, and must not stand outside a pad. */
  private static boolean needsPlainWire(GateNetwork network, int driver) {
    return network.isCell(driver)
        ? network.cell(driver).isThreeState() || network.cell(driver).has(LibraryCell.Mark.PAD)
        : network.kind(driver) == GateNetwork.Kind.BUS;
  }
}
