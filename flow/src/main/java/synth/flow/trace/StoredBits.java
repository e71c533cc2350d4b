package synth.flow.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.StateEncoding;
import synth.ir.hierarchy.Fate;
import synth.ir.hierarchy.Fates;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Gives the stored bits of the RTL and of its netlist their literals in one graph, by the record of
 * what became of each. Both codes of a re-encoded machine are functions of a free state number.
 */
final class StoredBits {
  private final Aig aig;
  private final Fates fates;
  private final Set<String> inverted;

  /** The bits that the netlist has, by name, before any inversion. */
  private final Map<String, Integer> survivors = new HashMap<>();

  /** The bits of the source's state codes, whose names new bits may have taken. */
  private final Map<String, Integer> oldCodeBits = new HashMap<>();

  private final Map<String, List<String>> replacedBits = new HashMap<>();

  /** What was merged into the bits of each multi-bit cell, which are named after it. */
  private final Map<String, List<String>> bankedBits = new HashMap<>();

  StoredBits(Aig aig, Netlist mapped) {
    this.aig = aig;
    fates = Fates.of(Design.of(mapped));
    inverted = RegisterFate.invertedBits(fates.changes());
    mapped.annotations(StateEncoding.class).forEach(this::addMachine);
    for (RegisterFate change : fates.changes()) {
      String cell = change.other().replaceFirst("\\.[^.]*$", "");
      bankedBits.computeIfAbsent(cell, first -> new ArrayList<>()).add(change.name());
    }
  }

  /** The value of a bit of the RTL. */
  int inRtl(ObjectId register) {
    Fate fate = fates.of(register);
    ObjectId target = fate.target();
    Integer oldCodeBit = oldCodeBits.get(register.name());
    if (oldCodeBit != null) {
      return oldCodeBit;
    } else if (fate.kind() == Fate.Kind.CONSTANT_ZERO || fate.kind() == Fate.Kind.CONSTANT_ONE) {
      return Aig.notIf(Aig.TRUE, fate.kind() == Fate.Kind.CONSTANT_ZERO);
    } else if (target != null && fate.kind() != Fate.Kind.REENCODED) {
      return Aig.notIf(survivor(target.name()), fate.kind() == Fate.Kind.MERGED_INVERTED);
    }
    return survivor(register.name());
  }

  /** What the netlist's cell with this id stores. */
  int inNetlist(ObjectId register) {
    return Aig.notIf(survivor(register.name()), inverted.contains(register.name()));
  }

  /** The names of the RTL's bits whose work a bit of the netlist does. */
  List<String> sourcesOf(ObjectId register) {
    return replacedBits.getOrDefault(
        register.name(), register.cellName().map(bankedBits::get).orElse(List.of(register.name())));
  }

  private int survivor(String name) {
    return survivors.computeIfAbsent(name, first -> aig.addInput());
  }

  private void addMachine(StateEncoding machine) {
    List<StateEncoding.Codes> states = machine.states();
    int[] number = Aigs.addInputs(aig, Value.indexWidth(states.size()));
    for (int bit = 0; bit < machine.oldBits().size(); bit++) {
      int position = bit;
      IntPredicate isOne =
          state -> states.get(state % states.size()).oldCode().get(position) == Net.ONE;
      oldCodeBits.put(machine.oldBits().get(bit), table(number, number.length, 0, isOne));
    }
    for (int bit = 0; bit < machine.newBits().size(); bit++) {
      int position = bit;
      IntPredicate isOne =
          state -> states.get(state % states.size()).newCode().get(position) == Net.ONE;
      survivors.put(machine.newBits().get(bit), table(number, number.length, 0, isOne));
      replacedBits.put(machine.newBits().get(bit), machine.oldBits());
    }
  }

  /** Looks up the rows from {@code firstRow} on by the low {@code width} bits of an index. */
  private int table(int[] index, int width, int firstRow, IntPredicate isOne) {
    if (width == 0) {
      return isOne.test(firstRow) ? Aig.TRUE : Aig.FALSE;
    }
    int top = width - 1;
    return aig.mux(
        index[top],
        table(index, top, firstRow + (1 << top), isOne),
        table(index, top, firstRow, isOne));
  }
}
