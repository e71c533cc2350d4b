package synth.timing.activity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;
import synth.timing.activity.SimulationModel.Source;

/** The clocks and resets among a model's sources, found by their effect. */
public final class ControlInputs {
  /** Each input takes two runs: one at 1, and the next at 0. */
  private static final int INPUTS_AT_ONCE = Long.SIZE / 2;

  /** A reset may take this long to pass a synchroniser. */
  private static final int SEARCH_CYCLES = 4;

  /** An input is a reset if it clears at least this share of the bits that the best one does. */
  private static final double RESET_SHARE = 0.125;

  /** An input that clears fewer bits, and not all, is an operand of some gate. */
  private static final int LEAST_CLEARED = 4;

  private static final int SETTLING_ROUNDS = 2;

  private final SimulationModel model;
  private final IntSet busy;
  private final IntSet clocks = new IntLinkedOpenHashSet();
  private @Nullable IntList resets;

  /**
   * @param declaredClocks the sources that constraints call clocks
   * @param busy the literals that are known to be 1 too often for a reset
   */
  ControlInputs(SimulationModel model, IntList declaredClocks, IntSet busy) {
    this.busy = busy;
    this.model = model;
    clocks.addAll(declaredClocks);
    findClocks(model.clocks);
    if (clocks.isEmpty()) {
      findClocks(model.latchGates);
    }
  }

  /** Where several sources meet before a clock pin, the first is the clock and the rest gate it. */
  private void findClocks(IntList pins) {
    IntSet sources = new IntOpenHashSet();
    model.sources.forEach(source -> sources.add(source.literal()));
    new IntLinkedOpenHashSet(pins)
        .intStream()
        .mapToObj(pin -> support(pin, sources))
        .sorted(Comparator.comparingInt(support -> support.length))
        .filter(support -> support.length > 0 && Arrays.stream(support).noneMatch(clocks::contains))
        .forEachOrdered(support -> clocks.add(support[0]));
  }

  private int[] support(int root, IntSet sources) {
    IntSet reached = new IntOpenHashSet();
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int node = Aig.node(stack.popInt());
      if (reached.add(Aig.literal(node)) && model.aig.isAnd(node)) {
        stack.add(model.aig.fanin0(node));
        stack.add(model.aig.fanin1(node));
      }
    }
    return reached.intStream().filter(sources::contains).sorted().toArray();
  }

  IntSet clocks() {
    return clocks;
  }

  /** The literals that are 1 while a reset acts. */
  public IntList resets() {
    if (resets == null) {
      resets = findResets();
    }
    return resets;
  }

  private IntList findResets() {
    int[] inputs =
        model.sources.stream()
            .filter(source -> source.isScalarPort() && !clocks.contains(source.literal()))
            .mapToInt(Source::literal)
            .toArray();
    // For each run, the bits that it makes known and its partner does not.
    int[] cleared = new int[2 * inputs.length + Long.SIZE];
    for (int first = 0;
        first < inputs.length && !model.visible.isEmpty();
        first += INPUTS_AT_ONCE) {
      TernarySimulation simulation = new TernarySimulation(model.aig);
      for (int input = first; input < Math.min(inputs.length, first + INPUTS_AT_ONCE); input++) {
        long run = 1L << (2 * (input - first));
        simulation.set(inputs[input], run, run << 1);
      }
      tick(simulation, SEARCH_CYCLES);
      for (int state : model.visible.toIntArray()) {
        long known = simulation.known(state);
        for (long rest = known; rest != 0; rest &= rest - 1) {
          int run = Long.numberOfTrailingZeros(rest);
          cleared[2 * first + run] += (known >> (run ^ 1) & 1) == 0 ? 1 : 0;
        }
      }
    }
    double least =
        Math.max(
            Math.min(LEAST_CLEARED, Math.max(1, model.storedBits.size())),
            RESET_SHARE * Arrays.stream(cleared).max().orElse(0));
    IntList found = new IntArrayList();
    for (int input = 0; input < inputs.length; input++) {
      int whenHigh = cleared[2 * input];
      int whenLow = cleared[2 * input + 1];
      if (Math.max(whenHigh, whenLow) >= least) {
        found.add(Aig.notIf(inputs[input], whenLow > whenHigh));
      }
    }
    found.removeAll(busy);
    return found;
  }

  /** Whether a net has left X after some cycles of reset, whatever values the other inputs have. */
  public IntPredicate knownAfterReset(int cycles) {
    TernarySimulation simulation = new TernarySimulation(model.aig);
    SplittableRandom random = new SplittableRandom(1);
    for (Source source : model.sources) {
      long values = random.nextLong();
      simulation.set(source.literal(), values, ~values);
    }
    resets().forEach(reset -> simulation.set(reset, -1, 0));
    tick(simulation, resets().isEmpty() ? 0 : cycles);
    simulation.run();
    return net -> simulation.known(model.literal(net)) == -1;
  }

  /** Takes the clocks low and high for some cycles, and leaves them low. */
  private void tick(TernarySimulation simulation, int cycles) {
    long[] ones = new long[model.latches.size()];
    long[] zeros = new long[ones.length];
    for (int step = 0; step <= 2 * cycles; step++) {
      long level = -(step & 1L);
      clocks.forEach(clock -> simulation.set(clock, level, ~level));
      for (int round = 0; round < SETTLING_ROUNDS; round++) {
        simulation.run();
        Arrays.setAll(ones, latch -> simulation.ones(model.nextValues.getInt(latch)));
        Arrays.setAll(zeros, latch -> simulation.zeros(model.nextValues.getInt(latch)));
        for (int latch = 0; latch < ones.length; latch++) {
          simulation.set(model.latches.getInt(latch), ones[latch], zeros[latch]);
        }
      }
    }
  }
}
