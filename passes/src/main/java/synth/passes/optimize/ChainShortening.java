package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.datapath.arithmetic.CarryChains;
import synth.passes.lower.LevelTiming;

/** Turns the long AND-OR chains that are left after logic optimisation into prefix graphs. */
public final class ChainShortening extends AigPass {
  @Override
  Aig optimize(Aig aig, LevelTiming timing, PassContext context) {
    Style style = Style.of(context.objective().goal());
    return CarryChains.shorten(aig, timing.arrivals(), style, timing.price());
  }
}
