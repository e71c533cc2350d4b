package synth.reports.timing;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.flow.trace.GateSources;
import synth.reports.table.Table;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.CheckKind;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;
import synth.timing.analysis.TimingPath.ClockEdge;
import synth.timing.analysis.TimingPath.Point;
import synth.timing.constraints.MinMax;

/** The text of {@code report_timing}, in ns and pF. */
public final class TimingReport {
  private static final String RULE = "-".repeat(78) + "\n";
  private static final double VISIBLE = 5e-7;

  /** More than the sums along a path differ by, in ns. */
  private static final double ROUNDING = 5e-5;

  private static final int FANOUT_WIDTH = 6;

  /** How much of each path is shown. */
  public enum Detail {
    FULL,
    /** Without the gates between the start and the end. */
    SHORT,
    /** One row, with its endpoint. */
    END,
    /** One row, with both its ends. */
    SUMMARY
  }

  /**
   * How paths are shown.
   *
   * @param digits after the decimal point
   * @param netName for a row under each gate, the name of the net that it drives; null for no such
   *     rows
   */
  public record Style(Detail detail, int digits, @Nullable Function<Point, String> netName) {
    public static final Style PLAIN = new Style(Detail.FULL, Table.DIGITS, null);
  }

  private final Timer timer;
  private final GateSources sources;
  private final Style style;
  private final int width;
  private final StringBuilder text = new StringBuilder();
  private double time;

  private TimingReport(Timer timer, GateSources sources, Style style) {
    this.timer = timer;
    this.sources = sources;
    this.style = style;
    width = style.digits + 5;
  }

  /** Some paths of one analysis, followed by the design's worst and total negative slack in it. */
  public static String text(
      Timer timer, MinMax minMax, List<TimingPath> paths, GateSources sources, Style style) {
    TimingReport report = new TimingReport(timer, sources, style);
    if (paths.isEmpty()) {
      report.text.append("No constrained path matches.\n\n");
    } else if (style.detail == Detail.END || style.detail == Detail.SUMMARY) {
      report.addRows(paths);
    } else {
      paths.forEach(report::addPath);
    }
    report.addTotals(minMax);
    return report.text.toString();
  }

  private void addTotals(MinMax minMax) {
    if (!timer.hasRequiredTimes()) {
      text.append("No clock is defined. Longest path: " + number(timer.longestPath()) + " ns\n");
      return;
    }
    Analysis analysis = timer.analysis(minMax);
    String slack = minMax == MinMax.MIN ? "hold slack: " : "slack: ";
    text.append("Worst negative " + slack + number(Math.min(0, analysis.worstSlack())) + " ns\n");
    text.append("Total negative " + slack + number(analysis.totalNegativeSlack()) + " ns\n");
    text.append("Violating endpoints:  " + analysis.violatingEndpoints() + "\n");
  }

  private void addRows(List<TimingPath> paths) {
    boolean ends = style.detail == Detail.END;
    Table table =
        ends
            ? Table.of("paths", "Paths", "endpoint", "arrival", "required", "slack")
            : Table.of("paths", "Paths", "startpoint", "endpoint", "slack");
    for (TimingPath path : paths) {
      if (ends) {
        table.add(path.end().name(), path.arrival(), path.required(), path.slack());
      } else {
        table.add(path.start().name(), path.end().name(), path.slack());
      }
    }
    text.append(table.text(style.digits));
  }

  private void addPath(TimingPath path) {
    addHeading("Startpoint:", path.start(), "input port", path.launch());
    addHeading("Endpoint:  ", path.end(), "output port", path.capture());
    if (path.exception() != null) {
      text.append(
          "Exception:  " + path.exception().command() + source(path.exception().location()) + "\n");
    }
    PathWires.of(path, timer)
        .ifPresent(wires -> text.append("Wires:      " + wires.text(style.digits) + "\n"));
    text.append('\n');
    if (style.detail == Detail.FULL && path.minMax() == MinMax.MAX) {
      text.append(PathStage.table(PathStage.of(path, sources)).text(style.digits));
    }
    text.append("Fanout");
    List.of("Cap", "Slew", "Delay", "Time").forEach(this::addColumn);
    text.append("   Description\n").append(RULE);
    addArrival(path);
    if (path.kind() == CheckKind.NONE) {
      text.append(RULE).append("(the path is unconstrained)\n");
    } else if (timer.hasRequiredTimes()) {
      addRequired(path);
    } else {
      addLine(path.minMax().sign() * path.margin(), margin(path));
      text.append(RULE);
      addTotal(time, "path length");
    }
    text.append('\n');
  }

  private void addArrival(TimingPath path) {
    time = 0;
    addClock(path.launch());
    List<Point> drivers = path.points().subList(0, path.points().size() - 1);
    for (Point point : style.detail == Detail.SHORT ? drivers.subList(0, 1) : drivers) {
      addLoad(point);
      addColumn(number(point.slew()));
      addPoint(point, point.signal());
      if (style.netName != null) {
        addLoad(point);
        text.append(" ".repeat(3 * width + 3))
            .append(style.netName.apply(point))
            .append(" (net)\n");
      }
    }
    if (style.detail == Detail.SHORT && drivers.size() > 1) {
      indent(4).append("   ...\n");
    }
    indent(2);
    addPoint(path.end(), "");
    addTotal(path.arrival(), "data arrival time");
  }

  private void addLoad(Point point) {
    text.append(String.format(Locale.ROOT, "%" + FANOUT_WIDTH + "d", point.fanout()));
    addColumn(Table.show(point.load(), style.digits + 1));
  }

  private static String margin(TimingPath path) {
    return switch (path.kind()) {
      case SETUP, HOLD, RECOVERY, REMOVAL ->
          "library " + path.kind().name().toLowerCase(Locale.ROOT) + " time";
      case GATING_SETUP -> "clock gating setup time";
      case GATING_HOLD -> "clock gating hold time";
      case DATA -> "data check time";
      case OUTPUT, PATH_DELAY, NONE -> "output external delay";
    };
  }

  private void addRequired(TimingPath path) {
    int sign = path.minMax().sign();
    text.append('\n');
    time = 0;
    if (path.isPathDelay()) {
      addLine(path.capture().time(), path.minMax() == MinMax.MIN ? "min_delay" : "max_delay");
      addLine(path.capture().latency(), "clock latency");
    } else {
      addClock(path.capture());
    }
    addLine(sign * path.pessimism(), "clock reconvergence pessimism");
    addLine(-sign * path.uncertainty(), "clock uncertainty");
    addLine(-sign * path.margin(), margin(path));
    if (Math.abs(path.required() - time) > ROUNDING) {
      addLine(path.required() - time, "time that the latch does not lend");
    }
    addTotal(path.required(), "data required time");
    if (path.borrowed() > 0) {
      addTotal(path.borrowed(), "time borrowed from endpoint");
    }
    text.append(RULE);
    addTotal(path.slack(), path.slack() < 0 ? "slack (VIOLATED)" : "slack (MET)");
  }

  private void addHeading(String title, Point point, String port, ClockEdge edge) {
    String clocked = edge.clock().isEmpty() ? "" : " clocked by " + edge.clock();
    text.append(
        title
            + " "
            + point.instance()
            + " ("
            + (point.isPort() ? port : point.cell())
            + clocked
            + ")");
    text.append(source(point.location())).append('\n');
  }

  private static String source(Location location) {
    return location.isKnown() ? "  " + location.fileAndLine() : "";
  }

  private void addClock(ClockEdge edge) {
    if (!edge.clock().isEmpty()) {
      time = edge.time();
      addRow(time, "clock " + edge.clock() + (edge.rising() ? " (rise edge)" : " (fall edge)"));
    }
    addLine(edge.latency(), "clock latency");
  }

  private void addPoint(Point point, String signal) {
    addColumn(number(point.arrival() - time));
    addColumn(number(point.arrival()));
    text.append(point.rising() ? " ^ " : " v ").append(point.name());
    text.append(point.isPort() ? "" : " (" + point.cell() + ")");
    text.append(signal.isEmpty() || signal.equals(point.name()) ? "" : "  " + signal);
    text.append(source(PathStage.sourceOf(point, sources).location())).append('\n');
    time = point.arrival();
  }

  /** A line that adds some time, unless that is nothing. */
  private void addLine(double delay, String description) {
    if (Math.abs(delay) > VISIBLE) {
      time += delay;
      addRow(delay, description);
    }
  }

  private void addRow(double delay, String description) {
    indent(2);
    addColumn(number(delay));
    addColumn(number(time));
    text.append("   ").append(description).append('\n');
  }

  private void addTotal(double total, String description) {
    indent(3);
    addColumn(number(total));
    text.append("   ").append(description).append('\n');
  }

  /** Leaves the fanout and some more columns empty. */
  private StringBuilder indent(int columns) {
    return text.append(" ".repeat(FANOUT_WIDTH + columns * width));
  }

  private void addColumn(String entry) {
    text.append(" ".repeat(Math.max(1, width - entry.length()))).append(entry);
  }

  private String number(double value) {
    return Table.show(value, style.digits);
  }
}
