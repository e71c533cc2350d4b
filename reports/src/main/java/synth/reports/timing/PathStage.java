package synth.reports.timing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.flow.trace.GateSources;
import synth.flow.trace.RtlOperator;
import synth.ir.InstancePath;
import synth.reports.table.Table;
import synth.timing.analysis.TimingPath;

/**
 * The part of a path that lies in one operator of the RTL.
 *
 * @param delay in ns; of a register, from its clock or its setup time; of a port, its outside delay
 */
public record PathStage(RtlOperator operator, int gates, double delay) {
  /**
   * The stages of a path from start to end. Where synthesis has interleaved two operators, each
   * stands once, at its first gate.
   */
  public static List<PathStage> of(TimingPath path, GateSources sources) {
    Map<RtlOperator, PathStage> stages = new LinkedHashMap<>();
    double time = path.launch().time() + path.launch().latency();
    for (TimingPath.Point point : path.points().subList(0, path.points().size() - 1)) {
      RtlOperator operator = sourceOf(point, sources);
      PathStage stage = new PathStage(operator, point.isPort() ? 0 : 1, point.arrival() - time);
      stages.merge(operator, stage, PathStage::plus);
      time = point.arrival();
    }
    List<PathStage> all = new ArrayList<>(stages.values());
    all.add(new PathStage(sourceOf(path.end(), sources), 0, path.arrival() - time + path.margin()));
    return all;
  }

  public static RtlOperator sourceOf(TimingPath.Point point, GateSources sources) {
    return sources
        .of(point.instance())
        .orElseGet(() -> new RtlOperator(RtlOperator.PORT, InstancePath.TOP, point.location()));
  }

  public static Table table(List<PathStage> stages) {
    Table table =
        Table.of(
            "criticalStages",
            "Stages in the RTL",
            "operator",
            "instance",
            "source",
            "gates",
            "delay");
    for (PathStage stage : stages) {
      table.add(
          stage.operator.kind(),
          Table.instance(stage.operator.instance()),
          stage.operator.location().fileAndLine(),
          stage.gates,
          stage.delay);
    }
    return table;
  }

  private PathStage plus(PathStage other) {
    return new PathStage(operator, gates + other.gates, delay + other.delay);
  }
}
