package synth.flow.budget;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.InstancePath;
import synth.timing.analysis.ClockedSlacks.Edge;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.ClockGroups;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/**
 * The clocks and constraints of a design as one instance sees them: under its own names, and
 * without those that concern other parts alone.
 */
final class InnerConstraints {
  private final Constraints design;
  private final InstancePath path;
  private final String prefix;
  private final Set<String> children;
  private final Map<String, Clock> clocks = new LinkedHashMap<>();

  /**
   * @param children the names of the kept instances in this one
   * @param entering for each clock edge, the pins of the boundary that it makes rise
   * @param launching the clocks of the paths that cross the boundary
   */
  InnerConstraints(
      Constraints design,
      InstancePath path,
      Set<String> children,
      Map<Edge, List<Target>> entering,
      Set<String> launching) {
    this.design = design;
    this.path = path;
    this.children = children;
    prefix = path.isTop() ? "" : path + ".";
    for (Clock clock : design.clocks()) {
      List<Target> sources = new ArrayList<>(inside(clock.sources()));
      sources.addAll(entering.getOrDefault(new Edge(clock.name(), /* rising= */ true), List.of()));
      List<Target> inverted = entering.get(new Edge(clock.name(), /* rising= */ false));
      if (path.isTop()
          || !sources.isEmpty()
          || inverted != null
          || launching.contains(clock.name())) {
        clocks.put(
            clock.name(), new Clock(clock.name(), clock.period(), clock.waveform(), sources, null));
      }
      if (inverted != null) {
        List<Double> waveform =
            IntStream.rangeClosed(2, clock.waveform().size() + 1)
                .mapToObj(clock::numberedEdge)
                .toList();
        clocks.put(
            inverted(clock.name()),
            new Clock(inverted(clock.name()), clock.period(), waveform, inverted, null));
      }
    }
  }

  /** The name of the clock that stands for another where that enters a part upside down. */
  static String inverted(String clock) {
    return clock + " inverted";
  }

  /** The budget of the instance, as yet without pins. */
  TimingBudget budget() {
    return new TimingBudget(
        List.copyOf(clocks.values()),
        TimingBudget.of(design).period(),
        design.all().stream().flatMap(each -> inside(each).stream()).toList(),
        List.of());
  }

  private Optional<Constraint> inside(Constraint given) {
    if (given instanceof PathException each) {
      Paths paths = each.paths();
      Paths own =
          new Paths(
              onPath(paths.from()),
              paths.through().stream().map(this::inside).toList(),
              onPath(paths.to()),
              paths.endEdges());
      return own.exist()
          ? Optional.of(
              new PathException(
                  each.kind(), each.minMax(), own, each.value(), each.flags(), each.location()))
          : Optional.empty();
    } else if (given instanceof ClockGroups each) {
      return Optional.of(
          new ClockGroups(each.name(), each.relation(), each.allowPaths(), groups(each)));
    } else if (given instanceof Constraint.OperatingConditions
        || given instanceof Constraint.WireRc) {
      return Optional.of(given);
    } else if (given instanceof Constraint.Layout layout) {
      return Optional.of(path.isTop() ? layout : layout.withFloorplan(null));
    }
    boolean hasClock = given.clock().isEmpty() || clocks.containsKey(given.clock());
    // A limit on a clock's paths holds in the whole design.
    List<Target> targets =
        given instanceof Constraint.Limit
                && given.targets().stream().anyMatch(target -> target.kind() == Target.Kind.CLOCK)
            ? given.targets()
            : inside(given.targets());
    return targets.isEmpty() || !hasClock
        ? Optional.empty()
        : Optional.ofNullable(on(targets, given));
  }

  /** The same constraint on other objects, or null for one that optimisation does not read. */
  private @Nullable Constraint on(List<Target> targets, Constraint given) {
    if (given instanceof Attribute each) {
      return new Attribute(each.kind(), targets, each.edges(), each.minMax(), each.value());
    } else if (given instanceof Constraint.Mark each) {
      return new Constraint.Mark(each.kind(), targets);
    } else if (given instanceof Constraint.Uncertainty each) {
      return new Constraint.Uncertainty(
          each.clock(), each.fromEdges(), targets, each.toEdges(), each.minMax(), each.time());
    } else if (given instanceof Constraint.Latency each) {
      return new Constraint.Latency(
          targets,
          each.clock(),
          each.source(),
          each.edges(),
          each.minMax(),
          each.earlyLate(),
          each.time());
    } else if (given instanceof Constraint.ClockSense each) {
      return new Constraint.ClockSense(each.kind(), targets, each.clock());
    } else if (given instanceof Constraint.CaseAnalysis each) {
      return new Constraint.CaseAnalysis(targets, each.value());
    } else if (given instanceof Constraint.DisabledTiming each) {
      return new Constraint.DisabledTiming(targets, each.fromPin(), each.toPin());
    } else if (given instanceof Constraint.Derate each) {
      return new Constraint.Derate(
          targets, each.scope(), each.edges(), each.earlyLate(), each.factor());
    } else if (given instanceof Constraint.Limit each) {
      return new Constraint.Limit(each.kind(), targets, each.flags(), each.value());
    } else if (given instanceof Constraint.WireLoadModel each) {
      return new Constraint.WireLoadModel(each.name(), targets, each.minMax());
    } else if (given instanceof Constraint.PortDelay each) {
      Target reference =
          each.reference() == null ? null : inside(each.reference()).findFirst().orElse(null);
      return new Constraint.PortDelay(
          each.input(),
          targets,
          each.clock(),
          reference,
          each.flags(),
          each.edges(),
          each.minMax(),
          each.time());
    } else if (given instanceof Constraint.DataCheck each) {
      return new Constraint.DataCheck(
          inside(each.from()), inside(each.to()), each.clock(), each.minMax(), each.margin());
    }
    return given instanceof Constraint.DrivingCell && path.isTop() ? given : null;
  }

  /**
   * A single group gets the others beside it, or it would be apart from the budget's own clocks.
   */
  private List<List<Target>> groups(ClockGroups given) {
    List<List<Target>> groups = new ArrayList<>(given.groups().stream().map(this::inside).toList());
    if (groups.size() == 1) {
      List<Target> first = groups.get(0);
      groups.add(
          Stream.concat(clocks.keySet().stream(), Stream.of(""))
              .map(Target::clock)
              .filter(clock -> !first.contains(clock))
              .toList());
    }
    return groups;
  }

  private @Nullable Points onPath(@Nullable Points points) {
    return points == null ? null : inside(points);
  }

  /** A path may also be named by the pins of the boundary. */
  private Points inside(Points points) {
    return new Points(
        points.targets().stream()
            .flatMap(target -> Stream.concat(inside(target), onBoundary(target)))
            .toList(),
        points.edges());
  }

  private Stream<Target> onBoundary(Target target) {
    if (target.kind() != Target.Kind.PIN) {
      return Stream.of();
    } else if (!path.isTop() && target.owner().equals(path.toString())) {
      return Stream.of(Target.port(target.pinName()));
    }
    return local(target).filter(pin -> children.contains(pin.owner())).stream();
  }

  private List<Target> inside(List<Target> targets) {
    return targets.stream().flatMap(this::inside).toList();
  }

  private Stream<Target> inside(Target target) {
    return switch (target.kind()) {
      case DESIGN, LIBRARY_CELL, LIBRARY_PIN -> Stream.of(target);
      case CLOCK ->
          Stream.of(target.name(), inverted(target.name()))
              .filter(clocks::containsKey)
              .map(Target::clock);
      case PORT -> path.isTop() ? Stream.of(target) : Stream.of();
      case CELL, PIN, NET -> local(target).filter(own -> !isInChild(own.name())).stream();
    };
  }

  private Optional<Target> local(Target target) {
    return target.name().startsWith(prefix)
        ? Optional.of(new Target(target.kind(), target.name().substring(prefix.length())))
        : Optional.empty();
  }

  private boolean isInChild(String name) {
    return IntStream.range(0, name.length())
        .anyMatch(
            end ->
                "./".indexOf(name.charAt(end)) >= 0 && children.contains(name.substring(0, end)));
  }
}
