package synth.passes.word.mux;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.word.analysis.ConditionLogic;
import synth.passes.word.analysis.MuxBit;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.WordTiming;

/**
 * Flattens nested multiplexers into one choice among their distinct data inputs.
 *
 * <p>A tree is all the multiplexer bits whose values reach nothing but one root. Flat, each bit
 * pays once for each distinct input, at half the price of a two-way multiplexer, while the path
 * conditions are paid once for the whole word. Trees are flattened where that is a gain.
 */
public final class MuxTrees {
  /** The area of one input of a gate in a path condition, where a two-input gate is 1. */
  private static final double CONDITION_INPUT = 0.45;

  /** The levels that a select loses by going through a path condition and a wider choice. */
  private static final int LATE_SELECT_PENALTY = 3;

  private record Tree(int root, Value leaves) {}

  private final Netlist source;
  private final Circuit circuit;
  private final ConditionLogic logic;
  private final WordTiming timing;
  private final Map<TreeShape, List<Tree>> trees = new LinkedHashMap<>();
  private final IntSet paidGates = new IntOpenHashSet();

  private MuxTrees(Netlist source, Style style) {
    this.source = source;
    circuit = new Circuit(source.copy());
    logic = new ConditionLogic(circuit);
    timing = new WordTiming(source, source, style);
  }

  /** The netlist with flat trees, which is the argument if none gains. */
  public static Netlist run(Netlist source, Style style) {
    MuxTrees pass = new MuxTrees(source, style);
    pass.findMembers().values().forEach(pass::describe);
    List<List<TreeShape>> groups =
        new ArrayList<>(
            pass.trees.keySet().stream()
                .collect(
                    Collectors.groupingBy(
                        TreeShape::selects, LinkedHashMap::new, Collectors.toList()))
                .values());
    groups.sort(Comparator.comparingInt(group -> -pass.width(group)));
    boolean changed = false;
    for (List<TreeShape> group : groups) {
      changed |= pass.width(group) > 1 && pass.flattenIfSmaller(group);
    }
    return changed ? pass.circuit.netlist().compact() : source;
  }

  /** The multiplexer bits of each tree, by its root, readers first. */
  private Int2ObjectMap<IntArrayList> findMembers() {
    Readers readers = new Readers(source);
    int[] owners = new int[source.netCount()];
    int[] readsInTree = new int[source.netCount()];
    Int2ObjectMap<IntArrayList> members = new Int2ObjectLinkedOpenHashMap<>();
    for (int net = source.netCount() - 1; net >= 0; net--) {
      if (MuxBit.isMultiplexer(source.driver(net)) && readers.count(net) > 0) {
        int root = readsInTree[net] == readers.count(net) ? owners[net] : net;
        members.computeIfAbsent(root, added -> new IntArrayList()).add(net);
        MuxBit mux = MuxBit.of(source, net);
        int selectTime = timing.arrival(mux.selects());
        boolean urgent =
            selectTime + WordTiming.MUX_DELAY + LATE_SELECT_PENALTY
                > timing.required(source.driverId(net));
        for (int input : mux.data().toArray()) {
          if ((readsInTree[input] == 0 || owners[input] == root)
              && !(urgent && selectTime > timing.arrival(input))) {
            owners[input] = root;
            readsInTree[input]++;
          }
        }
      }
    }
    return members;
  }

  private void describe(IntArrayList members) {
    Int2IntLinkedOpenHashMap codes = new Int2IntLinkedOpenHashMap();
    IntArrayList leaves = IntArrayList.of(Net.ZERO, Net.ONE, Net.X, Net.Z);
    members.forEach(net -> codes.put(net, ~codes.size()));
    List<MuxBit> nodes = new ArrayList<>();
    for (int member : members.toIntArray()) {
      MuxBit mux = MuxBit.of(source, member);
      for (int net : mux.data().toArray()) {
        if (!Net.isConstant(net) && !codes.containsKey(net)) {
          codes.put(net, leaves.size());
          leaves.add(net);
        }
      }
      nodes.add(new MuxBit(mux.selects(), mux.data().map(net -> codes.getOrDefault(net, net))));
    }
    if (nodes.size() > 1 || repeatsAnInput(nodes.get(0), leaves.size())) {
      trees
          .computeIfAbsent(new TreeShape(nodes, leaves.size()), shape -> new ArrayList<>())
          .add(new Tree(members.getInt(0), Value.of(leaves.toIntArray())));
    }
  }

  private static boolean repeatsAnInput(MuxBit node, int leafCount) {
    long reads =
        IntStream.of(node.data().toArray()).filter(code -> code >= TreeShape.FIRST_LEAF).count();
    return reads > leafCount - TreeShape.FIRST_LEAF;
  }

  private List<Tree> treesOf(TreeShape shape) {
    return trees.getOrDefault(shape, List.of());
  }

  private int width(List<TreeShape> group) {
    return group.stream().mapToInt(shape -> treesOf(shape).size()).sum();
  }

  /** A lone choice costs the same flat, since lowering would join its equal inputs too. */
  private boolean flattenIfSmaller(List<TreeShape> group) {
    Map<TreeShape, TreeShape.Flat> flats = new LinkedHashMap<>();
    IntSet gates = new IntOpenHashSet();
    double gain = 0;
    for (TreeShape shape : group) {
      TreeShape.Flat flat = shape.flatten(circuit, logic);
      flats.put(shape, flat);
      gain += treesOf(shape).size() * (shape.area() - flat.area()) - conditionArea(flat, gates);
    }
    if (gain <= 0 && group.get(0).nodes().size() > 1) {
      return false;
    }
    paidGates.addAll(gates);
    flats.forEach(this::replace);
    return true;
  }

  /** The area of the new gates behind the selects that are neither paid nor in {@code counted}. */
  private double conditionArea(TreeShape.Flat flat, IntSet counted) {
    IntArrayList pending = new IntArrayList();
    for (int arm = 0; arm < flat.selects().width(); arm++) {
      if (flat.leaves().get(arm) != Net.ZERO) {
        pending.add(flat.selects().get(arm));
      }
    }
    double area = 0;
    while (!pending.isEmpty()) {
      int id = circuit.netlist().driverId(pending.popInt());
      if (id >= source.cellCount() && !paidGates.contains(id) && counted.add(id)) {
        Cell gate = circuit.netlist().cell(id);
        area += CONDITION_INPUT * gate.inputs().width();
        pending.addElements(pending.size(), gate.inputs().toArray());
      }
    }
    return area;
  }

  /** Roots of different cells stay apart, for one may read another. */
  private void replace(TreeShape shape, TreeShape.Flat flat) {
    Int2ObjectMap<List<Tree>> byCell = new Int2ObjectLinkedOpenHashMap<>();
    for (Tree tree : treesOf(shape)) {
      byCell.computeIfAbsent(source.driverId(tree.root), id -> new ArrayList<>()).add(tree);
    }
    byCell.forEach(
        (id, bits) -> {
          bits.sort(Comparator.comparingInt(Tree::root));
          List<Value> words = new ArrayList<>();
          for (int leaf : flat.leaves().toArray()) {
            words.add(Value.generate(bits.size(), bit -> bits.get(bit).leaves.get(leaf)));
          }
          circuit.setOrigin(source.origin(id));
          Value result = circuit.add(MuxBit.multiplexer(flat.selects(), words));
          circuit.netlist().replace(Value.generate(bits.size(), bit -> bits.get(bit).root), result);
        });
  }
}
