package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/** A datapath, indexed by node, with its images in one copy of the miter. */
final class DatapathView {
  private final Datapath datapath;
  private final Int2ObjectMap<Datapath.Sum> sums;
  private final NavigableMap<Integer, Datapath.Multiplexer> multiplexers;
  private final int[] copies;
  private @Nullable SumRanges ranges;

  private DatapathView(
      Datapath datapath,
      Int2ObjectMap<Datapath.Sum> sums,
      NavigableMap<Integer, Datapath.Multiplexer> multiplexers,
      int[] copies) {
    this.datapath = datapath;
    this.sums = sums;
    this.multiplexers = multiplexers;
    this.copies = copies;
  }

  /** {@code copies} has a literal, or {@link Datapath#ABSENT}, for each node of the miter. */
  static DatapathView of(Datapath datapath, int[] copies) {
    DatapathView view =
        new DatapathView(datapath, new Int2ObjectOpenHashMap<>(), new TreeMap<>(), copies);
    for (Datapath.Sum sum : datapath.sums()) {
      sum.result().forEach(bit -> view.sums.put(Aig.node(bit), sum));
    }
    datapath.multiplexers().forEach(mux -> view.multiplexers.put(mux.firstNode(), mux));
    return view;
  }

  /** The same datapath in another copy of the miter. */
  DatapathView in(int[] otherCopies) {
    return new DatapathView(datapath, sums, multiplexers, otherCopies);
  }

  Aig gates() {
    return datapath.gates();
  }

  List<Datapath.Sum> sums() {
    return datapath.sums();
  }

  List<List<Integer>> words() {
    return datapath.words();
  }

  List<Datapath.Operation> operations() {
    return datapath.operations();
  }

  SumRanges ranges() {
    if (ranges == null) {
      ranges = new SumRanges(this);
    }
    return ranges;
  }

  /** The literal of the copy that has the value of a literal of the datapath, if one is left. */
  int image(int literal) {
    return Datapath.follow(copies, datapath.image(literal));
  }

  /** The literal of the copy that says that a node is X, if one is left. */
  int unknown(int node) {
    return Datapath.follow(copies, datapath.unknowns().of(node));
  }

  boolean hasImage(int literal) {
    return image(literal) != Datapath.ABSENT;
  }

  /** Whether a node is the AND of its fanins. */
  boolean isGate(int node) {
    return datapath.gates().isAnd(node) && !datapath.opaque().get(node);
  }

  /** The data input that a multiplexer with an X stands for; any other literal itself. */
  int withoutUnknown(int literal) {
    int node = Aig.node(literal);
    if (datapath.opaque().get(node)) {
      for (int term : fanins(node)) {
        for (int data : fanins(Aig.node(term))) {
          int difference = datapath.image(data) ^ datapath.image(literal);
          if (Aig.node(difference) == 0) {
            return withoutUnknown(data ^ difference);
          }
        }
      }
    }
    return literal;
  }

  private int[] fanins(int node) {
    return gates().isAnd(node)
        ? new int[] {gates().fanin0(node), gates().fanin1(node)}
        : new int[0];
  }

  /** The sum that a node is a result bit of. */
  Optional<Datapath.Sum> sumOf(int node) {
    return Optional.ofNullable(sums.get(node));
  }

  /** The multiplexer of words that a node is a gate of. */
  Optional<Datapath.Multiplexer> multiplexerOf(int node) {
    return Optional.ofNullable(multiplexers.floorEntry(node))
        .map(Map.Entry::getValue)
        .filter(mux -> node < mux.endNode());
  }

  /**
   * The words among which some result bits of a multiplexer choose. There are none if a bit may be
   * X, since each X is chosen on its own.
   */
  List<List<Integer>> optionsOf(List<Integer> bits) {
    int highest = bits.stream().mapToInt(Aig::node).max().orElse(0);
    return multiplexerOf(highest)
        .filter(mux -> mux.result().containsAll(bits))
        .filter(mux -> bits.stream().allMatch(bit -> unknown(Aig.node(bit)) == Aig.FALSE))
        .stream()
        .flatMap(
            mux ->
                mux.options().stream()
                    .map(
                        option ->
                            bits.stream()
                                .map(bit -> option.get(mux.result().indexOf(bit)))
                                .toList()))
        .toList();
  }

  /** The nodes of the copy that stand for logic which a word depends on. */
  BitSet imagesBelow(List<Integer> word) {
    return imagesBelow(word, node -> true);
  }

  /** The same without the results of sums and the inner gates of multiplexers. */
  BitSet controlAndOperandImages(List<Integer> word) {
    BitSet wordBits = new BitSet();
    words().forEach(bits -> bits.forEach(bit -> wordBits.set(Aig.node(bit))));
    return imagesBelow(
        word,
        node -> !sums.containsKey(node) && (wordBits.get(node) || multiplexerOf(node).isEmpty()));
  }

  private BitSet imagesBelow(List<Integer> word, IntPredicate counts) {
    BitSet images = new BitSet();
    nodesBelow(word).stream()
        .filter(counts)
        .forEach(node -> images.set(Aig.node(image(Aig.literal(node)))));
    return images;
  }

  /** How many of the nodes that a word depends on have their images among some of the copy's. */
  long countBelow(List<Integer> word, BitSet images) {
    return nodesBelow(word).stream()
        .filter(node -> images.get(Aig.node(image(Aig.literal(node)))))
        .count();
  }

  /** Only those that have an image. */
  private BitSet nodesBelow(List<Integer> word) {
    BitSet nodes = new BitSet();
    BitSet seen = new BitSet();
    IntArrayList stack = new IntArrayList();
    word.forEach(bit -> pushFanins(Aig.node(bit), seen, stack));
    while (!stack.isEmpty()) {
      int literal = stack.popInt();
      if (hasImage(literal)) {
        nodes.set(Aig.node(literal));
      }
      pushFanins(Aig.node(literal), seen, stack);
    }
    return nodes;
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
    } else if (gates().isAnd(node)) {
      stack.add(gates().fanin0(node));
      stack.add(gates().fanin1(node));
    }
  }
}
