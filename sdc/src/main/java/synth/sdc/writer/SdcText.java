package synth.sdc.writer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.sdc.Units;
import synth.sdc.objects.NetlistNames;
import synth.tcl.ListSyntax;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** One SDC command as it is put together, in the library's units and the netlist's names. */
final class SdcText {
  private static final Pattern ORDINARY = Pattern.compile("(?:[\\w.$/*\\[\\]]++|\\\\/)++");

  /** An exception's list that takes more characters than this is kept in a variable. */
  private static final int LONG_LIST = 1000;

  private final NetlistNames names;
  private final Library.Header units;
  private final StringBuilder text;
  private final Map<String, String> variables;
  private final List<String> longLists = new ArrayList<>();
  private boolean lostObjects;

  /** {@code variables} has the names of the lists that earlier lines have defined. */
  SdcText(String command, NetlistNames names, Library.Header units, Map<String, String> variables) {
    this.variables = variables;
    this.names = names;
    this.units = units;
    text = new StringBuilder(command);
  }

  /** Adds text that is Tcl already. */
  SdcText raw(String words) {
    text.append(' ').append(words);
    return this;
  }

  SdcText word(String word) {
    return raw(ListSyntax.format(List.of(word)));
  }

  SdcText flag(String option, boolean given) {
    return given ? raw(option) : this;
  }

  /** The options that have the names of some constants. */
  SdcText flags(Collection<? extends Enum<?>> given) {
    given.stream()
        .sorted(Comparator.comparingInt(Enum::ordinal))
        .forEach(flag -> raw("-" + Options.spell(flag)));
    return this;
  }

  /** An option with a word, unless that is empty. */
  SdcText option(String option, String value) {
    return value.isEmpty() ? this : raw(option).word(value);
  }

  SdcText edges(Edges edges) {
    return flag("-" + Options.spell(edges), edges != Edges.BOTH);
  }

  /** One of the two options that choose an analysis, or none for both. */
  SdcText choice(MinMax minMax, String min, String max) {
    return flag(minMax == MinMax.MIN ? min : max, minMax != MinMax.BOTH);
  }

  SdcText corners(MinMax minMax) {
    return choice(minMax, "-min", "-max");
  }

  SdcText checks(MinMax minMax) {
    return choice(minMax, "-hold", "-setup");
  }

  SdcText value(Units.Quantity quantity, double value) {
    return raw(Units.format(value / quantity.libraryUnit(units)));
  }

  SdcText time(double nanoseconds) {
    return value(Units.Quantity.TIME, nanoseconds);
  }

  SdcText times(List<Double> nanoseconds) {
    return raw(
        nanoseconds.stream()
            .map(time -> Units.format(time / units.timeUnit()))
            .collect(Collectors.joining(" ", "{", "}")));
  }

  /** An option with a clock, unless its name is empty. */
  SdcText clock(String option, String name) {
    return name.isEmpty() ? this : raw(option).objects(List.of(Target.clock(name)));
  }

  SdcText objects(List<Target> targets) {
    return query(targets.stream().flatMap(target -> names.of(target).stream()));
  }

  /** The objects, unless they are the design, which some commands mean by naming none. */
  SdcText objectsUnlessDesign(List<Target> targets) {
    return targets.contains(Target.DESIGN) ? this : objects(targets);
  }

  /** Objects that stand for a signal, of which a net is its driver. */
  SdcText drivers(List<Target> targets) {
    return query(
        targets.stream()
            .flatMap(
                target ->
                    (target.kind() == Kind.NET ? names.onPath(target) : names.of(target))
                        .stream()));
  }

  SdcText pathPoints(List<Target> targets) {
    return query(targets.stream().flatMap(target -> names.onPath(target).stream()));
  }

  SdcText points(String role, @Nullable Points points) {
    if (points == null) {
      return this;
    }
    String edge = points.edges() == Edges.BOTH ? "" : Options.spell(points.edges()) + "_";
    String list =
        queries(points.targets().stream().flatMap(target -> names.onPath(target).stream()));
    if (list.length() > LONG_LIST) {
      longLists.add(list);
    }
    return raw("-" + edge + role).raw(list);
  }

  SdcText paths(Paths paths) {
    edges(paths.endEdges()).points("from", paths.from());
    paths.through().forEach(points -> points("through", points));
    return points("to", paths.to());
  }

  private SdcText query(Stream<Target> present) {
    return raw(queries(present));
  }

  private String queries(Stream<Target> present) {
    Map<Kind, List<String>> byKind = new EnumMap<>(Kind.class);
    present
        .distinct()
        .forEach(
            each ->
                byKind.computeIfAbsent(each.kind(), unused -> new ArrayList<>()).add(each.name()));
    List<String> queries = new ArrayList<>();
    byKind.forEach((kind, list) -> queries.add(query(kind, list)));
    lostObjects |= queries.isEmpty();
    return queries.size() == 1 ? queries.get(0) : "[concat " + String.join(" ", queries) + "]";
  }

  private String query(Kind kind, List<String> list) {
    List<String> inAnyLibrary = list.stream().map(name -> "*/" + name).toList();
    return switch (kind) {
      case DESIGN -> "[current_design]";
      case LIBRARY_CELL -> "[get_lib_cells " + patterns(inAnyLibrary) + "]";
      case LIBRARY_PIN -> "[get_lib_pins " + patterns(inAnyLibrary) + "]";
      default -> "[get_" + Options.spell(kind) + "s " + patterns(names.shortened(kind, list)) + "]";
    };
  }

  /** Ordinary names are written bare inside braces, which is the form that every reader knows. */
  private static String patterns(List<String> list) {
    return list.stream().allMatch(name -> ORDINARY.matcher(name).matches())
        ? "{" + String.join(" ", list) + "}"
        : ListSyntax.format(List.of(ListSyntax.format(list)));
  }

  /** The command's line; none if a list has lost all its objects, which would mean every object. */
  String line() {
    if (lostObjects) {
      return "";
    }
    StringBuilder definitions = new StringBuilder();
    String line = text.toString();
    // One list may be a part of a longer one.
    longLists.sort(Comparator.comparingInt(String::length).reversed());
    for (String list : longLists) {
      if (variables.putIfAbsent(list, "path_points_" + (variables.size() + 1)) == null) {
        definitions.append("set " + variables.get(list) + " " + list + "\n");
      }
      line = line.replace(list, "$" + variables.get(list));
    }
    return definitions + line + "\n";
  }
}
