package synth.gateopt.reset;

import java.util.Arrays;
import java.util.SplittableRandom;
import synth.base.QuickMath;

/** Finds the resets among a module's inputs, and then drives a reset and random input. */
final class ResetStimulus {
  /** Each input takes two runs: one at 1, and the next at 0. */
  static final int INPUTS_AT_ONCE = Long.SIZE / 2;

  private static final long RUNS_AT_ONE = 0x5555555555555555L;

  /** A reset may take this long to pass through synchronisers and pipelines. */
  static final int MOST_RESET_CYCLES = 64;

  private static final int RESET_CYCLES = 12;

  /** An input is a reset if it clears at least this share of the bits that the best one does. */
  private static final double RESET_SHARE = 0.125;

  /** In these runs the resets go on changing, in case they are ordinary inputs. */
  private static final long RUNS_WITHOUT_RESETS = 0xFF;

  /** How often each input gets another bias and another rate of change. */
  private static final int BIAS_CYCLES = 16;

  private final LockstepSimulation simulation;
  private final SplittableRandom random = new SplittableRandom(1);

  /** For each run of each input, the stored bits that it makes known and its partner does not. */
  private final int[] cleared;

  private final long[] levels;
  private final long[] biased;
  private final long[] bias;
  private final long[] slow;
  private long resetRuns;

  ResetStimulus(LockstepSimulation simulation) {
    this.simulation = simulation;
    int inputs = simulation.inputCount();
    cleared = new int[2 * inputs + Long.SIZE];
    levels = new long[inputs];
    biased = new long[inputs];
    bias = new long[inputs];
    slow = new long[inputs];
  }

  /** Powers up, with each of the inputs from {@code first} on known in two runs of its own. */
  void holdEachAlone(int first) {
    simulation.powerUp();
    resetRuns = 0;
    for (int input = first; input < Math.min(levels.length, first + INPUTS_AT_ONCE); input++) {
      long run = 1L << (2 * (input - first));
      simulation.setInput(input, run, run << 1);
      resetRuns |= simulation.isScalar(input) ? run | run << 1 : 0;
    }
  }

  /** The runs that may hold a reset now: a bit of a bus is not taken for one. */
  long resetRuns() {
    return resetRuns;
  }

  /** Counts what each of those inputs clears by now. */
  void noteKnownBits(int first) {
    Arrays.fill(cleared, 2 * first, 2 * first + Long.SIZE, 0);
    for (int endpoint = 0; endpoint < simulation.endpointCount(); endpoint++) {
      long known =
          simulation.gateEndpoint(endpoint).isStored() ? simulation.knownInRtl(endpoint) : 0;
      long inPartners = (known & RUNS_AT_ONE) << 1 | (known >>> 1 & RUNS_AT_ONE);
      for (long rest = known & ~inPartners; rest != 0; rest &= rest - 1) {
        cleared[2 * first + QuickMath.lowestBit(rest)]++;
      }
    }
  }

  /** Sets every input for a cycle: the resets act at first, and then rest. */
  void drive(int cycle) {
    resetRuns = -1;
    double least = Math.max(1, RESET_SHARE * Arrays.stream(cleared).max().orElse(0));
    for (int input = 0; input < levels.length; input++) {
      long level = next(input, cycle);
      int whenHigh = cleared[2 * input];
      int whenLow = cleared[2 * input + 1];
      if (Math.max(whenHigh, whenLow) >= least) {
        long active = whenHigh >= whenLow ? -1 : 0;
        level =
            cycle < RESET_CYCLES
                ? active
                : (~active & ~RUNS_WITHOUT_RESETS) | (level & RUNS_WITHOUT_RESETS);
      }
      simulation.setInput(input, level, ~level);
    }
  }

  /** Inputs that are mostly at one level, or seldom change, reach states that uniform ones miss. */
  private long next(int input, int cycle) {
    if (cycle % BIAS_CYCLES == 0) {
      biased[input] = random.nextLong();
      bias[input] = random.nextLong();
      slow[input] = random.nextLong();
    }
    long toBias = biased[input] & mostRuns();
    long drawn = (toBias & bias[input]) | (~toBias & random.nextLong());
    long held = slow[input] & mostRuns();
    levels[input] = (held & levels[input]) | (~held & drawn);
    return levels[input];
  }

  /** Three runs in four, at random. */
  private long mostRuns() {
    long half = random.nextLong();
    return half | random.nextLong();
  }
}
