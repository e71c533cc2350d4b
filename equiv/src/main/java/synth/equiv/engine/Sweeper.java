package synth.equiv.engine;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import java.util.function.Predicate;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

/**
 * Copies a graph from its inputs up, and gives a node the image of an earlier one where SAT proves
 * the two equal. Simulation proposes the pairs, and each refuted pair adds patterns. So the logic
 * under a question has been merged before it is asked, and the question is local.
 */
final class Sweeper {
  private static final int RANDOM_WORDS = 32;
  private static final int NONE = -1;

  /** Questions above an undecided one are mostly hopeless, and get this share of the limits. */
  private static final int SHARE_ABOVE_UNDECIDED = 8;

  private final Aig source;
  private final Aig target = new Aig();
  private final int[] images;
  private final Oracle oracle = new Oracle(target);
  private final Stimulus stimulus;
  private final Oracle.Limits limits;
  private final Budget failures;
  private final Predicate<Stimulus> endsSearch;
  private boolean ended;

  /** A hash of each node's values, inverted if its first value was 1. */
  private final long[] signatures;

  /** All ones for a node whose first value was 1. */
  private final long[] phases;

  /** The next node with the same random signature that was not merged. */
  private final int[] nextInClass;

  private final BitSet aboveUndecided = new BitSet();

  /**
   * Gives up on the general solver after so many undecided questions. {@code endsSearch} sees all
   * patterns, among them the rare ones that SAT finds, and no more is asked once it says so.
   */
  Sweeper(Aig source, Oracle.Limits limits, int failureLimit, Predicate<Stimulus> endsSearch) {
    this.endsSearch = endsSearch;
    this.source = source;
    this.limits = limits;
    failures = new Budget(failureLimit);
    images = Aigs.copyInputs(source, target);
    stimulus = new Stimulus(source, limits.quick());
    signatures = new long[source.nodeCount()];
    phases = new long[source.nodeCount()];
    nextInClass = new int[source.nodeCount()];
  }

  Aig target() {
    return target;
  }

  /** Fills the target, and returns each node's literal in it. */
  int[] sweep() {
    int[] firstInClass = classify();
    for (int node = 0; node < images.length; node++) {
      nextInClass[node] = NONE;
      if (source.isAnd(node)) {
        copyGate(node, firstInClass[node]);
      }
    }
    return images;
  }

  private int[] classify() {
    stimulus.runRandom();
    for (int node = 0; node < phases.length; node++) {
      phases[node] = -(stimulus.value(Aig.literal(node, false)) & 1);
    }
    for (int word = 0; word < RANDOM_WORDS; word++) {
      stimulus.runRandom();
      refine();
    }
    Long2IntOpenHashMap first = new Long2IntOpenHashMap(signatures.length);
    first.defaultReturnValue(NONE);
    int[] firstInClass = new int[signatures.length];
    for (int node = 0; node < signatures.length; node++) {
      int earlier = first.putIfAbsent(signatures[node], node);
      firstInClass[node] = earlier == NONE ? node : earlier;
    }
    return firstInClass;
  }

  private void refine() {
    ended |= endsSearch.test(stimulus);
    for (int node = 0; node < signatures.length; node++) {
      long mixed =
          (signatures[node] ^ stimulus.value(2 * node) ^ phases[node]) * 0x9E3779B97F4A7C15L;
      signatures[node] = mixed ^ (mixed >>> 29);
    }
  }

  private void copyGate(int node, int firstInClass) {
    images[node] = Aigs.copyAnd(source, node, images, target);
    if (aboveUndecided.get(Aig.node(source.fanin0(node)))
        || aboveUndecided.get(Aig.node(source.fanin1(node)))) {
      aboveUndecided.set(node);
    }
    if (firstInClass == node || ended) {
      return;
    }
    boolean asking = true;
    int last = firstInClass;
    for (int other = firstInClass; other != NONE; other = nextInClass[other]) {
      last = other;
      if (asking && signatures[other] == signatures[node]) {
        int twin = images[other] ^ (int) ((phases[other] ^ phases[node]) & 1);
        Verdict verdict = compare(node, twin);
        if (verdict == Verdict.UNSATISFIABLE) {
          images[node] = twin;
          aboveUndecided.set(node, aboveUndecided.get(other));
          return;
        }
        asking = verdict == Verdict.SATISFIABLE;
      }
    }
    nextInClass[last] = node;
  }

  private Verdict compare(int node, int twin) {
    if (images[node] == twin) {
      return Verdict.UNSATISFIABLE;
    }
    int share = aboveUndecided.get(node) ? SHARE_ABOVE_UNDECIDED : 1;
    int general = failures.isExhausted() ? 0 : limits.general() / share;
    Verdict verdict =
        oracle.differ(images[node], twin, new Oracle.Limits(limits.quick() / share, general));
    if (verdict == Verdict.SATISFIABLE) {
      stimulus.runAround(oracle.answer());
      refine();
    } else if (verdict == Verdict.UNDECIDED) {
      aboveUndecided.set(node);
      failures.spend(1);
    }
    return verdict;
  }
}
