package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import synth.base.Workers;
import synth.equiv.engine.Prover.Outcome;
import synth.logic.aig.Aig;

/**
 * Proves the goals of a large graph in groups, side by side. Sweeping simulates all its logic anew
 * for each wrong guess, so its time grows with the square of what it is given.
 */
public final class GoalGroups {
  /** How many nodes the cones of a group have, unless they share much with earlier groups. */
  public static final int USUAL_SIZE = 150_000;

  /** Shared logic is proved again in each group, so a group grows to this many times as much. */
  private static final int SIZE_PER_SHARED = 3;

  private GoalGroups() {}

  /** Does what {@link Prover#prove} does. The refutations are those of the first group with any. */
  public static Outcome prove(Aig aig, int[] goals, Lemmas lemmas, int size, Workers workers) {
    List<IntList> groups = split(aig, goals, size);
    List<Prover.Refutation> refutations = new ArrayList<>();
    IntList open = new IntArrayList();
    BitSet stuckOn = new BitSet();
    int next = 0;
    while (next < groups.size() && refutations.isEmpty()) {
      List<IntList> wave = groups.subList(next, Math.min(groups.size(), next + workers.threads()));
      Consumer<String> progress =
          workers.begin("group " + (next + 1) + " of " + groups.size()).progress();
      for (Outcome outcome :
          workers.map(wave, group -> CaseSplit.prove(aig, goals, group, lemmas, progress))) {
        if (refutations.isEmpty()) {
          refutations.addAll(outcome.refutations());
          open.addAll(outcome.open());
          stuckOn.or(outcome.stuckOn());
          next++;
        }
      }
    }
    groups.subList(next, groups.size()).forEach(open::addAll);
    return new Outcome(refutations, open, stuckOn);
  }

  /**
   * Runs of consecutive goals, since neighbours tend to share their logic. A run that would prove
   * most of the one before it again joins that one.
   */
  static List<IntList> split(Aig aig, int[] goals, int size) {
    List<IntList> groups = new ArrayList<>();
    int[] lastRuns = new int[aig.nodeCount()];
    IntArrayList pending = new IntArrayList();
    int nodesBefore = 0;
    for (int run = 1, goal = 0; goal < goals.length; run++) {
      IntList members = new IntArrayList();
      int nodes = 0;
      int shared = 0;
      int repeated = 0;
      while (goal < goals.length && nodes < Math.max(size, (long) SIZE_PER_SHARED * shared)) {
        members.add(goal);
        pending.add(Aig.node(goals[goal++]));
        while (!pending.isEmpty()) {
          int node = pending.popInt();
          if (aig.isAnd(node) && lastRuns[node] != run) {
            nodes++;
            shared += lastRuns[node] > 0 ? 1 : 0;
            repeated += lastRuns[node] > 0 && lastRuns[node] == run - 1 ? 1 : 0;
            lastRuns[node] = run;
            pending.add(Aig.node(aig.fanin0(node)));
            pending.add(Aig.node(aig.fanin1(node)));
          }
        }
      }
      if (2 * repeated > nodesBefore) {
        groups.get(groups.size() - 1).addAll(members);
      } else {
        groups.add(members);
      }
      nodesBefore = nodes;
    }
    return groups;
  }
}
