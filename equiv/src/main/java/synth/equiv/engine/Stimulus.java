package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/** Simulates a graph on seeded patterns, 64 at a time. */
public final class Stimulus {
  /** How often a useful pattern is copied, at most. */
  private static final int COPIES = 8;

  /** The chances of a mutation, as {@link #sparse} takes them. */
  private static final int FRESH_RARITY = 4;

  private static final int RUN_END_RARITY = 4;
  private static final int LEAST_FLIP_RARITY = 5;
  private static final int MOST_FLIP_RARITY = 8;

  private final Aig aig;
  private final Assumption assumption;
  private final Simulation simulation;
  private final SplittableRandom random;
  private int runs;

  public Stimulus(Aig aig, long seed) {
    this(aig, seed, Assumption.NONE);
  }

  /** All patterns satisfy the assumption. */
  Stimulus(Aig aig, long seed, Assumption assumption) {
    this.aig = aig;
    this.assumption = assumption;
    simulation = new Simulation(aig);
    random = new SplittableRandom(seed);
  }

  /** A random word in which one bit in {@code 2^rarity} is 1. */
  public static long sparse(SplittableRandom random, int rarity) {
    long word = -1;
    for (int halving = 0; halving < rarity; halving++) {
      word &= random.nextLong();
    }
    return word;
  }

  /** Some runs are mostly 0 or mostly 1, which excites wide gates and long carries. */
  public void runRandom() {
    int style = runs++ % 4;
    for (int input = 0; input < aig.inputCount(); input++) {
      long word = random.nextLong();
      if (style >= 2) {
        word = sparse(random, 3);
        word ^= style == 2 ? 0xFFFFFFFFL : random.nextInt(2) - 1;
      }
      simulation.setInput(input, word);
    }
    run();
  }

  /**
   * Runs the last patterns again with small changes. Those that were not {@code useful} mostly give
   * way to copies of those that were, and a few start afresh.
   */
  void runMutated(long useful) {
    long[] words = new long[aig.inputCount()];
    Arrays.setAll(words, input -> value(aig.input(input)));
    long kept = useful;
    for (int copy = 0; copy < COPIES; copy++) {
      int distance = random.nextInt(Long.SIZE);
      long taken = Long.rotateLeft(useful, distance) & ~kept;
      Arrays.setAll(
          words, input -> blend(taken, Long.rotateLeft(words[input], distance), words[input]));
      kept |= taken;
    }
    long fresh = sparse(random, FRESH_RARITY) & ~kept;
    // Neighbouring inputs are mostly the bits of a word, so runs of them are set or cleared.
    long inRun = 0;
    long level = 0;
    int rarity = random.nextInt(LEAST_FLIP_RARITY, MOST_FLIP_RARITY + 1);
    for (int input = 0; input < words.length; input++) {
      long begins = sparse(random, rarity + 2);
      level = blend(begins, random.nextLong(), level);
      inRun = (inRun & ~sparse(random, RUN_END_RARITY)) | begins;
      long word = blend(fresh, random.nextLong(), words[input]);
      simulation.setInput(input, blend(inRun, level, word) ^ sparse(random, rarity));
    }
    run();
  }

  /**
   * Runs an {@linkplain SatEngine#answer answer}, with the other inputs at random. Half of the
   * patterns depart from it in one input, as a near miss tends to tell similar nodes apart.
   */
  public void runAround(IntList answer) {
    simulation.randomize(random);
    for (int at = 0; at < answer.size(); at++) {
      int fixed = answer.getInt(at);
      simulation.setInput(fixed >> 1, (fixed & 1) - 1L);
    }
    for (int lane = Long.SIZE / 2; lane < Long.SIZE && !answer.isEmpty(); lane++) {
      int input = answer.getInt(random.nextInt(answer.size())) >> 1;
      simulation.setInput(input, simulation.value(aig.input(input)) ^ (1L << lane));
    }
    run();
  }

  private static long blend(long mask, long chosen, long others) {
    return (chosen & mask) | (others & ~mask);
  }

  /** Patterns that break the assumption take the inputs of its example. */
  private void run() {
    simulation.run();
    long broken = ~value(assumption.literal());
    if (broken != 0) {
      for (int fixed : assumption.example()) {
        int input = Aig.node(fixed);
        long kept = value(aig.input(input)) & ~broken;
        simulation.setInput(input, Aig.isComplemented(fixed) ? kept : kept | broken);
      }
      simulation.run();
    }
    if (value(assumption.literal()) != -1) {
      throw new IllegalStateException("a solver's example does not simulate");
    }
  }

  public long value(int literal) {
    return simulation.value(literal);
  }

  /** The inputs that are 1 in the first pattern that makes a literal true. */
  public BitSet witness(int literal) {
    int lane = Long.numberOfTrailingZeros(value(literal));
    BitSet ones = new BitSet();
    for (int input = 0; input < aig.inputCount(); input++) {
      ones.set(input, (value(aig.input(input)) >> lane & 1) != 0);
    }
    return ones;
  }
}
