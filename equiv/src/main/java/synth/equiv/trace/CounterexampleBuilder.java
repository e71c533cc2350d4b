package synth.equiv.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.equiv.engine.FaninCone;
import synth.equiv.match.InterfaceMatch;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.equiv.trace.Counterexample.AtState;
import synth.equiv.trace.Counterexample.AtTerminal;
import synth.equiv.trace.Counterexample.Start;
import synth.equiv.trace.Counterexample.Symptom;
import synth.equiv.trace.Counterexample.Wave;
import synth.ir.Port;

/** Runs a sequence again up to a mismatch, and writes down the one run that showed it. */
final class CounterexampleBuilder {
  private final Pairing pairing;
  private final List<StateLink> links;
  private final Cosimulation.Mismatch mismatch;
  private final List<long[]> steps;
  private final FaninCone relevant;

  private CounterexampleBuilder(
      Pairing pairing,
      List<StateLink> links,
      Cosimulation.Sequence sequence,
      Cosimulation.Mismatch mismatch) {
    this.pairing = pairing;
    this.links = links;
    this.mismatch = mismatch;
    steps = sequence.steps().subList(0, mismatch.step() + 1);
    Model reference = pairing.reference();
    relevant = FaninCone.of(reference.aig());
    int index = mismatch.index();
    List<Ternary> signals =
        switch (mismatch.place()) {
          case SINK ->
              List.of(reference.sinks().get(index).value(), reference.sinks().get(index).driven());
          case WIRE ->
              reference.sources().stream().map(source -> Ternary.known(source.literal())).toList();
          case STATE -> reference.states().get(index).controls().signals();
        };
    signals.forEach(signal -> relevant.add(reference.aig(), signal.value()));
  }

  /** Bits that the sequence leaves X start at 0, since other simulators spread X further. */
  static Counterexample of(
      Pairing pairing,
      List<StateLink> links,
      Cosimulation.Sequence sequence,
      Cosimulation.Mismatch mismatch) {
    List<TernaryWord> start =
        sequence.referenceStart().stream().map(bit -> TernaryWord.of(bit.high())).toList();
    return new CounterexampleBuilder(pairing, links, sequence, mismatch)
        .record(new Cosimulation(pairing, links, sequence.withReferenceStart(start)));
  }

  private Counterexample record(Cosimulation replay) {
    StringBuilder expected = new StringBuilder();
    StringBuilder actual = new StringBuilder();
    Starts referenceStarts = new Starts(pairing.reference(), replay.reference);
    Starts candidateStarts = new Starts(pairing.candidate(), replay.candidate);
    for (long[] step : steps) {
      replay.apply(step);
      referenceStarts.observe();
      candidateStarts.observe();
      expected.append(replay.expectedDigit(mismatch));
      actual.append(replay.actualDigit(mismatch));
    }
    Model reference = pairing.reference();
    Model candidate = pairing.candidate();
    return new Counterexample(
        new Counterexample.Side(
            reference.subject(),
            reference.declarations().files(),
            pairing.interfaces().ports(),
            pairing.interfaces().boxes(),
            referenceStarts.list(relevant)),
        new Counterexample.Side(
            candidate.subject(),
            candidate.declarations().files(),
            unchanged(candidate.top().ports().stream().map(Port::name)),
            unchanged(pairing.interfaces().boxes().keySet().stream()),
            candidateStarts.list(FaninCone.of(candidate.aig()))),
        waves(),
        symptom(expected.toString(), actual.toString()));
  }

  private static Map<String, String> unchanged(Stream<String> names) {
    return names.collect(Collectors.toMap(name -> name, name -> name, (first, second) -> first));
  }

  private Symptom symptom(String expected, String actual) {
    if (mismatch.place() == Cosimulation.Place.WIRE) {
      Model.SharedWire wire = pairing.candidate().wires().get(mismatch.index());
      Counterexample.AtWire probe = new Counterexample.AtWire(wire.name());
      return new Symptom(wire.describe(), wire.location(), probe, probe, expected, actual);
    } else if (mismatch.place() == Cosimulation.Place.SINK) {
      Terminal terminal = pairing.reference().sinks().get(mismatch.index()).terminal();
      Terminal other = pairing.candidateSink(mismatch.index()).terminal();
      return new Symptom(
          terminal.describeSink(),
          terminal.location(),
          new AtTerminal(terminal),
          new AtTerminal(other),
          expected,
          actual);
    }
    StateElement state = pairing.reference().states().get(mismatch.index());
    StateLink link = links.get(mismatch.index());
    return new Symptom(
        state.describe(),
        state.identity().location(),
        new AtState(state.identity(), false),
        new AtState(pairing.candidate().states().get(link.index()).identity(), link.inverted()),
        expected,
        actual);
  }

  /** The waves have the names that the netlist gives its ports. */
  private List<Wave> waves() {
    Map<List<String>, List<Integer>> words = new LinkedHashMap<>();
    for (int source = 0; source < pairing.candidate().sources().size(); source++) {
      Terminal terminal = pairing.candidate().sources().get(source).terminal();
      boolean hasValue =
          pairing.interfaces().referenceSource(source) != InterfaceMatch.UNPAIRED
              || terminal.isPort();
      if (hasValue && !terminal.isDriverEnable()) {
        words
            .computeIfAbsent(List.of(terminal.box(), terminal.pin()), name -> new ArrayList<>())
            .add(0, source);
      }
    }
    List<Wave> waves = new ArrayList<>();
    words.forEach(
        (name, bits) -> {
          boolean matters =
              bits.stream()
                  .map(pairing.interfaces()::referenceSource)
                  .filter(bit -> bit != InterfaceMatch.UNPAIRED)
                  .anyMatch(
                      bit -> relevant.contains(pairing.reference().sources().get(bit).literal()));
          waves.add(
              new Wave(
                  name.get(0),
                  name.get(1),
                  steps.stream().map(step -> digits(step, bits)).toList(),
                  matters));
        });
    return waves;
  }

  private String digits(long[] step, List<Integer> bits) {
    StringBuilder digits = new StringBuilder();
    for (int source : bits) {
      int paired = pairing.interfaces().referenceSource(source);
      digits.append(
          paired == InterfaceMatch.UNPAIRED
              ? pairing.interfaces().level(source).value()
              : step[paired] >> mismatch.lane() & 1);
    }
    return digits.toString();
  }

  /** Notes the first value of each stored bit of one design, and how long it keeps it unwritten. */
  private final class Starts {
    private final List<StateElement> states;
    private final EventSimulator simulator;
    private final StringBuilder first = new StringBuilder();
    private final int[] unwrittenSteps;
    private final int[] unchangedSteps;
    private int observed;

    Starts(Model model, EventSimulator simulator) {
      this.simulator = simulator;
      states = model.states();
      unwrittenSteps = new int[states.size()];
      unchangedSteps = new int[states.size()];
    }

    void observe() {
      for (int state = 0; state < states.size(); state++) {
        if (first.length() == state) {
          first.append(simulator.state(state).digit(mismatch.lane()));
        }
        unwrittenSteps[state] += (int) (~simulator.written(state) >> mismatch.lane() & 1);
        boolean unchanged =
            unchangedSteps[state] == observed
                && simulator.state(state).digit(mismatch.lane()) == first.charAt(state);
        unchangedSteps[state] += unchanged ? 1 : 0;
      }
      observed++;
    }

    List<Start> list(FaninCone matters) {
      List<Start> starts = new ArrayList<>();
      for (int index = 0; index < states.size(); index++) {
        StateElement state = states.get(index);
        if (first.charAt(index) != 'x'
            && (unwrittenSteps[index] > 0 || state.kind() == StateElement.Kind.LOOP)) {
          starts.add(
              new Start(
                  state.identity(),
                  first.charAt(index) == '1',
                  unwrittenSteps[index],
                  unchangedSteps[index],
                  matters.contains(state.output())));
        }
      }
      return starts;
    }
  }
}
