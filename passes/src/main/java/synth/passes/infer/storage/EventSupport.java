package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import synth.ir.Behaviour;
import synth.ir.Memory;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Protection;
import synth.ir.Rewriter;
import synth.ir.Value;
import synth.passes.infer.analysis.Cofactors;

/** Which {@link Behaviour.Event} cells each net of a compact netlist depends on. */
final class EventSupport {
  private final Netlist netlist;
  private final IntList[] support;
  private final Int2ObjectMap<IntList> bySignal = new Int2ObjectOpenHashMap<>();

  /** Events on one signal must have been {@linkplain #share shared}. */
  EventSupport(Netlist netlist) {
    this.netlist = netlist;
    support = new IntList[netlist.cellCount()];
    Arrays.fill(support, IntList.of());
    for (int id = 0; id < support.length; id++) {
      if (netlist.cell(id) instanceof Behaviour.Event event) {
        support[id] = IntList.of(netlist.firstNet(id));
        bySignal.put(event.signal(), support[id]);
      } else if (!bySignal.isEmpty() && netlist.cell(id) instanceof Operator operator) {
        support[id] = of(operator.inputs().toArray());
      }
    }
  }

  /** Folds a netlist, and leaves one event for each signal and its inverse. */
  static Netlist share(Netlist netlist) {
    Int2ObjectMap<Value> shared = new Int2ObjectOpenHashMap<>();
    boolean anyNamed = IntStream.range(0, netlist.cellCount()).anyMatch(id -> isNamed(netlist, id));
    return Rewriter.rewrite(
        netlist,
        (circuit, id, cell) -> {
          if (cell instanceof Operator && anyNamed && isAtNamedNet(netlist, id)) {
            return circuit.netlist().add(cell, netlist.origin(id).without(Protection.NO_MERGE));
          }
          if (!(cell instanceof Behaviour.Event event)) {
            return circuit.add(cell);
          }
          int inverted = circuit.invertedSource(event.signal());
          int signal = inverted >= 0 ? inverted : event.signal();
          return Net.isConstant(signal)
              ? Value.of(Net.ZERO)
              : shared.computeIfAbsent(signal, first -> circuit.add(new Behaviour.Event(signal)));
        });
  }

  /** Whether an operator drives a net that a constraint names. */
  private static boolean isNamed(Netlist netlist, int id) {
    return netlist.cell(id) instanceof Operator && !netlist.origin(id).mayMerge();
  }

  /** Sharing such an operator would add paths to its net, and folding a reader would take some. */
  private static boolean isAtNamedNet(Netlist netlist, int id) {
    return isNamed(netlist, id)
        || netlist
            .cell(id)
            .inputs()
            .any(net -> !Net.isConstant(net) && isNamed(netlist, netlist.driverId(net)));
  }

  /** The events that any of the nets depends on. */
  IntList of(int... nets) {
    IntList result = IntList.of();
    for (int net : nets) {
      IntList more = Net.isConstant(net) ? IntList.of() : support[netlist.driverId(net)];
      if (result.isEmpty()) {
        result = more;
      } else if (!result.containsAll(more)) {
        result =
            IntList.of(IntStream.concat(result.intStream(), more.intStream()).distinct().toArray());
      }
    }
    return result;
  }

  /** The logic as it is when {@code clock} has just risen. */
  Cofactors atEdge(Cofactors given, int clock) {
    Cofactors high = given.with(clock, true);
    return on(clock).isEmpty() ? high : high.with(on(clock).getInt(0), true);
  }

  /** The event, if there is one, that happens when {@code clock} changes. */
  private IntList on(int clock) {
    int signal =
        netlist.driver(clock) instanceof Operator.Not not
            ? not.operand().get(netlist.bitOf(clock))
            : clock;
    return bySignal.getOrDefault(signal, IntList.of());
  }

  /** Whether a net's logic reads a memory, or what the process of {@code trigger} assigns. */
  boolean readsProcess(int net, int trigger) {
    BitSet seen = new BitSet();
    IntArrayList stack = IntArrayList.of(net);
    while (!stack.isEmpty()) {
      int next = stack.popInt();
      if (netlist.driver(next) instanceof Memory
          || (netlist.driver(next) instanceof Behaviour.Assignment assignment
              && assignment.trigger() == trigger)) {
        return true;
      } else if (netlist.driver(next) instanceof Operator operator
          && !seen.get(netlist.driverId(next))) {
        seen.set(netlist.driverId(next));
        stack.addAll(IntList.of(operator.inputs().toArray()));
      }
    }
    return false;
  }
}
