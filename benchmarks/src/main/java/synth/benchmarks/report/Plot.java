package synth.benchmarks.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A scatter plot as SVG. Both axes start at zero, and each point names itself when pointed at. */
public final class Plot {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 380;
  private static final int LEFT = 70;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 44;
  private static final int BOTTOM = HEIGHT - 48;
  private static final int MOST_STEPS = 8;
  private static final List<String> COLOURS = List.of("#1f6fb5", "#d1701a");

  private record Point(String series, String label, double x, double y) {}

  /** An axis of {@code steps} round steps. */
  private record Axis(BigDecimal step, int steps) {
    static Axis covering(DoubleStream values) {
      double most = values.reduce(1e-9, Math::max) * 1.02;
      for (int exponent = (int) Math.floor(Math.log10(most / MOST_STEPS)); ; exponent++) {
        for (int digit : new int[] {1, 2, 5}) {
          BigDecimal step = BigDecimal.valueOf(digit, -exponent);
          if (most / step.doubleValue() <= MOST_STEPS) {
            return new Axis(step, (int) Math.ceil(most / step.doubleValue()));
          }
        }
      }
    }

    BigDecimal tick(int index) {
      return step.multiply(BigDecimal.valueOf(index));
    }

    long place(double value, int from, int to) {
      return Math.round(from + (to - from) * value / tick(steps).doubleValue());
    }
  }

  private final String title;
  private final String xTitle;
  private final String yTitle;
  private final List<Point> points = new ArrayList<>();

  public Plot(String title, String xTitle, String yTitle) {
    this.title = title;
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  public void add(String series, String label, double x, double y) {
    points.add(new Point(series, label, x, y));
  }

  public String svg() {
    Axis horizontal = Axis.covering(points.stream().mapToDouble(Point::x));
    Axis vertical = Axis.covering(points.stream().mapToDouble(Point::y));
    List<String> parts = new ArrayList<>();
    parts.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 "
            + WIDTH
            + " "
            + HEIGHT
            + "' width='"
            + WIDTH
            + "' font-family='sans-serif' font-size='12'>");
    parts.add("<rect width='100%' height='100%' fill='white'/>");
    parts.add(text(LEFT, TOP - 18, "font-size='14' font-weight='bold'", title));
    drawAxes(horizontal, vertical, parts);
    List<String> series = points.stream().map(Point::series).distinct().toList();
    for (int index = 0; index < series.size(); index++) {
      int x = RIGHT - 70 * (series.size() - index);
      parts.add(dot(x, TOP - 22, index, series.get(index)));
      parts.add(text(x + 10, TOP - 18, "", series.get(index)));
    }
    for (Point point : points) {
      parts.add(
          dot(
              horizontal.place(point.x, LEFT, RIGHT),
              vertical.place(point.y, BOTTOM, TOP),
              series.indexOf(point.series),
              point.label));
    }
    return String.join("\n", parts) + "\n</svg>\n";
  }

  private void drawAxes(Axis horizontal, Axis vertical, List<String> parts) {
    for (int index = 0; index <= horizontal.steps; index++) {
      long x = horizontal.place(horizontal.tick(index).doubleValue(), LEFT, RIGHT);
      parts.add("<path d='M" + x + " " + TOP + "V" + BOTTOM + "' stroke='#ddd'/>");
      parts.add(
          text(x, BOTTOM + 16, "text-anchor='middle'", horizontal.tick(index).toPlainString()));
    }
    for (int index = 0; index <= vertical.steps; index++) {
      long y = vertical.place(vertical.tick(index).doubleValue(), BOTTOM, TOP);
      parts.add("<path d='M" + LEFT + " " + y + "H" + RIGHT + "' stroke='#ddd'/>");
      parts.add(text(LEFT - 6, y + 4, "text-anchor='end'", vertical.tick(index).toPlainString()));
    }
    parts.add(text((LEFT + RIGHT) / 2, HEIGHT - 10, "text-anchor='middle'", xTitle));
    parts.add(
        text(-(TOP + BOTTOM) / 2, 16, "text-anchor='middle' transform='rotate(-90)'", yTitle));
  }

  private static String dot(long x, long y, int series, String label) {
    return "<circle cx='"
        + x
        + "' cy='"
        + y
        + "' r='4.5' fill='"
        + COLOURS.get(series % COLOURS.size())
        + "'><title>"
        + escape(label)
        + "</title></circle>";
  }

  private static String text(long x, long y, String attributes, String content) {
    return "<text x='" + x + "' y='" + y + "' " + attributes + ">" + escape(content) + "</text>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
