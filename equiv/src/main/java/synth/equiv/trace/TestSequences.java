package synth.equiv.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.Stimulus;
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

  private static final int TRAILING_CYCLES = 6;

  private final Pairing pairing;
  private final List<StateLink> links;
  private final ClocksAndResets ports;
  private final SplittableRandom random = new SplittableRandom(6);

  TestSequences(Pairing pairing, List<StateLink> links, ClocksAndResets ports) {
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
    for (int cycle = 0; cycle < TRAILING_CYCLES; cycle++) {
      steps.addAll(ports.cycle(randomSources(false)));
    }
  }

  private long[] randomSources(boolean resetting) {
    long[] values = random.longs(pairing.reference().sources().size()).toArray();
    ports.driveResets(values, resetting);
    return values;
  }
}
