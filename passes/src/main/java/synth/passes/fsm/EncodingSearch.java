package synth.passes.fsm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.passes.CostModel;
import synth.passes.PassContext;

/**
 * Proposes codes for a machine. Annealing makes them cheap first as sums of products and then as
 * multi-level logic; a quick mapping ranks the results.
 */
final class EncodingSearch {
  /** Codes with their logic. */
  record Candidate(Codes codes, Aig logic) {}

  /** Machines whose covers have more literals than this get fewer moves in proportion. */
  private static final double FULL_EFFORT_LITERALS = 300;

  private static final double START_TEMPERATURE = 0.015;

  private final StateTable machine;
  private final int width;

  private EncodingSearch(StateTable machine) {
    this.machine = machine;
    width = Codes.fewestBits(machine.states().size());
  }

  static Candidate plain(StateTable machine, Codes codes) {
    return new Candidate(codes, new EncodedLogic(machine, codes.width()).build(codes));
  }

  /** Candidates with the fewest flip-flops, the most promising first. */
  static List<Candidate> run(
      StateTable machine, EncodingBudget budget, CostModel costs, PassContext context) {
    EncodingSearch search = new EncodingSearch(machine);
    record Ranked(Candidate candidate, double area) {}
    List<Ranked> ranked =
        new ArrayList<>(
            context
                .workers()
                .map(
                    IntStream.range(0, budget.runs()).boxed().toList(),
                    run -> {
                      Candidate candidate = search.anneal(run, budget);
                      return new Ranked(candidate, costs.area(candidate.logic));
                    }));
    ranked.sort(Comparator.comparingDouble(Ranked::area));
    return ranked.stream().map(Ranked::candidate).toList();
  }

  private Candidate anneal(int run, EncodingBudget budget) {
    SplittableRandom random = new SplittableRandom(run);
    Encoding start =
        List.of(Encoding.COMBINED, Encoding.BINARY, Encoding.OUTPUT, Encoding.INPUT).get(run % 4);
    int[] codes = start.codes(machine).values().stream().mapToInt(BigInteger::intValue).toArray();
    EncodedLogic logic = new EncodedLogic(machine, width);
    ToDoubleFunction<int[]> literals = tried -> logic.literalCount(Codes.of(width, tried));
    double share =
        codes.length
            * Math.min(1, FULL_EFFORT_LITERALS / Math.max(1, literals.applyAsDouble(codes)));
    codes =
        CodeAnnealing.improve(
            codes, width, literals, (int) (budget.coverMoves() * share), START_TEMPERATURE, random);
    codes =
        CodeAnnealing.improve(
            codes,
            width,
            tried -> logic.build(Codes.of(width, tried)).andCount(),
            (int) (budget.gateMoves() * share),
            START_TEMPERATURE / 3,
            random);
    return new Candidate(Codes.of(width, codes), logic.build(Codes.of(width, codes)));
  }
}
