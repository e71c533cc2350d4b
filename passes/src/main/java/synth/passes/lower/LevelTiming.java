package synth.passes.lower;

import synth.ir.Cell;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.delay.DepthReduction;
import synth.logic.edit.LevelLimits;
import synth.passes.Objective;

/**
 * The timing of a module's AIG, in levels of two-input gates.
 *
 * @param arrivals the level at which each input arrives
 * @param price what the objective pays for depth
 */
public record LevelTiming(int[] arrivals, DepthReduction.Price price) {
  /** A flip-flop's area in two-input gates. */
  private static final int STORAGE_GATES = 7;

  /** What every path spends on setup time and on driving loads, in levels. */
  private static final int OVERHEAD = 8;

  /** Shrinking may lengthen a path up to this share of the longest, which may yet be shortened. */
  private static final double UNCRITICAL_SHARE = 0.75;

  public static LevelTiming of(LogicModule module, Objective objective) {
    int[] arrivals = new int[module.inputs().width()];
    int stored = 0;
    for (int input = 0; input < arrivals.length; input++) {
      Cell driver = module.shell().driver(module.inputs().get(input));
      if (driver instanceof Structure.Storage || driver instanceof Structure.Instance) {
        arrivals[input] = LogicModule.CLOCK_TO_OUTPUT;
        stored++;
      }
    }
    return new LevelTiming(
        arrivals,
        new DepthReduction.Price(objective.delayWeight(), STORAGE_GATES * stored, OVERHEAD));
  }

  /** The required levels under which a graph may be shrunk. */
  public LevelLimits shrinkingLimits(Aig aig) {
    return price.weight() == 0
        ? LevelLimits.none(aig)
        : LevelLimits.keepingLateOutputs(aig, arrivals, UNCRITICAL_SHARE);
  }
}
