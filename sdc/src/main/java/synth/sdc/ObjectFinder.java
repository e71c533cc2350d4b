package synth.sdc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Location;
import synth.base.Spelling;
import synth.ir.Origin;
import synth.tcl.TclValue;
import synth.tcl.Wildcards;
import synth.tcl.table.Call;
import synth.tcl.table.Options;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** Turns the names, patterns and query results that scripts pass around into objects. */
public record ObjectFinder(SdcScope scope) {
  /** Past this many names, looking for a near one takes too long. */
  private static final int MOST_SUGGESTED = 20_000;

  /** The objects that an argument means. A bare pattern is tried as each kind in turn. */
  public List<Target> resolve(Call call, TclValue argument, Kind... kinds) {
    List<Target> targets = new ArrayList<>();
    collect(call, argument, kinds, targets);
    return targets.stream().distinct().toList();
  }

  /** The names of the clocks that an argument means. */
  List<String> clocks(Call call, TclValue argument) {
    return resolve(call, argument, Kind.CLOCK).stream().map(Target::name).toList();
  }

  private void collect(Call call, TclValue value, Kind[] kinds, List<Target> targets) {
    if (value.referent() instanceof Target target && Arrays.asList(kinds).contains(target.kind())) {
      targets.add(target);
      return;
    }
    for (TclValue element : value.asList()) {
      boolean nested = element.referent() != null || !element.toString().equals(value.toString());
      if (nested && value.referent() == null && !element.toString().contains("\\")) {
        collect(call, element, kinds, targets);
      } else {
        targets.addAll(firstMatches(call, element.toString(), kinds));
      }
    }
  }

  private List<Target> firstMatches(Call call, String pattern, Kind[] kinds) {
    for (Kind kind : kinds) {
      Map<String, Target> found = match(kind, pattern);
      if (!found.isEmpty()) {
        return List.copyOf(found.values());
      }
    }
    warnOfNoMatch(call, pattern, kinds);
    return List.of();
  }

  void warnOfNoMatch(Call call, String pattern, Kind... kinds) {
    Map<String, Target> candidates = all(kinds[0]);
    String wanted = Arrays.stream(kinds).map(Options::spell).collect(Collectors.joining(" or "));
    String advice =
        candidates.size() > MOST_SUGGESTED ? "" : Spelling.suggestion(pattern, candidates.keySet());
    scope
        .diagnostics()
        .warning(
            call.location(), "no-match", "no " + wanted + " matches '" + pattern + "'" + advice);
  }

  Map<String, Target> all(Kind kind) {
    if (kind != Kind.CLOCK) {
      return scope.objects().all(kind);
    }
    Map<String, Target> clocks = new LinkedHashMap<>();
    scope
        .constraints()
        .clocks()
        .forEach(clock -> clocks.put(clock.name(), Target.clock(clock.name())));
    return clocks;
  }

  /**
   * The objects that match. Levels may be joined by slashes, and a vector's name means its bits.
   */
  Map<String, Target> match(Kind kind, String pattern) {
    List<String> spellings = Stream.of(pattern, respell(kind, pattern)).distinct().toList();
    for (String name : spellings) {
      Target exact = all(kind).get(name);
      if (exact != null) {
        return Map.of(name, exact);
      }
    }
    return spellings.stream()
        .map(spelling -> matchAsWritten(kind, spelling))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  private Map<String, Target> matchAsWritten(Kind kind, String pattern) {
    return filter(
        kind,
        name ->
            Wildcards.matchesName(pattern, name)
                || (name.endsWith("]")
                    && Wildcards.matchesName(
                        pattern, Origin.named(name, Location.NONE).signalName())));
  }

  Map<String, Target> filter(Kind kind, Predicate<String> wanted) {
    Map<String, Target> found = new LinkedHashMap<>();
    all(kind)
        .forEach(
            (name, target) -> {
              if (wanted.test(name)) {
                found.put(name, target);
              }
            });
    return found;
  }

  /** Our levels are joined by dots, and before mapping every register's clock pin has one name. */
  private static String respell(Kind kind, String pattern) {
    int pinStart = kind == Kind.PIN ? pattern.lastIndexOf('/') : -1;
    if (pinStart < 0) {
      return pattern.replace('/', '.');
    }
    return pattern.substring(0, pinStart).replace('/', '.')
        + pattern
            .substring(pinStart)
            .replaceFirst("^/(C|CK|CP|CKN|CLK_N|G|GN|GATE|GATE_N)$", "/" + Register.CLOCK);
  }

  /** The objects with each instance of a module replaced by the cells inside it. */
  public List<Target> leaves(List<Target> targets) {
    List<Target> leaves = new ArrayList<>();
    for (Target target : targets) {
      boolean composite =
          target.kind() == Kind.CELL && scope.objects().isModuleInstance(target.name());
      Map<String, Target> inside =
          composite ? filter(Kind.CELL, name -> name.startsWith(target.name() + ".")) : Map.of();
      leaves.addAll(inside.isEmpty() ? List.of(target) : inside.values());
    }
    return leaves;
  }

  /** A query's result: a plain list of names, each of which remembers its object. */
  static TclValue result(List<Target> targets) {
    return TclValue.list(
        targets.stream().map(target -> TclValue.naming(target.name(), target)).toList());
  }
}
