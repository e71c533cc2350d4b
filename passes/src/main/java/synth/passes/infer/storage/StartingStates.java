package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure.Latch;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.ir.analysis.OperatorCone;
import synth.ir.annotation.source.TypeStartValue;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.SynchronousResets;

/** Finds the storage that relies on how a simulator starts it, which gates do not repeat. */
final class StartingStates {
  private StartingStates() {}

  /**
   * The netlist must be compact, with its processes inferred, since one may reset another's signal.
   */
  static void check(Netlist netlist) {
    checkInitialValues(netlist);
    guardByType(netlist);
  }

  private static void checkInitialValues(Netlist netlist) {
    int[] initialised =
        IntStream.range(0, netlist.cellCount())
            .filter(
                id -> netlist.cell(id) instanceof Storage storage && Net.isKnown(storage.initial()))
            .toArray();
    if (initialised.length == 0) {
      return;
    }
    Circuit circuit = new Circuit(netlist.copy());
    Cofactors none = new Cofactors(circuit);
    IntSet resets = new IntOpenHashSet();
    Set<String> withoutReset = new HashSet<>();
    // A bit that only follows a reset is known by it, so the bits that reveal resets go first.
    IntArrays.stableSort(
        initialised,
        IntComparator.comparingInt(
            id ->
                netlist.driver(((Storage) netlist.cell(id)).data()) instanceof Operator.Mux
                    ? 0
                    : 1));
    for (int id : initialised) {
      String signal = netlist.origin(id).signalName();
      if (!withoutReset.contains(signal)
          && !resetsToInitial((Storage) netlist.cell(id), resets, circuit, none)) {
        withoutReset.add(signal);
        netlist.annotate(unbuiltInitialValue(netlist.firstNet(id), signalOf(netlist, id)));
      }
    }
  }

  static Finding unbuiltInitialValue(int net, Origin signal) {
    return new Finding(
        net,
        signal,
        "initial-value",
        "has an initial value that no reset gives it, but its gates power up in any state");
  }

  private static Origin signalOf(Netlist netlist, int id) {
    return Origin.named(netlist.origin(id).signalName(), netlist.origin(id).location());
  }

  /** A synchronous reset that is found joins {@code resets}. */
  private static boolean resetsToInitial(
      Storage storage, IntSet resets, Circuit circuit, Cofactors none) {
    boolean startsHigh = storage.initial() == Net.ONE;
    if ((startsHigh ? storage.preset() : storage.clear()) != Net.ZERO) {
      return true;
    } else if (!(storage instanceof Register)) {
      return false;
    }
    Value next = Value.of(circuit.mux(storage.enable(), storage.data(), Net.X));
    // Only the reset of highest priority counts: a later one is an ordinary branch.
    Optional<SynchronousResets.Reset> reset =
        SynchronousResets.first(
                next, SynchronousResets.candidates(next, circuit.netlist()), none, circuit)
            .filter(first -> first.value().get(0) == storage.initial());
    reset.ifPresent(found -> resets.add(found.net()));
    return reset.isPresent()
        || resets.contains(startsHigh ? next.get(0) : circuit.not(next.get(0)));
  }

  /** An initial value or an asynchronous reset says better how a bit starts than its type does. */
  private static void guardByType(Netlist netlist) {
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
            registers.computeIfAbsent(signalOf(netlist, id), first -> new IntArrayList()).add(net);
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
    new OperatorCone(netlist, next)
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
    Value own = OperatorCone.inputsOfBit(cell, bit);
    return (cell instanceof Operator.Bitwise gate && gate.gate() != Operator.Gate.XOR)
        ? !own.any(net -> !unknown.contains(net))
        : (own.width() > 0 ? own : cell.inputs()).any(unknown::contains);
  }
}
