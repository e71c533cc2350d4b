package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Gate;
import synth.ir.Origin;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.FloatingNets;

/** Settles the bits of one module that have no driver, or several processes as drivers. */
final class SharedVariables {
  private final Netlist netlist;
  private final Circuit circuit;
  private final Diagnostics diagnostics;
  private final FloatingNets floating;
  private final BitSet undriven = new BitSet();

  private SharedVariables(Netlist netlist, Diagnostics diagnostics) {
    this.netlist = netlist;
    this.diagnostics = diagnostics;
    circuit = new Circuit(netlist);
    floating = new FloatingNets(netlist);
  }

  static Netlist run(Netlist module, Diagnostics diagnostics) {
    if (module.cells().stream()
        .noneMatch(cell -> cell instanceof Bus || cell instanceof Instance)) {
      return module;
    }
    SharedVariables pass = new SharedVariables(module.copy(), diagnostics);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Bus bus) {
        pass.settle(id, bus);
      } else if (module.cell(id) instanceof Instance instance) {
        pass.checkInputs(id, instance);
      }
    }
    pass.releaseUndriven();
    return pass.netlist.compact();
  }

  private void settle(int id, Bus bus) {
    boolean isVariable =
        bus.resolution() == Resolution.VARIABLE || bus.resolution() == Resolution.MEMORY;
    if (UndrivenNets.isUndriven(bus)) {
      undriven.set(netlist.firstNet(id));
    } else if (isVariable && !bus.drivers().any(driver -> !floating.mayFloat(driver))) {
      netlist.set(id, new Bus(Resolution.WIRE, bus.drivers()));
    } else if (bus.resolution() == Resolution.MEMORY
        && !bus.drivers().any(driver -> !(netlist.driver(driver) instanceof Register))) {
      joinWritePorts(id, bus);
    } else if (isVariable && isOnOppositeEdges(bus.drivers())) {
      joinWritePorts(id, bus);
    } else if (isVariable) {
      refuse(id);
    }
  }

  /** Two such processes never run at the same time, so they do not race. */
  private boolean isOnOppositeEdges(Value drivers) {
    return drivers.width() == 2
        && netlist.driver(drivers.get(0)) instanceof Register first
        && netlist.driver(drivers.get(1)) instanceof Register second
        && first.clock() == circuit.not(second.clock());
  }

  private void refuse(int id) {
    Origin origin = netlist.origin(id);
    diagnostics.error(
        origin.location(),
        "several-writers",
        "'" + origin.signalName() + "' is written by more than one process");
    netlist.remove(id);
  }

  private void checkInputs(int id, Instance instance) {
    List<Instance.Pin> pins = new ArrayList<>();
    for (Instance.Pin pin : instance.pins()) {
      pins.add(
          UndrivenNets.isOpen(pin)
              ? Instance.Pin.in(pin.name(), Value.filled(Net.X, pin.width()))
              : pin);
    }
    netlist.set(id, instance.withPins(pins));
  }

  /** Logic reads an undriven net as X, but it must not fight the other drivers of a wire. */
  private void releaseUndriven() {
    for (int index = 0; index < netlist.ports().size(); index++) {
      netlist.drivePort(
          index, netlist.ports().get(index).outgoing().map(net -> undriven.get(net) ? Net.Z : net));
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Bus bus) {
        netlist.set(id, bus.map(net -> undriven.get(net) ? Net.Z : net));
      }
    }
    undriven.stream().forEach(net -> netlist.replace(net, Net.X));
  }

  /** Ports on one clock share a flip-flop, and the later one wins. */
  private void joinWritePorts(int id, Bus bus) {
    Origin origin = netlist.origin(id);
    circuit.setLocation(origin.location());
    Int2ObjectMap<Register> byClock = new Int2ObjectLinkedOpenHashMap<>();
    Arrays.stream(bus.drivers().toArray())
        .mapToObj(driver -> (Register) netlist.cell(netlist.driverId(driver)))
        .forEach(port -> byClock.merge(port.clock(), port, this::merge));
    List<Register> banks = List.copyOf(byClock.values());
    if (banks.stream().map(bank -> Value.of(bank.clear(), bank.preset())).distinct().count() > 1) {
      refuse(id);
      return;
    }
    if (banks.size() > 1 && bus.resolution() == Resolution.MEMORY) {
      StorageWarnings.twoClocks(origin.withName(origin.signalName()), diagnostics);
    }
    netlist.replace(netlist.firstNet(id), joinClocks(circuit, banks, origin));
  }

  /** The bit is the XOR of a flip-flop for each clock, so each stores its data XOR the others. */
  static int joinClocks(Circuit circuit, List<Register> banks, Origin origin) {
    Netlist netlist = circuit.netlist();
    Value stored = circuit.wire(banks.size());
    for (int i = 0; i < banks.size(); i++) {
      Register bank = banks.get(i);
      int data = circuit.reduce(Gate.XOR, stored.with(i, Value.of(bank.data())));
      Origin own = i == 0 ? origin : origin.withSuffix("_port" + i);
      int initial = i == 0 || bank.initial() == Net.X ? bank.initial() : Net.ZERO;
      netlist.replace(
          stored.get(i),
          netlist
              .add(
                  new Register(
                      bank.clock(),
                      bank.enable(),
                      data,
                      i == 0 ? bank.clear() : circuit.or(bank.clear(), bank.preset()),
                      i == 0 ? bank.preset() : Net.ZERO,
                      initial),
                  own)
              .get(0));
    }
    return circuit.reduce(Gate.XOR, stored);
  }

  private Register merge(Register first, Register later) {
    return new Register(
        first.clock(),
        circuit.or(first.enable(), later.enable()),
        circuit.mux(later.enable(), later.data(), first.data()),
        circuit.or(first.clear(), later.clear()),
        circuit.or(first.preset(), later.preset()),
        first.initial());
  }
}
