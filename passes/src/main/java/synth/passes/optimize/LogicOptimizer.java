package synth.passes.optimize;

import java.util.List;
import java.util.function.Function;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.logic.delay.DepthReduction;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.Partitions;
import synth.logic.sweep.Choices;
import synth.logic.sweep.SatSweeper;
import synth.passes.Effort;
import synth.passes.Goal;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;

/** Optimises a module's registers and logic, and offers the mapper structures to choose from. */
public final class LogicOptimizer {
  private static final int PART_SIZE = 8000;
  private static final int MAX_DEPTH_ROUNDS = 24;

  private final PassContext context;

  public LogicOptimizer(PassContext context) {
    this.context = context;
  }

  /** A refinement of the module with less logic. Its AIG may have fewer inputs and outputs. */
  public LogicModule optimize(LogicModule source) {
    LogicModule module = UnusedLogic.remove(source);
    if (LogicPass.REGISTERS.runsIn(context)) {
      module = finished(LogicPass.REGISTERS.label(), RegisterMerging.run(module));
    }
    if (LogicPass.SWEEP.runsIn(context)) {
      module =
          finished(
              LogicPass.SWEEP.label(), module.withAig(SatSweeper.reduce(module.aig(), sweeping())));
    }
    Aig aig = module.aig();
    LevelLimits limits =
        context.goal() == Goal.AREA
            ? LevelLimits.none(aig)
            : LevelLimits.keepingLateOutputs(aig, new int[aig.inputCount()], 0.75);
    return finished("simplify", module.withAig(inParts(aig, limits, Simplifier::simplify)));
  }

  /**
   * Equivalent forms of optimised logic, each worth mapping; only high effort gives several.
   *
   * @param arrivals when each input arrives, counted in levels of two-input gates
   */
  public List<ChoiceAig> structures(Aig source, int[] arrivals) {
    Aig small = Aigs.compact(source);
    Aig fast = small;
    if (context.goal() != Goal.AREA && LogicPass.REDUCE_DEPTH.runsIn(context)) {
      DepthReduction reduction = new DepthReduction(arrivals);
      DepthReduction.Price price =
          new DepthReduction.Price(context.goal() == Goal.DELAY ? 3 : 0.8, 0, 6);
      Aig before = null;
      for (int round = 0; round < MAX_DEPTH_ROUNDS && before != fast; round++) {
        before = fast;
        fast = reduction.round(fast, price);
      }
    }
    if (fast == small) {
      return List.of(ChoiceAig.plain(small));
    }
    fast = inParts(fast, LevelLimits.keepingDepth(fast, arrivals), Simplifier::recover);
    return List.of(
        LogicPass.CHOICES.runsIn(context)
            ? Choices.merge(List.of(fast, small), sweeping())
            : ChoiceAig.plain(fast));
  }

  private SatSweeper.Options sweeping() {
    return context.effort() == Effort.HIGH ? SatSweeper.Options.THOROUGH : SatSweeper.Options.QUICK;
  }

  private Aig inParts(Aig aig, LevelLimits limits, Function<Simplifier, Aig> script) {
    return Partitions.map(
        aig,
        limits,
        PART_SIZE,
        context.workers(),
        (part, own) -> script.apply(new Simplifier(part, own, context)));
  }

  private LogicModule finished(String pass, LogicModule module) {
    LogicModule result = UnusedLogic.remove(module);
    context.finished(pass, result::toNetlist);
    return result;
  }
}
