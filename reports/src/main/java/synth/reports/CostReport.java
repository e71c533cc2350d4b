package synth.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import synth.base.Location;
import synth.base.SourceFile;
import synth.flow.design.Snapshot;
import synth.flow.trace.RtlOperator;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.hierarchy.InstanceTree;

/** What each module, line and operator of the RTL costs, in every {@link Measure}. */
public final class CostReport {
  /** The parts among which costs are divided. */
  public enum Grouping {
    /** All instances of a module, without the modules below them. */
    MODULE,
    /** A line, in all instances of its module. */
    LINE,
    /** One operator of one instance. */
    OPERATOR;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How many rows of a ranking the text report shows. */
  public static final int RANKED_ROWS = 20;

  private static final int LONGEST_TEXT = 60;

  private final List<TracedCell> cells;
  private final List<Measure> measures;
  private final Map<InstancePath, Netlist> modules;

  public CostReport(Snapshot snapshot) {
    cells = TracedCell.all(snapshot);
    measures = Measure.of(snapshot, cells);
    modules = InstanceTree.modules(snapshot.source());
  }

  /** Every part that has a cell, the largest first. */
  public Table table(Grouping grouping) {
    return switch (grouping) {
      case MODULE ->
          table(
              "costByModule",
              List.of("module"),
              this::moduleOf,
              operator -> List.of(moduleOf(operator)));
      case LINE ->
          withText(
              table(
                  "costByLine",
                  List.of("source", "module"),
                  operator -> operator.location().fileAndLine(),
                  operator -> List.of(operator.location().fileAndLine(), moduleOf(operator))));
      case OPERATOR ->
          table(
              "costByOperator",
              List.of("operator", "instance", "source"),
              operator -> operator,
              operator ->
                  List.of(
                      operator.kind(),
                      Table.instance(operator.instance()),
                      operator.location().fileAndLine()));
    };
  }

  public List<Table> tables() {
    return Stream.of(Grouping.values()).map(this::table).toList();
  }

  /** The parts that cost most in one measure. */
  public Table ranking(Grouping grouping, String measure, int count) {
    String title = StringUtils.capitalize(measure) + " by " + grouping.label();
    return table(grouping).largest(measure, count, title);
  }

  /** The measures by which parts can be ranked: a larger slack is no larger cost. */
  public List<String> rankedMeasures() {
    return measures.stream().map(Measure::name).filter(name -> !name.equals("slack")).toList();
  }

  /** The heads of all rankings, for the text report. */
  public List<Table> rankings() {
    return rankedMeasures().stream()
        .flatMap(
            measure ->
                Stream.of(Grouping.values()).map(parts -> ranking(parts, measure, RANKED_ROWS)))
        .toList();
  }

  private <K> Table table(
      String key,
      List<String> labels,
      Function<RtlOperator, K> groupOf,
      Function<RtlOperator, List<String>> describe) {
    Map<K, List<TracedCell>> groups = new LinkedHashMap<>();
    for (TracedCell cell : cells) {
      groups.computeIfAbsent(groupOf.apply(cell.source()), first -> new ArrayList<>()).add(cell);
    }
    List<Map<K, Double>> figures = measures.stream().map(measure -> measure.by(groupOf)).toList();
    List<List<Object>> rows = new ArrayList<>();
    groups.forEach(
        (group, members) -> {
          List<Object> row = new ArrayList<>(describe.apply(members.get(0).source()));
          row.add(members.size());
          figures.forEach(figure -> row.add(figure.getOrDefault(group, Double.NaN)));
          rows.add(row);
        });
    List<String> columns = new ArrayList<>(labels);
    columns.add("cells");
    measures.forEach(measure -> columns.add(measure.name()));
    int area = columns.indexOf("area");
    rows.sort(Comparator.comparingDouble(row -> -(Double) row.get(area)));
    return new Table(key, "Cost by " + labels.get(0), columns, rows);
  }

  private Table withText(Table lines) {
    Map<String, Location> locations = new LinkedHashMap<>();
    cells.stream()
        .map(cell -> cell.source().location())
        .distinct()
        .forEach(location -> locations.put(location.fileAndLine(), location));
    lines.columns().add("text");
    for (List<Object> row : lines.rows()) {
      row.add(textAt(locations.getOrDefault(row.get(0).toString(), Location.NONE)));
    }
    return lines;
  }

  private static String textAt(Location location) {
    SourceFile file = location.file();
    String line = file == null ? "" : file.line(location.line());
    return StringUtils.abbreviate(StringUtils.normalizeSpace(line), LONGEST_TEXT);
  }

  private String moduleOf(RtlOperator operator) {
    Netlist module = modules.get(operator.instance());
    return module == null ? "" : module.header().sourceName();
  }
}
