package synth.logic.truth;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Minato and Morreale's irredundant sum of products. A cube is a {@code long} with bit {@code 2v}
 * set for variable {@code v}, and bit {@code 2v + 1} for its complement.
 */
public final class Isop {
  private final int cubeLimit;
  private final LongArrayList cubes = new LongArrayList();

  /** A stack of tables: bounds of the cofactors, and the functions of their covers. */
  private long[] scratch = new long[0];

  /** Gives up on covers with more cubes than the limit. */
  public Isop(int cubeLimit) {
    this.cubeLimit = cubeLimit;
  }

  /** The last cover. The list is reused. */
  public LongArrayList cubes() {
    return cubes;
  }

  /** Covers a function of up to six variables, and tells whether that was within the limit. */
  public boolean cover(long truth) {
    cubes.clear();
    coverWord(truth, truth, Truth6.VARIABLES, 0);
    return cubes.size() <= cubeLimit;
  }

  /** Covers a table or its complement, and tells whether that was within the limit. */
  public boolean cover(long[] table, int offset, int variables, boolean complemented) {
    int words = TruthTables.words(variables);
    if (scratch.length < 6 * words) {
      scratch = new long[6 * words];
    }
    for (int word = 0; word < words; word++) {
      scratch[word] = complemented ? ~table[offset + word] : table[offset + word];
    }
    cubes.clear();
    coverTable(0, 0, words, words, 2 * words, 0);
    return cubes.size() <= cubeLimit;
  }

  /** Adds cubes that cover {@code lower} and stay within {@code upper}; returns their function. */
  private long coverWord(long lower, long upper, int variables, long prefix) {
    if (lower == 0 || cubes.size() > cubeLimit) {
      return lower;
    } else if (upper == -1) {
      cubes.add(prefix);
      return upper;
    }
    int top = variables - 1;
    while (!Truth6.dependsOn(lower, top) && !Truth6.dependsOn(upper, top)) {
      top--;
    }
    long lower0 = Truth6.cofactor0(lower, top);
    long lower1 = Truth6.cofactor1(lower, top);
    long upper0 = Truth6.cofactor0(upper, top);
    long upper1 = Truth6.cofactor1(upper, top);
    long when0 = coverWord(lower0 & ~upper1, upper0, top, prefix | 2L << (2 * top));
    long when1 = coverWord(lower1 & ~upper0, upper1, top, prefix | 1L << (2 * top));
    long always = coverWord((lower0 & ~when0) | (lower1 & ~when1), upper0 & upper1, top, prefix);
    return always | (when0 & ~Truth6.variable(top)) | (when1 & Truth6.variable(top));
  }

  /** As {@link #coverWord}, on tables in the scratch area, which is unused from {@code free} on. */
  private void coverTable(int lower, int upper, int result, int words, int free, long prefix) {
    if (words == 1) {
      scratch[result] = coverWord(scratch[lower], scratch[upper], Truth6.VARIABLES, prefix);
      return;
    }
    long any = 0;
    for (int word = 0; word < words; word++) {
      any |= scratch[lower + word];
      scratch[result + word] = 0;
    }
    if (any == 0 || cubes.size() > cubeLimit) {
      return;
    }
    int half = words / 2;
    int top = Truth6.VARIABLES + Integer.numberOfTrailingZeros(half);
    int rest = free + 3 * half;
    for (int side = 0; side < 2; side++) {
      int own = side * half;
      for (int word = 0; word < half; word++) {
        scratch[free + word] = scratch[lower + own + word] & ~scratch[upper + half - own + word];
      }
      coverTable(free, upper + own, result + own, half, rest, prefix | (2L - side) << (2 * top));
    }
    for (int word = 0; word < half; word++) {
      scratch[free + word] =
          (scratch[lower + word] & ~scratch[result + word])
              | (scratch[lower + half + word] & ~scratch[result + half + word]);
      scratch[free + half + word] = scratch[upper + word] & scratch[upper + half + word];
    }
    coverTable(free, free + half, free + words, half, rest, prefix);
    for (int word = 0; word < words; word++) {
      scratch[result + word] |= scratch[free + words + (word & (half - 1))];
    }
  }
}
