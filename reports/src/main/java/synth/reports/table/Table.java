package synth.reports.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import synth.ir.InstancePath;

/**
 * One part of a report, in no format yet. Entries are strings, integers, doubles and booleans.
 *
 * @param key its name in JSON
 */
public record Table(String key, String title, List<String> columns, List<List<Object>> rows) {
  /** How many decimals a figure is shown with, unless more or fewer are asked for. */
  public static final int DIGITS = 3;

  public static Table of(String key, String title, String... columns) {
    return new Table(key, title, List.of(columns), new ArrayList<>());
  }

  public void add(Object... entries) {
    rows.add(List.of(entries));
  }

  /** The entry for an instance. */
  public static String instance(InstancePath path) {
    return path.isTop() ? "(top)" : path.toString();
  }

  /** An entry as people read it. A figure that does not apply is not finite. */
  public static String show(Object entry) {
    return show(entry, DIGITS);
  }

  public static String show(Object entry, int digits) {
    if (entry instanceof Double real) {
      return Double.isFinite(real) ? String.format(Locale.ROOT, "%." + digits + "f", real) : "-";
    }
    return entry.toString();
  }

  /** How far a figure is from 0; one that does not apply is 0. */
  public static double magnitude(Object entry) {
    double figure = ((Number) entry).doubleValue();
    return Double.isFinite(figure) ? Math.abs(figure) : 0;
  }

  /** The rows with the figures furthest from 0 in a column, in that order and under a new title. */
  public Table largest(String column, int count, String newTitle) {
    int index = columns.indexOf(column);
    ToDoubleFunction<List<Object>> size = row -> magnitude(row.get(index));
    List<List<Object>> ranked =
        rows.stream()
            .filter(row -> size.applyAsDouble(row) > 0)
            .sorted(Comparator.comparingDouble(size).reversed())
            .toList();
    return ranked.size() <= count
        ? new Table(key, newTitle, columns, ranked)
        : new Table(
            key,
            newTitle + " (the first " + count + " of " + ranked.size() + ")",
            columns,
            ranked.subList(0, count));
  }

  public boolean isNumeric(int column) {
    return !rows.isEmpty() && rows.get(0).get(column) instanceof Number;
  }

  public String text() {
    return text(DIGITS);
  }

  public String text(int digits) {
    if (rows.isEmpty()) {
      return title + ": none\n\n";
    }
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    rows.forEach(row -> lines.add(row.stream().map(entry -> show(entry, digits)).toList()));
    int[] widths = new int[columns.size()];
    for (List<String> line : lines) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], line.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder(title + "\n");
    lines.forEach(line -> text.append(aligned(line, widths).stripTrailing()).append('\n'));
    return text.append('\n').toString();
  }

  private String aligned(List<String> line, int[] widths) {
    StringBuilder text = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String padding = " ".repeat(widths[column] - line.get(column).length());
      text.append("  ")
          .append(isNumeric(column) ? padding + line.get(column) : line.get(column) + padding);
    }
    return text.toString();
  }
}
