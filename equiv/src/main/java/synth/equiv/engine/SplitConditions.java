package synth.equiv.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Finds the selects that hide the reference's unmatched logic from some roots. The other design may
 * compute anything where such logic is hidden, so it has an equal only in the opposite case.
 */
final class SplitConditions {
  private static final long MOST_SEARCH_STEPS = 20_000_000;
  private static final int LEAST_READERS = 4;

  /** A select must hide so many result bits of operators, or else this share of the gates. */
  private static final int LEAST_RESULTS = 4;

  private static final double LEAST_SHARE = 0.25;

  private static final double LEAST_UNKNOWN_SHARE = 0.1;

  /** Constants are literals 0 and 1, and both polarities of this lie above them. */
  private static final int VARIES = 2;

  /** An amount of unmatched logic. */
  private record Size(int gates, int results) {
    Size minus(Size other) {
      return new Size(gates - other.gates, results - other.results);
    }
  }

  /** What a node hides while it is 0 and while it is 1. */
  private record Select(int node, Size low, Size high) {
    boolean hidesOperator() {
      return Math.max(low.results, high.results) >= LEAST_RESULTS;
    }

    /** A reset hides everything and parts nothing; a select between equal halves is best. */
    int balance(Size all) {
      return Math.min(low.gates, all.gates - low.gates)
          + Math.min(high.gates, all.gates - high.gates);
    }
  }

  private final Aig aig;
  private final int[] roots;
  private final Lemmas.Unmatched unmatched;
  private final int[] gates;

  private SplitConditions(Aig aig, int[] roots, Lemmas.Unmatched unmatched) {
    this.aig = aig;
    this.roots = roots;
    this.unmatched = unmatched;
    gates = FaninCone.of(aig, roots).gates(aig);
  }

  /** The nodes that are worth a split, the best first. */
  static List<Integer> of(Aig aig, int[] roots, Lemmas.Unmatched unmatched) {
    SplitConditions conditions = new SplitConditions(aig, roots, unmatched);
    Size all = conditions.sizeUnder(Aig.TRUE);
    List<Integer> unknowns = conditions.unknowns(all);
    return unknowns.isEmpty() ? conditions.selects(all) : unknowns;
  }

  /** The conditions under which much of the unmatched logic is X. */
  private List<Integer> unknowns(Size all) {
    int[] spoiled = new int[aig.nodeCount()];
    for (int gate : gates) {
      if (unmatched.gates().get(gate)) {
        spoiled[Aig.node(unmatched.unknowns()[gate])]++;
      }
    }
    return IntStream.range(1, spoiled.length)
        .filter(node -> spoiled[node] > LEAST_UNKNOWN_SHARE * all.gates)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -spoiled[node]))
        .toList();
  }

  private List<Integer> selects(Size all) {
    int[] readers = new int[aig.nodeCount()];
    for (int gate : gates) {
      if (unmatched.gates().get(gate)) {
        readers[Aig.node(aig.fanin0(gate))]++;
        readers[Aig.node(aig.fanin1(gate))]++;
      }
    }
    return IntStream.range(1, readers.length)
        .filter(node -> readers[node] >= LEAST_READERS)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -readers[node]))
        .limit(1 + MOST_SEARCH_STEPS / (4L * aig.nodeCount()))
        .map(
            node ->
                new Select(
                    node,
                    all.minus(sizeUnder(Aig.literal(node, true))),
                    all.minus(sizeUnder(Aig.literal(node)))))
        .filter(
            select ->
                select.hidesOperator()
                    || select.low.gates + select.high.gates > LEAST_SHARE * all.gates)
        .sorted(
            Comparator.comparing((Select select) -> !select.hidesOperator())
                .thenComparingInt(select -> -select.balance(all)))
        .map(Select::node)
        .toList();
  }

  /** The unmatched logic that the roots still depend on while a literal is true. */
  private Size sizeUnder(int literal) {
    int[] values = new int[aig.nodeCount()];
    Arrays.fill(values, 1, values.length, VARIES);
    values[Aig.node(literal)] = Aig.notIf(Aig.TRUE, Aig.isComplemented(literal));
    for (int node : gates) {
      int first = Aigs.image(values, aig.fanin0(node));
      int second = Aigs.image(values, aig.fanin1(node));
      if (node != Aig.node(literal)) {
        values[node] = Math.min(first, second) == Aig.FALSE ? Aig.FALSE : Math.max(first, second);
      }
    }
    BitSet live = new BitSet();
    Arrays.stream(roots).forEach(root -> live.set(Aig.node(root)));
    int size = 0;
    int results = 0;
    for (int index = gates.length - 1; index >= 0; index--) {
      int node = gates[index];
      boolean isKept = values[node] >= VARIES || node == Aig.node(literal);
      if (live.get(node) && isKept) {
        live.set(Aig.node(aig.fanin0(node)));
        live.set(Aig.node(aig.fanin1(node)));
        size += unmatched.gates().get(node) ? 1 : 0;
        results += unmatched.results().get(node) ? 1 : 0;
      }
    }
    return new Size(size, results);
  }
}
