package synth.equiv.trace;

import java.util.List;
import java.util.Optional;
import synth.equiv.match.Link;
import synth.equiv.match.Pairing;
import synth.equiv.model.Terminal;

/**
 * Simulates both designs side by side in 64 runs, and watches their outputs and their linked bits.
 * A difference is only ever reported once this simulation has shown it.
 */
final class Replay {
  /**
   * What the runs are given.
   *
   * @param steps the values of the reference's sources
   * @param blindSteps the first steps, in which a reset is still taking hold and nothing is watched
   */
  record Script(
      List<Lanes> referenceStart, List<Lanes> candidateStart, List<long[]> steps, int blindSteps) {}

  /** A sink or a stored bit of the reference that differs from the candidate's. */
  record Sighting(boolean isSink, int index, int step, int lane) {}

  /** A difference in a stored bit gets this many steps to reach an output. */
  private static final int STEPS_TO_SURFACE = 12;

  private final Pairing pairing;
  private final List<Link> links;
  final Simulator reference;
  final Simulator candidate;

  Replay(Pairing pairing, List<Link> links, Script script) {
    this.pairing = pairing;
    this.links = links;
    reference = new Simulator(pairing.reference());
    candidate = new Simulator(pairing.candidate());
    for (int state = 0; state < script.referenceStart().size(); state++) {
      reference.setState(state, script.referenceStart().get(state));
    }
    for (int state = 0; state < script.candidateStart().size(); state++) {
      candidate.setState(state, script.candidateStart().get(state));
    }
  }

  /** The first difference at an output, or failing that in a stored bit. */
  static Optional<Sighting> watch(Pairing pairing, List<Link> links, Script script) {
    Replay replay = new Replay(pairing, links, script);
    Optional<Sighting> stored = Optional.empty();
    for (int step = 0; step < script.steps().size(); step++) {
      replay.apply(script.steps().get(step));
      if (step >= script.blindSteps()) {
        Optional<Sighting> outside = replay.look(true, step);
        if (outside.isPresent()) {
          return outside;
        } else if (stored.isEmpty()) {
          stored = replay.look(false, step);
        } else if (step > stored.get().step() + STEPS_TO_SURFACE) {
          break;
        }
      }
    }
    return stored;
  }

  void apply(long[] sources) {
    for (int source = 0; source < sources.length; source++) {
      reference.setSource(source, Lanes.of(sources[source]));
    }
    for (int source = 0; source < pairing.candidate().sources().size(); source++) {
      int paired = pairing.referenceSource(source);
      candidate.setSource(source, paired == Pairing.UNPAIRED ? Lanes.X : Lanes.of(sources[paired]));
    }
    reference.settle();
    candidate.settle();
  }

  private Optional<Sighting> look(boolean atSinks, int step) {
    int count = atSinks ? pairing.reference().sinks().size() : links.size();
    for (int index = 0; index < count; index++) {
      long runs = atSinks ? sinkDiffers(index) : stateDiffers(index);
      if (runs != 0) {
        return Optional.of(new Sighting(atSinks, index, step, Long.numberOfTrailingZeros(runs)));
      }
    }
    return Optional.empty();
  }

  private long sinkDiffers(int index) {
    Terminal.Sink expected = pairing.reference().sinks().get(index);
    Terminal.Sink actual = pairing.candidateSink(index);
    return reference.value(expected.value()).brokenBy(candidate.value(actual.value()))
        | reference.value(expected.driven()).brokenBy(candidate.value(actual.driven()));
  }

  private long stateDiffers(int index) {
    return links.get(index).kind() == Link.Kind.CANDIDATE
        ? reference.state(index).brokenBy(partner(index))
        : 0;
  }

  private Lanes partner(int state) {
    return candidate.state(links.get(state).index()).invertedIf(links.get(state).inverted());
  }

  char expectedDigit(Sighting sighting) {
    return sighting.isSink()
        ? digit(reference, pairing.reference().sinks().get(sighting.index()), sighting.lane())
        : reference.state(sighting.index()).digit(sighting.lane());
  }

  char actualDigit(Sighting sighting) {
    return sighting.isSink()
        ? digit(candidate, pairing.candidateSink(sighting.index()), sighting.lane())
        : partner(sighting.index()).digit(sighting.lane());
  }

  private static char digit(Simulator simulator, Terminal.Sink sink, int lane) {
    return simulator.value(sink.driven()).digit(lane) == '0'
        ? 'z'
        : simulator.value(sink.value()).digit(lane);
  }
}
