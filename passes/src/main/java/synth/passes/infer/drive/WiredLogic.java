package synth.passes.infer.drive;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Rewriter;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Latch;
import synth.ir.Value;
import synth.passes.infer.analysis.Conditions;
import synth.passes.infer.analysis.DriveEnables;
import synth.passes.infer.analysis.LeafDrivers;
import synth.passes.infer.analysis.LeafDrivers.Floating;

/**
 * Builds strengths, pulls, wired AND and OR, and nets that keep their charge from logic, which
 * leaves only plain wires. Logic can stand in for them only if it knows when each driver lets go,
 * so a wire that a black box shares is refused, and one that leaves the top loses its weak drivers.
 */
final class WiredLogic {
  private final Netlist source;
  private final Netlist netlist;
  private final Circuit circuit;
  private final Strengths strengths;
  private final DriveEnables enables;
  private final Conditions conditions;
  private final LeafDrivers leaves;
  private final Diagnostics diagnostics;

  /** Replacements wait until the end, since every wire is built from the buses as they came. */
  private final Int2IntMap results = new Int2IntLinkedOpenHashMap();

  /** For each piece of a wire, the outermost bus of that wire. */
  private final Int2IntMap wholeWires = new Int2IntOpenHashMap();

  private final Int2IntMap definedCells = new Int2IntOpenHashMap();

  private WiredLogic(Netlist source, LeafDrivers leaves, Diagnostics diagnostics) {
    this.source = source;
    this.leaves = leaves;
    this.diagnostics = diagnostics;
    netlist = source.copy();
    circuit = new Circuit(netlist);
    strengths = new Strengths(netlist);
    enables = DriveEnables.ofWires(circuit, leaves);
    conditions = new Conditions(netlist);
  }

  /** The netlist with {@code WIRE} buses alone, which is the argument if it has no others. */
  static Netlist run(Netlist module, LeafDrivers leaves, Diagnostics diagnostics) {
    boolean plain =
        IntStream.range(0, module.cellCount())
            .noneMatch(
                id -> module.cell(id) instanceof Bus bus && bus.resolution() != Resolution.WIRE);
    return plain ? module : new WiredLogic(module, leaves, diagnostics).run();
  }

  private Netlist run() {
    for (int index = 0; index < source.ports().size(); index++) {
      Port port = source.ports().get(index);
      netlist.drivePort(index, port.outgoing().map(net -> leaveBy(port, net)));
    }
    // A bus follows its pieces, so going backwards meets each whole wire first.
    for (int id = source.cellCount() - 1; id >= 0; id--) {
      int net = source.firstNet(id);
      if (source.cell(id) instanceof Bus bus && !results.containsKey(net)) {
        circuit.setLocation(source.origin(id).location());
        results.put(net, build(net, bus, source.origin(id)));
      }
    }
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Bus bus && bus.resolution() == Resolution.VALUE) {
        int read = bus.drivers().get(0);
        results.put(source.firstNet(id), wholeWires.getOrDefault(read, read));
      }
    }
    for (int net : results.keySet().toIntArray()) {
      netlist.replace(net, results.get(net));
    }
    return Rewriter.fold(netlist.compact());
  }

  /** What a port drives in place of {@code net}. */
  private int leaveBy(Port port, int net) {
    if (!strengths.isSpecial(net)) {
      return net;
    }
    circuit.setLocation(port.location());
    WireDrivers wire = strengths.driversOf(net, circuit);
    if (port.direction() == Port.Direction.OUTPUT) {
      if (wire.weak().width() > 0
          && conditions.canBeTrue(
              circuit.and(anyDriving(wire.weak()), circuit.not(anyDriving(wire.strong()))))) {
        diagnostics.warning(
            port.location(),
            "weak-output",
            "the output '"
                + port.name()
                + "' drives its weak level at full strength; to share its wire, drive z instead");
      }
      return net;
    } else if (wire.hasNetType()) {
      diagnostics.error(
          port.location(),
          "unknown-driver",
          "the inout '"
              + port.name()
              + "' is a wired net or keeps its charge, which gates cannot do beside a driver outside the design; drive it with 0 and z, or 1 and z");
    } else if (wire.weak().width() > 0) {
      warnOfPull(port, diagnostics);
    }
    int strong =
        netlist
            .add(
                new Bus(Resolution.WIRE, wire.strong()), Origin.named(port.name(), port.location()))
            .get(0);
    if (wire.strong().any(this::isCell) || source.driver(net) instanceof Bus) {
      wire.parts()
          .forEach(
              (int part) -> {
                if (part == net || holdsACell(part)) {
                  results.put(part, strong);
                }
              });
    }
    return strong;
  }

  static void warnOfPull(Port port, Diagnostics diagnostics) {
    diagnostics.warning(
        port.location(),
        "pull-not-built",
        "the pull or weak driver on '"
            + port.name()
            + "' is not built, since a driver outside the design shares the net; use a pad or a resistor that pulls");
  }

  private int build(int net, Bus bus, Origin origin) {
    return switch (bus.resolution()) {
      case VALUE, SUPPLY, STRONG, PULL, WEAK -> bus.drivers().get(0);
      case OPEN_DRAIN -> circuit.mux(enables.of(net), Net.ZERO, Net.Z);
      case OPEN_SOURCE -> circuit.mux(enables.of(net), Net.ONE, Net.Z);
      default -> strengths.isSpecial(net) ? buildWire(net, origin) : net;
    };
  }

  private int buildWire(int net, Origin origin) {
    WireDrivers wire = strengths.driversOf(net, circuit);
    wire.parts().forEach((int part) -> wholeWires.putIfAbsent(part, net));
    Value supplies = wire.at(Resolution.SUPPLY);
    if (anyDriving(supplies) == Net.ONE) {
      return combine(supplies, wire);
    } else if (wire.netTypes().containsAll(List.of(Resolution.AND, Resolution.OR))) {
      diagnostics.error(
          origin.location(),
          "bad-port",
          "a port joins a wand and a wor into the one wire '"
              + origin.signalName()
              + "'; give both sides one net type");
      return Net.X;
    } else if (!knowsEveryDriver(wire, origin)) {
      return Net.X;
    } else if (!wire.hasNetType() && supplies.width() == 0 && wire.strong().any(this::isCell)) {
      return besideCells(wire, origin);
    }
    int value = strongest(wire, Resolution.STRENGTHS);
    int driven = anyDriving(wire.strong().append(wire.weak()));
    if (wire.netTypes().contains(Resolution.CHARGE)) {
      return netlist.add(new Latch(driven, value, Net.ZERO, Net.ZERO, Net.X), origin).get(0);
    }
    return conditions.canBeTrue(circuit.not(driven)) ? circuit.mux(driven, value, Net.Z) : value;
  }

  /**
   * The output of a black box may be one input of a wired gate, but nothing weak can wait for it.
   */
  private boolean knowsEveryDriver(WireDrivers wire, Origin origin) {
    boolean waitsForZ =
        (wire.weak().width() > 0 || wire.netTypes().contains(Resolution.CHARGE))
            && !wire.strong().any(net -> !isCell(net) && enables.of(net) == Net.ONE);
    for (int net : wire.strong().toArray()) {
      if (netlist.driver(net) instanceof Instance instance) {
        boolean unknown = leaves.floating(instance, netlist.bitOf(net)) == Floating.UNKNOWN;
        if ((unknown && waitsForZ) || (wire.hasNetType() && isInout(netlist, net))) {
          diagnostics.error(
              origin.location(),
              "unknown-driver",
              "'"
                  + origin.signalName()
                  + "' has a pull, a weak driver or a net type, which gates cannot stand in for beside '"
                  + netlist.origin(netlist.driverId(net)).name()
                  + "'; make it a plain wire, and instantiate a cell that pulls");
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a net comes from an inout pin of an instance. */
  static boolean isInout(Netlist netlist, int net) {
    Instance instance = (Instance) netlist.cell(netlist.driverId(net));
    List<Value> outputs = instance.outputsByPin(netlist.outputs(netlist.driverId(net)));
    return IntStream.range(0, outputs.size())
        .anyMatch(
            pin ->
                instance.pins().get(pin).direction() == Port.Direction.INOUT
                    && outputs.get(pin).any(bit -> bit == net));
  }

  /** The user's cells stay on the wire, and one more driver takes over while all are off. */
  private int besideCells(WireDrivers wire, Origin origin) {
    int idle = circuit.and(circuit.not(anyDriving(wire.strong())), anyDriving(wire.weak()));
    int weak = strongest(wire, List.of(Resolution.PULL, Resolution.WEAK));
    Value drivers = wire.strong().append(Value.of(circuit.mux(idle, weak, Net.Z)));
    int shared = netlist.add(new Bus(Resolution.WIRE, drivers), origin).get(0);
    wire.parts()
        .forEach(
            (int part) -> {
              if (holdsACell(part)) {
                results.put(part, shared);
              }
            });
    return shared;
  }

  /** The value of the strongest drivers that drive; any value if none does. */
  private int strongest(WireDrivers wire, List<Resolution> order) {
    int value = Net.Z;
    for (int place = order.size() - 1; place >= 0; place--) {
      Value drivers = wire.at(order.get(place));
      if (drivers.width() > 0) {
        int own = combine(drivers, wire);
        value = value == Net.Z ? own : circuit.mux(anyDriving(drivers), own, value);
      }
    }
    return value;
  }

  /** Drivers of one strength that disagree on a plain wire give X, so an OR will do there. */
  private int combine(Value drivers, WireDrivers wire) {
    Value driving = drivers.map(enables::of);
    Value data = drivers.map(this::withoutFloating);
    return wire.netTypes().contains(Resolution.AND)
        ? circuit.all(circuit.or(circuit.not(driving), data))
        : circuit.any(circuit.and(driving, data));
  }

  /** Gates must not read a floating net, so a three-state cell gets a driver for when it is off. */
  private int withoutFloating(int net) {
    if (!isCell(net) || enables.of(net) == Net.ONE) {
      return net;
    }
    return definedCells.computeIfAbsent(
        net,
        (int first) ->
            circuit
                .add(
                    new Bus(
                        Resolution.WIRE,
                        Value.of(net, circuit.mux(enables.of(net), Net.Z, Net.ZERO))))
                .get(0));
  }

  private int anyDriving(Value drivers) {
    return circuit.any(drivers.map(enables::of));
  }

  private boolean isCell(int net) {
    return netlist.driver(net) instanceof Instance;
  }

  /** A cell cannot be copied onto a second wire, so such a piece is the whole wire. */
  private boolean holdsACell(int part) {
    return netlist.cell(netlist.driverId(part)).inputs().any(this::isCell);
  }
}
