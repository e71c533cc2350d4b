package synth.reports.review;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import synth.flow.design.signoff.TimingGap;
import synth.reports.table.Table;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/** The clocks and exceptions that were given, and what they leave out. */
public record SdcReports(Constraints constraints) {
  private static final int MOST_NAMES = 3;

  public Table clocks() {
    Table table =
        Table.of(
            "clocks",
            "Clocks",
            "clock",
            "period",
            "waveform",
            "sources",
            "master",
            "source latency",
            "latency",
            "uncertainty",
            "network");
    List<Target> propagated = constraints.marked(Constraint.Mark.Kind.PROPAGATED_CLOCK);
    for (Clock clock : constraints.clocks()) {
      Target target = Target.clock(clock.name());
      table.add(
          clock.name(),
          clock.period(),
          clock.waveform().stream().map(Table::show).collect(Collectors.joining(" ")),
          clock.sources().isEmpty() ? "(virtual)" : names(clock.sources()),
          clock.derivation() == null ? "" : clock.derivation().master(),
          latency(target, /* source= */ true),
          latency(target, /* source= */ false),
          constraints.attributes(Attribute.Kind.CLOCK_UNCERTAINTY, MinMax.MAX).stream()
              .filter(each -> each.targets().contains(target))
              .mapToDouble(Attribute::value)
              .reduce(0, (earlier, later) -> later),
          propagated.contains(target) || !Collections.disjoint(propagated, clock.sources())
              ? "propagated"
              : "ideal");
    }
    return table;
  }

  /** The late one of the rising edge, for setup. */
  private double latency(Target clock, boolean source) {
    return constraints.all(Constraint.Latency.class).stream()
        .filter(
            each ->
                each.source() == source
                    && each.targets().contains(clock)
                    && each.edges() != Edges.FALL)
        .filter(each -> each.minMax().includes(MinMax.MAX) && each.earlyLate().includes(MinMax.MAX))
        .mapToDouble(Constraint.Latency::time)
        .reduce(0, (earlier, later) -> later);
  }

  /**
   * The exceptions, all or only those that cover no path.
   *
   * @param timer tells which those are, once the design is mapped
   */
  public Table exceptions(Optional<Timer> timer, boolean onlyUnused) {
    Set<PathException> unused = Collections.newSetFromMap(new IdentityHashMap<>());
    timer.map(Timer::unusedExceptions).ifPresent(unused::addAll);
    Table table =
        Table.of(
            "exceptions",
            "Exceptions",
            "command",
            "check",
            "value",
            "from",
            "through",
            "to",
            "note",
            "source");
    for (PathException each : constraints.all(PathException.class)) {
      if (!onlyUnused || unused.contains(each)) {
        table.add(
            each.command(),
            checks(each),
            each.kind() == PathException.Kind.FALSE_PATH ? Double.NaN : each.value(),
            names(each.paths().from()),
            each.paths().through().stream()
                .map(SdcReports::names)
                .collect(Collectors.joining(", then ")),
            names(each.paths().to()),
            unused.contains(each) ? "matches no path" : "",
            each.location().fileAndLine());
      }
    }
    return table;
  }

  private static String checks(PathException exception) {
    return switch (exception.minMax()) {
      case MAX -> "setup";
      case MIN -> "hold";
      case BOTH -> exception.kind() == PathException.Kind.MULTICYCLE ? "setup" : "both";
    };
  }

  private static String names(@Nullable Points points) {
    if (points == null) {
      return "*";
    }
    return names(points.targets())
        + (points.edges() == Edges.BOTH
            ? ""
            : " (" + points.edges().name().toLowerCase(Locale.ROOT) + ")");
  }

  private static String names(List<Target> targets) {
    return targets.stream().limit(MOST_NAMES).map(Target::name).collect(Collectors.joining(" "))
        + (targets.size() > MOST_NAMES ? " and " + (targets.size() - MOST_NAMES) + " more" : "");
  }

  public static Table gaps(Timer timer) {
    Table table = Table.of("timingGaps", "Gaps in the constraints", "problem", "object", "source");
    TimingGap.of(timer)
        .forEach(gap -> table.add(gap.kind().text(), gap.object(), gap.location().fileAndLine()));
    return table;
  }
}
