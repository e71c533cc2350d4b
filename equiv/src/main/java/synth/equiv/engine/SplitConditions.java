package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Finds conditions on the inputs that switch off much of the logic under some roots. A condition
 * lists twice each input's index plus its value, and is empty if none was found.
 */
final class SplitConditions {
  private static final long MOST_SEARCH_STEPS = 40_000_000;

  /** The share of the logic that the two cases of a selector may keep. */
  private static final double LARGEST_CASE = 0.88;

  /** The share of the logic that a mode may keep. */
  private static final double LARGEST_MODE = 0.67;

  private static final int WIDEST_MODE = 6;
  private static final int LEAST_MODE_READERS = 8;
  private static final int VARIES = 2;

  private final Aig aig;
  private final int[] roots;
  private final IntList inputs;
  private final int[] gates;
  private final long candidates;

  SplitConditions(Aig aig, int[] roots) {
    this.aig = aig;
    this.roots = roots;
    FaninCone cone = FaninCone.of(aig, roots);
    inputs = cone.inputs();
    gates = cone.gates(aig);
    candidates = MOST_SEARCH_STEPS / (4L * aig.nodeCount());
  }

  /** The input whose two cases are smallest together, if each or else their mean is small. */
  IntList selector(boolean eachSmall) {
    double limit = LARGEST_CASE * gates.length;
    double least = 2 * limit;
    IntList best = IntList.of();
    for (int node : inputs.intStream().limit(candidates).toArray()) {
      IntList isLow = IntList.of(2 * aig.inputIndex(node));
      int low = sizeUnder(isLow);
      int high = sizeUnder(IntList.of(2 * aig.inputIndex(node) + 1));
      if (low + high < least && (!eachSmall || Math.max(low, high) < limit)) {
        least = low + high;
        best = isLow;
      }
    }
    return best;
  }

  /**
   * The most widely read code of a few inputs under which much logic is not observed. There the two
   * designs may compute different things, so that logic is equal only outside the mode.
   */
  IntList mode() {
    int[] readers = new int[aig.nodeCount()];
    for (int gate : gates) {
      readers[Aig.node(aig.fanin0(gate))]++;
      readers[Aig.node(aig.fanin1(gate))]++;
    }
    return IntStream.range(1, readers.length)
        .filter(node -> readers[node] >= LEAST_MODE_READERS)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -readers[node]))
        .flatMap(node -> IntStream.of(2 * node, 2 * node + 1).mapToObj(this::decodedBy))
        .filter(code -> !code.isEmpty())
        .limit(candidates)
        .filter(code -> sizeUnder(code) < LARGEST_MODE * gates.length)
        .findFirst()
        .orElse(IntList.of());
  }

  /** The condition under which a literal is true, if it is an AND of a few inputs. */
  private IntList decodedBy(int literal) {
    IntList code = new IntArrayList();
    IntArrayList pending = IntArrayList.of(literal);
    while (!pending.isEmpty()) {
      int part = pending.popInt();
      int node = Aig.node(part);
      if (code.size() + pending.size() >= WIDEST_MODE
          || (aig.isAnd(node) && Aig.isComplemented(part))) {
        return IntList.of();
      } else if (aig.isAnd(node)) {
        pending.add(aig.fanin0(node));
        pending.add(aig.fanin1(node));
      } else {
        code.add(2 * aig.inputIndex(node) + (Aig.isComplemented(part) ? 0 : 1));
      }
    }
    // The cases cover all values only if no input is fixed twice.
    return code.intStream().map(fixed -> fixed / 2).distinct().count() == code.size()
        ? code
        : IntList.of();
  }

  /** How many gates the roots still depend on. */
  private int sizeUnder(IntList condition) {
    // Constants are literals 0 and 1, and both polarities of VARIES lie above them.
    int[] values = new int[aig.nodeCount()];
    Arrays.fill(values, 1, values.length, VARIES);
    condition.forEach(fixed -> values[Aig.node(aig.input(fixed / 2))] = fixed % 2);
    for (int node : gates) {
      int first = Aigs.image(values, aig.fanin0(node));
      int second = Aigs.image(values, aig.fanin1(node));
      values[node] = Math.min(first, second) == Aig.FALSE ? Aig.FALSE : Math.max(first, second);
    }
    BitSet live = new BitSet();
    Arrays.stream(roots).forEach(root -> live.set(Aig.node(root)));
    int size = 0;
    for (int index = gates.length - 1; index >= 0; index--) {
      int node = gates[index];
      if (live.get(node) && values[node] >= VARIES) {
        live.set(Aig.node(aig.fanin0(node)));
        live.set(Aig.node(aig.fanin1(node)));
        size++;
      }
    }
    return size;
  }
}
