package synth.techmap.netlist;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Value;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.techmap.gates.GateLibrary;

/** Drives the constants of a mapped netlist from tie cells. */
public final class TieCells {
  private final Netlist netlist;
  private final GateLibrary library;
  private final Diagnostics diagnostics;
  private final Map<LibraryCell, Value> built = new HashMap<>();
  private final int[] nets = {-1, -1};

  private TieCells(Netlist netlist, GateLibrary library, Diagnostics diagnostics) {
    this.netlist = netlist;
    this.library = library;
    this.diagnostics = diagnostics;
  }

  /** The netlist without literals, unless the library has no tie cell, which is warned of. */
  public static Netlist add(Netlist source, GateLibrary library, Diagnostics diagnostics) {
    Netlist netlist = source.copy();
    TieCells ties = new TieCells(netlist, library, diagnostics);
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id).inputs().any(Net::isKnown)) {
        netlist.set(id, source.cell(id).map(ties::tied));
      }
    }
    for (int index = 0; index < source.ports().size(); index++) {
      netlist.drivePort(index, source.ports().get(index).outgoing().map(ties::tied));
    }
    return ties.built.isEmpty() ? source : netlist.compact();
  }

  private int tied(int net) {
    if (Net.isKnown(net) && nets[net] < 0) {
      nets[net] =
          tie(net)
              .or(() -> tie(Net.of(net == Net.ZERO)).map(this::inverted))
              .orElseGet(() -> literal(net));
    }
    return Net.isKnown(net) ? nets[net] : net;
  }

  /** Library files often ban their ties only to keep optimisers off them, so those come second. */
  private Optional<Integer> tie(int level) {
    Library cells = library.cells();
    return cells.cells().stream()
        .filter(cell -> cells.isUsable(cell) || cell.has(LibraryCell.Mark.DONT_USE))
        .filter(cell -> cell.inputs().isEmpty() && cell.hasTruthTable())
        .filter(cell -> outputAt(cell, level) >= 0)
        .min(
            Comparator.comparing((LibraryCell cell) -> !cells.isUsable(cell))
                .thenComparingDouble(LibraryCell::area))
        .map(cell -> built.computeIfAbsent(cell, this::instantiate).get(outputAt(cell, level)));
  }

  private Value instantiate(LibraryCell cell) {
    return netlist.add(CellInstances.of(cell, pin -> Net.X), Origin.NONE);
  }

  private static int outputAt(LibraryCell cell, int level) {
    return IntStream.range(0, cell.outputs().size())
        .filter(output -> cell.truthTable(output) == -level)
        .findFirst()
        .orElse(-1);
  }

  private int inverted(int net) {
    return Buffers.add(netlist, library.inverter(), net, Origin.NONE);
  }

  private int literal(int net) {
    diagnostics.warning(
        netlist.header().location(),
        "no-tie-cell",
        "library '" + library.cells().name() + "' has no tie cell, so constants stay literals");
    return net;
  }
}
