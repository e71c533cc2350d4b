package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.logic.edit.LevelLimits;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;

/** Makes local moves with noise on their prices, uphill too, and keeps the cheapest graph seen. */
public final class RandomWalk extends AigPass {
  /** The gates that a walk may visit, counted once for each round. */
  static final int VISITS = 12_000;

  private static final int MAX_ROUNDS = 8;

  /** Smaller parts than usual let a mid-sized design walk on several threads. */
  private static final int PART_SIZE = 2500;

  @Override
  Aig optimize(Aig aig, LevelTiming timing, PassContext context) {
    return walk(aig, timing.shrinkingLimits(aig), VISITS, context);
  }

  static Aig walk(Aig aig, LevelLimits limits, int visits, PassContext context) {
    if (context.objective().isTimed() && aig.andCount() > VISITS) {
      // One round gains too little here to be worth its time once depth has been reduced.
      return aig;
    }
    int rounds = Math.max(1, Math.min(MAX_ROUNDS, visits / (1 + aig.andCount())));
    return AigScripts.inParts(aig, limits, PART_SIZE, context, scripts -> scripts.walk(rounds));
  }
}
