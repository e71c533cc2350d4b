package synth.passes.lower;

import synth.ir.Cell;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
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

  /** What every path spends on setup time and on driving light loads, in levels. */
  private static final int OVERHEAD = 5;

  /** A gate drives this many readers. Each doubling beyond costs a level of buffers. */
  private static final int UNBUFFERED_FANOUT = 4;

  /**
   * Where delay comes first, shrinking may lengthen a path up to this share of the longest, which
   * may yet be shortened.
   */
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
        new DepthReduction.Price(
            objective.delayWeight(),
            STORAGE_GATES * stored,
            OVERHEAD + bufferLevels(module.aig(), arrivals)));
  }

  /** What buffer trees add to the longest path. Restructuring does not shorten those. */
  private static int bufferLevels(Aig aig, int[] arrivals) {
    int[] fanouts = Aigs.fanoutCounts(aig);
    int[] levels = new int[aig.nodeCount()];
    int deepest = 0;
    for (int node = 1; node < levels.length; node++) {
      if (fanouts[node] > 0) {
        int unloaded =
            aig.isAnd(node)
                ? 1
                    + Math.max(
                        levels[Aig.node(aig.fanin0(node))], levels[Aig.node(aig.fanin1(node))])
                : arrivals[aig.inputIndex(node)];
        levels[node] = unloaded + Value.indexWidth(1 + (fanouts[node] - 1) / UNBUFFERED_FANOUT);
        deepest = Math.max(deepest, levels[node]);
      }
    }
    return deepest - Aigs.depth(aig, arrivals);
  }

  /** Whether a percent of area is worth more than one of delay. */
  public boolean prefersArea() {
    return price.weight() < 1;
  }

  /** The required levels under which a graph may be shrunk. */
  public LevelLimits shrinkingLimits(Aig aig) {
    if (price.weight() == 0) {
      return LevelLimits.none(aig);
    }
    return prefersArea()
        ? LevelLimits.keepingDepth(aig, arrivals)
        : LevelLimits.keepingLateOutputs(aig, arrivals, UNCRITICAL_SHARE);
  }
}
