package synth.benchmarks.report;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;

/** A scatter plot, which XChart draws. Both axes start at zero. */
public final class Plot {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 380;

  private record Point(double x, double y) {}

  private final XYChartBuilder frame;
  private final Map<String, List<Point>> series = new LinkedHashMap<>();

  public Plot(String title, String xTitle, String yTitle) {
    frame =
        new XYChartBuilder()
            .width(WIDTH)
            .height(HEIGHT)
            .title(title)
            .xAxisTitle(xTitle)
            .yAxisTitle(yTitle);
  }

  public void add(String name, double x, double y) {
    series.computeIfAbsent(name, absent -> new ArrayList<>()).add(new Point(x, y));
  }

  XYChart chart() {
    XYChart chart = frame.build();
    chart
        .getStyler()
        .setDefaultSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setXAxisMin(0.0)
        .setYAxisMin(0.0)
        .setChartBackgroundColor(Color.WHITE);
    series.forEach(
        (name, points) ->
            chart.addSeries(
                name,
                points.stream().map(Point::x).toList(),
                points.stream().map(Point::y).toList()));
    return chart;
  }

  public String svg() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    VectorGraphicsEncoder.saveVectorGraphic(
        chart(), bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
