package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Structure.Barrier;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;

/** Joins a mapped module's gates to its shell, and turns its barriers into named nets. */
final class NetlistBuilder {
  private static final Origin KEPT = Origin.NONE.protectedBy(Protection.SIZE_ONLY);
  private static final int UNBUILT = -1;

  private final MappedModule module;
  private final GateLibrary library;
  private final GateGraph graph;
  private final Netlist netlist;
  private final int[] nets;

  NetlistBuilder(MappedModule module, GateLibrary library) {
    this.module = module;
    this.library = library;
    graph = module.graph();
    netlist = module.shell().copy();
    nets = new int[graph.nodeCount()];
    Arrays.fill(nets, UNBUILT);
  }

  /** The netlist before compaction, in which the shell's cells and nets keep their numbers. */
  Netlist build() {
    nets[GateGraph.FALSE] = Net.ZERO;
    nets[GateGraph.TRUE] = Net.ONE;
    for (int index = 0; index < graph.inputCount(); index++) {
      nets[graph.input(index)] = module.inputs().get(index);
    }
    for (int node : graph.order()) {
      if (nets[node] == UNBUILT) {
        addGate(node);
      }
    }
    for (int index = 0; index < graph.outputCount(); index++) {
      netlist.replace(module.outputs().get(index), nets[graph.driver(index)]);
    }
    dissolveBarriers();
    return netlist;
  }

  private void addGate(int node) {
    Gate.Pinout pinout = graph.gate(node).pinout();
    if (pinout.cell().isSequential()) {
      nets[node] = netlist.firstNet(netlist.driverId(nets[graph.fanin(node, 0)])) + pinout.output();
      return;
    }
    Structure.Instance instance =
        CellInstances.of(pinout.cell(), pin -> nets[graph.fanin(node, pinout.inputOfPin()[pin])]);
    Value outputs = netlist.add(instance, Origin.NONE);
    nets[node] = outputs.get(pinout.output());
    int partner = graph.partner(node);
    if (partner != GateGraph.NONE && nets[partner] == UNBUILT) {
      nets[partner] = outputs.get(graph.gate(partner).pinout().output());
    }
  }

  /** A barrier's net is driven by a kept gate of its own: the last of its logic, or a buffer. */
  private void dissolveBarriers() {
    Int2ObjectOpenHashMap<String> portNames = portNames();
    IntOpenHashSet claimed = new IntOpenHashSet();
    int shellCells = module.shell().cellCount();
    for (int id = 0; id < shellCells; id++) {
      if (!(netlist.cell(id) instanceof Barrier barrier)) {
        continue;
      }
      String name = netlist.origin(id).name();
      int own = netlist.firstNet(id);
      int source = netlist.resolve(barrier.source());
      boolean named =
          barrier.reason() == Barrier.Reason.KEEP || barrier.reason() == Barrier.Reason.LOOP;
      boolean ownGate = netlist.driverId(source) >= shellCells && claimed.add(source);
      if (barrier.reason() == Barrier.Reason.BUFFER
          || (named && (!ownGate || portNames.containsKey(source)))) {
        source = buffer(source);
      } else if (ownGate) {
        netlist.setOrigin(netlist.driverId(source), KEPT);
      }
      if (named && !name.isEmpty()) {
        netlist.annotate(new SignalName(name, null, Value.of(source)));
        if (!portNames.getOrDefault(own, name).equals(name)) {
          bufferPorts(own);
        }
      }
      netlist.remove(id);
      netlist.replace(own, source);
    }
  }

  /** The name of the first output port on each net, which the writers give to that net. */
  private Int2ObjectOpenHashMap<String> portNames() {
    Int2ObjectOpenHashMap<String> names = new Int2ObjectOpenHashMap<>();
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        names.putIfAbsent(netlist.resolve(port.outgoing().get(bit)), port.bitName(bit));
      }
    }
    return names;
  }

  private void bufferPorts(int net) {
    int copy = buffer(net);
    for (int index = 0; index < netlist.ports().size(); index++) {
      Value outgoing = netlist.ports().get(index).outgoing();
      netlist.drivePort(index, outgoing.map(bit -> netlist.resolve(bit) == net ? copy : bit));
    }
  }

  private int buffer(int net) {
    return Buffers.add(netlist, library, net, KEPT);
  }
}
