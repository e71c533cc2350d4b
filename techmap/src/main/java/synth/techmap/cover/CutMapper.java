package synth.techmap.cover;

import java.util.List;
import java.util.stream.IntStream;
import synth.base.Workers;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;

/** Covers an AIG with library gates. The cuts are enumerated once, for any number of covers. */
public final class CutMapper {
  /**
   * How to map.
   *
   * @param cutsPerNode how many matched cuts each node keeps
   * @param adders whether half- and full-adder cells may be used
   */
  public record Options(int cutsPerNode, boolean adders) {
    public static final Options QUICK = new Options(6, true);
  }

  /** The most nodes whose cuts are enumerated together. No cut reaches into an earlier run. */
  private static final int RUN_LENGTH = 30_000;

  private static final int FLOW_PASSES = 2;
  private static final int EXACT_PASSES = 2;

  private final Aig aig;
  private final GateLibrary library;
  private final int[] fanouts;
  private final AdderSites adders;
  private final int[][] cuts;

  public CutMapper(ChoiceAig choices, GateLibrary library, Options options) {
    this(choices, library, options, Workers.SINGLE);
  }

  public CutMapper(ChoiceAig choices, GateLibrary library, Options options, Workers workers) {
    this.library = library;
    aig = choices.aig();
    fanouts = Aigs.fanoutCounts(aig);
    adders = new AdderSites(options.adders() ? library.adders() : List.of());
    cuts = new int[aig.nodeCount()][];
    int runs = 1 + cuts.length / RUN_LENGTH;
    workers
        .map(
            IntStream.range(0, runs).boxed().toList(),
            run -> {
              int first = (int) ((long) cuts.length * run / runs);
              int end = (int) (cuts.length * (run + 1L) / runs);
              return new CutEnumerator(
                      choices, library.matches(), fanouts, options.cutsPerNode(), first, end)
                  .run(cuts, adders);
            })
        .forEach(uses -> uses.forEach(adders::note));
  }

  /** The cover of least area, whatever its delay. */
  public GateGraph smallest(Boundary boundary) {
    Covering covering = new Covering(aig, cuts, adders, fanouts, library, boundary);
    covering.minimiseFlow();
    return recoverArea(covering, CoverTiming.NEVER);
  }

  /**
   * The smallest cover whose longest path is within {@code length}, or within {@code stretch} times
   * the least possible length if that is longer.
   */
  public GateGraph within(Boundary boundary, double length, double stretch) {
    Covering covering = new Covering(aig, cuts, adders, fanouts, library, boundary);
    covering.minimiseFlow();
    return recoverArea(covering, Math.max(length, stretch * covering.minimiseDelay()));
  }

  private static GateGraph recoverArea(Covering covering, double length) {
    for (int pass = 0; pass < FLOW_PASSES + EXACT_PASSES; pass++) {
      covering.require(length);
      if (pass < FLOW_PASSES) {
        covering.minimiseFlow();
      } else {
        covering.minimiseExactArea();
      }
    }
    return covering.toGraph();
  }
}
