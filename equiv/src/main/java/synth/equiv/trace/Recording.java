package synth.equiv.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.equiv.engine.Cone;
import synth.equiv.match.Link;
import synth.equiv.match.Pairing;
import synth.equiv.model.Model;
import synth.equiv.model.StateBit;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.equiv.trace.Counterexample.AtState;
import synth.equiv.trace.Counterexample.AtTerminal;
import synth.equiv.trace.Counterexample.Start;
import synth.equiv.trace.Counterexample.Symptom;
import synth.equiv.trace.Counterexample.Wave;

/** Runs a script again up to a sighting, and writes down the one run that showed it. */
final class Recording {
  private final Pairing pairing;
  private final List<Link> links;
  private final Replay.Sighting sighting;
  private final List<long[]> steps;
  private final Cone relevant;

  private Recording(
      Pairing pairing, List<Link> links, Replay.Script script, Replay.Sighting sighting) {
    this.pairing = pairing;
    this.links = links;
    this.sighting = sighting;
    steps = script.steps().subList(0, sighting.step() + 1);
    Model reference = pairing.reference();
    relevant = Cone.of(reference.aig());
    List<Ternary> signals =
        sighting.isSink()
            ? List.of(
                reference.sinks().get(sighting.index()).value(),
                reference.sinks().get(sighting.index()).driven())
            : reference.states().get(sighting.index()).controls().signals();
    signals.forEach(signal -> relevant.add(reference.aig(), signal.value()));
  }

  static Counterexample of(
      Pairing pairing, List<Link> links, Replay.Script script, Replay.Sighting sighting) {
    return new Recording(pairing, links, script, sighting)
        .record(new Replay(pairing, links, script));
  }

  private Counterexample record(Replay replay) {
    StringBuilder expected = new StringBuilder();
    StringBuilder actual = new StringBuilder();
    Starts referenceStarts = new Starts(pairing.reference(), replay.reference);
    Starts candidateStarts = new Starts(pairing.candidate(), replay.candidate);
    for (long[] step : steps) {
      replay.apply(step);
      referenceStarts.observe();
      candidateStarts.observe();
      expected.append(replay.expectedDigit(sighting));
      actual.append(replay.actualDigit(sighting));
    }
    return new Counterexample(
        pairing.candidate().top().header().sourceName(),
        pairing.candidate().top().ports(),
        waves(),
        referenceStarts.list(relevant),
        candidateStarts.list(Cone.of(pairing.candidate().aig())),
        symptom(expected.toString(), actual.toString()));
  }

  private Symptom symptom(String expected, String actual) {
    if (sighting.isSink()) {
      Terminal terminal = pairing.reference().sinks().get(sighting.index()).terminal();
      Terminal other = pairing.candidateSink(sighting.index()).terminal();
      return new Symptom(
          terminal.describeSink(),
          terminal.location(),
          new AtTerminal(terminal),
          new AtTerminal(other),
          expected,
          actual);
    }
    StateBit state = pairing.reference().states().get(sighting.index());
    Link link = links.get(sighting.index());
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
      if (pairing.referenceSource(source) != Pairing.UNPAIRED && !terminal.isDriverEnable()) {
        words
            .computeIfAbsent(List.of(terminal.box(), terminal.pin()), name -> new ArrayList<>())
            .add(0, pairing.referenceSource(source));
      }
    }
    List<Wave> waves = new ArrayList<>();
    words.forEach(
        (name, bits) -> {
          boolean matters =
              bits.stream()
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
    bits.forEach(bit -> digits.append(step[bit] >> sighting.lane() & 1));
    return digits.toString();
  }

  /** Notes the first value of each stored bit of one design, and how long it keeps it unwritten. */
  private final class Starts {
    private final List<StateBit> states;
    private final Simulator simulator;
    private final StringBuilder first = new StringBuilder();
    private final int[] unwrittenSteps;

    Starts(Model model, Simulator simulator) {
      this.simulator = simulator;
      states = model.states();
      unwrittenSteps = new int[states.size()];
    }

    void observe() {
      for (int state = 0; state < states.size(); state++) {
        if (first.length() == state) {
          first.append(simulator.state(state).digit(sighting.lane()));
        }
        unwrittenSteps[state] += (int) (~simulator.written(state) >> sighting.lane() & 1);
      }
    }

    List<Start> list(Cone matters) {
      List<Start> starts = new ArrayList<>();
      for (int index = 0; index < states.size(); index++) {
        StateBit state = states.get(index);
        if (first.charAt(index) != 'x' && unwrittenSteps[index] > 0) {
          starts.add(
              new Start(
                  state.identity(),
                  first.charAt(index) == '1',
                  unwrittenSteps[index],
                  matters.contains(state.output())));
        }
      }
      return starts;
    }
  }
}
