package synth.logic.truth;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.aig.TimedBuilder;

/**
 * Builds a sum of products in factored form. It divides by a kernel, which it finds by dividing by
 * the most frequent literal until none repeats, and then factors quotient, divisor and remainder.
 * Cubes are as {@link Isop} makes them.
 */
public final class Factoring {
  private final TimedBuilder builder;
  private final int[] inputs;
  private final int[] counts = new int[Long.SIZE];

  /** Builds on the given literal for each variable. The array may be refilled between calls. */
  public Factoring(TimedBuilder builder, int[] inputs) {
    this.builder = builder;
    this.inputs = inputs;
  }

  public int build(LongArrayList cubes) {
    return Aig.not(builder.andAll(negatedTerms(cubes.toLongArray())));
  }

  /** The complements of terms whose sum is the cover. */
  private IntArrayList negatedTerms(long[] cover) {
    IntArrayList terms = new IntArrayList();
    long[] rest = cover;
    for (long literal = mostFrequent(rest, -1); literal != 0; literal = mostFrequent(rest, -1)) {
      long[] quotient = divide(rest, kernel(rest, literal));
      long[] divisor = quotient;
      if (quotient.length > 1) {
        quotient = withoutCommonCube(quotient);
        divisor = divide(rest, quotient);
      }
      if (commonCube(divisor) != 0) {
        divisor = new long[] {mostFrequent(rest, commonCube(divisor))};
        quotient = divide(rest, divisor);
      }
      IntArrayList factors = new IntArrayList();
      addFactors(quotient, factors);
      addFactors(divisor, factors);
      terms.add(Aig.not(builder.andAll(factors)));
      rest = remainder(rest, quotient, divisor);
    }
    for (long cube : rest) {
      IntArrayList factors = new IntArrayList();
      addLiterals(cube, factors);
      terms.add(Aig.not(builder.andAll(factors)));
    }
    return terms;
  }

  private void addFactors(long[] cover, IntArrayList factors) {
    addLiterals(commonCube(cover), factors);
    if (cover.length > 1) {
      factors.add(Aig.not(builder.andAll(negatedTerms(withoutCommonCube(cover)))));
    }
  }

  private void addLiterals(long cube, IntArrayList factors) {
    for (long rest = cube; rest != 0; rest &= rest - 1) {
      int literal = Long.numberOfTrailingZeros(rest);
      factors.add(Aig.notIf(inputs[Aig.node(literal)], Aig.isComplemented(literal)));
    }
  }

  private long[] kernel(long[] cover, long firstLiteral) {
    long[] kernel = cover;
    for (long literal = firstLiteral; literal != 0; literal = mostFrequent(kernel, -1)) {
      kernel = withoutCommonCube(divide(kernel, new long[] {literal}));
    }
    return kernel;
  }

  /** The candidate literal that most cubes have, or 0 if none occurs twice. */
  private long mostFrequent(long[] cover, long candidates) {
    long seen = 0;
    long repeated = 0;
    for (long cube : cover) {
      repeated |= seen & cube & candidates;
      seen |= cube;
    }
    int best = -1;
    for (long rest = repeated; rest != 0; rest &= rest - 1) {
      int literal = Long.numberOfTrailingZeros(rest);
      counts[literal] = 0;
      for (long cube : cover) {
        counts[literal] += (int) (cube >>> literal) & 1;
      }
      best = best < 0 || counts[literal] > counts[best] ? literal : best;
    }
    return best < 0 ? 0 : 1L << best;
  }

  /** Algebraic division: the cubes whose products with all of the divisor's are in the cover. */
  private static long[] divide(long[] cover, long[] divisor) {
    long[] quotient = new long[cover.length];
    int size = 0;
    for (long cube : cover) {
      long candidate = cube & ~divisor[0];
      boolean divides = (cube & divisor[0]) == divisor[0];
      for (int index = 1; index < divisor.length && divides; index++) {
        divides = (candidate & divisor[index]) == 0 && contains(cover, candidate | divisor[index]);
      }
      if (divides) {
        quotient[size++] = candidate;
      }
    }
    return Arrays.copyOf(quotient, size);
  }

  private static long[] remainder(long[] cover, long[] quotient, long[] divisor) {
    long[] remainder = new long[cover.length];
    int size = 0;
    for (long cube : cover) {
      boolean covered = false;
      for (long factor : divisor) {
        covered |= (cube & factor) == factor && contains(quotient, cube & ~factor);
      }
      if (!covered) {
        remainder[size++] = cube;
      }
    }
    return Arrays.copyOf(remainder, size);
  }

  private static boolean contains(long[] cover, long cube) {
    for (long other : cover) {
      if (other == cube) {
        return true;
      }
    }
    return false;
  }

  private static long commonCube(long[] cover) {
    long common = -1;
    for (long cube : cover) {
      common &= cube;
    }
    return common;
  }

  private static long[] withoutCommonCube(long[] cover) {
    return divide(cover, new long[] {commonCube(cover)});
  }
}
