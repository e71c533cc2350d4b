package synth.equiv.memory;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.memory.MacroMapping.Column;
import synth.ir.memory.MacroMapping.Tile;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.AccessPort;
import synth.liberty.MemoryMacro.Collision;
import synth.liberty.MemoryMacro.Control;

/**
 * What one instance of a macro does at a clock edge, by its description and the nets on its pins.
 */
record MacroPins(MemoryMacro macro, Tile tile, Circuit circuit) {
  /** Wide enough for any address of a macro's word. */
  private static final int ADDRESS_BITS = Integer.SIZE + 1;

  int clock(AccessPort port) {
    return circuit.netlist().resolve(active(port.clock()).get(0));
  }

  Value output(AccessPort port) {
    Instance instance = instance();
    List<Value> outputs = instance.outputsByPin(circuit.netlist().outputs(tile.instance()));
    return outputs.get(instance.pins().indexOf(pin(Objects.requireNonNull(port.dataOut()))));
  }

  /** The net that is 1 if the macro is used other than as its description allows. */
  int isMisused() {
    boolean tiesHold =
        macro.ties().entrySet().stream()
            .allMatch(tie -> pin(tie.getKey()).input().isAll(Net.of(tie.getValue())));
    int misused = Net.of(!tiesHold || tile.rows() > macro.words());
    for (AccessPort port : macro.ports()) {
      misused =
          circuit.or(misused, circuit.and(writes(port), circuit.not(isBelow(port, macro.words()))));
    }
    return misused;
  }

  /** The address in the memory of what a port names in a column. */
  Value address(AccessPort port, Column column) {
    return circuit.sum(row(port), Value.constant(column.firstAddress(), ADDRESS_BITS));
  }

  /** Whether a port names one of the first so many rows. */
  int isBelow(AccessPort port, int rows) {
    return circuit.less(row(port), Value.constant(rows, ADDRESS_BITS), false);
  }

  /** An output bit of a port after its edge, given the bit that it names and its value so far. */
  int outputAfter(AccessPort port, int position, int stored, int before) {
    int read = stored;
    for (AccessPort other : macro.ports()) {
      if (!other.equals(port) && macro.collision() != Collision.OLD) {
        read = circuit.mux(circuit.and(meet(port, other), spoils(other, position)), free(), read);
      }
    }
    int whileWriting =
        switch (port.readDuringWrite()) {
          case OLD -> read;
          case NEW -> circuit.mux(writes(port, position), written(port, position), read);
          case HOLD -> before;
          case UNDEFINED -> free();
        };
    return circuit.mux(
        circuit.and(isOn(port.select()), isOn(port.read())),
        circuit.mux(writes(port), whileWriting, read),
        port.holds() ? before : free());
  }

  /** The bit of a column at an address of the memory, after an edge of a clock. */
  int storedAfter(int clock, Column column, Value address, int before) {
    int stored = before;
    for (AccessPort port : macro.ports()) {
      if (port.canWrite() && clock(port) == clock) {
        int named = MemoryState.areEqual(circuit, address(port, column), address);
        int position = column.position();
        stored =
            circuit.mux(
                circuit.and(named, writes(port, position)), written(port, position), stored);
        stored = circuit.mux(circuit.and(named, isLost(port, position)), free(), stored);
      }
    }
    return stored;
  }

  /** What a port leaves in a bit that it writes. */
  private int written(AccessPort port, int position) {
    return port.dataIn() == null
        ? free()
        : circuit.mux(isLost(port, position), free(), pin(port.dataIn()).input().get(position));
  }

  private int isLost(AccessPort port, int position) {
    int lost = Net.ZERO;
    for (AccessPort other : macro.ports()) {
      if (!other.equals(port)) {
        Value both = Value.of(meet(port, other), spoils(port, position), spoils(other, position));
        lost = circuit.or(lost, circuit.all(both));
      }
    }
    return lost;
  }

  /** Whether a port makes a bit of its word unsafe for another port. */
  private int spoils(AccessPort port, int position) {
    return macro.collision() == Collision.UNDEFINED ? writes(port) : writes(port, position);
  }

  private int meet(AccessPort port, AccessPort other) {
    return clock(port) == clock(other) ? circuit.equal(row(port), row(other)) : Net.ZERO;
  }

  private int writes(AccessPort port) {
    return port.canWrite() ? circuit.and(isOn(port.select()), isOn(port.write())) : Net.ZERO;
  }

  private int writes(AccessPort port, int position) {
    Control mask = port.mask();
    return circuit.and(
        writes(port), mask == null ? Net.ONE : active(mask).get(position / macro.laneWidth()));
  }

  private Value row(AccessPort port) {
    return pin(port.address()).input().resize(ADDRESS_BITS, false);
  }

  private int isOn(@Nullable Control control) {
    return control == null ? Net.ONE : active(control).get(0);
  }

  private Value active(Control control) {
    Value nets = pin(control.pin()).input();
    return control.isActiveLow() ? circuit.not(nets) : nets;
  }

  private Instance.Pin pin(String name) {
    return instance().pins().stream()
        .filter(pin -> pin.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Instance instance() {
    return (Instance) circuit.netlist().cell(tile.instance());
  }

  private int free() {
    return circuit.wire(1).get(0);
  }
}
