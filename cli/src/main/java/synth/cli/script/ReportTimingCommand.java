package synth.cli.script;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.base.Spelling;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.Session;
import synth.reports.table.Table;
import synth.reports.timing.TimingReport;
import synth.reports.timing.TimingReport.Detail;
import synth.sdc.PathOptions;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.NetGraph;
import synth.sdc.query.ObjectFinder;
import synth.tcl.GlobPattern;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraint.PathGroup;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/** The commands {@code report_timing} and {@code get_timing_paths}. */
record ReportTimingCommand(Session session) {
  static final String DIGITS = "  -significant_digits|-digits N  How many decimals to show\n";

  private static final String SELECTION =
      PathOptions.POINTS
          + """
              -delay_type|-path_delay max|min|min_max  The longest paths for setup, the shortest for hold, or both
              -group|-path_group NAMES  The worst of each of these clocks and groups of group_path
              -max_paths N  How many paths. The default is that of -nworst
              -nworst N  How many of them may have one endpoint. The default is 1
              -slack_lesser_than|-slack_max TIME  Only paths with less slack
              -slack_greater_than|-slack_min TIME  Only paths with more
              -unconstrained  Also paths that nothing constrains, after the others
            """;

  private static final int MOST_DIGITS = 9;

  void install(CommandTable table) {
    table.query(
        """
        report_timing
        Shows the worst paths, and gives the worst slack in ns: without a clock, minus the longest path.
        """
            + SELECTION
            + """
              -path_type|-format full|short|end|summary  Every gate; only the two ends; or one row for each path
              -nets  Also a row for each net
              -sort_by slack|group  Paths are sorted by slack within each group that was asked for
              -transition_time|-capacitance  They are always shown
              -nosplit  Lines are never split
            """
            + DIGITS,
        this::report);
    table.query(
        "get_timing_paths\nThe worst paths, as a collection whose attributes get_attribute reads.\n"
            + SELECTION,
        this::collection);
  }

  static int digits(Call call, int otherwise) {
    return call.options()
        .text("-significant_digits")
        .map(
            text ->
                text.equals("0")
                    ? 0
                    : Math.min(MOST_DIGITS, Options.count("-significant_digits", text)))
        .orElse(otherwise);
  }

  private TclValue report(Call call) {
    TimingReport.Style style =
        new TimingReport.Style(
            Options.choice(
                "-path_type",
                call.options()
                    .text("-path_type")
                    .orElse("full")
                    .replaceFirst("^full_clock.*", "full"),
                Detail.values()),
            digits(call, Table.DIGITS),
            call.has("-nets") ? this::netName : null);
    double worst = Double.POSITIVE_INFINITY;
    for (Map.Entry<MinMax, List<TimingPath>> found : select(call).entrySet()) {
      Timer timer = session.design().views().timer(session.library());
      call.print(
          TimingReport.text(
              timer,
              found.getKey(),
              found.getValue(),
              session.design().views().sources(session.library()),
              style));
      worst = found.getValue().stream().mapToDouble(TimingPath::slack).reduce(worst, Math::min);
    }
    return ReportCommands.figure(worst);
  }

  private TclValue collection(Call call) {
    PathAttributes attributes = new PathAttributes(session.library().header().timeUnit());
    return TclValue.list(
        select(call).values().stream().flatMap(List::stream).map(attributes::of).toList());
  }

  /** The paths of each analysis that a call asks for. */
  private Map<MinMax, List<TimingPath>> select(Call call) {
    String type =
        Options.oneOf(
            "-delay_type",
            call.options().text("-delay_type").orElse("max"),
            List.of("max", "min", "min_max"));
    session.design().requireMapped();
    Timer timer = session.design().views().timer(session.library());
    GoneSignals gone = new GoneSignals(session);
    Paths given = gone.bridge(call, PathOptions.read(call, new ConstraintScope(session)));
    Map<MinMax, List<TimingPath>> found = new LinkedHashMap<>();
    for (MinMax minMax : List.of(MinMax.MAX, MinMax.MIN)) {
      if (type.contains(Options.spell(minMax))) {
        List<TimingPath> paths = new ArrayList<>();
        for (String group : groups(call)) {
          paths.addAll(worstOf(call, timer.analysis(minMax), given, group));
        }
        found.put(minMax, paths);
      }
    }
    if (found.values().stream().allMatch(List::isEmpty) && !given.through().isEmpty()) {
      gone.warnOfBypass(call, given);
    }
    return found;
  }

  private String netName(TimingPath.Point point) {
    ConstraintScope scope = new ConstraintScope(session);
    NetGraph wires = scope.objects().connectivity();
    return new ObjectFinder(scope)
        .find(point.pin().isEmpty() ? Target.Kind.PORT : Target.Kind.PIN, point.name())
        .flatMap(pin -> wires.nameOf(wires.wireOf(pin)))
        .map(DesignObject::name)
        .orElse(point.name());
  }

  /** The groups that were asked for, or else the empty name for all paths. */
  private List<String> groups(Call call) {
    Constraints constraints = session.design().constraints();
    List<String> known =
        Stream.concat(
                constraints.clocks().stream().map(Clock::name),
                constraints.all(PathGroup.class).stream().map(PathGroup::name))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    List<String> groups = new ArrayList<>();
    for (String pattern : call.value("-group").map(TclValue::asStrings).orElse(List.of())) {
      if (!groups.addAll(
          known.stream().filter(name -> GlobPattern.matchesName(pattern, name)).toList())) {
        throw new ArgumentException(
            "there is no clock or path group '"
                + pattern
                + "'"
                + Spelling.suggestion(pattern, known));
      }
    }
    return call.has("-group") ? groups : List.of("");
  }

  private List<TimingPath> worstOf(Call call, Analysis analysis, Paths given, String group) {
    int perEndpoint = call.options().count("-nworst").orElse(1);
    int count = call.options().count("-max_paths").orElse(perEndpoint);
    double unit = session.library().header().timeUnit();
    double below =
        call.options().number("-slack_lesser_than").map(time -> time * unit).orElse(Double.NaN);
    double above =
        call.options().number("-slack_greater_than").map(time -> time * unit).orElse(Double.NaN);
    List<PathGroup> named =
        session.design().constraints().all(PathGroup.class).stream()
            .filter(each -> !group.isEmpty() && each.name().equals(group))
            .toList();
    boolean ofClock = named.isEmpty() && !group.isEmpty();
    List<Paths> selections =
        named.isEmpty()
            ? List.of(
                ofClock && given.to() == null
                    ? new Paths(
                        given.from(),
                        given.through(),
                        Points.of(List.of(Target.clock(group))),
                        given.endEdges())
                    : given)
            : named.stream().map(each -> within(given, each)).toList();
    boolean sifted = !Double.isNaN(above) || (ofClock && given.to() != null);
    return selections.stream()
        .filter(Paths::exist)
        .map(
            paths ->
                new PathQuery(
                    paths.from(),
                    paths.through(),
                    paths.to(),
                    sifted ? Integer.MAX_VALUE : count,
                    perEndpoint,
                    call.has("-unconstrained")))
        .flatMap(query -> analysis.paths(query).stream())
        .filter(path -> !(path.slack() >= below) && !(path.slack() <= above))
        .filter(path -> !ofClock || path.capture().clock().equals(group))
        .distinct()
        .sorted(Comparator.comparingDouble(TimingPath::slack))
        .limit(count)
        .toList();
  }

  private static Paths within(Paths given, PathGroup group) {
    Paths own = group.paths();
    if ((given.from() != null && own.from() != null)
        || (given.to() != null && own.to() != null)
        || (!given.through().isEmpty() && !own.through().isEmpty())) {
      throw new ArgumentException(
          "group '"
              + group.name()
              + "' has a -from, -through or -to of its own; give only the others");
    }
    return new Paths(
        given.from() == null ? own.from() : given.from(),
        given.through().isEmpty() ? own.through() : given.through(),
        given.to() == null ? own.to() : given.to(),
        given.endEdges());
  }
}
