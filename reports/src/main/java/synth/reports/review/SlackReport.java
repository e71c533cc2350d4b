package synth.reports.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import synth.reports.table.Table;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;
import synth.timing.constraints.Constraint.PathGroup;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;

/** Setup and hold slack for each capturing clock, and for each group of {@code group_path}. */
public record SlackReport(Timer timer, Constraints constraints) {
  /** The group of the paths that no clock captures. */
  public static final String NO_CLOCK = "(none)";

  public Table table() {
    Table table =
        Table.of(
            "slackByGroup",
            "Timing by path group",
            "group",
            "check",
            "endpoints",
            "violating",
            "worst slack",
            "total slack");
    for (MinMax minMax : List.of(MinMax.MAX, MinMax.MIN)) {
      slacks(timer.analysis(minMax))
          .forEach(
              (group, byEndpoint) -> {
                double[] slacks =
                    byEndpoint.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray();
                table.add(
                    group,
                    minMax == MinMax.MAX ? "setup" : "hold",
                    slacks.length,
                    DoubleStream.of(slacks).filter(slack -> slack < 0).count(),
                    slacks[0],
                    DoubleStream.of(slacks).filter(slack -> slack < 0).sum());
              });
    }
    return table;
  }

  private Map<String, Map<String, Double>> slacks(Analysis analysis) {
    Map<String, Map<String, Double>> groups = new LinkedHashMap<>();
    for (Analysis.Endpoint end : analysis.endpoints()) {
      add(groups, end.clock().isEmpty() ? NO_CLOCK : end.clock(), end.name(), end.slack());
    }
    for (PathGroup group : constraints.all(PathGroup.class)) {
      Paths paths = group.paths();
      PathQuery query = new PathQuery(paths.from(), paths.through(), paths.to(), Integer.MAX_VALUE);
      for (TimingPath path :
          group.name().isEmpty() || paths.points().isEmpty()
              ? List.<TimingPath>of()
              : analysis.paths(query)) {
        add(groups, group.name(), path.end().name(), path.slack());
      }
    }
    return groups;
  }

  private static void add(
      Map<String, Map<String, Double>> groups, String group, String endpoint, double slack) {
    groups
        .computeIfAbsent(group, unused -> new LinkedHashMap<>())
        .merge(endpoint, slack, Math::min);
  }
}
