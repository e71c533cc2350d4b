package synth.timing.analysis;

import static synth.timing.TimingPoint.isPin;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;
import synth.timing.exceptions.PointSet;
import synth.timing.exceptions.Rule;
import synth.timing.graph.TargetResolver;

/**
 * The exceptions as rules on the network's points. A maximum or minimum delay from or to the middle
 * of other paths makes a startpoint or an endpoint there, and cuts those paths; so does an input
 * delay.
 */
final class BoundExceptions {
  private final ClockTable clocks;
  private final TargetResolver names;
  private final List<Rule> rules = new ArrayList<>();
  private final List<PathException> empty = new ArrayList<>();
  private final IntSet innerStarts = new IntOpenHashSet();
  private final IntList innerEnds = new IntArrayList();
  private final IntSet cutBefore = new IntOpenHashSet();
  private final IntSet cutAfter = new IntOpenHashSet();

  BoundExceptions(Constraints constraints, ClockTable clocks, TargetResolver names) {
    this.clocks = clocks;
    this.names = names;
    for (PathException given : withoutReplaced(constraints.all(PathException.class))) {
      Rule rule = bind(given, rules.size() + 1, names::pathPoints);
      if (rule.coversNothing()) {
        empty.add(given);
        continue;
      }
      rules.add(rule);
      if (given.kind() == PathException.Kind.DELAY) {
        boolean cuts = !given.flags().contains(PathException.Flag.PROBE);
        inner(given.paths().from(), names::isStartpoint).forEach(point -> startAt(point, cuts));
        inner(given.paths().to(), names::isEndpoint).forEach(point -> endAt(point, cuts));
      }
    }
    for (PortDelay delay : constraints.all(PortDelay.class)) {
      Points points = Points.of(delay.targets());
      if (delay.input()) {
        inner(points, names::comesFromOutside).forEach(point -> startAt(point, /* cuts= */ true));
      } else {
        inner(points, names::leadsOutside).forEach(point -> endAt(point, /* cuts= */ false));
      }
    }
  }

  /** An exception replaces an earlier one of its kind on the very same paths. */
  private static Iterable<PathException> withoutReplaced(List<PathException> all) {
    Map<List<Object>, PathException> last = new LinkedHashMap<>();
    for (PathException each : all) {
      List<Object> key = List.of(each.kind(), each.minMax(), each.paths());
      last.remove(key);
      last.put(key, each);
    }
    return last.values();
  }

  private IntStream inner(@Nullable Points given, IntPredicate natural) {
    return (given == null ? List.<Target>of() : given.targets())
        .stream()
            .filter(target -> target.kind() == Target.Kind.PIN || target.kind() == Target.Kind.NET)
            .flatMapToInt(target -> names.pathPoints(target).intStream())
            .filter(natural.negate());
  }

  private void startAt(int point, boolean cuts) {
    innerStarts.add(point);
    if (cuts) {
      cutBefore.add(point);
    }
  }

  private void endAt(int point, boolean cuts) {
    if (!innerEnds.contains(point)) {
      innerEnds.add(point);
    }
    if (cuts) {
      cutAfter.add(point);
    }
  }

  /** The rule of a query. It may name a pin that was flattened, and then means the net there. */
  Rule query(Paths paths) {
    return bind(
        new PathException(PathException.Kind.FALSE_PATH, MinMax.BOTH, paths, 0),
        0,
        target ->
            target.kind() == Target.Kind.PIN && names.points(target).isEmpty()
                ? names.signal(target.asNet().name())
                : names.pathPoints(target));
  }

  private Rule bind(PathException given, int order, Function<Target, IntList> resolve) {
    Paths paths = given.paths();
    return new Rule(
        given,
        paths.from() == null
            ? null
            : pointSet(paths.from(), target -> starts(target, resolve.apply(target))),
        paths.through().stream().map(points -> pointSet(points, resolve)).toList(),
        paths.to() == null ? null : pointSet(paths.to(), resolve),
        order);
  }

  /** The paths of a register start at its clock pin, so that is where an edge is meant. */
  private IntList starts(Target target, IntList points) {
    IntList clockPins =
        target.kind() == Target.Kind.CELL
            ? IntArrayList.toList(
                points.intStream().filter(point -> isPin(point) && names.isStartpoint(point)))
            : IntList.of();
    return clockPins.isEmpty() ? points : clockPins;
  }

  private PointSet pointSet(Points given, Function<Target, IntList> resolve) {
    IntSet points = new IntOpenHashSet(given.targets().size());
    given.targets().forEach(target -> points.addAll(resolve.apply(target)));
    return new PointSet(points, clocks.among(given.targets()), given.edges());
  }

  List<Rule> rules() {
    return rules;
  }

  /** The exceptions with a list of which the network has no object. */
  List<PathException> onNothing() {
    return empty;
  }

  /** Whether a path that no clock launches may be constrained all the same. */
  boolean constrainUnclockedPaths() {
    return rules.stream().anyMatch(rule -> rule.given().kind() == PathException.Kind.DELAY);
  }

  boolean isInnerStart(int point) {
    return !innerStarts.isEmpty() && innerStarts.contains(point);
  }

  boolean hasInnerStarts() {
    return !innerStarts.isEmpty();
  }

  IntList innerEnds() {
    return innerEnds;
  }

  /** Whether paths from elsewhere do not reach a point. */
  boolean isCutBefore(int point) {
    return !cutBefore.isEmpty() && cutBefore.contains(point);
  }

  /** Whether the paths that reach a point go no further. */
  boolean isCutAfter(int point) {
    return !cutAfter.isEmpty() && cutAfter.contains(point);
  }
}
