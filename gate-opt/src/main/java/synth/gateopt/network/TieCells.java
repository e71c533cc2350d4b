package synth.gateopt.network;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.Origin;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.techmap.netlist.Buffers;
import synth.timing.GateNetwork;

/**
 * Drives the constants of a network from tie cells. If the library has none, they stay, with a
 * warning.
 */
public record TieCells(GateLibrary library) implements Pass<GateNetwork> {
  @Override
  public GateNetwork run(GateNetwork mapped, PassContext context) {
    GateNetwork network = mapped.copy();
    Map<LibraryCell, Integer> gates = new HashMap<>();
    for (boolean level : new boolean[] {false, true}) {
      if (network.fanout(Net.of(level)) == 0) {
        continue;
      }
      Optional<LibraryCell> own = cellFor(level);
      LibraryCell cell = own.or(() -> cellFor(!level)).orElse(null);
      if (cell == null) {
        context
            .diagnostics()
            .warning(
                network.header().location(),
                "no-tie-cell",
                "library '"
                    + library.cells().name()
                    + "' has no tie cell, so constants stay literals");
        break;
      }
      int gate = gates.computeIfAbsent(cell, key -> network.add(key, Origin.NONE));
      int net =
          own.isPresent()
              ? network.output(gate, outputAt(cell, level))
              : Buffers.invert(
                  network, library, network.output(gate, outputAt(cell, !level)), Origin.NONE);
      network.moveReaders(Net.of(level), net);
    }
    return network;
  }

  /** Library files often ban their ties only to keep optimisers off them, so those come second. */
  private Optional<LibraryCell> cellFor(boolean level) {
    Library cells = library.cells();
    return cells.cells().stream()
        .filter(cell -> cells.isUsable(cell) || cell.has(LibraryCell.Mark.DONT_USE))
        .filter(cell -> cell.inputs().isEmpty() && cell.hasTruthTable())
        .filter(cell -> outputAt(cell, level) >= 0)
        .min(
            Comparator.comparing((LibraryCell cell) -> !cells.isUsable(cell))
                .thenComparingDouble(LibraryCell::area));
  }

  private static int outputAt(LibraryCell cell, boolean level) {
    return IntStream.range(0, cell.outputs().size())
        .filter(output -> cell.truthTable(output) == (level ? ~0L : 0L))
        .findFirst()
        .orElse(-1);
  }
}
