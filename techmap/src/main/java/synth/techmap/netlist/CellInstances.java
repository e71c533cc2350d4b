package synth.techmap.netlist;

import java.util.function.IntUnaryOperator;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.LibraryCell;

/** Makes IR instances of library cells whose ports are single bits. */
final class CellInstances {
  private CellInstances() {}

  /** An instance whose output bits are the cell's outputs, given the net for each of its inputs. */
  static Instance of(LibraryCell cell, IntUnaryOperator netOfInput) {
    return CellBehaviour.instance(cell, Value.generate(cell.inputs().size(), netOfInput));
  }
}
