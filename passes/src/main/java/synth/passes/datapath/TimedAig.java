package synth.passes.datapath;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Adds gates to an AIG and knows when each literal arrives. Times and required times count AND
 * levels, so an exclusive or takes two. Words are arrays of literals, least significant first.
 */
public final class TimedAig {
  /** A required time that any structure meets. */
  public static final int UNCONSTRAINED = 1 << 28;

  /** The required time of a result that nothing reads. */
  public static final int UNUSED = Integer.MAX_VALUE;

  /** Stands where a literal may be anything. */
  public static final int FREE = -1;

  private final Aig aig = new Aig();
  private final SumJournal journal = new SumJournal();
  private final IntArrayList times = IntArrayList.of(0);

  /** A copy of a graph whose inputs arrive at the given times. */
  public static TimedAig of(Aig source, int[] arrivals) {
    TimedAig copy = new TimedAig();
    int[] inputs = Arrays.stream(arrivals).map(copy::input).toArray();
    Arrays.stream(Aigs.append(source, inputs, copy.aig)).forEach(copy.aig::addOutput);
    return copy;
  }

  public SumJournal journal() {
    return journal;
  }

  public Aig aig() {
    return aig;
  }

  /** Adds an input that arrives at the given time. */
  public int input(int time) {
    time(Aig.literal(aig.nodeCount() - 1, false));
    times.add(time);
    return aig.addInput();
  }

  /** Adds an input for each of another graph, and returns the images of that graph's nodes. */
  public int[] copyInputs(TimedAig source) {
    int[] images = new int[source.aig.nodeCount()];
    for (int index = 0; index < source.aig.inputCount(); index++) {
      images[Aig.node(source.aig.input(index))] = input(source.time(source.aig.input(index)));
    }
    return images;
  }

  /** When a literal arrives. */
  public int time(int literal) {
    for (int node = times.size(); node <= Aig.node(literal); node++) {
      int first = times.getInt(Aig.node(aig.fanin0(node)));
      times.add(1 + Math.max(first, times.getInt(Aig.node(aig.fanin1(node)))));
    }
    return times.getInt(Aig.node(literal));
  }

  /** When the last bit of a word arrives. */
  public int latest(int[] word) {
    return Arrays.stream(word).map(this::time).max().orElse(0);
  }

  /** For each node, when it is needed if all outputs are required when the last of them arrives. */
  public int[] requiredTimes() {
    int[] outputs = Aigs.outputs(aig);
    int longest = latest(outputs);
    int[] required = filled(aig.nodeCount(), UNCONSTRAINED);
    Arrays.stream(outputs).forEach(output -> required[Aig.node(output)] = longest);
    for (int node = required.length - 1; node > 0; node--) {
      if (aig.isAnd(node) && required[node] != UNCONSTRAINED) {
        int first = Aig.node(aig.fanin0(node));
        int second = Aig.node(aig.fanin1(node));
        required[first] = Math.min(required[first], required[node] - 1);
        required[second] = Math.min(required[second], required[node] - 1);
      }
    }
    return required;
  }

  /** Puts early literals first, in an order that does not depend on polarity. */
  public IntComparator byArrival() {
    return (first, second) ->
        time(first) != time(second) ? time(first) - time(second) : Integer.compare(first, second);
  }

  public int and(int first, int second) {
    return aig.and(first, second);
  }

  public int or(int first, int second) {
    return aig.or(first, second);
  }

  public int xor(int first, int second) {
    return aig.xor(first, second);
  }

  public int mux(int select, int whenTrue, int whenFalse) {
    return aig.mux(select, whenTrue, whenFalse);
  }

  public int[] mux(int select, int[] whenTrue, int[] whenFalse) {
    int[] result = new int[whenTrue.length];
    Arrays.setAll(result, bit -> mux(select, whenTrue[bit], whenFalse[bit]));
    return result;
  }

  public static int[] not(int[] word) {
    return Arrays.stream(word).map(Aig::not).toArray();
  }

  /** Whether all literals are true, as a tree that takes late ones last. */
  public int all(int... literals) {
    return tree(literals, Aig.TRUE, this::and);
  }

  /** Whether any literal is true. */
  public int any(int... literals) {
    return tree(literals, Aig.FALSE, this::or);
  }

  /** Whether an odd number of literals is true. */
  public int parity(int... literals) {
    return tree(literals, Aig.FALSE, this::xor);
  }

  private int tree(int[] literals, int neutral, IntBinaryOperator gate) {
    if (literals.length == 2) {
      return gate.applyAsInt(literals[0], literals[1]);
    } else if (literals.length < 2) {
      return literals.length == 0 ? neutral : literals[0];
    }
    IntHeapPriorityQueue open = new IntHeapPriorityQueue(IntList.of(literals), byArrival());
    while (open.size() > 1) {
      open.enqueue(gate.applyAsInt(open.dequeueInt(), open.dequeueInt()));
    }
    return open.firstInt();
  }

  /**
   * Whether all literals are true, as a tree of fixed shape. Comparisons of one word with several
   * constants thereby share a two-level decoder.
   */
  public int minterm(int[] literals) {
    if (literals.length <= 1) {
      return all(literals);
    }
    int half = literals.length / 2;
    return and(
        minterm(Arrays.copyOf(literals, half)),
        minterm(Arrays.copyOfRange(literals, half, literals.length)));
  }

  /** One literal for each value of an index, true when the index has that value. */
  public int[] decode(int[] index) {
    int[] lines = new int[1 << index.length];
    int[] literals = new int[index.length];
    for (int value = 0; value < lines.length; value++) {
      for (int bit = 0; bit < index.length; bit++) {
        literals[bit] = Aig.notIf(index[bit], (value >> bit & 1) == 0);
      }
      lines[value] = minterm(literals);
    }
    return lines;
  }

  /** The same lines with an enable, which gates the smaller half of the decoder. */
  public int[] decode(int[] index, int enable) {
    int half = index.length / 2;
    int[] low = decode(Arrays.copyOf(index, half));
    int[] high = decode(Arrays.copyOfRange(index, half, index.length));
    int[] lines = new int[1 << index.length];
    Arrays.setAll(lines, value -> and(and(enable, low[value % low.length]), high[value >> half]));
    return lines;
  }

  /** The same literal or required time for each of {@code width} bits. */
  public static int[] filled(int width, int each) {
    int[] word = new int[width];
    Arrays.fill(word, each);
    return word;
  }

  /**
   * The required time of a first step that may use {@code share} of the time from start to finish.
   */
  public static int partway(int start, int finish, double share) {
    return finish >= UNCONSTRAINED ? UNCONSTRAINED : start + (int) ((finish - start) * share);
  }
}
