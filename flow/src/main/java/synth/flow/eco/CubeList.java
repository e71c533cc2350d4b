package synth.flow.eco;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.logic.aig.Aig;

/**
 * A function as a list of cubes, of which the first that holds gives the value. It is learnt from
 * patterns on which it must be 1 and 0, each cube grown by information gain as in Quinlan's FOIL.
 *
 * @param cost in gates
 */
record CubeList(List<Term> terms, boolean otherwise, double cost) {
  /** What an AND node costs, in gates. */
  static final double NODE_COST = 0.5;

  private static final int MOST_LITERALS = 16;

  /** A literal that the function may read, and what it costs to have it as a net. */
  record Divisor(int literal, long[] values, double cost) {
    Divisor complement() {
      return new Divisor(Aig.not(literal), Signatures.not(values), cost);
    }
  }

  record Term(List<Divisor> cube, boolean value) {}

  /** A cube, and the patterns that it decides. */
  private record Grown(Term term, long[] covered, double cost) {
    double merit() {
      return Signatures.count(covered) / cost;
    }
  }

  int build(Aig aig) {
    int result = otherwise ? Aig.TRUE : Aig.FALSE;
    for (int index = terms.size() - 1; index >= 0; index--) {
      Term term = terms.get(index);
      int cube = term.cube.stream().mapToInt(Divisor::literal).reduce(Aig.TRUE, aig::and);
      result = term.value ? aig.or(cube, result) : aig.and(Aig.not(cube), result);
    }
    return result;
  }

  IntStream literals() {
    return terms.stream().flatMap(term -> term.cube.stream()).mapToInt(Divisor::literal);
  }

  /** The cheapest single divisor that fits. */
  static Optional<CubeList> single(long[] ones, long[] zeros, List<Divisor> divisors) {
    int oneCount = Signatures.count(ones);
    int zeroCount = Signatures.count(zeros);
    if (oneCount == 0 || zeroCount == 0) {
      return Optional.of(new CubeList(List.of(), /* otherwise= */ zeroCount == 0, 0));
    }
    Divisor best = null;
    for (Divisor divisor : divisors) {
      int right =
          Signatures.countCommon(ones, divisor.values)
              + zeroCount
              - Signatures.countCommon(zeros, divisor.values);
      if ((right == 0 || right == oneCount + zeroCount)
          && (best == null || divisor.cost < best.cost)) {
        best = right == 0 ? divisor.complement() : divisor;
      }
    }
    return Optional.ofNullable(best)
        .map(
            divisor ->
                new CubeList(
                    List.of(new Term(List.of(divisor), /* value= */ true)),
                    /* otherwise= */ false,
                    divisor.cost));
  }

  /** A list that fits the patterns, if one is found that costs less than a limit. */
  static Optional<CubeList> learn(
      long[] allOnes, long[] allZeros, List<Divisor> divisors, double limit, Budget work) {
    List<Term> terms = new ArrayList<>();
    long[] ones = allOnes;
    long[] zeros = allZeros;
    double cost = -NODE_COST;
    int room = MOST_LITERALS;
    while (Signatures.count(ones) > 0 && Signatures.count(zeros) > 0) {
      Optional<Grown> best =
          Stream.of(
                  grow(ones, zeros, /* value= */ true, divisors, room, work),
                  grow(zeros, ones, /* value= */ false, divisors, room, work))
              .flatMap(Optional::stream)
              .max(Comparator.comparingDouble(Grown::merit));
      if (best.isEmpty() || cost + best.get().cost >= limit) {
        return Optional.empty();
      }
      terms.add(best.get().term);
      cost += best.get().cost;
      room -= best.get().term.cube.size();
      ones = Signatures.andNot(ones, best.get().covered);
      zeros = Signatures.andNot(zeros, best.get().covered);
    }
    return Optional.of(
        new CubeList(terms, /* otherwise= */ Signatures.count(ones) > 0, Math.max(0, cost)));
  }

  /** A cube that holds for many of the wanted patterns, and for none of the others. */
  private static Optional<Grown> grow(
      long[] allWanted,
      long[] others,
      boolean value,
      List<Divisor> divisors,
      int room,
      Budget work) {
    List<Divisor> cube = new ArrayList<>();
    long[] wanted = allWanted;
    long[] unwanted = others;
    double cost = 0;
    while (Signatures.count(unwanted) > 0) {
      Divisor next =
          cube.size() < room && work.spend(divisors.size())
              ? mostInformative(wanted, unwanted, divisors)
              : null;
      if (next == null) {
        return Optional.empty();
      }
      cube.add(next);
      cost += NODE_COST + next.cost;
      wanted = Signatures.and(wanted, next.values);
      unwanted = Signatures.and(unwanted, next.values);
    }
    return Optional.of(new Grown(new Term(cube, value), wanted, cost));
  }

  private static @Nullable Divisor mostInformative(
      long[] wanted, long[] unwanted, List<Divisor> divisors) {
    int good = Signatures.count(wanted);
    int bad = Signatures.count(unwanted);
    double before = information(good, bad);
    Divisor best = null;
    boolean complemented = false;
    double most = 0;
    for (Divisor divisor : divisors) {
      int goodOnes = Signatures.countCommon(wanted, divisor.values);
      int badOnes = Signatures.countCommon(unwanted, divisor.values);
      boolean useZeros = (long) goodOnes * bad < (long) badOnes * good;
      int goodLeft = useZeros ? good - goodOnes : goodOnes;
      int badLeft = useZeros ? bad - badOnes : badOnes;
      double scale = goodLeft / (1 + divisor.cost);
      if (scale * before > most) {
        double gain = scale * (before - information(goodLeft, badLeft));
        if (gain > most) {
          most = gain;
          best = divisor;
          complemented = useZeros;
        }
      }
    }
    return best != null && complemented ? best.complement() : best;
  }

  private static double information(int good, int bad) {
    return StrictMath.log((good + bad) / (double) good);
  }
}
