package synth.techmap.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.liberty.CellPort;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.AccessPort;
import synth.liberty.MemoryMacro.Control;

/** Connects the pins of one macro, whatever their names and levels. Idle ports are tied off. */
final class MacroInstance {
  private final MemoryMacro macro;
  private final Circuit circuit;
  private final Map<String, Value> inputs = new HashMap<>();
  private final Map<String, Value> outputs = new HashMap<>();

  MacroInstance(MemoryMacro macro, Circuit circuit) {
    this.macro = macro;
    this.circuit = circuit;
    for (AccessPort port : macro.ports()) {
      drive(port.select(), Value.of(Net.ZERO));
      drive(port.write(), Value.of(Net.ZERO));
    }
  }

  /**
   * Makes a port act at an edge of {@code clock}.
   *
   * @param lanes the write enable of each lane
   */
  void connect(AccessPort port, int clock, Value row, int reads, Value lanes, Value data) {
    int writes = circuit.any(lanes);
    drive(port.clock(), Value.of(clock));
    drive(port.select(), Value.of(circuit.or(reads, writes)));
    drive(port.write(), Value.of(writes));
    drive(port.read(), Value.of(reads));
    drive(port.mask(), lanes);
    inputs.put(port.address(), row);
    if (port.dataIn() != null) {
      inputs.put(port.dataIn(), data);
    }
  }

  /** Adds the instance, and returns its cell number. */
  int add(Origin origin) {
    List<Instance.Pin> pins = new ArrayList<>();
    for (CellPort port : macro.cell().ports()) {
      int tie = Net.of(macro.ties().getOrDefault(port.name(), false));
      Value input = inputs.getOrDefault(port.name(), Value.filled(tie, port.width()));
      pins.add(
          port.direction() == Port.Direction.OUTPUT
              ? Instance.Pin.out(port.name(), port.width())
              : Instance.Pin.in(port.name(), input.resize(port.width(), false)));
    }
    Instance instance = new Instance(macro.cell().name(), pins);
    int id = circuit.netlist().cellCount();
    List<Value> nets = instance.outputsByPin(circuit.netlist().add(instance, origin));
    for (int pin = 0; pin < pins.size(); pin++) {
      outputs.put(pins.get(pin).name(), nets.get(pin));
    }
    return id;
  }

  /** The word that a port has read, once the instance is added. */
  Value output(AccessPort port) {
    return Objects.requireNonNull(outputs.get(port.dataOut()));
  }

  private void drive(@Nullable Control control, Value active) {
    if (control != null) {
      inputs.put(control.pin(), control.isActiveLow() ? circuit.not(active) : active);
    }
  }
}
