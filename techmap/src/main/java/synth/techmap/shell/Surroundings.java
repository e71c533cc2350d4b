package synth.techmap.shell;

import static synth.techmap.gates.GateTiming.FALL;
import static synth.techmap.gates.GateTiming.RISE;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Boundary.Sink;
import synth.techmap.gates.Boundary.Source;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.GateTiming;

/** Describes the cells around a module's logic as a {@link Boundary}, without constraints. */
public final class Surroundings {
  private record CellPin(String cell, String pin) {}

  private final Netlist shell;
  private final GateLibrary library;
  private final StorageCells storageCells;
  private final Boundary plain;
  private final Map<CellPin, Source> sources = new HashMap<>();
  private final Map<CellPin, Sink> sinks = new HashMap<>();

  private Surroundings(Netlist shell, GateLibrary library, StorageCells storageCells) {
    this.shell = shell;
    this.library = library;
    this.storageCells = storageCells;
    plain = Boundary.plain(1, 1, library);
  }

  /**
   * The boundary of logic that reads the nets {@code inputs} and drives the wires {@code outputs}.
   */
  public static Boundary of(
      Netlist shell, Value inputs, Value outputs, GateLibrary library, StorageCells cells) {
    Surroundings around = new Surroundings(shell, library, cells);
    return new Boundary(
        Arrays.stream(inputs.toArray()).mapToObj(around::source).toList(), around.sinks(outputs));
  }

  private Source source(int net) {
    if (shell.driver(net) instanceof Instance instance) {
      CellPin pin = new CellPin(instance.module(), Instances.outputPin(instance, shell.bitOf(net)));
      return sources.computeIfAbsent(pin, this::source);
    }
    return plain.source(0);
  }

  private Source source(CellPin name) {
    LibraryCell cell = library.cells().cell(name.cell).orElse(null);
    Pin pin = cell == null ? null : cell.output(name.pin).orElse(null);
    if (cell == null || pin == null) {
      return plain.source(0);
    }
    GateTiming timing = library.fit().ofOutput(cell, pin.index());
    StorageCell storage = storageCells.describe(cell);
    boolean hasComplement =
        storage != null
            && storage.hasBothPhases()
            && (storage.clear() == null || storage.preset() == null);
    Gate complement = hasComplement ? library.gatesOf(cell).get(pin.index() ^ 1) : null;
    return new Source(timing.intrinsics(), timing.slopes(), complement);
  }

  private List<Sink> sinks(Value outputs) {
    Int2ObjectOpenHashMap<Sink> byWire = new Int2ObjectOpenHashMap<>();
    for (int id = 0; id < shell.cellCount(); id++) {
      if (shell.cell(id) instanceof Instance instance) {
        for (Instance.Pin pin : instance.pins()) {
          if (pin.input().width() == 1) {
            CellPin name = new CellPin(instance.module(), pin.name());
            byWire.put(pin.input().get(0), sinks.computeIfAbsent(name, this::sink));
          }
        }
      }
    }
    return Arrays.stream(outputs.toArray())
        .mapToObj(wire -> byWire.getOrDefault(wire, plain.sink(0)))
        .toList();
  }

  private Sink sink(CellPin name) {
    LibraryCell cell = library.cells().cell(name.cell).orElse(null);
    Pin pin = cell == null ? null : cell.input(name.pin).orElse(null);
    if (cell == null || pin == null) {
      return plain.sink(0);
    }
    double[] setup = {library.fit().setup(cell, pin, RISE), library.fit().setup(cell, pin, FALL)};
    Sink sink = new Sink(pin.capacitance(), setup);
    return ControlCones.controlPins(cell).contains(name.pin)
        ? sink.delayed(Boundary.UNTIMED)
        : sink;
  }
}
