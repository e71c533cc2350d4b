package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.infer.analysis.DriveEnables;

/**
 * Follows Z from one process of a module into another, as when a clocked block stores what a
 * combinational one left floating. Until a bit is inferred, a forward reference stands for its
 * enable.
 */
final class FloatingAssignments {
  private final Netlist netlist;
  private final Circuit circuit;
  private final BitSet floating = new BitSet();
  private final Int2IntMap references = new Int2IntLinkedOpenHashMap();
  private final DriveEnables enables;

  /** The circuit's netlist must be compact so far. */
  FloatingAssignments(Circuit circuit) {
    this.circuit = circuit;
    netlist = circuit.netlist();
    enables = DriveEnables.ofLogic(circuit, this::enableOfAssigned);
    floating.set(Net.Z);
    for (int known = 0; known < floating.cardinality(); ) {
      known = floating.cardinality();
      IntStream.range(0, netlist.cellCount()).forEach(this::spread);
    }
  }

  /** Whether a Z can reach a net of the module as it came. */
  boolean mayFloat(int net) {
    return floating.get(net);
  }

  /** A net that is 1 while {@code net} is not Z. */
  int enable(int net) {
    return enables.of(net);
  }

  /** Connects the forward references, given what each assigned bit has become. */
  void connect(IntUnaryOperator inferred) {
    IntSet done = new IntOpenHashSet();
    while (done.size() < references.size()) {
      for (int net : references.keySet().toIntArray()) {
        if (done.add(net)) {
          netlist.replace(references.get(net), enables.of(inferred.applyAsInt(net)));
        }
      }
    }
  }

  private int enableOfAssigned(int net) {
    return floating.get(net)
        ? references.computeIfAbsent(net, (int first) -> circuit.wire(1).get(0))
        : Net.ONE;
  }

  private void spread(int id) {
    Cell cell = netlist.cell(id);
    for (Value data :
        cell instanceof Behaviour.Assignment assignment
            ? List.of(assignment.next())
            : Multiplexers.dataInputs(cell)) {
      for (int bit = 0; bit < data.width(); bit++) {
        if (floating.get(data.get(bit))) {
          floating.set(netlist.firstNet(id) + bit);
        }
      }
    }
  }
}
