package synth.writers.vhdl;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * Counts the gates on each clock path. Every gate costs a delta cycle, which would let data race
 * its clock; so all clock pins, and the inputs where they are data, are made as late as the deepest
 * clock.
 */
final class ClockDepths {
  private final Netlist netlist;
  private final Library library;
  private final Map<Integer, Integer> depths = new HashMap<>();
  private final BitSet clockGates = new BitSet();
  private final Map<String, Set<String>> clockPins = new HashMap<>();
  private int deepest;

  ClockDepths(Netlist netlist, Library library) {
    this.netlist = netlist;
    this.library = library;
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage storage) {
        trace(storage.trigger());
      } else if (netlist.cell(id) instanceof Structure.Instance instance) {
        instance.pins().stream()
            .filter(pin -> isClockPin(instance, pin))
            .forEach(pin -> trace(pin.input().get(0)));
      }
    }
  }

  int deepest() {
    return deepest;
  }

  /** Whether a cell lies on a clock path. */
  boolean isClockGate(int id) {
    return clockGates.get(id);
  }

  /** The delta cycles that a clock is ahead of the deepest. */
  int lead(int clock) {
    return deepest - depths.getOrDefault(clock, 0);
  }

  boolean isClockPin(Structure.Instance instance, Structure.Instance.Pin pin) {
    return pin.input().width() == 1
        && clockPins.computeIfAbsent(instance.module(), this::clockPinsOf).contains(pin.name());
  }

  private Set<String> clockPinsOf(String module) {
    return library.cell(module).stream()
        .flatMap(cell -> cell.storage().stream())
        .flatMap(storage -> storage.trigger().variables().stream())
        .collect(Collectors.toSet());
  }

  private void trace(int clock) {
    IntArrayList pending = IntArrayList.of(clock);
    IntSet entered = new IntOpenHashSet();
    while (!pending.isEmpty()) {
      int net = pending.topInt();
      int[] sources = sources(net);
      if (!depths.containsKey(net) && entered.add(net)) {
        IntStream.of(sources).filter(source -> !entered.contains(source)).forEach(pending::add);
        continue;
      }
      pending.popInt();
      depths.putIfAbsent(
          net,
          IntStream.of(sources).map(source -> depths.getOrDefault(source, 0) + 1).max().orElse(0));
      if (sources.length > 0) {
        clockGates.set(netlist.driverId(net));
      }
    }
    deepest = Math.max(deepest, depths.getOrDefault(clock, 0));
  }

  /** The nets that a gate passes on to a net within one delta cycle. */
  private int[] sources(int net) {
    Cell driver = netlist.driver(net);
    if (driver instanceof Operator || driver instanceof Structure.Barrier) {
      return driver.inputs().toArray();
    }
    LibraryCell cell =
        driver instanceof Structure.Instance instance
            ? library.cell(instance.module()).orElse(null)
            : null;
    if (cell == null || cell.isBlackBox() || !(driver instanceof Structure.Instance instance)) {
      return new int[0];
    }
    Set<String> read =
        IntStream.range(0, cell.outputs().size())
            .boxed()
            .flatMap(output -> cell.function(output).variables().stream())
            .collect(Collectors.toSet());
    return Value.join(
            instance.pins().stream()
                .filter(pin -> read.contains(pin.name()))
                .map(Structure.Instance.Pin::input)
                .toList())
        .toArray();
  }
}
