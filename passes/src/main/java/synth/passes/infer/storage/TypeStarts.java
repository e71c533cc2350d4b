package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure.Latch;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.ir.analysis.FaninCone;
import synth.ir.analysis.Multiplexers;
import synth.ir.annotation.TypeStartValue;

/**
 * Lets the start value of a type guard storage, and finds the registers that rely on it. An initial
 * value or an asynchronous reset says better how a bit starts than its type does.
 */
final class TypeStarts {
  private TypeStarts() {}

  /** The netlist must be compact. */
  static void apply(Netlist netlist) {
    Map<Origin, IntList> registers = new LinkedHashMap<>();
    for (TypeStartValue signal : netlist.annotations(TypeStartValue.class)) {
      for (int bit = 0; bit < signal.bits().width(); bit++) {
        int net = signal.bits().get(bit);
        int start = signal.start().get(bit);
        if (start != Net.X
            && netlist.driver(net) instanceof Storage old
            && old.initial() == Net.X
            && old.clear() == Net.ZERO
            && old.preset() == Net.ZERO) {
          int id = netlist.driverId(net);
          netlist.set(id, startingAt(start, old));
          if (old instanceof Register) {
            Origin origin = netlist.origin(id);
            registers
                .computeIfAbsent(origin.withName(origin.signalName()), first -> new IntArrayList())
                .add(net);
          }
        }
      }
    }
    netlist.removeAnnotations(TypeStartValue.class);
    registers.forEach(
        (signal, bits) -> {
          if (keepsItsStart(netlist, Value.of(bits.toIntArray()))) {
            netlist.annotate(
                new Finding(
                    bits.getInt(bits.size() - 1),
                    signal,
                    "default-value",
                    "has no reset or load, so it relies on the start value of its type, but its gates power up in any state"));
          }
        });
  }

  private static Storage startingAt(int start, Storage old) {
    return old instanceof Register register
        ? new Register(register.clock(), old.enable(), old.data(), Net.ZERO, Net.ZERO, start)
        : new Latch(old.enable(), old.data(), Net.ZERO, Net.ZERO, start);
  }

  /** Whether every bit's next value follows from the register itself, whatever the rest does. */
  private static boolean keepsItsStart(Netlist netlist, Value register) {
    Value next = register.map(net -> ((Register) netlist.cell(netlist.driverId(net))).data());
    IntSet unknown = new IntOpenHashSet(register.toArray());
    new FaninCone(netlist, next)
        .nets()
        .filter(net -> netlist.driver(net) instanceof Operator)
        .forEachOrdered(
            net -> {
              if (isUnknown(netlist.cell(netlist.driverId(net)), netlist.bitOf(net), unknown)) {
                unknown.add(net);
              }
            });
    return !next.any(net -> !unknown.contains(net));
  }

  /** A multiplexer or a gate counts as known if some level of its known inputs could make it so. */
  private static boolean isUnknown(Cell cell, int bit, IntSet unknown) {
    List<Value> data = Multiplexers.dataInputs(cell);
    if (!data.isEmpty()) {
      Value selects =
          cell instanceof Operator.Mux mux
              ? Value.of(mux.select())
              : cell instanceof Operator.Choice choice
                  ? choice.selects()
                  : ((Operator.Select) cell).index();
      return selects.any(unknown::contains)
          || data.stream().allMatch(option -> unknown.contains(option.get(bit)));
    }
    Value own = FaninCone.inputsOfBit(cell, bit);
    return (cell instanceof Operator.Bitwise gate && gate.gate() != Operator.Gate.XOR)
        ? !own.any(net -> !unknown.contains(net))
        : (own.width() > 0 ? own : cell.inputs()).any(unknown::contains);
  }
}
