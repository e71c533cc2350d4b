package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/** A datapath whose images follow the graph under proof. */
final class Side {
  private final Int2ObjectMap<Datapath.Sum> sums = new Int2ObjectOpenHashMap<>();
  private Datapath datapath;

  Side(Datapath datapath) {
    this.datapath = datapath;
    for (Datapath.Sum sum : datapath.sums()) {
      sum.result().forEach(bit -> sums.put(Aig.node(bit), sum));
    }
  }

  Datapath datapath() {
    return datapath;
  }

  void follow(int[] images) {
    datapath = datapath.copied(images);
  }

  /** The sum that a node is a result bit of. */
  Optional<Datapath.Sum> sumOf(int node) {
    return Optional.ofNullable(sums.get(node));
  }

  /** The nodes of the graph under proof that stand for logic which a word depends on. */
  BitSet imagesBelow(List<Integer> word) {
    BitSet images = new BitSet();
    BitSet seen = new BitSet();
    IntArrayList stack = new IntArrayList();
    word.forEach(bit -> pushFanins(Aig.node(bit), seen, stack));
    while (!stack.isEmpty()) {
      int literal = stack.popInt();
      if (datapath.image(literal) != Datapath.ABSENT) {
        images.set(Aig.node(datapath.image(literal)));
      }
      pushFanins(Aig.node(literal), seen, stack);
    }
    return images;
  }

  private void pushFanins(int node, BitSet seen, IntArrayList stack) {
    if (seen.get(node)) {
      return;
    }
    seen.set(node);
    Datapath.Sum sum = sums.get(node);
    if (sum != null) {
      sum.result().forEach(bit -> seen.set(Aig.node(bit)));
      for (Datapath.Product product : sum.products()) {
        stack.addAll(product.left());
        stack.addAll(product.right());
      }
    } else if (datapath.gates().isAnd(node)) {
      stack.add(datapath.gates().fanin0(node));
      stack.add(datapath.gates().fanin1(node));
    }
  }
}
