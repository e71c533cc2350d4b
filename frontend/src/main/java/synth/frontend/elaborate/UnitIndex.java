package synth.frontend.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
    List<Unit> alike = byFoldedName.getOrDefault(fold(name), List.of());
    return alike.stream()
        .filter(unit -> unit.name().equals(name))
        .findFirst()
        .or(
            () ->
                alike.stream()
                    .filter(unit -> !caseSensitive || !unit.isCaseSensitive())
                    .findFirst());
  }

  List<Unit> topCandidates() {
    Set<Unit> instantiated = new HashSet<>();
    for (Unit parent : units) {
      for (String name : parent.instantiatedNames()) {
        find(name, parent.isCaseSensitive())
            .filter(child -> !child.equals(parent))
            .ifPresent(instantiated::add);
      }
    }
    return units.stream().filter(unit -> unit.canBeTop() && !instantiated.contains(unit)).toList();
  }

  Unit top(String name) {
    if (!name.isEmpty()) {
      return find(name, true)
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
          units.isEmpty()
              ? "the sources hold no module or entity"
              : "no module stands above the others; name one with -top");
    } else if (candidates.size() > 1) {
      throw new InputException(
          Location.NONE,
          "ambiguous-top",
          "several modules could be the top; name one with -top: "
              + candidates.stream().map(Unit::name).sorted().collect(Collectors.joining(", ")));
    }
    return candidates.get(0);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
