package synth.passes.optimize;

import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;

/** Optimises a module's registers and logic, and offers the mapper structures to choose from. */
public final class LogicOptimizer {
  private final PassContext context;

  public LogicOptimizer(PassContext context) {
    this.context = context;
  }

  /** A refinement of the module with less logic. Its AIG may have fewer inputs and outputs. */
  public LogicModule optimize(LogicModule module) {
    LogicModule result = module.withAig(Aigs.compact(module.aig()));
    context.finished("logic", result::toNetlist);
    return result;
  }

  /**
   * Equivalent forms of optimised logic, each worth mapping; only high effort gives several.
   *
   * @param arrivals when each input arrives, counted in levels of two-input gates
   */
  public List<ChoiceAig> structures(Aig aig, int[] arrivals) {
    return List.of(ChoiceAig.plain(aig));
  }
}
