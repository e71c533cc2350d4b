package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import synth.equiv.engine.Prover.Outcome;
import synth.equiv.engine.Prover.Refutation;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Proves goals that resist the quick rounds case by case. A multiplier or divider that several
 * branches share equals none of theirs, until the inputs that choose the branch are fixed. Such
 * inputs show themselves by switching off much logic at either value.
 */
public final class CaseSplit {
  private static final int MOST_SPLITS = 24;
  private static final long MOST_SEARCH_STEPS = 40_000_000;

  /** The share of the logic that each case of the first split may keep; later, their mean may. */
  private static final double LARGEST_CASE = 0.88;

  private static final int NO_INPUT = -1;
  private static final int VARIES = 2;

  /** Gives the lemmas for a copy of the graph, in which each node became {@code images[node]}. */
  @FunctionalInterface
  public interface LemmaSource {
    Lemmas about(Aig copy, int[] images);
  }

  private final Aig aig;
  private final int[] goals;
  private final LemmaSource lemmas;
  private final List<Refutation> refutations = new ArrayList<>();
  private final IntSortedSet open = new IntAVLTreeSet();
  private int splits;

  private CaseSplit(Aig aig, int[] goals, LemmaSource lemmas) {
    this.aig = aig;
    this.goals = goals;
    this.lemmas = lemmas;
  }

  /**
   * Does for the wanted goals what {@link Prover#prove} does, and splits into cases where that
   * looks useful.
   */
  static Outcome prove(Aig aig, int[] goals, IntList wanted, LemmaSource lemmas) {
    CaseSplit split = new CaseSplit(aig, goals, lemmas);
    split.prove(IntList.of(), wanted);
    return new Outcome(split.refutations, new IntArrayList(split.open));
  }

  /** Proves some goals under {@code fixed}: twice an input's index, plus its value. */
  private void prove(IntList fixed, IntList wanted) {
    Prover prover = start(fixed, wanted);
    int input =
        prover.isDone() || splits >= MOST_SPLITS
            ? NO_INPUT
            : bestInput(prover.graph(), prover.goals(), fixed.isEmpty());
    if (input == NO_INPUT) {
      record(prover.finish(), fixed);
      return;
    }
    splits++;
    IntList rest = IntList.of(prover.open());
    for (int value = 0; value < 2 && refutations.isEmpty(); value++) {
      IntList narrower = new IntArrayList(fixed);
      narrower.add(2 * input + value);
      // A goal that one case left open stays open, whatever the others show.
      rest = IntArrayList.toList(rest.intStream().filter(goal -> !open.contains(goal)));
      prove(narrower, rest);
    }
    if (!refutations.isEmpty()) {
      open.addAll(rest);
      refutations.forEach(refutation -> open.remove(refutation.goal()));
    }
  }

  private Prover start(IntList fixed, IntList wanted) {
    // Lemmas add to the graph, which other groups of goals may be reading.
    boolean whole = fixed.isEmpty() && wanted.size() == goals.length;
    Aig copy = whole ? aig : new Aig();
    int[] images = new int[aig.nodeCount()];
    Arrays.setAll(images, node -> Aig.literal(node, false));
    if (!whole) {
      System.arraycopy(Aigs.copyInputs(aig, copy), 0, images, 0, images.length);
      fixed.forEach(input -> images[Aig.node(aig.input(input / 2))] = input % 2);
      IntStream.range(1, images.length)
          .filter(aig::isAnd)
          .forEach(node -> images[node] = Aigs.copyAnd(aig, node, images, copy));
    }
    int[] copied = new int[goals.length];
    wanted.forEach(goal -> copied[goal] = Aigs.image(images, goals[goal]));
    return Prover.begin(copy, copied, lemmas.about(copy, images));
  }

  private void record(Outcome outcome, IntList fixed) {
    open.addAll(outcome.open());
    for (Refutation refutation : outcome.refutations()) {
      BitSet ones = (BitSet) refutation.ones().clone();
      fixed.forEach(input -> ones.set(input / 2, input % 2 == 1));
      refutations.add(new Refutation(refutation.goal(), ones));
    }
  }

  /** The index of the input whose two cases are smallest together. */
  private static int bestInput(Aig graph, int[] roots, boolean first) {
    Cone cone = Cone.of(graph, roots);
    int[] gates = cone.gates(graph);
    long candidates = MOST_SEARCH_STEPS / (4L * graph.nodeCount());
    double limit = LARGEST_CASE * gates.length;
    double least = 2 * limit;
    int best = NO_INPUT;
    for (int node : cone.inputs().intStream().limit(candidates).toArray()) {
      int low = sizeWith(graph, gates, roots, node, Aig.FALSE);
      int high = sizeWith(graph, gates, roots, node, Aig.TRUE);
      if (low + high < least && (!first || Math.max(low, high) < limit)) {
        least = low + high;
        best = graph.inputIndex(node);
      }
    }
    return best;
  }

  /** How many gates the roots still depend on when one input is fixed. */
  private static int sizeWith(Aig graph, int[] gates, int[] roots, int input, int value) {
    // Constants are literals 0 and 1, and both polarities of VARIES lie above them.
    int[] values = new int[graph.nodeCount()];
    Arrays.fill(values, 1, values.length, VARIES);
    values[input] = value;
    for (int node : gates) {
      int first = Aigs.image(values, graph.fanin0(node));
      int second = Aigs.image(values, graph.fanin1(node));
      values[node] = Math.min(first, second) == Aig.FALSE ? Aig.FALSE : Math.max(first, second);
    }
    BitSet live = new BitSet();
    Arrays.stream(roots).forEach(root -> live.set(Aig.node(root)));
    int size = 0;
    for (int index = gates.length - 1; index >= 0; index--) {
      int node = gates[index];
      if (live.get(node) && values[node] >= VARIES) {
        live.set(Aig.node(graph.fanin0(node)));
        live.set(Aig.node(graph.fanin1(node)));
        size++;
      }
    }
    return size;
  }
}
