package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.equiv.engine.Lemmas;
import synth.equiv.model.Datapath;
import synth.equiv.model.Datapath.Product;
import synth.ir.annotation.hint.SumStructure;
import synth.logic.aig.Aig;

/**
 * Builds the logic that a {@link SumStructure} describes, as an intermediate circuit: algebra
 * relates it to the reference, and it resembles the netlist closely enough for SAT. Whatever the
 * hint says, a counter uses each bit once, so the result of a heap is its sum by construction.
 */
public final class HintedDatapath {
  /** A heap is beyond the sweeper if more than a few of its bits lie above so many rows. */
  private static final int MOST_SWEPT_ROWS = 4;

  private static final int MOST_SWEPT_EXCESS = 3;

  private final Aig target;
  private final Aig gates = new Aig();
  private final IntArrayList images = IntArrayList.of(Aig.FALSE);
  private final IntArrayList signals = IntArrayList.of(Aig.FALSE);
  private final List<Datapath.Sum> sums = new ArrayList<>();
  private final List<List<Integer>> words = new ArrayList<>();

  private final List<Lemmas.Counter> tallCounters = new ArrayList<>();

  private HintedDatapath(Aig target) {
    this.target = target;
  }

  /** Adds the structure to a graph, in which {@code source} finds each named bit. */
  public static HintedDatapath build(
      SumStructure structure, Aig target, ToIntFunction<String> source) {
    HintedDatapath built = new HintedDatapath(target);
    structure.sources().forEach(name -> built.signals.add(built.input(source.applyAsInt(name))));
    for (SumStructure.Step step : structure.steps()) {
      if (step instanceof SumStructure.Gate gate) {
        built.addGate(gate);
      } else {
        built.addHeap((SumStructure.Heap) step);
      }
    }
    return built;
  }

  public Datapath datapath() {
    return new Datapath(
        gates, sums, words, List.of(), List.of(), images::getInt, node -> Aig.FALSE, new BitSet());
  }

  /** The counters of tall heaps, in the target. */
  List<Lemmas.Counter> tallCounters() {
    return tallCounters;
  }

  static boolean isTall(IntStream heights) {
    return heights.map(height -> Math.max(0, height - MOST_SWEPT_ROWS)).sum() > MOST_SWEPT_EXCESS;
  }

  private int input(int image) {
    images.add(image);
    return gates.addInput();
  }

  /** A literal of the hint, as one of {@code gates}. One that is not defined yet reads as 0. */
  private int read(int literal) {
    boolean defined = literal >= 0 && Aig.node(literal) < signals.size();
    return defined ? signals.getInt(Aig.node(literal)) ^ (literal & 1) : Aig.FALSE;
  }

  private int image(int literal) {
    return images.getInt(Aig.node(literal)) ^ (literal & 1);
  }

  private void addGate(SumStructure.Gate gate) {
    int first = read(gate.first());
    int second = read(gate.second());
    signals.add(gates.and(first, second));
    if (images.size() < gates.nodeCount()) {
      images.add(target.and(image(first), image(second)));
    }
  }

  /** Low columns with nothing to add pass their bit on, and stay out of the sum. */
  private void addHeap(SumStructure.Heap heap) {
    List<List<Integer>> columns =
        heap.columns().stream().map(bits -> bits.stream().map(this::read).toList()).toList();
    int[] total = add(columns, heap.counters());
    List<Integer> word = new ArrayList<>();
    while (word.size() < total.length && columns.get(word.size()).size() <= 1) {
      word.add(columns.get(word.size()).stream().findFirst().orElse(Aig.FALSE));
    }
    int start = word.size();
    List<Product> products = new ArrayList<>();
    for (int column = start; column < total.length; column++) {
      word.add(input(total[column]));
      for (int bit : columns.get(column)) {
        products.add(Product.of(List.of(bit), column - start, false));
      }
    }
    signals.addAll(word);
    words.add(word);
    if (start < word.size()) {
      sums.add(new Datapath.Sum(word.subList(start, word.size()), products));
    }
  }

  private int[] add(List<List<Integer>> columns, List<SumStructure.Counter> counters) {
    List<IntList> heap = new ArrayList<>();
    columns.forEach(bits -> heap.add(new IntArrayList(bits.stream().map(this::image).toList())));
    heap.add(new IntArrayList());
    boolean isTall = isTall(columns.stream().mapToInt(List::size));
    for (SumStructure.Counter counter : counters) {
      if (counter.column() >= 0 && counter.column() < columns.size()) {
        Lemmas.Counter built = count(heap, counter.column(), counter.positions());
        if (isTall) {
          tallCounters.add(built);
        }
      }
    }
    int[] total = new int[columns.size()];
    for (int column = 0; column < total.length; column++) {
      IntList bits = heap.get(column);
      bits.removeIf(bit -> bit == Aig.FALSE);
      for (int next = 0; next + 1 < bits.size(); next += 3) {
        count(heap, column, List.of(next, next + 1, next + 2));
      }
      total[column] = bits.isEmpty() ? Aig.FALSE : bits.getInt(bits.size() - 1);
    }
    return total;
  }

  private Lemmas.Counter count(List<IntList> heap, int column, List<Integer> positions) {
    IntList bits = heap.get(column);
    int[] taken = new int[3];
    for (int pin = 0; pin < Math.min(taken.length, positions.size()); pin++) {
      int position = positions.get(pin);
      taken[pin] =
          position >= 0 && position < bits.size() ? bits.set(position, Aig.FALSE) : Aig.FALSE;
    }
    int odd = target.xor(taken[0], taken[1]);
    int sum = target.xor(odd, taken[2]);
    int carry = target.or(target.and(taken[0], taken[1]), target.and(odd, taken[2]));
    bits.add(sum);
    heap.get(column + 1).add(carry);
    return new Lemmas.Counter(
        IntArrayList.toList(IntStream.of(taken).map(Aig::node)),
        IntList.of(Aig.node(sum), Aig.node(carry)));
  }
}
