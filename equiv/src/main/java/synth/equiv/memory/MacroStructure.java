package synth.equiv.memory;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.equiv.Conclusion.Note;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.MemoryRead;
import synth.ir.analysis.DataOperands;
import synth.ir.memory.MacroMapping;

/** Checks that a mapping changes nothing of its module but the memories that get macros. */
final class MacroStructure {
  private MacroStructure() {}

  static Optional<Note> fault(MacroMapping mapping) {
    Netlist original = mapping.original();
    return isExtension(mapping.extended(), original) && !readsLostMemory(mapping)
        ? Optional.empty()
        : Optional.of(
            new Note(
                original.header().location(),
                "the macros of '" + original.name() + "' do not stand in for its memories alone"));
  }

  private static boolean isExtension(Netlist extended, Netlist original) {
    return extended.cells().subList(0, original.cellCount()).equals(original.cells())
        && extended.ports().equals(original.ports())
        && IntStream.range(0, extended.netCount()).allMatch(net -> extended.resolve(net) == net);
  }

  /** Whether a port, a register or an instance still depends on a memory that is gone. */
  private static boolean readsLostMemory(MacroMapping mapping) {
    Netlist marked = mapping.connected();
    mapping.layouts().forEach(layout -> marked.remove(layout.memory()));
    Netlist live = marked.compact();
    BitSet lost = new BitSet();
    for (int id = 0; id < live.cellCount(); id++) {
      if (live.cell(id) instanceof MemoryRead read && read.memory() == Net.X) {
        lost.set(live.firstNet(id), live.firstNet(id) + read.width());
      } else if (live.cell(id) instanceof Operator cell && cell.inputs().any(lost::get)) {
        for (int bit = 0; bit < cell.width(); bit++) {
          lost.set(live.firstNet(id) + bit, DataOperands.inputsOfBit(cell, bit).any(lost::get));
        }
      }
    }
    return live.ports().stream().anyMatch(port -> port.outgoing().any(lost::get))
        || live.cells().stream()
            .anyMatch(cell -> !(cell instanceof Operator) && cell.inputs().any(lost::get));
  }
}
