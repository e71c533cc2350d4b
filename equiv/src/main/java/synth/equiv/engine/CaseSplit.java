package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import synth.equiv.engine.Prover.Outcome;
import synth.equiv.engine.Prover.Refutation;
import synth.logic.aig.Aig;

/**
 * Proves goals that resist the quick rounds case by case. An operator that several branches share
 * equals none of theirs, until the select of one branch is assumed. Likewise, logic that reads an X
 * equals the reference's only while the X is not chosen.
 */
final class CaseSplit {
  private static final int MOST_SPLITS = 100;

  private final List<Refutation> refutations = new ArrayList<>();
  private final IntSortedSet open = new IntAVLTreeSet();
  private final BitSet stuckOn = new BitSet();
  private int splits;

  private CaseSplit() {}

  /**
   * Does for the wanted goals what {@link Prover#prove} does, and splits into cases where that
   * looks useful.
   */
  static Outcome prove(
      Aig aig, int[] goals, IntList wanted, Lemmas lemmas, Consumer<String> progress) {
    int[] chosen = new int[goals.length];
    wanted.forEach(goal -> chosen[goal] = goals[goal]);
    CaseSplit split = new CaseSplit();
    split.prove(Prover.begin(aig, chosen, lemmas, progress));
    split.refutations.forEach(refutation -> split.open.remove(refutation.goal()));
    return new Outcome(split.refutations, new IntArrayList(split.open), split.stuckOn);
  }

  private void prove(Prover prover) {
    boolean isSplitting = true;
    while (isSplitting && splits < MOST_SPLITS && !prover.isDone() && refutations.isEmpty()) {
      isSplitting = prover.selects().stream().anyMatch(select -> split(prover, select));
    }
    if (refutations.isEmpty()) {
      Outcome outcome = prover.finish();
      refutations.addAll(outcome.refutations());
      open.addAll(outcome.open());
      stuckOn.or(outcome.stuckOn());
    } else {
      open.addAll(IntList.of(prover.open()));
    }
  }

  /** Settles the goals that read a node, if it can have either value. */
  private boolean split(Prover prover, int select) {
    Optional<Assumption> high = prover.narrowedBy(Aig.literal(select));
    Optional<Assumption> low = prover.narrowedBy(Aig.literal(select, true));
    if (high.isEmpty() || low.isEmpty()) {
      return false;
    }
    splits++;
    IntList goals = prover.goalsReading(select);
    for (Assumption assumption : List.of(high.get(), low.get())) {
      // A goal that one case left open stays open, whatever the other shows.
      goals.removeIf(open::contains);
      if (refutations.isEmpty()) {
        prove(prover.beginCase(assumption, goals));
      } else {
        open.addAll(goals);
      }
    }
    prover.drop(prover.goalsReading(select));
    return true;
  }
}
