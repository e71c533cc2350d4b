package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/**
 * Groups the nodes of a graph that simulate alike, or as complements. Random patterns do not reach
 * long carries or deep cancellation, so those that part a class are mutated further, as in
 * coverage-guided fuzzing.
 */
final class CandidateClasses {
  private static final int RANDOM_WORDS = 32;

  /** Mutation goes on while a batch of so many words parts as many classes as SAT would. */
  private static final int BATCH = 16;

  private static final int MOST_BATCHES = 128;

  private final Stimulus stimulus;
  private final Predicate<Stimulus> endsSearch;
  private boolean ended;

  /** A hash of each node's values, inverted if its first value was 1. */
  private final long[] signatures;

  /** All ones for a node whose first value was 1. */
  private final long[] phases;

  private final int[] firstInClass;

  /** The nodes that were not alone in their class after the random patterns. */
  private int[] grouped;

  /** {@code endsSearch} sees all patterns, and says when no more are needed. */
  CandidateClasses(
      Aig aig, Stimulus stimulus, List<IntList> answers, Predicate<Stimulus> endsSearch) {
    this.stimulus = stimulus;
    this.endsSearch = endsSearch;
    signatures = new long[aig.nodeCount()];
    phases = new long[aig.nodeCount()];
    firstInClass = new int[aig.nodeCount()];
    grouped = IntStream.range(0, aig.nodeCount()).toArray();
    stimulus.runRandom();
    for (int node = 0; node < phases.length; node++) {
      phases[node] = -(stimulus.value(Aig.literal(node)) & 1);
    }
    for (int word = 0; word < RANDOM_WORDS; word++) {
      stimulus.runRandom();
      refine();
    }
    answers.forEach(this::refineAround);
    Long2IntOpenHashMap first = new Long2IntOpenHashMap(signatures.length);
    boolean[] hasCompany = new boolean[signatures.length];
    for (int node = 0; node < signatures.length; node++) {
      join(node, first);
      if (firstInClass[node] != node) {
        hasCompany[node] = true;
        hasCompany[firstInClass[node]] = true;
      }
    }
    grouped = IntStream.of(grouped).filter(node -> hasCompany[node]).toArray();
    mutate();
  }

  private void join(int node, Long2IntOpenHashMap first) {
    first.putIfAbsent(signatures[node], node);
    firstInClass[node] = first.get(signatures[node]);
  }

  private void mutate() {
    long useful = -1;
    int parted = BATCH;
    for (int batch = 0; batch < MOST_BATCHES && parted >= BATCH && !ended; batch++) {
      parted = 0;
      for (int word = 0; word < BATCH; word++) {
        stimulus.runMutated(useful);
        refine();
        useful = 0;
        Long2IntOpenHashMap first = new Long2IntOpenHashMap();
        for (int node : grouped) {
          if (signatures[node] != signatures[firstInClass[node]]) {
            useful |= Long.lowestOneBit(value(node) ^ value(firstInClass[node]));
            join(node, first);
          }
        }
        parted += first.size();
      }
    }
  }

  /** The earliest node that was like this one before any {@link #refineAround}. */
  int first(int node) {
    return firstInClass[node];
  }

  /** Whether two nodes of one class are still alike. */
  boolean areAlike(int node, int other) {
    return signatures[node] == signatures[other];
  }

  boolean areOpposite(int node, int other) {
    return phases[node] != phases[other];
  }

  boolean hasEnded() {
    return ended;
  }

  void refineAround(IntList answer) {
    stimulus.runAround(answer);
    refine();
  }

  private long value(int node) {
    return stimulus.value(Aig.literal(node)) ^ phases[node];
  }

  private void refine() {
    ended |= endsSearch.test(stimulus);
    for (int node : grouped) {
      signatures[node] = Simulation.signature(signatures[node], value(node));
    }
  }
}
