package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import synth.logic.aig.Aig;

/**
 * Input patterns for simulation, 64 to a word. They start random, and take in a solver's answers.
 * An answer fixes few inputs, so several that do not contradict each other share one pattern.
 */
public final class Patterns {
  /** What {@link #add} returns when every pattern contradicts the answer. */
  public static final int FULL = -1;

  private final SplittableRandom random;
  private final long[][] values;
  private final long[][] fixed;
  private int currentWord;
  private int answers;

  public Patterns(int inputs, int words, long seed) {
    random = new SplittableRandom(seed);
    values = new long[words][inputs];
    fixed = new long[words][inputs];
    randomize();
  }

  public long get(int word, int input) {
    return values[word][input];
  }

  /**
   * Starts afresh. In a quarter of the patterns most inputs are 1, and in another most are 0, which
   * excites wide gates and long carries.
   */
  public void randomize() {
    for (int word = 0; word < values.length; word++) {
      for (int input = 0; input < values[word].length; input++) {
        long bits = random.nextLong();
        long noise = random.nextLong();
        long rare = noise & noise >>> 32 & 0xFFFFFFFFL;
        values[word][input] = (bits & (rare | ~0xFFFFFFFFL)) ^ 0xFFFFL;
      }
      Arrays.fill(fixed[word], 0);
    }
    currentWord = 0;
  }

  /** Stores a {@linkplain CircuitSolver#model model}, and returns its word or {@link #FULL}. */
  public int add(IntArrayList model) {
    for (int tried = 0; tried < values.length; tried++) {
      if (addTo(currentWord, model)) {
        return currentWord;
      }
      currentWord = (currentWord + 1) % values.length;
    }
    return FULL;
  }

  /** Like {@link #add}, but makes room by letting the answers in one word be overwritten. */
  public int force(IntArrayList model) {
    if (add(model) == FULL) {
      currentWord = (currentWord + 1) % values.length;
      Arrays.fill(fixed[currentWord], 0);
      addTo(currentWord, model);
    }
    return currentWord;
  }

  private boolean addTo(int word, IntArrayList model) {
    long free = -1;
    for (int index = 0; index < model.size() && free != 0; index++) {
      int literal = model.getInt(index);
      long wrong = ~values[word][Aig.node(literal)] ^ Aig.complementMask(literal);
      free &= ~(wrong & fixed[word][Aig.node(literal)]);
    }
    if (free == 0) {
      return false;
    }
    int start = answers++ & 63;
    long bit = Long.rotateLeft(Long.lowestOneBit(Long.rotateRight(free, start)), start);
    for (int index = 0; index < model.size(); index++) {
      int literal = model.getInt(index);
      int input = Aig.node(literal);
      fixed[word][input] |= bit;
      values[word][input] = (values[word][input] & ~bit) | (Aig.isComplemented(literal) ? 0 : bit);
    }
    return true;
  }
}
