package synth.equiv.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.Stimulus;
import synth.equiv.match.InterfaceMatch;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/**
 * Makes sequences for a {@link Cosimulation}. A bit of the reference that has no link starts as X.
 */
final class TestSequences {
  /** Enough for a reset to pass through a synchroniser. */
  static final int RESET_CYCLES = 3;

  private final Pairing pairing;
  private final List<StateLink> links;
  private final ClocksAndResets ports;

  /** How long a difference in a stored bit is given to reach an output. */
  private final int trailingCycles;

  private final SplittableRandom random = new SplittableRandom(6);

  TestSequences(Pairing pairing, List<StateLink> links, ClocksAndResets ports, int trailingCycles) {
    this.trailingCycles = trailingCycles;
    this.pairing = pairing;
    this.links = links;
    this.ports = ports;
  }

  /** Random inputs after a reset, from a random power-up state. */
  Cosimulation.Sequence randomRun(int cycles) {
    List<long[]> frames = new ArrayList<>();
    for (int cycle = 0; cycle < RESET_CYCLES + cycles; cycle++) {
      frames.add(randomSources(cycle < RESET_CYCLES));
    }
    return afterReset(random.longs(pairing.candidate().states().size()).toArray(), frames);
  }

  /**
   * A reset, and then data that change at either level of the clocks, between changes of one clock,
   * latch enable or asynchronous control at a time. That tells a latch from a flip-flop, and one
   * clock from another.
   */
  Cosimulation.Sequence unclockedRun(int changes) {
    Cosimulation.Sequence start = randomRun(0);
    List<long[]> steps = new ArrayList<>(start.steps().subList(0, start.resetSteps()));
    BitSet controls = controlSources();
    int[] clocks = ports.clocks().stream().toArray();
    int[] all = controls.stream().toArray();
    for (int change = 0; change < changes && all.length > 0; change++) {
      long[] data = randomSources(false);
      long[] last = steps.get(steps.size() - 1);
      controls.stream().forEach(source -> data[source] = last[source]);
      long[] moved = data.clone();
      for (int lane = 0; lane < Long.SIZE; lane++) {
        int[] choice = clocks.length > 0 && random.nextBoolean() ? clocks : all;
        int source =
            activeReset(data, lane, controls)
                .filter(any -> random.nextBoolean())
                .orElse(choice[random.nextInt(choice.length)]);
        moved[source] ^= 1L << lane;
      }
      steps.addAll(List.of(data, moved));
    }
    return new Cosimulation.Sequence(
        start.referenceStart(), start.candidateStart(), steps, start.resetSteps());
  }

  private Optional<Integer> activeReset(long[] values, int lane, BitSet among) {
    return ports.resets().stream()
        .filter(
            reset ->
                among.get(reset.source())
                    && ((values[reset.source()] >> lane & 1) != 0) == reset.level())
        .map(ClocksAndResets.Reset::source)
        .findFirst();
  }

  /** The sources that clock, open or force a stored bit of either design. */
  private BitSet controlSources() {
    BitSet sources = ClocksAndResets.controlSources(pairing.reference());
    ClocksAndResets.controlSources(pairing.candidate()).stream()
        .map(pairing.interfaces()::referenceSource)
        .filter(source -> source != InterfaceMatch.UNPAIRED)
        .forEach(sources::set);
    return sources;
  }

  /**
   * One cycle for each frame of source values, from the state that a miter has under some inputs.
   */
  Cosimulation.Sequence from(Miter miter, BitSet ones, List<long[]> frames) {
    Simulation simulation = new Simulation(miter.aig());
    ones.stream().forEach(input -> simulation.setInput(input, -1));
    simulation.run();
    return startingIn(
        miter, simulation, frames.stream().flatMap(frame -> ports.cycle(frame).stream()).toList());
  }

  /** One cycle for each frame of source values, the first of which hold the reset. */
  Cosimulation.Sequence afterReset(long[] start, List<long[]> frames) {
    List<long[]> steps = new ArrayList<>();
    frames.forEach(frame -> steps.addAll(ports.cycle(frame)));
    int resetSteps = steps.size() / frames.size() * RESET_CYCLES;
    addTrailingCycles(steps);
    List<TernaryWord> candidateStart = Arrays.stream(start).mapToObj(TernaryWord::of).toList();
    List<TernaryWord> referenceStart =
        IntStream.range(0, links.size())
            .mapToObj(state -> linkedValue(state, candidateStart))
            .toList();
    return new Cosimulation.Sequence(referenceStart, candidateStart, steps, resetSteps);
  }

  /** A bit that is supposed to be constant still starts at its initial value. */
  private TernaryWord linkedValue(int state, List<TernaryWord> candidateStart) {
    StateLink link = links.get(state);
    return switch (link.kind()) {
      case CANDIDATE -> candidateStart.get(link.index()).invertedIf(link.inverted());
      case CONSTANT ->
          TernaryWord.of(0)
              .invertedIf(
                  link.inverted()
                      != pairing.reference().states().get(state).startsAt(!link.inverted()));
      default -> TernaryWord.X;
    };
  }

  /**
   * Starts in the state of a refutation, and moves the clocks both ways. The first runs follow it
   * exactly and the others nearly, since a wrong clock or reset shows only on some data.
   */
  Cosimulation.Sequence around(Miter miter, BitSet ones) {
    Aig aig = miter.aig();
    Simulation simulation = new Simulation(aig);
    for (int input = 0; input < aig.inputCount(); input++) {
      long noise = Stimulus.sparse(random, 4) | (Stimulus.sparse(random, 2) << Integer.SIZE);
      simulation.setInput(input, (ones.get(input) ? -1 : 0) ^ (noise & ~3));
    }
    simulation.run();
    long[] first = new long[pairing.reference().sources().size()];
    Arrays.setAll(first, source -> simulation.value(miter.source(source)));
    ports.clocks().stream().forEach(clock -> first[clock] ^= 0xAAAAAAAAAAAAAAAAL);
    long[] toggled = first.clone();
    ports.clocks().stream().forEach(clock -> toggled[clock] = ~first[clock]);
    List<long[]> steps =
        new ArrayList<>(List.of(first, toggled, first, withOtherGating(miter, first), first));
    long[] rested = first.clone();
    ports.clocks().stream().forEach(clock -> rested[clock] = 0);
    steps.add(rested);
    addTrailingCycles(steps);
    return startingIn(miter, simulation, steps);
  }

  private Cosimulation.Sequence startingIn(Miter miter, Simulation simulation, List<long[]> steps) {
    List<TernaryWord> candidateStart =
        IntStream.range(0, pairing.candidate().states().size())
            .mapToObj(state -> TernaryWord.of(simulation.value(miter.candidateState(state))))
            .toList();
    List<TernaryWord> referenceStart =
        IntStream.range(0, links.size())
            .mapToObj(
                state ->
                    links.get(state).kind() == StateLink.Kind.MACHINE
                        ? TernaryWord.of(simulation.value(miter.referenceState(state)))
                        : linkedValue(state, candidateStart))
            .toList();
    return new Cosimulation.Sequence(referenceStart, candidateStart, steps, 0);
  }

  /** Changes the sources that gate a clock of either design, which can make an edge as well. */
  private long[] withOtherGating(Miter miter, long[] values) {
    IntStream clocks =
        IntStream.concat(
            IntStream.range(0, links.size())
                .map(state -> miter.referenceControls(state).clock().value()),
            IntStream.range(0, pairing.candidate().states().size())
                .map(state -> miter.candidateControls(state).clock().value()));
    FaninCone gating = FaninCone.of(miter.aig(), clocks.toArray());
    long[] changed = values.clone();
    for (int source = 0; source < values.length; source++) {
      if (gating.contains(miter.source(source)) && !ports.clocks().get(source)) {
        changed[source] = random.nextLong();
      }
    }
    return changed;
  }

  private void addTrailingCycles(List<long[]> steps) {
    for (int cycle = 0; cycle < trailingCycles; cycle++) {
      steps.addAll(ports.cycle(randomSources(false)));
    }
  }

  private long[] randomSources(boolean resetting) {
    long[] values = random.longs(pairing.reference().sources().size()).toArray();
    ports.driveResets(values, resetting);
    return values;
  }
}
