package synth.frontend.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;

/** Finds units by name across languages, and finds the top. */
final class UnitIndex {
  private final List<Unit> units = new ArrayList<>();
  private final Map<String, List<Unit>> byFoldedName = new HashMap<>();

  UnitIndex(List<UnitSource> sources) {
    sources.forEach(source -> units.addAll(source.units()));
    units.forEach(
        unit ->
            byFoldedName.computeIfAbsent(fold(unit.name()), name -> new ArrayList<>()).add(unit));
  }

  List<String> names() {
    return units.stream().map(Unit::name).toList();
  }

  Optional<Unit> find(String name, boolean caseSensitive) {
    List<Unit> alike = byFoldedName.get(fold(name));
    if (alike == null) {
      return Optional.empty();
    }
    return alike.stream()
        .filter(unit -> unit.name().equals(name))
        .findFirst()
        .or(
            () ->
                alike.stream()
                    .filter(unit -> !caseSensitive || !unit.isCaseSensitive())
                    .findFirst());
  }

  boolean isInstantiated(String name) {
    return units.stream()
        .flatMap(unit -> unit.instantiatedNames().stream())
        .anyMatch(name::equalsIgnoreCase);
  }

  List<Unit> topCandidates() {
    Graph<Unit, DefaultEdge> hierarchy = hierarchy();
    return units.stream()
        .filter(unit -> unit.canBeTop() && hierarchy.inDegreeOf(unit) == 0)
        .toList();
  }

  /** An edge leads from each unit to the others that its text instantiates. */
  private Graph<Unit, DefaultEdge> hierarchy() {
    Graph<Unit, DefaultEdge> graph = new SimpleDirectedGraph<>(DefaultEdge.class);
    units.forEach(graph::addVertex);
    for (Unit parent : units) {
      for (String name : parent.instantiatedNames()) {
        find(name, parent.isCaseSensitive())
            .filter(child -> !child.equals(parent))
            .ifPresent(child -> graph.addEdge(parent, child));
      }
    }
    return graph;
  }

  private String whyNoTop() {
    Set<Unit> cyclic = new CycleDetector<>(hierarchy()).findCycles();
    return "no module stands above the others"
        + (cyclic.isEmpty()
            ? ""
            : cyclic.stream()
                .map(Unit::name)
                .sorted()
                .collect(Collectors.joining(", ", ", as these instantiate each other: ", "")))
        + "; name one with -top";
  }

  /** The unit of a name, or else the only one that can be the top. */
  Unit top(String name, Predicate<String> isLeaf) {
    if (!name.isEmpty()) {
      refuseTwoLanguages(name);
      return find(name, true)
          .or(() -> findWithArchitecture(name))
          .orElseThrow(
              () ->
                  new InputException(
                      Location.NONE,
                      "unknown-top",
                      "no module or entity is named '"
                          + name
                          + "'"
                          + Spelling.suggestion(name, names())));
    }
    List<Unit> candidates = topCandidates();
    if (candidates.isEmpty()) {
      throw new InputException(
          Location.NONE,
          "unknown-top",
          units.isEmpty() ? "the sources hold no module or entity" : whyNoTop());
    }
    List<Unit> meant = candidates.size() == 1 ? candidates : withoutMisspelt(candidates, isLeaf);
    if (meant.size() != 1) {
      throw new InputException(
          Location.NONE,
          "ambiguous-top",
          "several modules could be the top; name one with -top: "
              + candidates.stream().map(Unit::name).sorted().collect(Collectors.joining(", ")));
    }
    return meant.get(0);
  }

  private void refuseTwoLanguages(String name) {
    List<Unit> named = units.stream().filter(unit -> unit.name().equals(name)).toList();
    for (Unit other : named) {
      if (other.isCaseSensitive() != named.get(0).isCaseSensitive()) {
        throw new InputException(
            other.location(),
            "ambiguous-top",
            "the top '"
                + name
                + "' is also defined, in another language, at "
                + named.get(0).location().fileAndLine()
                + "; read only one of the two");
      }
    }
  }

  /** The unit that VHDL's {@code entity(architecture)} names. */
  private Optional<Unit> findWithArchitecture(String name) {
    int open = name.indexOf('(');
    return open < 0 || !name.endsWith(")")
        ? Optional.empty()
        : byFoldedName.getOrDefault(fold(name.substring(0, open)), List.of()).stream()
            .flatMap(
                unit -> unit.withArchitecture(name.substring(open + 1, name.length() - 1)).stream())
            .findFirst();
  }

  /**
   * A unit whose instance misspells its name looks like another top. Without it, the real top is
   * built, and the error stands at that instance.
   */
  private List<Unit> withoutMisspelt(List<Unit> candidates, Predicate<String> isLeaf) {
    List<Unit> left = new ArrayList<>(candidates);
    for (Unit parent : units) {
      for (String name : parent.instantiatedNames()) {
        if (find(name, parent.isCaseSensitive()).isEmpty() && !isLeaf.test(name)) {
          left.removeIf(
              unit ->
                  !unit.equals(parent)
                      && !Spelling.suggestion(name, List.of(unit.name())).isEmpty());
        }
      }
    }
    return left;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
