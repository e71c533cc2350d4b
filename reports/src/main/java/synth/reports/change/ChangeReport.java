package synth.reports.change;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import synth.flow.design.Snapshot;
import synth.reports.change.EarlierReport.Row;
import synth.reports.cost.AreaReport;
import synth.reports.cost.CostReport;
import synth.reports.cost.CostReport.Grouping;
import synth.reports.cost.SummaryReport;
import synth.reports.table.JsonReport;
import synth.reports.table.Table;

/** What has changed since an earlier report: in all, and by instance, module and line. */
public final class ChangeReport {
  /** A smaller change is the rounding of the earlier report. */
  private static final double NOTICEABLE = 5e-4;

  private static final int SHOWN_ROWS = 10;

  private final EarlierReport earlier;
  private final Table summary;
  private final List<Table> parts = new ArrayList<>();

  public ChangeReport(EarlierReport earlier, Snapshot snapshot) {
    this.earlier = earlier;
    summary = compareSummary(SummaryReport.table(snapshot));
    CostReport costs = new CostReport(snapshot);
    // A report of an earlier release has no power.
    boolean hadPower = Double.isFinite(earlier.summary().figure("power"));
    List<String> measures =
        costs.rankedMeasures().stream().filter(name -> hadPower || !name.equals("power")).toList();
    compare(new AreaReport(snapshot).byHierarchy(), "instance", List.of("area"));
    compare(costs.table(Grouping.MODULE), "module", measures);
    Table lines = costs.table(Grouping.LINE);
    earlier
        .table(lines.key())
        .map(before -> LinePairing.of(before, rowsOf(lines)))
        .ifPresent(pairs -> add("line", List.of("source", "text"), pairs, measures));
  }

  /** The summary, and every part that changed. */
  public List<Table> tables() {
    return Stream.concat(Stream.of(summary), parts.stream()).toList();
  }

  /** The summary, and the largest changes of each measure. */
  public String text() {
    StringBuilder text = new StringBuilder(summary.text());
    for (Table table : parts) {
      for (String column : table.columns()) {
        if (column.endsWith(" change")) {
          String title = table.title().replace("Change", StringUtils.capitalize(column));
          text.append(table.largest(column, SHOWN_ROWS, title).text());
        }
      }
    }
    if (earlier.table("costByLine").isEmpty()) {
      text.append(earlier.name())
          .append(" has no costs by module and line, and divides a flat netlist more roughly.\n");
    }
    return text.toString();
  }

  private Table compareSummary(Table now) {
    Table table =
        Table.of(
            "changes", "Changes since " + earlier.name(), "figure", "before", "after", "change");
    List<String> keys = JsonReport.keysOf(now);
    for (int column = 0; column < keys.size(); column++) {
      double before = earlier.summary().figure(keys.get(column));
      if (now.rows().get(0).get(column) instanceof Number after
          && (Double.isFinite(before) || Double.isFinite(after.doubleValue()))) {
        double change = noticeable(after.doubleValue() - before);
        if (after instanceof Integer && Double.isFinite(before)) {
          table.add(now.columns().get(column), (int) before, after, (int) change);
        } else {
          table.add(now.columns().get(column), before, after, change);
        }
      }
    }
    return table;
  }

  private void compare(Table now, String label, List<String> measures) {
    earlier
        .table(now.key())
        .map(before -> pair(index(before, label), index(rowsOf(now), label)))
        .ifPresent(pairs -> add(label, List.of(label), pairs, measures));
  }

  private void add(String part, List<String> labels, List<RowPair> pairs, List<String> measures) {
    List<String> columns = new ArrayList<>(labels.subList(0, 1));
    measures.forEach(measure -> columns.addAll(List.of(measure, measure + " change")));
    columns.addAll(labels.subList(1, labels.size()));
    List<List<Object>> rows = new ArrayList<>();
    for (RowPair pair : pairs) {
      List<Object> row = new ArrayList<>(List.of(pair.label(labels.get(0))));
      boolean changed = false;
      for (String measure : measures) {
        double change = noticeable(cost(pair.after(), measure) - cost(pair.before(), measure));
        row.addAll(List.of(cost(pair.after(), measure), change));
        changed |= change != 0;
      }
      labels.stream().skip(1).map(pair::label).forEach(row::add);
      if (changed) {
        rows.add(row);
      }
    }
    int area = columns.indexOf("area change");
    rows.sort(Comparator.comparingDouble(row -> -Math.abs((Double) row.get(area))));
    parts.add(
        new Table("changeBy" + StringUtils.capitalize(part), "Change by " + part, columns, rows));
  }

  private static double cost(Row row, String measure) {
    return Double.isFinite(row.figure(measure)) ? row.figure(measure) : 0;
  }

  private static double noticeable(double change) {
    return Math.abs(change) < NOTICEABLE ? 0 : change;
  }

  private static Map<String, Row> index(List<Row> rows, String key) {
    Map<String, Row> index = new LinkedHashMap<>();
    rows.forEach(row -> index.put(row.text(key), row));
    return index;
  }

  private static List<RowPair> pair(Map<String, Row> before, Map<String, Row> after) {
    return Stream.concat(after.keySet().stream(), before.keySet().stream())
        .distinct()
        .map(
            key ->
                new RowPair(
                    before.getOrDefault(key, RowPair.ABSENT),
                    after.getOrDefault(key, RowPair.ABSENT)))
        .toList();
  }

  private static List<Row> rowsOf(Table table) {
    List<String> keys = JsonReport.keysOf(table);
    List<Row> rows = new ArrayList<>();
    for (List<Object> entries : table.rows()) {
      Map<String, Object> fields = new HashMap<>();
      for (int column = 0; column < keys.size(); column++) {
        fields.put(keys.get(column), entries.get(column));
      }
      rows.add(new Row(fields));
    }
    return rows;
  }
}
