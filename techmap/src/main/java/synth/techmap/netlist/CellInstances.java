package synth.techmap.netlist;

import java.util.function.IntUnaryOperator;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.LibraryCell;

/** Makes and reads IR instances of library cells whose ports are single bits. */
final class CellInstances {
  private CellInstances() {}

  /** An instance whose output bits are the cell's outputs, given the net for each of its inputs. */
  static Instance of(LibraryCell cell, IntUnaryOperator netOfInput) {
    return CellBehaviour.instance(cell, Value.generate(cell.inputs().size(), netOfInput));
  }

  /** The name of the pin that an output bit of an instance belongs to. */
  static String outputPin(Instance instance, int bit) {
    int rest = bit;
    for (Instance.Pin pin : instance.pins()) {
      rest -= pin.outputWidth();
      if (rest < 0) {
        return pin.name();
      }
    }
    throw new IndexOutOfBoundsException(bit);
  }
}
