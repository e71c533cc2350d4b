package synth.writers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/** Finds the library cells that a design instantiates. */
public final class UsedCells {
  private UsedCells() {}

  /** The cells in the library's order. A module of the design hides a cell of its name. */
  public static List<LibraryCell> of(Design design, Library library) {
    Set<String> names = new HashSet<>();
    for (Netlist netlist : design.netlists()) {
      for (int id = 0; id < netlist.cellCount(); id++) {
        if (netlist.cell(id) instanceof Structure.Instance instance) {
          names.add(instance.module());
        }
      }
    }
    design.netlists().stream()
        .filter(Netlist::hasBody)
        .forEach(module -> names.remove(module.name()));
    return library.cells().stream().filter(cell -> names.contains(cell.name())).toList();
  }
}
