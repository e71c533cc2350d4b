package synth.logic.resub;

import synth.logic.aig.Aig;

/** The patterns in which a function must have one value. Only words that hold any are kept. */
final class PatternSet {
  static final int NONE = -1;

  private final long[] masks;
  private final int[] words;
  private int size;
  private int count;
  private int densest;

  PatternSet(int maxWords) {
    masks = new long[maxWords];
    words = new int[maxWords];
  }

  void clear() {
    size = 0;
    count = 0;
    densest = 0;
  }

  /** Keeps the word with most patterns first, since that one refutes most guesses. */
  void add(int word, long mask) {
    if (mask == 0) {
      return;
    }
    int patterns = Long.bitCount(mask);
    int position = size++;
    count += patterns;
    if (patterns > densest) {
      densest = patterns;
      masks[position] = masks[0];
      words[position] = words[0];
      position = 0;
    }
    masks[position] = mask;
    words[position] = word;
  }

  /** The number of patterns. */
  int count() {
    return count;
  }

  /** The patterns in the densest word under which a literal holds. */
  long sample(DivisorTable divisors, int literal) {
    return masks[0] & divisors.word(literal, words[0]);
  }

  /** The phase of a literal that holds in no pattern, or {@link #NONE}. The set is not empty. */
  int absentPhase(DivisorTable divisors, int literal) {
    long sample = sample(divisors, literal);
    if (sample != 0 && sample != masks[0]) {
      return NONE;
    }
    int absent = Aig.notIf(literal, sample != 0);
    return meets(divisors, absent, absent) ? NONE : absent;
  }

  /** Whether two literals hold together in any pattern. */
  boolean meets(DivisorTable divisors, int first, int second) {
    for (int index = 0; index < size; index++) {
      if ((masks[index] & divisors.product(first, second, words[index])) != 0) {
        return true;
      }
    }
    return false;
  }

  /** In how many patterns two literals hold together. */
  int countWhere(DivisorTable divisors, int first, int second) {
    int found = 0;
    for (int index = 0; index < size; index++) {
      found += Long.bitCount(masks[index] & divisors.product(first, second, words[index]));
    }
    return found;
  }

  /** Whether in every pattern {@code a} and {@code b} hold, or {@code c} and {@code d} do. */
  boolean isCoveredBy(DivisorTable divisors, int a, int b, int c, int d) {
    for (int index = 0; index < size; index++) {
      int word = words[index];
      if ((masks[index] & ~(divisors.product(a, b, word) | divisors.product(c, d, word))) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Becomes the patterns of another set in which two literals do not hold together. */
  void setToRest(PatternSet other, DivisorTable divisors, int first, int second) {
    clear();
    for (int index = 0; index < other.size; index++) {
      int word = other.words[index];
      add(word, other.masks[index] & ~divisors.product(first, second, word));
    }
  }
}
