package synth.reports.cost;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import synth.flow.design.Snapshot;
import synth.flow.trace.RtlOperator;
import synth.reports.timing.PathStage;
import synth.reports.timing.TimingTables;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;

/**
 * Something that parts of the RTL cost. Each measure is a column of the cost tables, of the
 * comparison of two reports and of the page.
 */
public interface Measure {
  /** How many endpoints' paths are looked at. */
  int WORST_PATHS = 100;

  /**
   * A path is critical if its slack is within this share of the longest path of the worst slack.
   */
  double CRITICAL_RANGE = 0.1;

  /** The name of its column. */
  String name();

  /** The figure of each group of operators that has one. */
  <K> Map<K, Double> by(Function<RtlOperator, K> groupOf);

  /** The measures that a design has so far. */
  static List<Measure> of(Snapshot snapshot, List<TracedCell> cells) {
    Measure area = new OfCells("area", cells, cell -> cell.cell().area(), Double::sum);
    Timer timer = snapshot.timer().orElse(null);
    if (timer == null) {
      return List.of(area);
    }
    double critical = timer.worstSlack() + CRITICAL_RANGE * timer.longestPath();
    List<List<PathStage>> paths =
        timer.paths(PathQuery.worst(WORST_PATHS)).stream()
            .filter(path -> path.slack() <= critical)
            .map(path -> PathStage.of(path, snapshot.sources().get()))
            .toList();
    Map<String, Double> slacks = TimingTables.slacksOfCells(timer);
    Map<String, Double> powers = new PowerReport(snapshot).ofCells();
    return List.of(
        area,
        new Delay(paths),
        new OfCells("power", cells, cell -> powers.getOrDefault(cell.name(), 0.0), Double::sum),
        new OfCells(
            "slack",
            cells,
            cell -> slacks.getOrDefault(cell.name(), Double.POSITIVE_INFINITY),
            Math::min));
  }

  /** A figure that each cell has, and the way in which two of them combine. */
  record OfCells(
      String name,
      List<TracedCell> cells,
      ToDoubleFunction<TracedCell> figure,
      DoubleBinaryOperator combine)
      implements Measure {
    @Override
    public <K> Map<K, Double> by(Function<RtlOperator, K> groupOf) {
      Map<K, Double> figures = new LinkedHashMap<>();
      for (TracedCell cell : cells) {
        figures.merge(
            groupOf.apply(cell.source()), figure.applyAsDouble(cell), combine::applyAsDouble);
      }
      return figures;
    }
  }

  /** The most time that a critical path spends in a group. */
  record Delay(List<List<PathStage>> paths) implements Measure {
    @Override
    public String name() {
      return "delay";
    }

    @Override
    public <K> Map<K, Double> by(Function<RtlOperator, K> groupOf) {
      Map<K, Double> longest = new LinkedHashMap<>();
      for (List<PathStage> path : paths) {
        Map<K, Double> spent = new LinkedHashMap<>();
        path.forEach(
            stage -> spent.merge(groupOf.apply(stage.operator()), stage.delay(), Double::sum));
        spent.forEach((group, delay) -> longest.merge(group, delay, Math::max));
      }
      return longest;
    }
  }
}
