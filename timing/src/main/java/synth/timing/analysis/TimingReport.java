package synth.timing.analysis;

import java.util.List;
import java.util.Locale;
import synth.timing.analysis.TimingPath.ClockEdge;
import synth.timing.analysis.TimingPath.Point;

/** The text of {@code report_timing}, in ns and pF. */
public final class TimingReport {
  private static final String RULE = "-".repeat(78) + "\n";
  private static final double VISIBLE = 5e-7;

  private final StringBuilder text = new StringBuilder();
  private double time;

  private TimingReport() {}

  /** The paths that a query selects, followed by the design's worst and total negative slack. */
  public static String text(Timer timer, PathQuery query) {
    TimingReport report = new TimingReport();
    List<TimingPath> paths = timer.paths(query);
    if (paths.isEmpty()) {
      report.text.append("No constrained path matches.\n\n");
    }
    paths.forEach(path -> report.addPath(path, timer.hasRequiredTimes()));
    if (timer.hasRequiredTimes()) {
      report.print("Worst negative slack: %.3f ns\n", Math.min(0, timer.worstSlack()));
      report.print("Total negative slack: %.3f ns\n", timer.totalNegativeSlack());
      report.print("Violating endpoints:  %d\n", timer.violatingEndpoints());
    } else {
      report.print("No clock is defined. Longest path: %.3f ns\n", timer.longestPath());
    }
    return report.text.toString();
  }

  private void addPath(TimingPath path, boolean hasRequiredTimes) {
    addHeading("Startpoint:", path.start(), "input port", path.launch());
    addHeading("Endpoint:  ", path.end(), "output port", path.capture());
    text.append("\nFanout     Cap    Slew   Delay    Time   Description\n").append(RULE);
    time = 0;
    addClock(path.launch(), path.launch().time());
    for (Point point : path.points().subList(0, path.points().size() - 1)) {
      print("%6d %7.4f %7.3f", point.fanout(), point.load(), point.slew());
      addPoint(point, point.signal());
    }
    print("%22s", "");
    addPoint(path.end(), "");
    addTotal(path.arrival(), "data arrival time");
    String margin = path.end().isPort() ? "output external delay" : "library setup time";
    if (hasRequiredTimes) {
      addRequired(path, margin);
    } else {
      addLine(path.margin(), margin);
      text.append(RULE);
      addTotal(time, "path length");
    }
    text.append('\n');
  }

  private void addRequired(TimingPath path, String margin) {
    text.append('\n');
    time = 0;
    if (path.isPathDelay()) {
      addLine(path.capture().time(), "max_delay");
      addLine(path.capture().latency(), "clock latency");
    } else {
      addClock(path.capture(), path.capture().time());
    }
    addLine(-path.uncertainty(), "clock uncertainty");
    addLine(-path.margin(), margin);
    addLine(path.required() - time, "time that the latch does not lend");
    addTotal(path.required(), "data required time");
    if (path.borrowed() > 0) {
      addTotal(path.borrowed(), "time borrowed from endpoint");
    }
    text.append(RULE);
    addTotal(path.slack(), path.slack() < 0 ? "slack (VIOLATED)" : "slack (MET)");
  }

  private void addHeading(String title, Point point, String port, ClockEdge edge) {
    String clocked = edge.clock().isEmpty() ? "" : " clocked by " + edge.clock();
    String source = point.location().isKnown() ? "  " + point.location().fileAndLine() : "";
    print(
        "%s %s (%s%s)%s\n",
        title, point.instance(), point.isPort() ? port : point.cell(), clocked, source);
  }

  private void addClock(ClockEdge edge, double at) {
    if (!edge.clock().isEmpty()) {
      time = at;
      print(
          "%30.3f %7.3f   clock %s (%s edge)\n",
          at, at, edge.clock(), edge.rising() ? "rise" : "fall");
    }
    addLine(edge.latency(), "clock latency");
  }

  private void addPoint(Point point, String signal) {
    print(
        "%8.3f %7.3f %s %s",
        point.arrival() - time, point.arrival(), point.rising() ? "^" : "v", point.name());
    text.append(point.isPort() ? "" : " (" + point.cell() + ")");
    text.append(signal.isEmpty() || signal.equals(point.name()) ? "" : "  " + signal);
    text.append(point.location().isKnown() ? "  " + point.location().fileAndLine() : "")
        .append('\n');
    time = point.arrival();
  }

  /** A line that adds some time, unless that is nothing. */
  private void addLine(double delay, String description) {
    if (Math.abs(delay) > VISIBLE) {
      time += delay;
      print("%30.3f %7.3f   %s\n", delay, time, description);
    }
  }

  private void addTotal(double total, String description) {
    print("%38.3f   %s\n", total, description);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void print(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values));
  }
}
