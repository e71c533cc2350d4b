package synth.reports.timing;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.flow.trace.GateSources;
import synth.flow.trace.RtlOperator;
import synth.ir.Net;
import synth.reports.table.Table;
import synth.timing.GateNetwork;
import synth.timing.RiseFall;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;

/** A timer's findings as tables. Without a clock, a slack is minus the length of a path. */
public record TimingTables(Timer timer, GateSources sources) {
  private static final int WORST_ENDPOINTS = 20;
  private static final int BINS = 20;

  private Optional<TimingPath> criticalPath() {
    return timer.paths(PathQuery.worst(1)).stream().findFirst();
  }

  public List<Table> tables() {
    return List.of(stages(), path(), endpoints(), histogram());
  }

  public Table stages() {
    return PathStage.table(
        criticalPath().map(path -> PathStage.of(path, sources)).orElse(List.of()));
  }

  private Table path() {
    return points(criticalPath().map(TimingPath::points).orElse(List.of()), sources);
  }

  /** The gates of a path, each with its place in the RTL. */
  public static Table points(List<TimingPath.Point> points, GateSources sources) {
    Table table =
        Table.of(
            "criticalPath",
            "Critical path",
            "point",
            "cell",
            "edge",
            "delay",
            "arrival",
            "fanout",
            "signal",
            "source",
            "operator",
            "instance");
    for (int index = 0; index < points.size(); index++) {
      TimingPath.Point point = points.get(index);
      double delay = index == 0 ? 0 : point.arrival() - points.get(index - 1).arrival();
      RtlOperator source = PathStage.sourceOf(point, sources);
      table.add(
          point.name(),
          point.cell(),
          point.rising() ? "rise" : "fall",
          delay,
          point.arrival(),
          point.fanout(),
          point.signal(),
          source.location().fileAndLine(),
          source.kind(),
          Table.instance(source.instance()));
    }
    return table;
  }

  /** The least slack of the paths that leave or end at each cell, by its name. */
  public static Map<String, Double> slacksOfCells(Timer timer) {
    GateNetwork network = timer.graph().network();
    Map<String, Double> slacks = new HashMap<>();
    for (int net = Net.Z + 1; net < network.netCount(); net++) {
      if (network.isCell(network.driver(net))) {
        double slack = Math.min(timer.slack(net, RiseFall.RISE), timer.slack(net, RiseFall.FALL));
        slacks.merge(network.origin(network.driver(net)).name(), slack, Math::min);
      }
    }
    timer.forEachCheck(
        (pin, edge, required, slack) ->
            slacks.merge(network.origin(network.gateOf(pin)).name(), slack, Math::min));
    return slacks;
  }

  private Table endpoints() {
    Table table =
        Table.of("worstEndpoints", "Worst endpoints", "endpoint", "startpoint", "arrival", "slack");
    timer
        .paths(PathQuery.worst(WORST_ENDPOINTS))
        .forEach(
            path ->
                table.add(path.end().name(), path.start().name(), path.arrival(), path.slack()));
    return table;
  }

  /** How many endpoints have a slack in each interval. Zero is a boundary if it is in range. */
  private Table histogram() {
    Int2DoubleMap worst = new Int2DoubleOpenHashMap();
    timer.forEachCheck(
        (pin, edge, required, slack) ->
            worst.mergeDouble(pin, slack, (double a, double b) -> Math.min(a, b)));
    double[] slacks = worst.values().doubleStream().filter(Double::isFinite).sorted().toArray();
    Table table = Table.of("slackHistogram", "Slack histogram", "from", "to", "endpoints");
    if (slacks.length > 0) {
      double step = Math.max(0.001, (slacks[slacks.length - 1] - slacks[0]) / BINS);
      for (double bin = Math.floor(slacks[0] / step);
          bin <= slacks[slacks.length - 1] / step;
          bin++) {
        double index = bin;
        table.add(
            bin * step,
            (bin + 1) * step,
            (int) Arrays.stream(slacks).filter(slack -> Math.floor(slack / step) == index).count());
      }
    }
    return table;
  }
}
