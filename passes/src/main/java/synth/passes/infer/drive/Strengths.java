package synth.passes.infer.drive;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/** Finds the nets that are more than strong drivers on a plain wire, and takes them apart. */
final class Strengths {
  private final Netlist netlist;
  private final BitSet visited = new BitSet();
  private final BitSet special = new BitSet();
  private final Map<Resolution, Int2IntMap> parts = new EnumMap<>(Resolution.class);

  Strengths(Netlist netlist) {
    this.netlist = netlist;
  }

  /** Whether a net has a strength or a net type, on which the value of its wire depends. */
  boolean isSpecial(int net) {
    if (!Net.isConstant(net) && !visited.get(net)) {
      visited.set(net);
      special.set(
          net,
          netlist.driver(net) instanceof Bus bus
              ? switch (bus.resolution()) {
                case WIRE -> bus.drivers().any(this::isSpecial);
                case VALUE, STRONG, OPEN_DRAIN, OPEN_SOURCE -> false;
                default -> true;
              }
              : Multiplexers.dataInputs(netlist.driver(net)).stream()
                  .anyMatch(data -> isSpecial(data.get(netlist.bitOf(net)))));
    }
    return special.get(net);
  }

  /** The drivers of the wire that a net is. */
  WireDrivers driversOf(int net, Circuit circuit) {
    WireDrivers wire = new WireDrivers();
    gather(net, wire, circuit);
    return wire;
  }

  private void gather(int net, WireDrivers wire, Circuit circuit) {
    if (netlist.driver(net) instanceof Bus bus) {
      switch (bus.resolution()) {
        case SUPPLY, PULL, WEAK -> wire.add(bus.resolution(), bus.drivers().get(0));
        case VALUE, STRONG, OPEN_DRAIN, OPEN_SOURCE -> wire.add(Resolution.STRONG, net);
        default -> gatherPart(net, bus, wire, circuit);
      }
    } else if (isSpecial(net)) {
      Resolution.STRENGTHS.forEach(strength -> wire.add(strength, partAt(strength, net, circuit)));
    } else {
      wire.add(Resolution.STRONG, net);
    }
  }

  private void gatherPart(int net, Bus bus, WireDrivers wire, Circuit circuit) {
    if (!wire.parts().add(net)) {
      return;
    }
    switch (bus.resolution()) {
      case PULL_UP -> wire.add(Resolution.PULL, Net.ONE);
      case PULL_DOWN -> wire.add(Resolution.PULL, Net.ZERO);
      case AND, OR, CHARGE -> wire.netTypes().add(bus.resolution());
      default -> {}
    }
    for (int driver : bus.drivers().toArray()) {
      gather(driver, wire, circuit);
    }
  }

  /** A net that follows {@code net} while that has this strength, and is Z otherwise. */
  private int partAt(Resolution strength, int net, Circuit circuit) {
    Cell driver = netlist.driver(net);
    if (driver == null || !isSpecial(net)) {
      return strength == Resolution.STRONG ? net : Net.Z;
    }
    Int2IntMap known = parts.computeIfAbsent(strength, first -> new Int2IntOpenHashMap());
    if (!known.containsKey(net)) {
      // A loop that comes back to this net brings no driver of its own.
      known.put(net, Net.Z);
      int bit = netlist.bitOf(net);
      known.put(
          net,
          driver instanceof Bus
              ? partOfWire(strength, net, circuit)
              : circuit
                  .add(
                      Multiplexers.withData(
                          driver, data -> Value.of(partAt(strength, data.get(bit), circuit))))
                  .get(0));
    }
    return known.get(net);
  }

  private int partOfWire(Resolution strength, int net, Circuit circuit) {
    WireDrivers wire = driversOf(net, circuit);
    if (wire.hasNetType()) {
      return strength == Resolution.STRONG ? net : Net.Z;
    }
    Value drivers = wire.at(strength);
    return drivers.width() == 0
        ? Net.Z
        : drivers.width() == 1
            ? drivers.get(0)
            : netlist
                .add(new Bus(Resolution.WIRE, drivers), netlist.origin(netlist.driverId(net)))
                .get(0);
  }
}
