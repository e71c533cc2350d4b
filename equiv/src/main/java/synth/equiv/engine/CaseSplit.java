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
 * branches share equals none of theirs, until the inputs that choose the branch are fixed.
 * Likewise, logic that a mode hides may equal the reference's only outside that mode.
 */
public final class CaseSplit {
  private static final int MOST_SPLITS = 24;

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
    split.prove(IntList.of(), wanted, false);
    return new Outcome(split.refutations, new IntArrayList(split.open));
  }

  /**
   * Proves some goals under {@code fixed}: twice an input's index, plus its value. Within the case
   * of a selector, further ones are taken more readily.
   */
  private void prove(IntList fixed, IntList wanted, boolean selecting) {
    Prover prover = start(fixed, wanted);
    IntList selector =
        prover.isDone() || splits >= MOST_SPLITS
            ? IntList.of()
            : conditions(prover).selector(!selecting);
    if (!selector.isEmpty()) {
      split(fixed, selector, IntList.of(prover.open()), true);
      return;
    }
    prover.persist();
    IntList mode = prover.isDone() || !fixed.isEmpty() ? IntList.of() : conditions(prover).mode();
    if (mode.isEmpty()) {
      record(prover.finish(), fixed);
    } else {
      split(fixed, mode, IntList.of(prover.open()), false);
    }
  }

  private static SplitConditions conditions(Prover prover) {
    return new SplitConditions(prover.graph(), prover.goals());
  }

  /** One case is the condition, and each other one departs from it at an input of its own. */
  private void split(IntList fixed, IntList condition, IntList wanted, boolean selecting) {
    splits++;
    IntList rest = wanted;
    for (int kept = condition.size(); kept >= 0 && refutations.isEmpty(); kept--) {
      IntList narrower = new IntArrayList(fixed);
      narrower.addAll(condition.subList(0, kept));
      if (kept < condition.size()) {
        narrower.add(condition.getInt(kept) ^ 1);
      }
      // A goal that one case left open stays open, whatever the others show.
      rest = IntArrayList.toList(rest.intStream().filter(goal -> !open.contains(goal)));
      prove(narrower, rest, selecting);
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
}
