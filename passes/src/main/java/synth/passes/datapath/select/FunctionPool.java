package synth.passes.datapath.select;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.passes.datapath.TimedAig;

/**
 * Builds many functions of the same few variables, each from the gates of those before it.
 *
 * <p>A function is asked for by where it must be 1 and where 0. The pool finds the gate, or AND of
 * two gates, that settles most of one side without touching the other, and asks for the rest with
 * that much more freedom. If nothing settles enough, it splits on a variable.
 */
final class FunctionPool {
  /** The search for pairs is quadratic, so only this many literals take part. */
  private static final int MOST_DIVISORS = 700;

  /** A cover is taken if it settles at least one part in so many of its side. */
  private static final int LEAST_SHARE = 3;

  /** The score of a cover that leaves one gate to build, above that of any share. */
  private static final double COMPLETE = 10;

  /** {@code first & second} is true on {@code truth}; it is a single literal if they are equal. */
  private record Cover(int first, int second, long truth, double score) {}

  private static final Cover NO_COVER = new Cover(Aig.FALSE, Aig.FALSE, 0, 0);

  private final TimedAig gates;
  private final int[] variables;
  private final int deepestDivisor;
  private final Long2IntOpenHashMap known = new Long2IntOpenHashMap();
  private final IntArrayList literals = new IntArrayList();
  private final LongArrayList truths = new LongArrayList();

  /** Gates that arrive later than {@code deepestDivisor} are not built upon. */
  FunctionPool(TimedAig gates, int[] variables, int deepestDivisor) {
    this.gates = gates;
    this.variables = variables;
    this.deepestDivisor = deepestDivisor;
    remember(Aig.FALSE, 0);
    for (int variable = 0; variable < variables.length; variable++) {
      remember(variables[variable], Truth6.variable(variable));
    }
  }

  /** A literal that is 1 on all of {@code ones} and 0 on all of {@code zeros}. */
  int build(long ones, long zeros) {
    return known.get(truthFor(ones, zeros));
  }

  private long truthFor(long ones, long zeros) {
    if ((ones | zeros) == -1L && known.containsKey(ones)) {
      return ones;
    }
    for (int index = 0; index < truths.size(); index++) {
      long truth = truths.getLong(index);
      if ((ones & ~truth) == 0 && (zeros & truth) == 0) {
        return truth;
      }
    }
    Cover ofOnes = bestCover(ones, zeros);
    Cover ofZeros = bestCover(zeros, ones);
    if (ofOnes.score == 0 && ofZeros.score == 0) {
      return split(ones, zeros);
    }
    return ofOnes.score >= ofZeros.score
        ? completed(ofOnes, ones, zeros)
        : ~completed(ofZeros, zeros, ones);
  }

  private long completed(Cover cover, long ones, long zeros) {
    remember(gates.and(cover.first, cover.second), cover.truth);
    return or(cover.truth, truthFor(ones & ~cover.truth, zeros));
  }

  /** The best way to settle part of {@code wanted} while staying clear of {@code forbidden}. */
  private Cover bestCover(long wanted, long forbidden) {
    int total = Long.bitCount(wanted);
    IntArrayList partial = new IntArrayList();
    IntArrayList implicants = new IntArrayList();
    for (int index = 0; index < Math.min(truths.size(), MOST_DIVISORS); index++) {
      long truth = truths.getLong(index);
      if ((truth & wanted) != 0 && (truth & forbidden) == 0) {
        implicants.add(index);
      } else if (Long.bitCount(truth & wanted) * LEAST_SHARE >= total) {
        partial.add(index);
      }
    }
    Cover best = NO_COVER;
    for (int index : implicants.toIntArray()) {
      best = better(best, index, index, wanted, implicants);
    }
    long[] tables = partial.intStream().mapToLong(truths::getLong).toArray();
    for (int first = 0; first < tables.length && best.score < COMPLETE; first++) {
      // Once a pair and the pool do the job, only a pair that does it alone is better.
      if (best.score < COMPLETE / 2 || (wanted & ~tables[first]) == 0) {
        long excess = tables[first] & forbidden;
        for (int second = 0; second < first; second++) {
          if ((excess & tables[second]) == 0) {
            best = better(best, partial.getInt(first), partial.getInt(second), wanted, implicants);
          }
        }
      }
    }
    return best;
  }

  /** Scores by the share settled for each gate, and best of all if the pool can supply the rest. */
  private Cover better(Cover best, int first, int second, long wanted, IntArrayList implicants) {
    long truth = truths.getLong(first) & truths.getLong(second);
    double share = Long.bitCount(truth & wanted) / (double) Long.bitCount(wanted);
    if (share * LEAST_SHARE < 1) {
      return best;
    }
    int gateCount = first == second ? 1 : 2;
    double score = share / (gateCount == 1 ? 1 : 1.5);
    long rest = wanted & ~truth;
    if (rest == 0) {
      score = COMPLETE;
    } else if (best.score < COMPLETE / gateCount && coversAny(implicants, rest)) {
      score = COMPLETE / gateCount;
    }
    return score > best.score
        ? new Cover(literals.getInt(first), literals.getInt(second), truth, score)
        : best;
  }

  private boolean coversAny(IntArrayList implicants, long wanted) {
    for (int index = 0; index < implicants.size(); index++) {
      if ((wanted & ~truths.getLong(implicants.getInt(index))) == 0) {
        return true;
      }
    }
    return false;
  }

  private long split(long ones, long zeros) {
    int variable = variables.length - 1;
    while (!Truth6.dependsOn(ones, variable) && !Truth6.dependsOn(zeros, variable)) {
      variable--;
    }
    long select = Truth6.variable(variable);
    long high = truthFor(Truth6.cofactor1(ones, variable), Truth6.cofactor1(zeros, variable));
    long low = truthFor(Truth6.cofactor0(ones, variable), Truth6.cofactor0(zeros, variable));
    return high == low ? low : or(~or(~select, ~high), ~or(select, ~low));
  }

  private long or(long first, long second) {
    long truth = first | second;
    if (!known.containsKey(truth)) {
      remember(gates.or(known.get(first), known.get(second)), truth);
    }
    return truth;
  }

  private void remember(int literal, long truth) {
    if (!known.containsKey(truth)) {
      rememberPhase(literal, truth);
      rememberPhase(Aig.not(literal), ~truth);
    }
  }

  private void rememberPhase(int literal, long truth) {
    known.put(truth, literal);
    if (gates.time(literal) <= deepestDivisor) {
      literals.add(literal);
      truths.add(truth);
    }
  }
}
