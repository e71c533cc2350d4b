package synth.flow.trace;

import java.util.Map;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.hierarchy.Fate;
import synth.ir.hierarchy.Fates;
import synth.liberty.BooleanExpression;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.techmap.storage.PinLiteral;

/**
 * Turns the registers that retiming took away, and those that it made, into wires. RTL and gates
 * then compute the same again, though not in the same cycles, so this may pair gates with operators
 * but must never name a net.
 */
final class RetimedRegisters {
  private RetimedRegisters() {}

  static Netlist dropFromRtl(Netlist rtl, Fates fates) {
    Netlist result = rtl.copy();
    for (int id = 0; id < rtl.cellCount(); id++) {
      if (rtl.cell(id) instanceof Register bit && hasMoved(rtl.origin(id).id(), fates)) {
        result.set(id, new Barrier(Barrier.Reason.BUFFER, bit.data()));
      }
    }
    return result;
  }

  private static boolean hasMoved(ObjectId register, Fates fates) {
    Fate fate = fates.of(register);
    ObjectId twin = fate.kind() == Fate.Kind.MERGED ? fate.target() : null;
    return (twin == null ? fate : fates.of(twin)).kind() == Fate.Kind.RETIMED;
  }

  /**
   * Puts inverters in the place of new flip-flops. One with logic before its data stays.
   *
   * @param holders the new flip-flops by name, each with the instance that it was mapped in
   */
  static Netlist dropFromGates(Netlist mapped, Map<String, InstancePath> holders, Library library) {
    Netlist result = mapped.copy();
    LibraryCell inverter = library.smallestInverter().orElse(null);
    for (int id = 0; id < mapped.cellCount() && inverter != null; id++) {
      InstancePath holder = holders.get(mapped.origin(id).name());
      if (holder == null || !(mapped.cell(id) instanceof Instance flipFlop)) {
        continue;
      }
      LibraryCell cell = library.cell(flipFlop.module()).orElseThrow();
      Storage storage = cell.storage().get(0);
      PinLiteral data = PinLiteral.of(storage.data(), cell);
      if (data == null) {
        continue;
      }
      Origin origin = Origin.NONE.under(holder).withName("");
      Value source = Value.of(CellBehaviour.inputsOf(flipFlop, cell)[data.index()]);
      Value complement = result.add(CellBehaviour.instance(inverter, source), origin);
      for (int bit = 0; bit < flipFlop.width(); bit++) {
        BooleanExpression function =
            cell.function(
                cell.outputs()
                    .indexOf(cell.output(flipFlop.outputAt(bit).pin().name()).orElseThrow()));
        boolean inverts =
            function.variables().contains(storage.state())
                == function instanceof BooleanExpression.Not;
        Value output =
            inverts != data.inverted()
                ? complement
                : result.add(CellBehaviour.instance(inverter, complement), origin);
        result.replace(mapped.firstNet(id) + bit, output.get(0));
      }
      result.remove(id);
    }
    return result.compact();
  }
}
