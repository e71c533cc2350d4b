package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Structure.Barrier;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

/**
 * Replaces the barriers of a freshly covered module by what they stand for. A barrier's net gets a
 * driver of its own that is only ever sized: the last gate of its logic, or a buffer.
 */
final class Barriers {
  private static final Origin KEPT = Origin.NONE.protectedBy(Protection.SIZE_ONLY);

  private final GateNetwork network;
  private final GateLibrary library;
  private final int firstLogicGate;
  private final IntSet claimed = new IntOpenHashSet();

  /** The name of the first output port on each net, which the writers give to that net. */
  private final Int2ObjectMap<String> portNames = new Int2ObjectOpenHashMap<>();

  /** The gates from {@code firstLogicGate} on are those of the cover. */
  Barriers(GateNetwork network, GateLibrary library, int firstLogicGate) {
    this.network = network;
    this.library = library;
    this.firstLogicGate = firstLogicGate;
    for (Port port : network.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        portNames.putIfAbsent(port.outgoing().get(bit), port.bitName(bit));
      }
    }
  }

  /**
   * Builds the driver for the barrier at a gate, and returns the net that is to take the place of
   * its output.
   */
  int dissolve(int gate, Barrier barrier) {
    String name = network.origin(gate).name();
    int own = network.output(gate, 0);
    int source = barrier.source();
    boolean named =
        barrier.reason() == Barrier.Reason.KEEP || barrier.reason() == Barrier.Reason.LOOP;
    boolean ownGate = network.driver(source) >= firstLogicGate && claimed.add(source);
    if (barrier.reason() == Barrier.Reason.BUFFER
        || (named && (!ownGate || portNames.containsKey(source)))) {
      source = Buffers.buffer(network, library, source, KEPT);
    } else if (ownGate) {
      network.setOrigin(network.driver(source), KEPT);
    }
    if (named && !name.isEmpty()) {
      network.annotate(new SignalName(name, null, Value.of(source)));
      if (!portNames.getOrDefault(own, name).equals(name)) {
        bufferPorts(own);
      }
    }
    return source;
  }

  private void bufferPorts(int net) {
    int[] pins = network.readers(net);
    int copy = Buffers.buffer(network, library, net, KEPT);
    for (int pin : pins) {
      if (network.kind(network.gateOf(pin)) == GateNetwork.Kind.OUTPUT) {
        network.connect(pin, copy);
      }
    }
  }
}
