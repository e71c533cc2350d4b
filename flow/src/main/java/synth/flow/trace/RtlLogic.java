package synth.flow.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import synth.base.Budget;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.logic.aig.Aig;
import synth.passes.infer.analysis.PlainLowering;

/**
 * An inferred module as the plainest gates, in which each node knows the cell that it was built
 * for. Ports, stored bits, the outputs of instances and each X are inputs.
 */
final class RtlLogic {
  static final int NONE = -1;

  private final Netlist netlist;
  private final Aig aig;
  private final StoredBits storedBits;
  private final int[] literals;
  private final IntArrayList owners = new IntArrayList();
  private final BitSet entered = new BitSet();
  private final BitSet freeValues = new BitSet();

  /** The stored bits and instances by name. */
  private final Map<String, Integer> objects = new HashMap<>();

  private final Map<String, Value> outgoing = new HashMap<>();
  private final Map<Integer, List<Integer>> negations = new HashMap<>();

  /** For each register, the value that it takes at its next edge. */
  private final int[] nextStates;

  RtlLogic(Netlist netlist, Aig aig, StoredBits storedBits) {
    this.netlist = netlist;
    this.aig = aig;
    this.storedBits = storedBits;
    literals = new int[netlist.netCount()];
    Arrays.fill(literals, Net.X, literals.length, NONE);
    literals[Net.ONE] = Aig.TRUE;
    nextStates = new int[netlist.cellCount()];
    netlist.ports().forEach(port -> outgoing.put(port.name(), port.outgoing()));
    own(NONE);
    for (int id = 0; id < netlist.cellCount(); id++) {
      buildCone(id);
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Register bit) {
        nextStates[id] =
            aig.mux(read(bit.enable()), read(bit.data()), literal(netlist.firstNet(id)));
        own(id);
      }
    }
  }

  Netlist netlist() {
    return netlist;
  }

  /** The nodes below this number are the RTL's. */
  int nodeCount() {
    return owners.size();
  }

  /** The cell that a node was built for, or {@link #NONE}. */
  int owner(int node) {
    return owners.getInt(node);
  }

  /** The literal of a net; that of an X or a Z is 0. */
  int literal(int net) {
    return Net.isUnknown(net) ? Aig.FALSE : literals[net];
  }

  /** The cells that invert something and have this literal among their outputs. */
  List<Integer> negationsGiving(int literal) {
    return negations.getOrDefault(literal, List.of());
  }

  /** What a port gives out; empty if there is none of that name. */
  Value outputNamed(String port) {
    return outgoing.getOrDefault(port, Value.EMPTY);
  }

  /** The nodes of the signals' bits with these names, but for constants. */
  BitSet nodesNamed(Set<String> bitNames) {
    BitSet nodes = new BitSet();
    for (SignalName signal : netlist.annotations(SignalName.class)) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        if (bitNames.contains(signal.bitName(bit))) {
          nodes.set(Aig.node(literal(signal.value().get(bit))));
        }
      }
    }
    nodes.clear(Aig.node(Aig.FALSE));
    return nodes;
  }

  /** The nodes and all that they lead to, up to and with the first that are ends. */
  BitSet fanout(BitSet nodes, IntPredicate isEnd) {
    BitSet reached = (BitSet) nodes.clone();
    IntPredicate passesOn = fanin -> reached.get(Aig.node(fanin)) && !isEnd.test(Aig.node(fanin));
    for (int node = 1; node < nodeCount(); node++) {
      if (aig.isAnd(node) && (passesOn.test(aig.fanin0(node)) || passesOn.test(aig.fanin1(node)))) {
        reached.set(node);
      }
    }
    return reached;
  }

  /** Whether an input stands for a value that the source leaves free. */
  boolean isFreeValue(int node) {
    return freeValues.get(node);
  }

  /** The stored bit or the instance with this name, or {@link #NONE}. */
  int cellNamed(String name) {
    return objects.getOrDefault(name, NONE);
  }

  /** The literals that a stored bit or an instance reads. */
  int[] readBy(int id) {
    Cell cell = netlist.cell(id);
    return cell instanceof Structure.Register bit
        ? new int[] {
          nextStates[id], literal(bit.clock()), literal(bit.clear()), literal(bit.preset())
        }
        : cell.inputs().map(this::literal).toArray();
  }

  /** A depth-first walk, since a barrier comes before its source. */
  private void buildCone(int root) {
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int id = stack.popInt();
      if (id < 0) {
        build(~id);
      } else if (!entered.get(id)) {
        entered.set(id);
        stack.add(~id);
        Cell cell = netlist.cell(id);
        if (cell instanceof Operator || passesThrough(cell)) {
          for (int net : cell.inputs().toArray()) {
            if (!Net.isConstant(net) && !entered.get(netlist.driverId(net))) {
              stack.add(netlist.driverId(net));
            }
          }
        }
      }
    }
  }

  private static boolean passesThrough(Cell cell) {
    return cell instanceof Structure.Barrier barrier
        && barrier.reason() != Structure.Barrier.Reason.LOOP;
  }

  private void build(int id) {
    Budget.checkInterrupt();
    Cell cell = netlist.cell(id);
    int first = netlist.firstNet(id);
    if (cell instanceof Operator operator) {
      int[] outputs = PlainLowering.lower(aig, operator, this::read, this::freeValue);
      System.arraycopy(outputs, 0, literals, first, outputs.length);
      for (int bit = 0; cell instanceof Operator.Not && bit < outputs.length; bit++) {
        negations.computeIfAbsent(outputs[bit], literal -> new ArrayList<>()).add(id);
      }
    } else if (passesThrough(cell)) {
      literals[first] = read(cell.inputs().get(0));
    } else if (cell instanceof Structure.Storage) {
      literals[first] = storedBits.inRtl(netlist.origin(id).id());
    } else {
      for (int bit = 0; bit < cell.width(); bit++) {
        literals[first + bit] = aig.addInput();
      }
    }
    if (cell instanceof Structure.Storage || cell instanceof Structure.Instance) {
      objects.put(netlist.origin(id).id().name(), id);
    }
    own(id);
  }

  /** A net that closes a loop is not built yet, and is as free as an X. */
  private int read(int net) {
    return literals[net] == NONE ? freeValue() : literals[net];
  }

  private int freeValue() {
    int literal = aig.addInput();
    freeValues.set(Aig.node(literal));
    return literal;
  }

  private void own(int id) {
    while (owners.size() < aig.nodeCount()) {
      owners.add(id);
    }
  }
}
