package synth.passes.infer;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import synth.base.Diagnostics;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Rewriter;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Bus;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.infer.analysis.NetNames;

/**
 * Leaves no loop in the logic. Most loops among words are none among bits, as when a carry vector
 * feeds itself, and splitting the words removes them. A real one is cut by a barrier, so it
 * survives.
 */
final class CombinationalLoops {
  /** A larger loop is taken to be one that no signal travels round, such as a two-way bus. */
  private static final int LARGEST_STORING_LOOP = 32;

  private CombinationalLoops() {}

  static Netlist cut(Netlist netlist, Diagnostics diagnostics) {
    if (!hasLoop(netlist)) {
      return netlist;
    }
    BitSet inLoop = cellsOf(loops(netlist), Integer.MAX_VALUE);
    Netlist split =
        Rewriter.fold(
            Rewriter.rewrite(
                netlist,
                (circuit, id, cell) ->
                    inLoop.get(id) ? splitIntoBits(circuit, cell) : circuit.add(cell)));
    if (!hasLoop(split)) {
      return split;
    }
    List<Set<Integer>> loops = loops(split);
    report(split, loops, diagnostics);
    Netlist result = addBarriers(split, cellsOf(loops, LARGEST_STORING_LOOP));
    while (hasLoop(result)) {
      result = addBarriers(result, new BitSet());
    }
    return result;
  }

  private static boolean hasLoop(Netlist netlist) {
    for (int id = 0; id < netlist.cellCount(); id++) {
      int reader = id;
      if (!netlist.cell(id).endsPaths()
          && netlist.cell(id).inputs().any(net -> netlist.driverId(net) >= reader)) {
        return true;
      }
    }
    return false;
  }

  /** The cells of each strong component that has a cycle. */
  private static List<Set<Integer>> loops(Netlist netlist) {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    BitSet suspects = mayBeInLoop(netlist);
    suspects.stream().forEach(graph::addVertex);
    for (int id : suspects.stream().toArray()) {
      for (int net : netlist.cell(id).inputs().toArray()) {
        if (netlist.driverId(net) >= 0 && suspects.get(netlist.driverId(net))) {
          graph.addEdge(netlist.driverId(net), id);
        }
      }
    }
    return new KosarajuStrongConnectivityInspector<>(graph)
        .stronglyConnectedSets().stream()
            .filter(
                cells ->
                    cells.size() > 1 || cells.stream().anyMatch(id -> graph.containsEdge(id, id)))
            .sorted(Comparator.comparing(Collections::min))
            .toList();
  }

  /**
   * Cells follow their drivers but where a loop closes. So a cell in a loop lies downstream of one
   * that reads a later cell, and comes before the last of the cells that are so read.
   */
  private static BitSet mayBeInLoop(Netlist netlist) {
    BitSet suspects = new BitSet();
    int lastClosing = -1;
    for (int id = 0; id < netlist.cellCount(); id++) {
      for (int net :
          netlist.cell(id).endsPaths() ? new int[0] : netlist.cell(id).inputs().toArray()) {
        int driver = netlist.driverId(net);
        if (driver >= id || (driver >= 0 && suspects.get(driver) && id <= lastClosing)) {
          suspects.set(id);
          lastClosing = Math.max(lastClosing, driver);
        }
      }
    }
    return suspects;
  }

  private static BitSet cellsOf(List<Set<Integer>> loops, int largestLoop) {
    BitSet cells = new BitSet();
    loops.stream()
        .filter(loop -> loop.size() <= largestLoop)
        .forEach(loop -> loop.forEach(cells::set));
    return cells;
  }

  /** One warning for each place, with the signals of the first loop that ends there. */
  private static void report(Netlist netlist, List<Set<Integer>> loops, Diagnostics diagnostics) {
    NetNames names = new NetNames(netlist);
    for (Set<Integer> loop : loops) {
      int last = Collections.max(loop);
      List<String> signals =
          loop.stream()
              .sorted(Comparator.reverseOrder())
              .flatMapToInt(id -> IntStream.of(netlist.cell(id).inputs().toArray()))
              .filter(net -> loop.contains(netlist.driverId(net)))
              .mapToObj(names::nameOf)
              .flatMap(Optional::stream)
              .distinct()
              .toList();
      diagnostics.warnOnce(
          netlist.origin(last).location(),
          "combinational-loop",
          "a combinational loop runs through "
              + NetNames.list(
                  signals.isEmpty() ? List.of(names.describe(netlist.firstNet(last))) : signals));
    }
  }

  private static Value splitIntoBits(Circuit circuit, Cell cell) {
    if (cell instanceof Operator.Not not) {
      return not.operand().map(circuit::not);
    } else if (cell instanceof Operator.Bitwise gates) {
      return Value.generate(
          cell.width(),
          bit ->
              circuit
                  .bitwise(gates.gate(), gates.left().slice(bit, 1), gates.right().slice(bit, 1))
                  .get(0));
    } else if (!Multiplexers.dataInputs(cell).isEmpty()) {
      return Value.generate(
          cell.width(),
          bit -> circuit.add(Multiplexers.withData(cell, data -> data.slice(bit, 1))).get(0));
    } else if (cell instanceof Operator.Arithmetic sum
        && sum.kind().compareTo(Operator.Arithmetic.Kind.MULTIPLY) <= 0) {
      // A result bit depends on no higher operand bit.
      return Value.generate(
          cell.width(),
          bit ->
              circuit
                  .arithmetic(
                      sum.kind(), sum.left().slice(0, bit + 1), sum.right().slice(0, bit + 1))
                  .msb());
    }
    return circuit.add(cell);
  }

  /**
   * Cuts each net that a cell reads before it is driven. A bus keeps its drivers, and is cut
   * behind.
   */
  private static Netlist addBarriers(Netlist looped, BitSet storing) {
    Netlist netlist = looped.copy();
    NetNames names = new NetNames(looped);
    Int2IntMap barriers = new Int2IntOpenHashMap();
    for (int id = 0; id < looped.cellCount(); id++) {
      for (int net :
          looped.cell(id).endsPaths() ? new int[0] : looped.cell(id).inputs().toArray()) {
        int cut = looped.cell(id) instanceof Bus ? looped.firstNet(id) : net;
        if (looped.driverId(net) >= id && !barriers.containsKey(cut)) {
          Origin origin =
              Origin.named(
                  names.nameOf(cut).orElse("loop_" + cut),
                  looped.origin(looped.driverId(cut)).location());
          barriers.put(cut, netlist.add(new Barrier(Barrier.Reason.LOOP, cut), origin).get(0));
        }
      }
    }
    for (int id = 0; id < looped.cellCount(); id++) {
      if (!(looped.cell(id) instanceof Bus)) {
        // Restructuring the gates that store a value could add a hazard, so each stands alone.
        boolean isolated = storing.get(id) && !(looped.cell(id) instanceof Operator.Not);
        Origin origin = Origin.at(looped.origin(id).location());
        netlist.set(
            id,
            looped
                .cell(id)
                .map(
                    net ->
                        barriers.containsKey(net)
                            ? barriers.get(net)
                            : isolated && looped.driver(net) instanceof Operator
                                ? netlist.add(new Barrier(Barrier.Reason.ORDER, net), origin).get(0)
                                : net));
      }
    }
    for (int index = 0; index < looped.ports().size(); index++) {
      netlist.drivePort(
          index,
          looped
              .ports()
              .get(index)
              .outgoing()
              .map(
                  net ->
                      looped.driver(net) instanceof Operator
                          ? barriers.getOrDefault(net, net)
                          : net));
    }
    return netlist.compact();
  }
}
