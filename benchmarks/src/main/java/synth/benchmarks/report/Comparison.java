package synth.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import synth.benchmarks.measure.Result;

/**
 * Results beside those of a reference, design by design. Means leave out designs that lack either.
 */
public final class Comparison {
  private record Figure(String title, String format, ToDoubleFunction<Result> value) {}

  private record Row(String design, Optional<Result> ours, Optional<Result> reference) {
    boolean isComplete() {
      return ours.isPresent() && reference.isPresent();
    }

    double ratio(Figure figure) {
      return figure.value.applyAsDouble(ours.orElseThrow())
          / figure.value.applyAsDouble(reference.orElseThrow());
    }
  }

  private static final Figure AREA = new Figure("Area", "%.0f", Result::area);
  private static final Figure DELAY = new Figure("Delay (ns)", "%.2f", Result::delay);
  private static final List<Figure> FIGURES =
      List.of(
          AREA,
          DELAY,
          new Figure("Time (s)", "%.1f", Result::seconds),
          new Figure("Memory (MB)", "%.0f", Result::megabytes));

  private final String referenceName;
  private final List<Row> rows = new ArrayList<>();

  public Comparison(String referenceName) {
    this.referenceName = referenceName;
  }

  public void add(String design, Optional<Result> ours, Optional<Result> reference) {
    rows.add(new Row(design, ours, reference));
  }

  /** Whether no run failed. */
  public boolean allMeasured() {
    return rows.stream().allMatch(Row::isComplete);
  }

  /** A Markdown table of our figures, each with its ratio to the reference. */
  public String table() {
    StringBuilder table =
        new StringBuilder(line("Design (ratio to " + referenceName + ")", Figure::title));
    table.append("|---|").append("--:|".repeat(FIGURES.size())).append('\n');
    rows.forEach(row -> table.append(line(row.design, figure -> cell(row, figure))));
    return table.append(meansRow("Geometric mean")).toString();
  }

  /** One table row with the geometric means of the ratios. */
  public String meansRow(String label) {
    return line(
        label,
        figure ->
            rows.stream()
                .filter(Row::isComplete)
                .mapToDouble(row -> Math.log(row.ratio(figure)))
                .average()
                .stream()
                .mapToObj(mean -> format("%.3f", Math.exp(mean)))
                .findAny()
                .orElse("none"));
  }

  /** The area ratio of each design against its delay ratio. */
  public Plot plot() {
    Plot plot = new Plot("synth relative to " + referenceName, "Delay ratio", "Area ratio");
    rows.stream()
        .filter(Row::isComplete)
        .forEach(row -> plot.add("synth", row.ratio(DELAY), row.ratio(AREA)));
    plot.add(referenceName, 1, 1);
    return plot;
  }

  private static String cell(Row row, Figure figure) {
    String ratio = row.isComplete() ? format(" (%.2f)", row.ratio(figure)) : "";
    return row.ours
        .map(result -> format(figure.format, figure.value.applyAsDouble(result)) + ratio)
        .orElse("failed");
  }

  private static String line(String label, Function<Figure, String> cell) {
    return FIGURES.stream()
        .map(cell)
        .collect(Collectors.joining(" | ", "| " + label + " | ", " |\n"));
  }

  private static String format(String format, double number) {
    return String.format(Locale.ROOT, format, number);
  }
}
