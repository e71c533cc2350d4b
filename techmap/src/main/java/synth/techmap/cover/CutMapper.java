package synth.techmap.cover;

import static synth.techmap.gates.MappingParameters.TUNED;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import synth.base.Workers;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;

/**
 * Covers an AIG with library gates.
 *
 * <p>Priority cuts of up to six inputs are enumerated once, over all structural choices, and
 * matched in both phases (Mishchenko et al., "Combinational and sequential mapping with priority
 * cuts", ICCAD 2007). Area flow and then exact area choose among the matches under required times.
 * Two nodes that a half or full adder computes from one cut may share that cell.
 */
public final class CutMapper {
  /**
   * How to map.
   *
   * @param cutsPerNode how many matched cuts each node keeps
   * @param adders whether half- and full-adder cells may be used
   */
  public record Options(int cutsPerNode, boolean adders) {
    public static final Options QUICK = new Options(/* cutsPerNode= */ 6, /* adders= */ true);
  }

  /** The most nodes whose cuts are enumerated together. No cut reaches into an earlier run. */
  private static final int RUN_LENGTH = 30_000;

  /** How much longer paths each further cover of {@link #cheapest} may have. */
  private static final double LOOSER = 1.2;

  /** Annealing evens out a smaller difference in cost between two covers. */
  private static final double LEAST_GAIN = 0.03;

  private final GateLibrary library;
  private final int[] fanouts;
  private final MatchedCuts cuts;
  private final Workers workers;

  public CutMapper(ChoiceAig choices, GateLibrary library, Options options) {
    this(choices, library, options, Workers.SINGLE);
  }

  public CutMapper(ChoiceAig choices, GateLibrary library, Options options, Workers workers) {
    this.library = library;
    this.workers = workers;
    Aig aig = choices.aig();
    fanouts = Aigs.fanoutCounts(aig);
    AdderSites adders =
        new AdderSites(options.adders() ? library.adders() : List.of(), aig.nodeCount());
    int[][] rows = new int[aig.nodeCount()][];
    cuts = new MatchedCuts(aig, rows, adders);
    int runs = 1 + rows.length / RUN_LENGTH;
    workers
        .map(
            IntStream.range(0, runs).boxed().toList(),
            run -> {
              int first = (int) ((long) rows.length * run / runs);
              int end = (int) (rows.length * (run + 1L) / runs);
              return new PriorityCuts(
                      choices, library.matches(), fanouts, options.cutsPerNode(), first, end)
                  .run(rows, adders);
            })
        .forEach(uses -> uses.forEach(adders::note));
  }

  /** The cover of least area, whatever its delay. */
  public MappedLogic smallest(Boundary boundary) {
    CoverPasses passes = new CoverPasses(cuts, fanouts, library, boundary, workers);
    passes.minimiseFlow();
    return recoverArea(passes, CoverTiming.NEVER);
  }

  /**
   * The smallest cover whose longest path is within {@code length}, or within {@code stretch} times
   * the least possible length if that is longer.
   */
  public MappedLogic within(Boundary boundary, double length, double stretch) {
    CoverPasses passes = new CoverPasses(cuts, fanouts, library, boundary, workers);
    passes.minimiseFlow();
    return recoverArea(passes, Math.max(length, stretch * passes.minimiseDelay()));
  }

  /**
   * The cover {@linkplain #within within} a stretch, or within a looser one for as long as that
   * costs clearly less.
   *
   * @param cost the logarithmic cost of an area and a longest path
   */
  public MappedLogic cheapest(Boundary boundary, double stretch, DoubleBinaryOperator cost) {
    MappedLogic best = null;
    double least = Double.POSITIVE_INFINITY;
    for (double allowed = stretch; ; allowed *= LOOSER) {
      CoverPasses passes = new CoverPasses(cuts, fanouts, library, boundary, workers);
      passes.minimiseFlow();
      double leastArea = passes.result().area();
      MappedLogic logic = recoverArea(passes, allowed * passes.minimiseDelay());
      double length = passes.timing.longestPath();
      double value = cost.applyAsDouble(logic.area(), length);
      if (best != null && value >= least - LEAST_GAIN) {
        return best;
      } else if (cost.applyAsDouble(leastArea, length) >= value - 2 * LEAST_GAIN) {
        return logic;
      }
      best = logic;
      least = value;
    }
  }

  private static MappedLogic recoverArea(CoverPasses passes, double length) {
    for (int pass = 0; pass < TUNED.areaFlowPasses() + TUNED.exactAreaPasses(); pass++) {
      passes.require(length);
      if (pass < TUNED.areaFlowPasses()) {
        passes.minimiseFlow();
      } else {
        passes.minimiseExactArea();
      }
    }
    return passes.result();
  }
}
