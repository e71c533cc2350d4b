package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.logic.collapse.Collapsing;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;

/** Collapses dense regions of an AIG to BDDs, and rebuilds those that come out cheaper. */
public final class BddCollapsing extends AigPass {
  private final Collapsing.Options options;

  public BddCollapsing(Collapsing.Options options) {
    this.options = options;
  }

  @Override
  Aig optimize(Aig aig, LevelTiming timing, PassContext context) {
    return AigScripts.inParts(
        aig, timing.shrinkingLimits(aig), context, scripts -> scripts.collapse(options));
  }
}
