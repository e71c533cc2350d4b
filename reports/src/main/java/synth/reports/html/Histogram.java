package synth.reports.html;

import java.util.List;
import synth.reports.Table;

/** Draws the slacks of the endpoints, or the lengths of their paths where there is no clock. */
final class Histogram {
  private static final double BAR_HEIGHT = 150;
  private static final double MARGIN = 30;

  private Histogram() {}

  static String draw(Table bins, boolean hasRequiredTimes) {
    Svg svg = new Svg();
    double width = (HtmlReport.WIDTH - 2 * MARGIN) / Math.max(10, bins.rows().size());
    double most = bins.rows().stream().mapToDouble(row -> number(row, 2)).max().orElse(1);
    double sign = hasRequiredTimes ? 1 : -1;
    for (int bin = 0; bin < bins.rows().size(); bin++) {
      List<Object> row = bins.rows().get(bin);
      double x = MARGIN + bin * width;
      double height = number(row, 2) == 0 ? 0 : Math.max(2, BAR_HEIGHT * number(row, 2) / most);
      String style = hasRequiredTimes && number(row, 0) < 0 ? "tile late" : "tile logic";
      svg.box(style, row.get(2) + " endpoints", x, MARGIN + BAR_HEIGHT - height, width, height);
      svg.text(
          "middle",
          height == 0 ? "" : row.get(2).toString(),
          x + width / 2,
          MARGIN + BAR_HEIGHT - height - 4);
      if (bin % 2 == 0) {
        svg.text("middle", Table.show(sign * number(row, 0) + 0.0), x, MARGIN + BAR_HEIGHT + 14);
      }
    }
    svg.path("wire", "", "M%f %fH%f", MARGIN, MARGIN + BAR_HEIGHT, HtmlReport.WIDTH - MARGIN);
    svg.text(
        "",
        hasRequiredTimes ? "Endpoints by slack, in ns" : "Endpoints by path length, in ns",
        MARGIN,
        10);
    return svg.finish(HtmlReport.WIDTH, BAR_HEIGHT + 2 * MARGIN);
  }

  private static double number(List<Object> row, int column) {
    return ((Number) row.get(column)).doubleValue();
  }
}
