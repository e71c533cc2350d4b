package synth.writers;

import java.util.Arrays;
import java.util.List;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * Finds the nets that are one piece of metal. The IR keeps each driver of a bus or an inout apart
 * from the resolved value; a written netlist connects them all to one wire.
 */
final class NetClasses {
  private final Netlist netlist;
  private final int[] parents;

  NetClasses(Netlist netlist) {
    this.netlist = netlist;
    parents = new int[netlist.netCount()];
    Arrays.setAll(parents, net -> net);
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Bus bus) {
        connect(bus.drivers(), Value.filled(netlist.firstNet(id), bus.drivers().width()));
      } else if (netlist.cell(id) instanceof Structure.Instance instance) {
        connectInoutPins(instance, netlist.outputs(id));
      }
    }
    for (Port port : netlist.ports()) {
      if (port.direction() == Port.Direction.INOUT) {
        connect(port.outgoing(), port.incoming());
      }
    }
  }

  /** The net that stands for all nets on the same wire: the port's, if it is one. */
  int root(int net) {
    int current = net;
    while (parents[current] != current) {
      parents[current] = parents[parents[current]];
      current = parents[current];
    }
    return current;
  }

  private void connectInoutPins(Structure.Instance instance, Value outputs) {
    List<Value> parts = instance.outputsByPin(outputs);
    for (int pin = 0; pin < parts.size(); pin++) {
      if (instance.pins().get(pin).direction() == Port.Direction.INOUT) {
        connect(parts.get(pin), instance.pins().get(pin).input());
      }
    }
  }

  private void connect(Value drivers, Value wires) {
    for (int bit = 0; bit < Math.min(drivers.width(), wires.width()); bit++) {
      int driver = root(drivers.get(bit));
      if (canShare(driver) && !Net.isConstant(wires.get(bit))) {
        parents[driver] = root(wires.get(bit));
      }
    }
  }

  /** Constants, ports and generic cells other than drivers reach a bus through an assignment. */
  private boolean canShare(int net) {
    return netlist.driver(net) instanceof Structure.Instance
        || netlist.driver(net) instanceof Structure.Bus
        || netlist.driver(net) instanceof Structure.TriState;
  }
}
