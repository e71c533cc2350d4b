package synth.equiv.match;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.Port;
import synth.liberty.Library;

/** Pairs the ports and black boxes of two designs, and so the sources and sinks of their models. */
public final class InterfaceMatch {
  /** The index of a source or sink that has no partner. */
  public static final int UNPAIRED = -1;

  private record Key(String box, String pin, int position) {}

  private final Model reference;
  private final Model candidate;
  private final NameRule rule;
  private final InterfaceFindings findings = new InterfaceFindings();
  private final Supplies supplies;

  /** The reference's names, by the candidate's. */
  private final Map<String, String> ports;

  private final Map<String, String> boxes = new HashMap<>();
  private final int[] referenceSources;
  private final int[] candidateSinks;

  InterfaceMatch(Model reference, Model candidate, Library library) {
    this.reference = reference;
    this.candidate = candidate;
    rule = NameRule.between(reference, candidate);
    supplies = new Supplies(candidate, library, findings);
    ports = rule.pair(portNames(reference), portNames(candidate));
    comparePorts();
    pairBoxes();
    List<Terminal> sources = reference.sources().stream().map(Terminal.Source::terminal).toList();
    referenceSources =
        partners(sources, candidate.sources().stream().map(Terminal.Source::terminal).toList());
    int[] referenceSinks =
        partners(
            reference.sinks().stream().map(Terminal.Sink::terminal).toList(),
            candidate.sinks().stream().map(Terminal.Sink::terminal).toList());
    candidateSinks = new int[reference.sinks().size()];
    Arrays.fill(candidateSinks, UNPAIRED);
    IntStream.range(0, referenceSinks.length)
        .filter(sink -> referenceSinks[sink] != UNPAIRED)
        .forEach(sink -> candidateSinks[referenceSinks[sink]] = sink);
    if (supplies.feedsPins()) {
      checkSupplyPorts();
    }
  }

  public InterfaceFindings findings() {
    return findings;
  }

  /** The reference's name of each port of the candidate that it has. */
  public Map<String, String> ports() {
    return ports;
  }

  /** The same for instances of black boxes. */
  public Map<String, String> boxes() {
    return boxes;
  }

  /** Which source of the reference a source of the candidate is, or {@link #UNPAIRED}. */
  public int referenceSource(int candidateSource) {
    return referenceSources[candidateSource];
  }

  /** The value of an unpaired source of the candidate: the level of a supply, or X. */
  public Ternary level(int candidateSource) {
    return supplies.levelAt(candidate.sources().get(candidateSource).terminal());
  }

  int candidateSink(int referenceSink) {
    return candidateSinks[referenceSink];
  }

  private static List<String> portNames(Model model) {
    return model.top().ports().stream().map(Port::name).toList();
  }

  private void comparePorts() {
    Map<String, Port> partners = new HashMap<>();
    for (Port port : candidate.top().ports()) {
      if (ports.containsKey(port.name())) {
        partners.put(ports.get(port.name()), port);
      } else if (!supplies.isSupplyPort(port)) {
        findings.difference(port.location(), "port '" + port.name() + "' is only in the netlist");
      }
    }
    for (Port port : reference.top().ports()) {
      Port partner = partners.get(port.name());
      if (partner == null) {
        findings.difference(
            port.location(), "port '" + port.name() + "' is missing from the netlist");
      } else if (partner.width() != port.width() || partner.direction() != port.direction()) {
        findings.difference(
            port.location(),
            "port '" + port.name() + "' has another width or direction in the netlist");
      }
    }
  }

  /** An instance's name is only a hint, as all that makes it what it is gets compared. */
  private void pairBoxes() {
    NameIndex<Model.Box> index = new NameIndex<>();
    candidate.declarations().boxes().forEach(box -> index.put(box.name(), box));
    Set<Model.Box> expected = new LinkedHashSet<>(reference.declarations().boxes());
    expected.removeIf(
        box -> index.findExactly(box.name()).filter(other -> pair(box, other)).isPresent());
    expected.removeIf(box -> index.find(box.name()).filter(other -> pair(box, other)).isPresent());
    List<Model.Box> actual =
        candidate.declarations().boxes().stream()
            .filter(box -> !boxes.containsKey(box.name()))
            .toList();
    for (Model.Box box : expected) {
      List<Model.Box> others = instancesLike(box, actual);
      if (others.size() < instancesLike(box, expected).size()) {
        findings.difference(
            box.location(), "black box '" + box.name() + "' is missing from the netlist");
      } else if (others.size() == 1) {
        pair(box, others.get(0));
      } else if (!box.isPhysicalOnly()) {
        findings.ambiguity(
            box.location(),
            "black box '"
                + box.name()
                + "' may be any of "
                + others.size()
                + " renamed instances in the netlist");
      }
    }
    for (Model.Box box : actual) {
      if (!box.isPhysicalOnly()
          && instancesLike(box, actual).size() > instancesLike(box, expected).size()) {
        findings.difference(
            box.location(), "black box '" + box.name() + "' is only in the netlist");
      }
    }
  }

  private List<Model.Box> instancesLike(Model.Box box, Collection<Model.Box> among) {
    return among.stream().filter(other -> rule.matches(box.module(), other.module())).toList();
  }

  /** Tells whether the candidate's box was still free. */
  private boolean pair(Model.Box expected, Model.Box actual) {
    if (boxes.putIfAbsent(actual.name(), expected.name()) != null) {
      return false;
    } else if (rule.matches(expected.module(), actual.module())) {
      BoxParameters.compare(expected, actual, rule, findings);
    } else {
      findings.difference(
          expected.location(),
          "black box '"
              + expected.name()
              + "' is of another module in the netlist: '"
              + actual.module()
              + "', not '"
              + expected.module()
              + "'");
    }
    return true;
  }

  /** For each terminal of the candidate, the index of the reference's. */
  private int[] partners(List<Terminal> expected, List<Terminal> actual) {
    Map<Key, Integer> exact = new HashMap<>();
    Map<Key, Integer> respelt = new HashMap<>();
    for (int index = 0; index < expected.size(); index++) {
      Terminal terminal = expected.get(index);
      exact.put(new Key(terminal.box(), terminal.pin(), terminal.position()), index);
      respelt.merge(
          new Key(terminal.box(), rule.key(terminal.pin()), terminal.position()),
          index,
          (one, other) -> UNPAIRED);
    }
    return actual.stream()
        .mapToInt(
            terminal -> {
              if (terminal.isPort()) {
                return exact.getOrDefault(
                    new Key("", ports.getOrDefault(terminal.pin(), ""), terminal.position()),
                    UNPAIRED);
              }
              String box = boxes.get(terminal.box());
              return box == null
                  ? UNPAIRED
                  : exact.getOrDefault(
                      new Key(box, terminal.pin(), terminal.position()),
                      respelt.getOrDefault(
                          new Key(box, rule.key(terminal.pin()), terminal.position()), UNPAIRED));
            })
        .toArray();
  }

  /** RTL may hand a supply port on to its black boxes, but its logic does not read one. */
  private void checkSupplyPorts() {
    FaninCone logic = FaninCone.of(reference.aig());
    reference.sinks().stream()
        .filter(sink -> sink.terminal().isPort())
        .forEach(sink -> logic.add(reference.aig(), sink.value().value()));
    reference
        .states()
        .forEach(
            state ->
                state
                    .controls()
                    .signals()
                    .forEach(signal -> logic.add(reference.aig(), signal.value())));
    for (int source = 0; source < referenceSources.length; source++) {
      if (referenceSources[source] != UNPAIRED
          && logic.contains(reference.sources().get(referenceSources[source]).literal())) {
        supplies.checkSignal(candidate.sources().get(source).terminal());
      }
    }
  }
}
