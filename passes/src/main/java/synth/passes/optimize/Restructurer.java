package synth.passes.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import synth.logic.aig.Aig;
import synth.logic.aig.ChoiceAig;
import synth.logic.delay.DepthReduction;
import synth.logic.delay.DepthReduction.Price;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.Partitions;
import synth.logic.sweep.SatSweeper;
import synth.logic.sweep.StructuralChoices;
import synth.passes.Effort;
import synth.passes.PassContext;

/** The steps of optimisation that see only a graph, and when its inputs arrive. */
record Restructurer(PassContext context, int[] arrivals, Price price) {
  private static final int PART_SIZE = 8000;

  /** Parts that shrink to this share hold so much redundancy that more will cross their borders. */
  private static final double WORTH_NEW_PARTS = 0.7;

  /** Smaller parts let a mid-sized design walk on several threads. */
  private static final int WALK_PART_SIZE = 2500;

  /** The gates that a random walk may visit, counted once for each round. */
  private static final int WALK_BUDGET = 12_000;

  private static final int MAX_WALK_ROUNDS = 8;

  /**
   * Medium effort stops reducing depth after a round that is worth less than this share of the
   * area.
   */
  private static final double LEAST_PROFIT = 0.015;

  private static final double GROWTH_WORTH_RECOVERING = 1.04;

  /** Shrinking may lengthen a path up to this share of the longest, which may yet be shortened. */
  private static final double UNCRITICAL_SHARE = 0.75;

  /** The second trade-off that high effort offers values delay this much less. */
  private static final double MILDER = 0.25;

  Aig sweep(Aig aig) {
    return SatSweeper.reduce(aig, sweeping());
  }

  Aig simplify(Aig aig) {
    boolean repaired = context.effort() != Effort.LOW && price.weight() < 1;
    LevelLimits limits = repaired ? shrinkingLimits(aig).softened() : shrinkingLimits(aig);
    Aig before = aig;
    Aig result = inParts(aig, limits, PART_SIZE, AigScripts::simplify);
    while (context.effort() != Effort.LOW
        && before.andCount() > PART_SIZE
        && result.andCount() < WORTH_NEW_PARTS * before.andCount()) {
      before = result;
      result = inParts(before, limits, PART_SIZE, AigScripts::recover);
    }
    return result;
  }

  Aig collapse(Aig aig) {
    return inParts(aig, shrinkingLimits(aig), PART_SIZE, AigScripts::collapse);
  }

  Aig walk(Aig aig) {
    return walk(aig, shrinkingLimits(aig), WALK_BUDGET);
  }

  /**
   * Versions of a compact graph that trade more and more area for less depth; none if none pays.
   */
  List<Aig> speedUp(Aig small) {
    List<Aig> versions = new ArrayList<>();
    DepthReduction reduction =
        new DepthReduction(arrivals, isThorough() ? 6 : 5, context.workers());
    List<Price> prices =
        isThorough() ? List.of(price.scaled(MILDER), price, price) : List.of(price);
    Aig current = small;
    for (Price step : prices) {
      Aig shallower = reduction.reduce(current, step, isThorough() ? 0 : LEAST_PROFIT);
      if (shallower != current) {
        LevelLimits limits = LevelLimits.keepingDepth(shallower, arrivals);
        if (isThorough()) {
          current = inParts(shallower, limits, PART_SIZE, AigScripts::recover);
        } else if (shallower.andCount() > GROWTH_WORTH_RECOVERING * current.andCount()) {
          current = inParts(shallower, limits, PART_SIZE, AigScripts::recoverCritical);
        } else {
          current = shallower;
        }
        versions.add(current);
      }
    }
    if (isThorough() && current != small && LogicPass.RANDOM_WALK.runsIn(context)) {
      versions.set(
          versions.size() - 1,
          walk(current, LevelLimits.keepingDepth(current, arrivals), WALK_BUDGET / 3));
    }
    return versions;
  }

  /** Another structure of about the same cost, for a mapper to choose from. */
  Aig vary(Aig aig) {
    return inParts(aig, shrinkingLimits(aig), PART_SIZE, AigScripts::vary);
  }

  /** The first graph, with the structures of the others as choices. */
  ChoiceAig merge(List<Aig> graphs) {
    return graphs.size() > 1 && LogicPass.CHOICES.runsIn(context)
        ? StructuralChoices.merge(graphs, sweeping())
        : ChoiceAig.plain(graphs.get(0));
  }

  private Aig walk(Aig aig, LevelLimits limits, int budget) {
    if (price.weight() > 0 && aig.andCount() > WALK_BUDGET) {
      // One round gains too little here to be worth its time once depth has been reduced.
      return aig;
    }
    int rounds = Math.max(1, Math.min(MAX_WALK_ROUNDS, budget / (1 + aig.andCount())));
    return inParts(aig, limits, WALK_PART_SIZE, simplifier -> simplifier.walk(rounds));
  }

  private boolean isThorough() {
    return context.effort() == Effort.HIGH;
  }

  private SatSweeper.Options sweeping() {
    return isThorough() ? SatSweeper.Options.THOROUGH : SatSweeper.Options.QUICK;
  }

  private LevelLimits shrinkingLimits(Aig aig) {
    return price.weight() == 0
        ? LevelLimits.none(aig)
        : LevelLimits.keepingLateOutputs(aig, arrivals, UNCRITICAL_SHARE);
  }

  private Aig inParts(Aig aig, LevelLimits limits, int size, Function<AigScripts, Aig> script) {
    return Partitions.map(
        aig,
        limits,
        size,
        context.workers(),
        (part, own) -> script.apply(new AigScripts(part, own, context)));
  }
}
