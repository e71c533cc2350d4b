package synth.passes.optimize;

import java.util.ArrayList;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.delay.DepthReduction;
import synth.logic.edit.LevelLimits;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;

/**
 * Adds versions of a subject graph that trade more and more area for less depth, as far as the
 * objective pays for that.
 */
public enum DepthTradeOffs implements Pass<SubjectGraph> {
  /** One version, whose area is recovered only on critical paths. */
  QUICK {
    @Override
    List<Aig> versions(Aig smallest, LevelTiming timing, PassContext context) {
      Aig shallower =
          new DepthReduction(timing.arrivals(), /* cutSize= */ 5, context.workers())
              .reduce(smallest, timing.price().scaled(RECOVERY), LEAST_PROFIT);
      if (shallower == smallest) {
        return List.of();
      } else if (shallower.andCount() <= GROWTH_WORTH_RECOVERING * smallest.andCount()) {
        return List.of(shallower);
      }
      LevelLimits limits = LevelLimits.keepingDepth(shallower, timing.arrivals());
      return List.of(
          AigScripts.inParts(shallower, limits, context, AigScripts::recoverCriticalArea));
    }
  },

  /** Up to three versions, each with full area recovery, and a random walk on the shallowest. */
  THOROUGH {
    @Override
    List<Aig> versions(Aig smallest, LevelTiming timing, PassContext context) {
      DepthReduction reduction =
          new DepthReduction(timing.arrivals(), /* cutSize= */ 6, context.workers());
      List<Aig> versions = new ArrayList<>();
      Aig current = smallest;
      for (double share : WEIGHT_SHARES) {
        Aig shallower = reduction.reduce(current, timing.price().scaled(share), 0);
        if (shallower != current) {
          LevelLimits limits = LevelLimits.keepingDepth(shallower, timing.arrivals());
          current = AigScripts.inParts(shallower, limits, context, AigScripts::recoverArea);
          versions.add(0, current);
        }
      }
      if (current != smallest && context.runs("random-walk")) {
        LevelLimits limits = LevelLimits.keepingDepth(current, timing.arrivals());
        versions.set(0, RandomWalk.walk(current, limits, RandomWalk.VISITS / 3, context));
      }
      return versions;
    }
  };

  /** The quick reduction stops after a round that is worth less than this share of the area. */
  private static final double LEAST_PROFIT = 0.015;

  /** Area recovery and the cover take back part of the added gates, so depth weighs more. */
  private static final double RECOVERY = 1.8;

  private static final double GROWTH_WORTH_RECOVERING = 1.04;

  /** The share of the objective's weight on delay that each thorough version pays. */
  private static final List<Double> WEIGHT_SHARES = List.of(0.25, 1.0, 1.0);

  /** The shallower versions that pay, the shallowest first. */
  abstract List<Aig> versions(Aig smallest, LevelTiming timing, PassContext context);

  @Override
  public SubjectGraph run(SubjectGraph graph, PassContext context) {
    if (!context.objective().isTimed()) {
      return graph;
    }
    LevelTiming timing = LevelTiming.of(graph.module(), context.objective());
    List<Aig> versions = new ArrayList<>(versions(graph.versions().get(0), timing, context));
    versions.addAll(graph.versions());
    return SubjectGraph.of(graph.module(), versions);
  }
}
