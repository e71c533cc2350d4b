package synth.cli.script;

import static synth.cli.script.ReportTimingCommand.DIGITS;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.OptimizationRunner;
import synth.cli.flow.Session;
import synth.flow.design.Build;
import synth.flow.design.Snapshot;
import synth.reports.cost.AreaReport;
import synth.reports.cost.SummaryReport;
import synth.reports.review.ConstraintReport;
import synth.reports.review.ConstraintReport.Requirement;
import synth.reports.review.ObjectReports;
import synth.reports.review.SdcReports;
import synth.reports.review.SlackReport;
import synth.reports.table.Table;
import synth.sdc.objects.DesignObject;
import synth.sdc.query.ObjectFinder;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Target.Kind;

/** The reports on constraints and on single objects. Each prints, and gives its main figure. */
record ReviewCommands(Session session) {
  /** Loads are small numbers of pF. */
  private static final int DIGITS_WITH_LOADS = 4;

  private static final String LAYOUT = DIGITS + "  -nosplit  Lines are never split\n";

  void install(CommandTable table) {
    table.query(
        """
        check_timing
        Shows unclocked registers, unconstrained ports and endpoints, loops, and exceptions that match no path. It gives 1 if there are none, and else 0.
          -verbose  Every object is always shown
        """,
        this::checkTiming,
        "check_setup",
        "check_timing_intent");
    table.query(
        "report_qor\nShows setup and hold slack by path group, the violations of each kind and the area, and gives the worst setup slack.\n"
            + LAYOUT,
        this::quality);
    table.query(
        "report_constraint\nShows how many checks and design rules of each kind are violated, and gives their number.\n"
            + "  -all_violators|-verbose  Also each violation\n"
            + EnumSet.allOf(Requirement.class).stream()
                .map(kind -> "  -" + kind + "  Only the kinds that are named\n")
                .collect(Collectors.joining())
            + LAYOUT,
        this::constraints,
        "report_constraints");
    table.query(
        "report_clocks\nShows the clocks, and gives their number.\n  -attributes|-skew  Latency and uncertainty are always shown\n"
            + LAYOUT,
        call -> show(call, new SdcReports(session.design().constraints()).clocks(), Table.DIGITS),
        "report_clock");
    table.query(
        "report_exceptions\nShows the false paths, multicycle paths and path delays, and gives their number.\n  -ignored  Only those that match no path\n"
            + LAYOUT,
        this::exceptions);
    installObjectReports(table);
  }

  private void installObjectReports(CommandTable table) {
    table.query(
        "report_cell [CELLS...]\nShows some cells or all, and gives their number.\n  -connections|-verbose  Also the net at each pin\n"
            + LAYOUT,
        call -> showConnected(call, Kind.CELL));
    table.query(
        "report_net [NETS...]\nShows some nets or all with their loads and slacks, and gives their number.\n  -connections|-verbose  Also the pins on each\n"
            + LAYOUT,
        call -> showConnected(call, Kind.NET));
    table.query(
        "report_port [PORTS...]\nShows some ports or all with their constraints and slacks, and gives their number.\n  -verbose  Everything is always shown\n"
            + LAYOUT,
        call ->
            show(
                call,
                objectReports().ports(objects(call, call.operands(), Kind.PORT)),
                DIGITS_WITH_LOADS));
    table.query(
        "report_reference\nShows how often each library cell and black box is used, and gives the total area.\n  -hierarchy  All levels are always counted\n"
            + LAYOUT,
        call -> {
          session.design().requireMapped();
          show(call, objectReports().references(objects(call, List.of(), Kind.CELL)), Table.DIGITS);
          return ReportCommands.figure(session.summary().area());
        });
    table.query(
        "report_lib [LIBRARY] [CELLS...]\nShows the target library with some of its cells or all, and why synthesis does not choose one. It gives their number.\n"
            + LAYOUT,
        call -> {
          call.print(objectReports().library().text());
          List<TclValue> cells = call.operands().stream().skip(1).toList();
          return show(
              call,
              objectReports().libraryCells(objects(call, cells, Kind.LIBRARY_CELL)),
              Table.DIGITS);
        });
  }

  private static TclValue show(Call call, Table table, int digits) {
    call.print(table.text(ReportTimingCommand.digits(call, digits)));
    return TclValue.of(table.rows().size());
  }

  private Timer timer() {
    session.design().requireMapped();
    return session.design().views().timer(session.library());
  }

  /** Scripts ask before they compile, too, and then a quick mapping answers. */
  private TclValue checkTiming(Call call) {
    Build build = session.design();
    Timer timer =
        build.isMapped()
            ? timer()
            : new OptimizationRunner(session).estimate().timer().orElseThrow();
    if (!timer.hasRequiredTimes()) {
      call.print("No clock is defined, so nothing is constrained.\n");
      return TclValue.of(false);
    }
    Table gaps = SdcReports.gaps(timer);
    call.print(gaps.text());
    return TclValue.of(gaps.rows().isEmpty());
  }

  private TclValue quality(Call call) {
    Timer timer = timer();
    if (timer.hasRequiredTimes()) {
      show(call, new SlackReport(timer, session.design().constraints()).table(), Table.DIGITS);
    }
    show(call, violations(EnumSet.allOf(Requirement.class)).overview(), Table.DIGITS);
    Snapshot snapshot = session.snapshot();
    show(call, new AreaReport(snapshot).byKind(), Table.DIGITS);
    call.print(SummaryReport.of(snapshot).text());
    return ReportCommands.figure(timer.worstSlack());
  }

  private ConstraintReport violations(Set<Requirement> kinds) {
    return new ConstraintReport(
        timer(), session.design().views().ruleViolations(session.library()), kinds);
  }

  private TclValue constraints(Call call) {
    Set<Requirement> kinds = EnumSet.allOf(Requirement.class);
    if (kinds.stream().anyMatch(kind -> call.has("-" + kind))) {
      kinds.removeIf(kind -> !call.has("-" + kind));
    }
    ConstraintReport report = violations(kinds);
    show(call, report.overview(), DIGITS_WITH_LOADS);
    if (call.has("-all_violators")) {
      show(call, report.violators(), DIGITS_WITH_LOADS);
    }
    return TclValue.of(report.violationCount());
  }

  private TclValue exceptions(Call call) {
    Optional<Timer> timer =
        session.design().isMapped() || call.has("-ignored")
            ? Optional.of(timer())
            : Optional.empty();
    return show(
        call,
        new SdcReports(session.design().constraints()).exceptions(timer, call.has("-ignored")),
        Table.DIGITS);
  }

  private ObjectReports objectReports() {
    return new ObjectReports(new ConstraintScope(session));
  }

  /** Those that some words name, or all if there are no words. */
  private List<DesignObject> objects(Call call, List<TclValue> words, Kind kind) {
    ObjectFinder finder = new ObjectFinder(new ConstraintScope(session));
    return words.isEmpty() ? finder.all(kind) : finder.objects(call, TclValue.list(words), kind);
  }

  private TclValue showConnected(Call call, Kind kind) {
    List<DesignObject> objects = objects(call, call.operands(), kind);
    ObjectReports reports = objectReports();
    TclValue count =
        kind == Kind.CELL
            ? show(call, reports.cells(objects), Table.DIGITS)
            : show(call, reports.nets(objects), DIGITS_WITH_LOADS);
    if (call.has("-connections")) {
      call.print(reports.connections(objects).text());
    }
    return count;
  }
}
