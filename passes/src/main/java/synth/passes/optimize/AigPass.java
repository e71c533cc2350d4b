package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;
import synth.passes.lower.LogicModule;

/** A pass that changes only a module's AIG. Storage that it leaves unread is then removed. */
abstract class AigPass implements Pass<LogicModule> {
  /** A graph equivalent to {@code aig}, with the same inputs and outputs. */
  abstract Aig optimize(Aig aig, LevelTiming timing, PassContext context);

  @Override
  public final LogicModule run(LogicModule module, PassContext context) {
    Aig result = optimize(module.aig(), LevelTiming.of(module, context.objective()), context);
    return UnusedLogic.remove(module.withAig(result));
  }
}
