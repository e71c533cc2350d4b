package synth.reports.cost;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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
import synth.reports.table.Table;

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

  /** Those that have a cell, and the ports whose outside delay is on a critical path. */
  private final Set<RtlOperator> operators = new LinkedHashSet<>();

  private final Map<InstancePath, Netlist> modules;

  public CostReport(Snapshot snapshot) {
    cells = TracedCell.all(snapshot);
    measures = Measure.of(snapshot, cells);
    measures.forEach(measure -> operators.addAll(measure.by(operator -> operator).keySet()));
    modules = InstanceTree.modules(snapshot.source());
  }

  /** Every part that costs anything, the largest first. */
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
    Map<K, RtlOperator> groups = new LinkedHashMap<>();
    operators.forEach(operator -> groups.putIfAbsent(groupOf.apply(operator), operator));
    Map<K, Integer> counts = new HashMap<>();
    cells.forEach(cell -> counts.merge(groupOf.apply(cell.source()), 1, Integer::sum));
    List<Map<K, Double>> figures = measures.stream().map(measure -> measure.by(groupOf)).toList();
    List<List<Object>> rows = new ArrayList<>();
    groups.forEach(
        (group, first) -> {
          List<Object> row = new ArrayList<>(describe.apply(first));
          row.add(counts.getOrDefault(group, 0));
          figures.forEach(figure -> row.add(figure.getOrDefault(group, Double.NaN)));
          rows.add(row);
        });
    List<String> columns = new ArrayList<>(labels);
    columns.add("cells");
    measures.forEach(measure -> columns.add(measure.name()));
    int area = columns.indexOf("area");
    rows.sort(Comparator.comparingDouble(row -> -Table.magnitude(row.get(area))));
    return new Table(key, "Cost by " + labels.get(0), columns, rows);
  }

  private Table withText(Table lines) {
    Map<String, Location> locations = new LinkedHashMap<>();
    operators.forEach(each -> locations.put(each.location().fileAndLine(), each.location()));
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
