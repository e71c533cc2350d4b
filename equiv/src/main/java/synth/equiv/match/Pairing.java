package synth.equiv.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Location;
import synth.equiv.model.ClockGates;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.Design;
import synth.ir.Port;
import synth.liberty.Library;

/** The models of two designs, with their ports and black boxes paired by name. */
public final class Pairing {
  /** The index of a source that has no partner. */
  public static final int UNPAIRED = -1;

  /** A way in which the two designs do not even connect alike. */
  public record InterfaceDifference(Location location, String text) {}

  private record Key(String box, String pin, int position) {}

  private final Model reference;
  private final Model candidate;
  private final List<InterfaceDifference> differences = new ArrayList<>();
  private final Map<String, String> referencePorts = new HashMap<>();
  private final Map<String, String> referenceBoxes = new HashMap<>();
  private final int[] referenceSources;
  private final List<Terminal.Sink> candidateSinks;

  private Pairing(Model reference, Model candidate) {
    this.reference = reference;
    this.candidate = candidate;
    pairPorts();
    pairBoxes();
    Map<Key, Integer> sources = new HashMap<>();
    for (int index = 0; index < reference.sources().size(); index++) {
      sources.put(key(reference.sources().get(index).terminal()), index);
    }
    referenceSources =
        candidate.sources().stream()
            .mapToInt(source -> sources.getOrDefault(translated(source.terminal()), UNPAIRED))
            .toArray();
    Map<Key, Terminal.Sink> sinks = new HashMap<>();
    candidate.sinks().forEach(sink -> sinks.put(translated(sink.terminal()), sink));
    candidateSinks =
        reference.sinks().stream()
            .map(Terminal.Sink::terminal)
            .map(
                end -> sinks.getOrDefault(key(end), new Terminal.Sink(end, Ternary.X, Ternary.ONE)))
            .toList();
  }

  /** Models two inferred designs. A clock gate that only one of them has becomes an enable. */
  public static Pairing of(Design reference, Design candidate, Library library) {
    Model first = Model.of(reference, library, Set.of());
    Set<String> cuts =
        states(first, StateElement.Kind.LOOP)
            .map(loop -> NameIndex.key(loop.name()))
            .collect(Collectors.toSet());
    Model second = Model.of(candidate, library, cuts);
    return new Pairing(withoutOwnGates(first, second), withoutOwnGates(second, first));
  }

  private static Model withoutOwnGates(Model model, Model other) {
    Set<String> common =
        states(other, StateElement.Kind.LATCH).flatMap(Pairing::keys).collect(Collectors.toSet());
    return ClockGates.asEnables(model, latch -> keys(latch).noneMatch(common::contains));
  }

  private static Stream<StateElement> states(Model model, StateElement.Kind kind) {
    return model.states().stream().filter(state -> state.kind() == kind);
  }

  private static Stream<String> keys(StateElement state) {
    return StateNames.of(state).stream().map(NameIndex::key);
  }

  public Model reference() {
    return reference;
  }

  public Model candidate() {
    return candidate;
  }

  public List<InterfaceDifference> differences() {
    return differences;
  }

  /** Which source of the reference a source of the candidate is, or {@link #UNPAIRED}. */
  public int referenceSource(int candidateSource) {
    return referenceSources[candidateSource];
  }

  /** The candidate's counterpart of a sink of the reference; X for a pin that it leaves open. */
  public Terminal.Sink candidateSink(int referenceSink) {
    return candidateSinks.get(referenceSink);
  }

  private void pairPorts() {
    NameIndex<Port> ports = new NameIndex<>();
    candidate.top().ports().forEach(port -> ports.put(port.name(), port));
    for (Port port : reference.top().ports()) {
      Optional<Port> found = ports.find(port.name());
      if (found.isEmpty() || referencePorts.putIfAbsent(found.get().name(), port.name()) != null) {
        difference(port.location(), "port '" + port.name() + "' is missing from the netlist");
      } else if (found.get().width() != port.width()
          || found.get().direction() != port.direction()) {
        difference(
            port.location(),
            "port '" + port.name() + "' has another width or direction in the netlist");
      }
    }
    for (Port port : candidate.top().ports()) {
      if (!referencePorts.containsKey(port.name())) {
        difference(port.location(), "port '" + port.name() + "' is only in the netlist");
      }
    }
  }

  private void pairBoxes() {
    NameIndex<Model.Box> boxes = new NameIndex<>();
    candidate.boxes().forEach(box -> boxes.put(box.name(), box));
    for (Model.Box box : reference.boxes()) {
      Optional<Model.Box> found = boxes.find(box.name());
      if (found.isEmpty() || referenceBoxes.putIfAbsent(found.get().name(), box.name()) != null) {
        difference(box.location(), "black box '" + box.name() + "' is missing from the netlist");
      } else if (!NameIndex.key(box.module()).equals(NameIndex.key(found.get().module()))) {
        difference(
            box.location(), "black box '" + box.name() + "' is of another module in the netlist");
      }
    }
    for (Model.Box box : candidate.boxes()) {
      if (!referenceBoxes.containsKey(box.name())) {
        difference(box.location(), "black box '" + box.name() + "' is only in the netlist");
      }
    }
  }

  private void difference(Location location, String text) {
    differences.add(new InterfaceDifference(location, text));
  }

  private static Key key(Terminal terminal) {
    return new Key(terminal.box(), terminal.pin(), terminal.position());
  }

  private Key translated(Terminal terminal) {
    return terminal.isPort()
        ? new Key("", referencePorts.getOrDefault(terminal.pin(), ""), terminal.position())
        : new Key(
            referenceBoxes.getOrDefault(terminal.box(), "?"), terminal.pin(), terminal.position());
  }
}
