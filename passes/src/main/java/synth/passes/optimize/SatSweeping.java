package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.logic.sweep.SatSweeper;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;

/** Merges the gates that simulation suggests and SAT proves to be equal, keeping the shallowest. */
public final class SatSweeping extends AigPass {
  private final SatSweeper.Options options;

  public SatSweeping(SatSweeper.Options options) {
    this.options = options;
  }

  @Override
  Aig optimize(Aig aig, LevelTiming timing, PassContext context) {
    return SatSweeper.reduce(aig, options);
  }
}
