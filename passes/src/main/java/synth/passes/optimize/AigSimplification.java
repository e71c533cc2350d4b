package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.logic.edit.LevelLimits;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;

/**
 * Shrinks an AIG by local moves, each of which is an optional step: {@code balance}, {@code
 * resubstitute}, {@code refactor}, {@code rewrite} and {@code dont-cares}.
 */
public final class AigSimplification extends AigPass {
  /** Which moves are made. */
  public enum Script {
    /** Resubstitution and refactoring, once. */
    BRIEF,
    /** Then rewriting and SAT-based resubstitution, while they pay. */
    FULL
  }

  /** Parts that shrink to this share hold so much redundancy that more will cross their borders. */
  private static final double WORTH_NEW_PARTS = 0.7;

  private final Script script;

  public AigSimplification(Script script) {
    this.script = script;
  }

  @Override
  Aig optimize(Aig aig, LevelTiming timing, PassContext context) {
    LevelLimits strict = timing.shrinkingLimits(aig);
    if (script == Script.BRIEF) {
      return AigScripts.inParts(aig, strict, context, AigScripts::resynthesize);
    }
    // A large saving may cost depth, which is reduced later.
    LevelLimits limits = timing.prefersArea() ? strict.softened() : strict;
    Aig before = aig;
    Aig result = AigScripts.inParts(aig, limits, context, AigScripts::simplify);
    while (before.andCount() > AigScripts.PART_SIZE
        && result.andCount() < WORTH_NEW_PARTS * before.andCount()) {
      before = result;
      result = AigScripts.inParts(before, limits, context, AigScripts::recoverArea);
    }
    return result;
  }
}
