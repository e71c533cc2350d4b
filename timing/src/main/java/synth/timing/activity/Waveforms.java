package synth.timing.activity;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.timing.activity.PowerStimulus.Drive;
import synth.timing.constraints.Constraints;

/**
 * The values of a model's nets over time, with no delays. Time is cut into steps, and a word holds
 * a window of consecutive steps.
 *
 * <p>All windows are simulated side by side. Each starts in the state in which the one before it
 * ended in the previous round, so every round makes at least one more window exact, and a reset or
 * a recording of the registers makes many exact at once.
 */
public final class Waveforms {
  public static final int WINDOWS = Long.SIZE;
  public static final int WINDOW_STEPS = Long.SIZE;

  /** The steps whose edges count: an even number, so that both phases of a clock weigh alike. */
  public static final long COUNTED = -1L << 2;

  private static final int RANDOM_ROUNDS = 6;

  /** The most nodes that all rounds together may visit in one step. */
  private static final int MOST_VISITS = 2_000_000;

  private static final int RESET_STEPS = 16;
  private static final int LEAST_RESET_CYCLES = 2;

  /** Bounds a chain of ripple clocks or open latches. */
  private static final int MOST_SETTLING = 12;

  private final SimulationModel model;
  private final PowerStimulus stimulus;
  private final Simulation simulation;

  /** For each input of the graph, its words by step while it is simulated, and then by window. */
  private final long[][] inputs;

  /** The same for the steps in which a latch is given; null where it never is. */
  private final long[][] given;

  private final long[] next;

  public Waveforms(SimulationModel model, Activity activity, Constraints constraints) {
    this.model = model;
    stimulus = new PowerStimulus(model, activity, constraints);
    simulation = new Simulation(model.aig);
    inputs = new long[model.aig.inputCount()][];
    given = new long[inputs.length][];
    next = new long[model.latches.size()];
    if (!stimulus.isRecorded()) {
      reset();
    }
    stimulus.sources.forEach(this::load);
    stimulus.storedBits.forEach(this::load);
    for (int state : model.visible.toIntArray()) {
      if (inputs[indexOf(state)] == null) {
        inputs[indexOf(state)] = new long[WINDOW_STEPS];
      }
    }
    if (next.length > 0) {
      runRounds();
    }
    Arrays.stream(inputs).filter(words -> words != null).forEach(Waveforms::transpose);
  }

  public PowerStimulus stimulus() {
    return stimulus;
  }

  public ControlInputs controls() {
    return stimulus.controls;
  }

  /** For how many cycles a reset can be counted on: as many as begin the recording. */
  public int resetCycles() {
    if (!stimulus.isRecorded()) {
      return LEAST_RESET_CYCLES;
    }
    evaluate(0);
    long active =
        stimulus
            .controls
            .resets()
            .intStream()
            .mapToLong(simulation::value)
            .reduce(-1, (a, b) -> a & b);
    long firstPulse = active & ~(active + Long.lowestOneBit(active));
    return stimulus
        .controls
        .clocks()
        .intStream()
        .mapToLong(simulation::value)
        .mapToInt(
            clock ->
                Math.max(
                    LEAST_RESET_CYCLES, Long.bitCount(clock & ~(clock << 1) & (firstPulse << 1))))
        .min()
        .orElse(LEAST_RESET_CYCLES);
  }

  public int windowCount() {
    return (stimulus.steps + WINDOW_STEPS - 1) / WINDOW_STEPS;
  }

  /** The steps of a window that were simulated and whose edges count. */
  public long counted(int window) {
    int steps = stimulus.steps - window * WINDOW_STEPS;
    return steps >= WINDOW_STEPS ? COUNTED : COUNTED & ((1L << steps) - 1);
  }

  /** The ns that the counted steps of a window last. */
  public double duration(int window) {
    return Long.bitCount(counted(window)) * stimulus.stepTime;
  }

  /** The same in cycles of the fastest clock. */
  public double cycles(int window) {
    return duration(window) / stimulus.period();
  }

  /** The steps at whose start a waveform changes. */
  public static long edges(long values) {
    return values ^ (values << 1);
  }

  /** The edges that count in a window's word. */
  public int toggles(long values, int window) {
    return Long.bitCount(edges(values) & counted(window));
  }

  /** Shows each window's values of all the model's literals to a visitor. */
  public void forEachWindow(ObjIntConsumer<Simulation> visitor) {
    for (int window = 0; window < windowCount(); window++) {
      evaluate(window);
      visitor.accept(simulation, window);
    }
  }

  private void evaluate(int window) {
    for (int input = 0; input < inputs.length; input++) {
      simulation.setInput(input, inputs[input] == null ? 0 : inputs[input][window]);
    }
    simulation.run();
  }

  /** The words of some nets in some windows, by net. */
  public long[][] of(int[] nets, int[] windows) {
    long[][] words = new long[nets.length][windows.length];
    for (int place = 0; place < windows.length; place++) {
      evaluate(windows[place]);
      for (int index = 0; index < nets.length; index++) {
        words[index][place] = simulation.value(model.literal(nets[index]));
      }
    }
    return words;
  }

  private int indexOf(int literal) {
    return model.aig.inputIndex(Aig.node(literal));
  }

  private void set(int literal, long values) {
    simulation.setInput(indexOf(literal), values ^ Aig.complementMask(literal));
  }

  private void reset() {
    stimulus.controls.resets().forEach(reset -> set(reset, -1));
    for (int step = 0; step < RESET_STEPS; step++) {
      long level = -(step & 1L);
      stimulus.controls.clocks().forEach(clock -> set(clock, level));
      settle(step);
    }
  }

  private void load(Drive drive) {
    int index = indexOf(drive.literal());
    long complement = Aig.complementMask(drive.literal());
    inputs[index] =
        transpose(Arrays.stream(drive.values()).map(word -> word ^ complement).toArray());
    given[index] = transpose(drive.known().clone());
  }

  private void runRounds() {
    int rounds =
        Math.min(
            stimulus.isRecorded() ? WINDOWS : RANDOM_ROUNDS,
            Math.max(2, MOST_VISITS / model.aig.nodeCount()));
    long followers = (-1L >>> (WINDOWS - windowCount())) & ~1L;
    long[] start = model.latches.intStream().mapToLong(simulation::value).toArray();
    for (int round = 0; round < rounds; round++) {
      for (int latch = 0; latch < start.length; latch++) {
        set(model.latches.getInt(latch), start[latch]);
      }
      for (int step = 0; step < WINDOW_STEPS; step++) {
        runStep(step);
      }
      long moved = 0;
      for (int latch = 0; latch < start.length; latch++) {
        long change =
            ((simulation.value(model.latches.getInt(latch)) << 1) ^ start[latch]) & followers;
        start[latch] ^= change;
        moved |= change;
      }
      if (moved == 0) {
        return;
      }
    }
  }

  private void runStep(int step) {
    for (Drive source : stimulus.sources) {
      set(source.literal(), inputs[indexOf(source.literal())][step]);
    }
    settle(step);
    for (int index = 0; index < model.visible.size(); index++) {
      int state = model.visible.getInt(index);
      inputs[indexOf(state)][step] = simulation.value(state);
    }
  }

  private void settle(int step) {
    long changed = -1;
    for (int round = 0; changed != 0 && round < MOST_SETTLING; round++) {
      simulation.run();
      for (int latch = 0; latch < next.length; latch++) {
        int index = indexOf(model.latches.getInt(latch));
        long value = simulation.value(model.nextValues.getInt(latch));
        next[latch] =
            given[index] == null
                ? value
                : value ^ ((value ^ inputs[index][step]) & given[index][step]);
      }
      changed = 0;
      for (int latch = 0; latch < next.length; latch++) {
        changed |= next[latch] ^ simulation.value(model.latches.getInt(latch));
        set(model.latches.getInt(latch), next[latch]);
      }
    }
  }

  /** Exchanges the rows and columns of 64 words in place, by swapping ever smaller blocks. */
  private static long[] transpose(long[] words) {
    long mask = 0xFFFFFFFFL;
    for (int half = Long.SIZE / 2; half > 0; half /= 2, mask ^= mask << half) {
      for (int row = 0; row < Long.SIZE; row++) {
        if ((row & half) == 0) {
          long swapped = ((words[row] >>> half) ^ words[row + half]) & mask;
          words[row] ^= swapped << half;
          words[row + half] ^= swapped;
        }
      }
    }
    return words;
  }
}
