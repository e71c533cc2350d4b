package synth.equiv.trace;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import synth.equiv.match.InterfaceMatch;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.equiv.model.Terminal;

/**
 * Simulates both designs side by side in 64 runs, and watches their outputs, their shared wires and
 * their linked bits. A difference is only ever reported once this simulation has shown it.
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
      int resetSteps) {
    Sequence withReferenceStart(List<TernaryWord> start) {
      return new Sequence(start, candidateStart, steps, resetSteps);
    }

    /** One of the runs, 64 times. */
    Sequence repeated(int lane) {
      return new Sequence(
          referenceStart.stream().map(bit -> bit.repeated(lane)).toList(),
          candidateStart.stream().map(bit -> bit.repeated(lane)).toList(),
          steps.stream()
              .map(step -> Arrays.stream(step).map(runs -> -(runs >> lane & 1)).toArray())
              .toList(),
          resetSteps);
    }
  }

  /** Where two designs can be seen to differ, the most telling place first. */
  enum Place {
    /** A sink of the reference. */
    SINK,
    /** A shared wire of the candidate. */
    WIRE,
    /**
     * A stored bit of the reference. That alone does not show that the designs behave differently.
     */
    STATE
  }

  /** A difference in one run, at the place with this index. */
  record Mismatch(Place place, int index, int step, int lane) {}

  /** Contention gets this many steps to reach an output. */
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

  /** The first difference at the most telling place that has any. */
  static Optional<Mismatch> watch(Pairing pairing, List<StateLink> links, Sequence sequence) {
    Cosimulation runs = new Cosimulation(pairing, links, sequence);
    Map<Place, Mismatch> first = new EnumMap<>(Place.class);
    for (int step = 0; step < sequence.steps().size(); step++) {
      runs.apply(sequence.steps().get(step));
      for (Place place : Place.values()) {
        if (step >= sequence.resetSteps() && !first.containsKey(place)) {
          runs.look(place, step).ifPresent(found -> first.put(place, found));
        }
      }
      Mismatch contention = first.get(Place.WIRE);
      if (first.containsKey(Place.SINK)
          || (contention != null && step > contention.step() + STEPS_TO_REACH_OUTPUT)) {
        break;
      }
    }
    return first.values().stream().findFirst();
  }

  /** Whether each run differs, at some step, at an output or on a shared wire. */
  static boolean differsInEveryRun(Pairing pairing, List<StateLink> links, Sequence sequence) {
    Cosimulation runs = new Cosimulation(pairing, links, sequence);
    long differing = 0;
    for (int step = 0; step < sequence.steps().size() && differing != -1; step++) {
      runs.apply(sequence.steps().get(step));
      if (step >= sequence.resetSteps()) {
        for (Place place : List.of(Place.SINK, Place.WIRE)) {
          differing |= runs.differences(place).reduce(0, (some, more) -> some | more);
        }
      }
    }
    return differing == -1;
  }

  void apply(long[] sources) {
    for (int source = 0; source < sources.length; source++) {
      reference.setSource(source, TernaryWord.of(sources[source]));
    }
    for (int source = 0; source < pairing.candidate().sources().size(); source++) {
      int paired = pairing.interfaces().referenceSource(source);
      candidate.setSource(
          source,
          paired == InterfaceMatch.UNPAIRED
              ? candidate.value(pairing.interfaces().level(source))
              : TernaryWord.of(sources[paired]));
    }
    reference.settle();
    candidate.settle();
  }

  private Optional<Mismatch> look(Place place, int step) {
    long[] runs = differences(place).toArray();
    return IntStream.range(0, runs.length)
        .filter(index -> runs[index] != 0)
        .mapToObj(
            index -> new Mismatch(place, index, step, Long.numberOfTrailingZeros(runs[index])))
        .findFirst();
  }

  /** For each place of a kind, the runs that differ there now. */
  private LongStream differences(Place place) {
    return switch (place) {
      case SINK ->
          IntStream.range(0, pairing.reference().sinks().size()).mapToLong(this::sinkDiffers);
      case WIRE -> {
        long watched = referenceContention().low();
        yield IntStream.range(0, pairing.candidate().wires().size())
            .mapToLong(wire -> watched & contention(wire).high());
      }
      case STATE -> IntStream.range(0, links.size()).mapToLong(this::stateDiffers);
    };
  }

  private TernaryWord referenceContention() {
    return pairing.reference().wires().stream()
        .map(wire -> reference.value(wire.contention()))
        .reduce(TernaryWord.of(0), (any, next) -> any.choose(TernaryWord.of(-1), next));
  }

  private TernaryWord contention(int wire) {
    return candidate.value(pairing.candidate().wires().get(wire).contention());
  }

  private long differs(TernaryWord expected, TernaryWord actual) {
    return expected.violatedBy(actual) & (actual.known() | ~candidate.timingDependent());
  }

  private long sinkDiffers(int index) {
    Terminal.Sink expected = pairing.reference().sinks().get(index);
    Terminal.Sink actual = pairing.candidateSink(index);
    return differs(reference.value(expected.value()), candidate.value(actual.value()))
        | differs(reference.value(expected.driven()), candidate.value(actual.driven()));
  }

  private long stateDiffers(int index) {
    return links.get(index).kind() == StateLink.Kind.CANDIDATE
        ? differs(reference.state(index), partner(index))
        : 0;
  }

  private TernaryWord partner(int state) {
    return candidate.state(links.get(state).index()).invertedIf(links.get(state).inverted());
  }

  char expectedDigit(Mismatch at) {
    return switch (at.place()) {
      case SINK -> digit(reference, pairing.reference().sinks().get(at.index()), at.lane());
      case WIRE -> referenceContention().digit(at.lane());
      case STATE -> reference.state(at.index()).digit(at.lane());
    };
  }

  char actualDigit(Mismatch at) {
    return switch (at.place()) {
      case SINK -> digit(candidate, pairing.candidateSink(at.index()), at.lane());
      case WIRE -> contention(at.index()).digit(at.lane());
      case STATE -> partner(at.index()).digit(at.lane());
    };
  }

  private static char digit(EventSimulator simulator, Terminal.Sink sink, int lane) {
    return simulator.value(sink.driven()).digit(lane) == '0'
        ? 'z'
        : simulator.value(sink.value()).digit(lane);
  }
}
