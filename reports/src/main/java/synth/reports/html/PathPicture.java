package synth.reports.html;

import java.util.List;
import synth.liberty.Library;
import synth.reports.Table;
import synth.timing.analysis.TimingPath;

/** Draws a path as a chain of gates, row after row, each with its cell, delay and source line. */
final class PathPicture {
  private static final int IN_ROW = 7;
  private static final double ROW_HEIGHT = 110;
  private static final int MOST_GATES = 280;

  private PathPicture() {}

  static String draw(TimingPath path, Library library) {
    Svg svg = new Svg();
    List<TimingPath.Point> points =
        path.points().subList(0, Math.min(MOST_GATES, path.points().size()));
    double pitch = HtmlReport.WIDTH / IN_ROW;
    for (int index = 0; index < points.size(); index++) {
      TimingPath.Point point = points.get(index);
      int row = index / IN_ROW;
      double middle = (index % IN_ROW + 0.5) * pitch;
      double y = row * ROW_HEIGHT + 40;
      double from = index == 0 ? middle : middle - pitch / 2;
      svg.path(
          "wire critical",
          "",
          "M%f %fH%f",
          from,
          y,
          index == path.points().size() - 1 ? middle : middle + pitch / 2);
      if (point.isPort()) {
        GateSymbols.port(svg, point.name(), middle - GateSymbols.WIDTH / 2, y);
      } else {
        GateSymbols.gate(
            svg,
            library.cell(point.cell()).orElse(null),
            point.name(),
            middle - GateSymbols.WIDTH / 2,
            y);
      }
      double delay = point.arrival() - (index == 0 ? 0 : points.get(index - 1).arrival());
      svg.text("middle", Svg.fit(point.instance(), pitch - 8), middle, y - 22);
      svg.text("middle faint", Svg.fit(Svg.cellLabel(point.cell()), pitch - 8), middle, y + 30);
      svg.text(
          "middle", "+" + Table.show(delay) + " = " + Table.show(point.arrival()), middle, y + 43);
      svg.text("middle faint", Svg.fit(point.location().fileAndLine(), pitch - 8), middle, y + 56);
    }
    return svg.finish(HtmlReport.WIDTH, Math.ceil(points.size() / (double) IN_ROW) * ROW_HEIGHT);
  }
}
