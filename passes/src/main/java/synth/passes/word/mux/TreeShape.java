package synth.passes.word.mux;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.passes.word.analysis.ConditionLogic;
import synth.passes.word.analysis.MuxBit;

/**
 * The multiplexers behind one bit, without the identity of their data, so that the bits of a word
 * have equal shapes.
 *
 * @param nodes the root first, and each node before those that it reads. In their data a constant
 *     stands for itself, {@code ~n} for node n, and {@code FIRST_LEAF + n} for the n-th other net
 * @param leafCount the constants and the other nets
 */
record TreeShape(List<MuxBit> nodes, int leafCount) {
  static final int FIRST_LEAF = Net.Z + 1;

  // Areas, where a two-input gate is 1.
  private static final double TWO_WAY = 2.2;
  private static final double ONE_HOT_INPUT = 1.1;

  /**
   * The tree as one choice.
   *
   * @param leaves the leaf for each select, and then the default
   */
  record Flat(Value selects, Value leaves) {
    double area() {
      return TreeShape.area(leaves);
    }
  }

  /** The area of one bit as it stands. */
  double area() {
    return nodes.stream().mapToDouble(node -> area(node.data())).sum();
  }

  private static double area(Value data) {
    long variables =
        new IntArrayList(data.toArray())
            .intStream()
            .filter(code -> code < 0 || code >= FIRST_LEAF)
            .distinct()
            .count();
    if (variables <= 1) {
      return data.any(code -> code == Net.ZERO || code == Net.ONE) ? 1 : 0;
    }
    return variables == 2 ? TWO_WAY : ONE_HOT_INPUT * variables;
  }

  /** All selects, which bits of different shapes may have in common. */
  Value selects() {
    return Value.join(nodes.stream().map(MuxBit::selects).toList());
  }

  /** Works out under which condition each leaf reaches the root. Paths that cannot be taken go. */
  Flat flatten(Circuit circuit, ConditionLogic logic) {
    List<IntArrayList> toNodes = emptyLists(nodes.size());
    List<IntArrayList> toLeaves = emptyLists(leafCount);
    toNodes.get(0).add(Net.ONE);
    for (int index = 0; index < nodes.size(); index++) {
      MuxBit node = nodes.get(index);
      int reached = any(circuit, toNodes.get(index));
      Value lines = node.selects().append(Value.of(circuit.not(circuit.any(node.selects()))));
      for (int arm = 0; arm < lines.width(); arm++) {
        int code = node.data().get(arm);
        int path = code == Net.X || code == Net.Z ? Net.ZERO : logic.both(reached, lines.get(arm));
        if (path != Net.ZERO) {
          (code < 0 ? toNodes.get(~code) : toLeaves.get(code)).add(path);
        }
      }
    }
    return asChoice(circuit, toLeaves);
  }

  /** A leaf with more paths than there are other leaves is cheaper as the default. */
  private static Flat asChoice(Circuit circuit, List<IntArrayList> paths) {
    long reachable = paths.stream().filter(list -> !list.isEmpty()).count();
    int fallback = Net.X;
    IntArrayList selects = new IntArrayList();
    IntArrayList leaves = new IntArrayList();
    for (int leaf = 0; leaf < paths.size(); leaf++) {
      if (paths.get(leaf).size() >= reachable
          && paths.get(leaf).size() > paths.get(fallback).size()) {
        fallback = leaf;
      }
    }
    for (int leaf = 0; leaf < paths.size(); leaf++) {
      if (leaf != fallback && !paths.get(leaf).isEmpty()) {
        selects.add(any(circuit, paths.get(leaf)));
        leaves.add(leaf);
      }
    }
    leaves.add(fallback);
    return new Flat(Value.of(selects.toIntArray()), Value.of(leaves.toIntArray()));
  }

  private static int any(Circuit circuit, IntArrayList nets) {
    return circuit.any(Value.of(nets.toIntArray()));
  }

  private static List<IntArrayList> emptyLists(int count) {
    List<IntArrayList> lists = new ArrayList<>(count);
    while (lists.size() < count) {
      lists.add(new IntArrayList());
    }
    return lists;
  }
}
