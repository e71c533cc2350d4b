package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.liberty.LibraryCell;
import synth.passes.lower.LogicModule;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Boundary.Sink;
import synth.techmap.gates.Boundary.Source;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;

/** Describes the cells around a bound module's logic as a {@link Boundary}, without constraints. */
public final class DefaultBoundary {
  private final Netlist shell;
  private final GateLibrary library;
  private final CellPinTiming pinTiming;
  private final Boundary plain;

  private DefaultBoundary(Netlist shell, GateLibrary library, CellPinTiming pinTiming) {
    this.shell = shell;
    this.library = library;
    this.pinTiming = pinTiming;
    plain = Boundary.plain(1, 1, library);
  }

  public static Boundary of(LogicModule bound, GateLibrary library, CellPinTiming pinTiming) {
    DefaultBoundary around = new DefaultBoundary(bound.shell(), library, pinTiming);
    return new Boundary(
        Arrays.stream(bound.inputs().toArray()).mapToObj(around::source).toList(),
        around.sinks(bound.outputs().toArray()));
  }

  private Source source(int net) {
    if (shell.driver(net) instanceof Instance instance) {
      String name = CellInstances.outputPin(instance, shell.bitOf(net));
      return cellOf(instance)
          .flatMap(cell -> cell.output(name).map(pin -> pinTiming.source(cell, pin.index())))
          .orElse(plain.source(0));
    }
    return plain.source(0);
  }

  private List<Sink> sinks(int[] wires) {
    Int2ObjectOpenHashMap<Sink> byWire = new Int2ObjectOpenHashMap<>();
    for (int id = 0; id < shell.cellCount(); id++) {
      if (shell.cell(id) instanceof Instance instance) {
        for (Instance.Pin pin : instance.pins()) {
          if (pin.input().width() == 1) {
            cellOf(instance)
                .flatMap(
                    cell -> cell.input(pin.name()).map(own -> pinTiming.sink(cell, own.index())))
                .ifPresent(sink -> byWire.put(pin.input().get(0), sink));
          }
        }
      }
    }
    return Arrays.stream(wires).mapToObj(wire -> byWire.getOrDefault(wire, plain.sink(0))).toList();
  }

  private Optional<LibraryCell> cellOf(Instance instance) {
    return library.cells().cell(instance.module());
  }
}
