package synth.equiv.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import synth.equiv.engine.Cone;
import synth.equiv.engine.Stimulus;
import synth.equiv.match.Link;
import synth.equiv.match.Pairing;
import synth.equiv.match.Product;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/** Makes scripts for a {@link Replay}. A bit of the reference that has no link starts as X. */
final class Scripts {
  /** Enough for a reset to pass through a synchroniser. */
  static final int RESET_CYCLES = 3;

  private static final int TRAILING_CYCLES = 6;

  private final Pairing pairing;
  private final List<Link> links;
  private final ControlPorts ports;
  private final SplittableRandom random = new SplittableRandom(6);

  Scripts(Pairing pairing, List<Link> links, ControlPorts ports) {
    this.pairing = pairing;
    this.links = links;
    this.ports = ports;
  }

  /** Random inputs after a reset, from a random power-up state. */
  Replay.Script randomRun(int cycles) {
    List<long[]> frames = new ArrayList<>();
    for (int cycle = 0; cycle < RESET_CYCLES + cycles; cycle++) {
      frames.add(randomSources(cycle < RESET_CYCLES));
    }
    return afterReset(random.longs(pairing.candidate().states().size()).toArray(), frames);
  }

  /** One cycle for each frame of source values, the first of which hold the reset. */
  Replay.Script afterReset(long[] start, List<long[]> frames) {
    List<long[]> steps = new ArrayList<>();
    frames.forEach(frame -> steps.addAll(ports.cycle(frame)));
    int blind = steps.size() / frames.size() * RESET_CYCLES;
    addTrailingCycles(steps);
    List<Lanes> candidateStart = Arrays.stream(start).mapToObj(Lanes::of).toList();
    List<Lanes> referenceStart =
        IntStream.range(0, links.size())
            .mapToObj(state -> linkedValue(state, candidateStart))
            .toList();
    return new Replay.Script(referenceStart, candidateStart, steps, blind);
  }

  /** A bit that is supposed to be constant still starts at its initial value. */
  private Lanes linkedValue(int state, List<Lanes> candidateStart) {
    Link link = links.get(state);
    return switch (link.kind()) {
      case CANDIDATE -> candidateStart.get(link.index()).invertedIf(link.inverted());
      case CONSTANT ->
          Lanes.of(0)
              .invertedIf(
                  link.inverted()
                      != pairing.reference().states().get(state).startsAt(!link.inverted()));
      default -> Lanes.X;
    };
  }

  /**
   * Starts in the state of a refutation, and moves the clocks both ways. The first runs follow it
   * exactly and the others nearly, since a wrong clock or reset shows only on some data.
   */
  Replay.Script around(Product product, BitSet ones) {
    Aig aig = product.aig();
    Simulation simulation = new Simulation(aig);
    for (int input = 0; input < aig.inputCount(); input++) {
      long noise = Stimulus.sparse(random, 4) | (Stimulus.sparse(random, 2) << Integer.SIZE);
      simulation.setInput(input, (ones.get(input) ? -1 : 0) ^ (noise & ~3));
    }
    simulation.run();
    long[] first = new long[pairing.reference().sources().size()];
    Arrays.setAll(first, source -> simulation.value(product.source(source)));
    ports.clocks().stream().forEach(clock -> first[clock] ^= 0xAAAAAAAAAAAAAAAAL);
    long[] toggled = first.clone();
    ports.clocks().stream().forEach(clock -> toggled[clock] = ~first[clock]);
    List<long[]> steps =
        new ArrayList<>(List.of(first, toggled, first, withOtherGating(product, first), first));
    long[] rested = first.clone();
    ports.clocks().stream().forEach(clock -> rested[clock] = 0);
    steps.add(rested);
    addTrailingCycles(steps);

    List<Lanes> candidateStart =
        IntStream.range(0, pairing.candidate().states().size())
            .mapToObj(state -> Lanes.of(simulation.value(product.candidateState(state))))
            .toList();
    List<Lanes> referenceStart =
        IntStream.range(0, links.size())
            .mapToObj(
                state ->
                    links.get(state).kind() == Link.Kind.MACHINE
                        ? Lanes.of(simulation.value(product.referenceState(state)))
                        : linkedValue(state, candidateStart))
            .toList();
    return new Replay.Script(referenceStart, candidateStart, steps, 0);
  }

  /** Changes the sources that gate a clock of either design, which can make an edge as well. */
  private long[] withOtherGating(Product product, long[] values) {
    IntStream clocks =
        IntStream.concat(
            IntStream.range(0, links.size())
                .map(state -> product.referenceControls(state).clock().value()),
            IntStream.range(0, pairing.candidate().states().size())
                .map(state -> product.candidateControls(state).clock().value()));
    Cone gating = Cone.of(product.aig(), clocks.toArray());
    long[] changed = values.clone();
    for (int source = 0; source < values.length; source++) {
      if (gating.contains(product.source(source)) && !ports.clocks().get(source)) {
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
