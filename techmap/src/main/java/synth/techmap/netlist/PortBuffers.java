package synth.techmap.netlist;

import java.util.Arrays;
import java.util.BitSet;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.techmap.gates.GateLibrary;

/** Puts a buffer wherever a netlist would join one port to another by a plain assignment. */
public final class PortBuffers {
  private PortBuffers() {}

  public static Netlist add(Netlist source, GateLibrary library) {
    Netlist netlist = source.copy();
    BitSet onPort = new BitSet();
    for (Port port : source.ports()) {
      Arrays.stream(port.incoming().toArray()).forEach(onPort::set);
    }
    for (int index = 0; index < source.ports().size(); index++) {
      Port port = source.ports().get(index);
      int[] nets = port.outgoing().toArray();
      for (int bit = 0; port.direction() == Port.Direction.OUTPUT && bit < nets.length; bit++) {
        int net = nets[bit];
        if (onPort.get(net) && !Net.isConstant(net) && !mayFloat(source, net, library)) {
          nets[bit] = Buffers.add(netlist, library, net, Origin.NONE);
        }
        onPort.set(net);
      }
      netlist.drivePort(index, Value.of(nets));
    }
    return netlist.compact();
  }

  /** A buffer would not pass on a floating wire. */
  private static boolean mayFloat(Netlist netlist, int net, GateLibrary library) {
    return netlist.driver(net) instanceof Structure.Bus
        || (netlist.driver(net) instanceof Structure.Instance instance
            && library
                .cells()
                .cell(instance.module())
                .filter(cell -> cell.isThreeState())
                .isPresent());
  }
}
