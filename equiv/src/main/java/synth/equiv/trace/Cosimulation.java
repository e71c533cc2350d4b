package synth.equiv.trace;

import java.util.List;
import java.util.Optional;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.equiv.model.Terminal;

/**
 * Simulates both designs side by side in 64 runs, and watches their outputs and their linked bits.
 * A difference is only ever reported once this simulation has shown it.
 */
final class Cosimulation {
  /**
   * What the runs are given.
   *
   * @param steps the values of the reference's sources
   * @param resetSteps the first steps, in which a reset is still taking hold and nothing is watched
   */
  record Sequence(
      List<TernaryWord> referenceStart,
      List<TernaryWord> candidateStart,
      List<long[]> steps,
      int resetSteps) {}

  /** A sink or a stored bit of the reference that differs from the candidate's. */
  record Mismatch(boolean isSink, int index, int step, int lane) {}

  /** A difference in a stored bit gets this many steps to reach an output. */
  private static final int STEPS_TO_REACH_OUTPUT = 12;

  private final Pairing pairing;
  private final List<StateLink> links;
  final EventSimulator reference;
  final EventSimulator candidate;

  Cosimulation(Pairing pairing, List<StateLink> links, Sequence sequence) {
    this.pairing = pairing;
    this.links = links;
    reference = new EventSimulator(pairing.reference());
    candidate = new EventSimulator(pairing.candidate());
    for (int state = 0; state < sequence.referenceStart().size(); state++) {
      reference.setState(state, sequence.referenceStart().get(state));
    }
    for (int state = 0; state < sequence.candidateStart().size(); state++) {
      candidate.setState(state, sequence.candidateStart().get(state));
    }
  }

  /** The first difference at an output, or failing that in a stored bit. */
  static Optional<Mismatch> watch(Pairing pairing, List<StateLink> links, Sequence sequence) {
    Cosimulation replay = new Cosimulation(pairing, links, sequence);
    Optional<Mismatch> stored = Optional.empty();
    for (int step = 0; step < sequence.steps().size(); step++) {
      replay.apply(sequence.steps().get(step));
      if (step >= sequence.resetSteps()) {
        Optional<Mismatch> outside = replay.look(true, step);
        if (outside.isPresent()) {
          return outside;
        } else if (stored.isEmpty()) {
          stored = replay.look(false, step);
        } else if (step > stored.get().step() + STEPS_TO_REACH_OUTPUT) {
          break;
        }
      }
    }
    return stored;
  }

  void apply(long[] sources) {
    for (int source = 0; source < sources.length; source++) {
      reference.setSource(source, TernaryWord.of(sources[source]));
    }
    for (int source = 0; source < pairing.candidate().sources().size(); source++) {
      int paired = pairing.referenceSource(source);
      candidate.setSource(
          source, paired == Pairing.UNPAIRED ? TernaryWord.X : TernaryWord.of(sources[paired]));
    }
    reference.settle();
    candidate.settle();
  }

  private Optional<Mismatch> look(boolean atSinks, int step) {
    int count = atSinks ? pairing.reference().sinks().size() : links.size();
    for (int index = 0; index < count; index++) {
      long runs = atSinks ? sinkDiffers(index) : stateDiffers(index);
      if (runs != 0) {
        return Optional.of(new Mismatch(atSinks, index, step, Long.numberOfTrailingZeros(runs)));
      }
    }
    return Optional.empty();
  }

  private long sinkDiffers(int index) {
    Terminal.Sink expected = pairing.reference().sinks().get(index);
    Terminal.Sink actual = pairing.candidateSink(index);
    return reference.value(expected.value()).violatedBy(candidate.value(actual.value()))
        | reference.value(expected.driven()).violatedBy(candidate.value(actual.driven()));
  }

  private long stateDiffers(int index) {
    return links.get(index).kind() == StateLink.Kind.CANDIDATE
        ? reference.state(index).violatedBy(partner(index))
        : 0;
  }

  private TernaryWord partner(int state) {
    return candidate.state(links.get(state).index()).invertedIf(links.get(state).inverted());
  }

  char expectedDigit(Mismatch mismatch) {
    return mismatch.isSink()
        ? digit(reference, pairing.reference().sinks().get(mismatch.index()), mismatch.lane())
        : reference.state(mismatch.index()).digit(mismatch.lane());
  }

  char actualDigit(Mismatch mismatch) {
    return mismatch.isSink()
        ? digit(candidate, pairing.candidateSink(mismatch.index()), mismatch.lane())
        : partner(mismatch.index()).digit(mismatch.lane());
  }

  private static char digit(EventSimulator simulator, Terminal.Sink sink, int lane) {
    return simulator.value(sink.driven()).digit(lane) == '0'
        ? 'z'
        : simulator.value(sink.value()).digit(lane);
  }
}
