package synth.sdc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.sdc.objects.DesignObjects;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that select paths: to exempt them from the single-cycle rule, or to name them. */
record ExceptionCommands(ConstraintReader reader) {
  private static final String PATHS =
      PathOptions.POINTS
          + """
        -rise  Only paths that end rising
        -fall  Only paths that end falling
        -comment TEXT  Not used
      """;

  private static final String EXCEPTION =
      PATHS + "  -reset_path  First take other exceptions off these paths\n";

  private static final String DELAY =
      EXCEPTION
          + """
            -ignore_clock_latency|-datapath_only  Leave the clocks' latencies out
            -probe  A start or end in the middle of other paths does not cut them
          """;

  void install(CommandTable table) {
    table.action(
        "set_false_path\nLeaves paths untimed.\n" + EXCEPTION + ConstraintReader.CHECKS,
        call -> add(call, PathException.Kind.FALSE_PATH, ConstraintReader.checks(call), 0));
    table.action(
        """
        set_multicycle_path CYCLES
        Gives paths several cycles. Their hold checks move along, unless -hold moves them back.
          -end  Cycles of the capturing clock, which is the default for setup
          -start  Cycles of the launching clock, which is the default for hold
        """
            + EXCEPTION
            + ConstraintReader.CHECKS,
        this::setCycles);
    table.action(
        "set_max_delay TIME\nGives paths a longest time of their own.\n" + DELAY,
        call ->
            add(call, PathException.Kind.DELAY, MinMax.MAX, reader.units().time(call.number(0))));
    table.action(
        "set_min_delay TIME\nGives paths a shortest time of their own.\n" + DELAY,
        call ->
            add(call, PathException.Kind.DELAY, MinMax.MIN, reader.units().time(call.number(0))));
    table.action(
        "reset_path\nTakes off the exceptions that were given for these paths in the same form.\n"
            + PATHS
            + ConstraintReader.CHECKS,
        this::reset,
        "unset_path_exceptions");
    table.action(
        """
        group_path
        Names some paths, for reports.
          -name NAME  The group
          -default  The group of their clock
          -weight WEIGHT  For later tools: here every violation counts alike
          -critical_range TIME  For later tools: here every violation counts
        """
            + PATHS,
        this::group);
    table.action(
        """
        set_data_check TIME
        Sets a setup or hold time of one data pin against another.
          -from PINS  The pins that act as the clock
          -to PINS  The pins that are checked
          -rise_from PINS  Like -from, for rising signals
          -fall_from PINS  The same, falling
          -rise_to PINS  Like -to, for rising signals
          -fall_to PINS  The same, falling
          -clock CLOCK  Only against what this clock launches
        """
            + ConstraintReader.CHECKS,
        this::setDataCheck);
  }

  private void setCycles(Call call) {
    if (call.number(0) != Math.rint(call.number(0))) {
      throw new ArgumentException("CYCLES needs a whole number, not '" + call.operand(0) + "'");
    } else if (call.has("-setup") && call.has("-hold")) {
      add(call, PathException.Kind.MULTICYCLE, MinMax.MAX, call.number(0));
      add(call, PathException.Kind.MULTICYCLE, MinMax.MIN, call.number(0));
    } else {
      add(call, PathException.Kind.MULTICYCLE, ConstraintReader.checks(call), call.number(0));
    }
  }

  private void add(Call call, PathException.Kind kind, MinMax minMax, double value) {
    Paths given = paths(call);
    if (kind != PathException.Kind.DELAY && given.points().isEmpty()) {
      throw new ArgumentException("-from, -through or -to is missing");
    }
    given.points().forEach(list -> reader.warnOfLost(call, list.targets()));
    for (Paths paths : withValidEnds(given, kind == PathException.Kind.DELAY)) {
      if (call.has("-reset_path")) {
        reader.scope().constraints().resetPaths(paths, minMax);
      }
      if (paths.exist()) {
        reader.add(
            new PathException(
                kind,
                minMax,
                paths,
                value,
                ConstraintReader.flags(call, PathException.Flag.class),
                call.location()));
      }
    }
  }

  private void reset(Call call) {
    Paths given = paths(call);
    List<Paths> forms = withValidEnds(given, /* isDelay= */ true);
    forms.addAll(withValidEnds(given, /* isDelay= */ false));
    boolean found = false;
    for (Paths paths : forms) {
      found |= reader.scope().constraints().resetPaths(paths, ConstraintReader.checks(call));
    }
    if (!found) {
      reader.warn(call, "no-match", "no exception was given for these paths in this form");
    }
  }

  private void group(Call call) {
    List<String> options = new ArrayList<>();
    call.options()
        .number("-weight")
        .ifPresent(weight -> options.add("-weight " + Units.format(weight)));
    call.options()
        .number("-critical_range")
        .map(range -> reader.units().time(range) / reader.scope().library().header().timeUnit())
        .ifPresent(range -> options.add("-critical_range " + Units.format(range)));
    String name = call.has("-default") ? "" : call.required("-name").toString();
    reader.add(new Constraint.PathGroup(name, paths(call), options));
  }

  private void setDataCheck(Call call) {
    Points from = reader.requiredEnd(call, "from", Kind.PIN, Kind.PORT);
    Points to = reader.requiredEnd(call, "to", Kind.PIN, Kind.PORT);
    double margin = reader.units().time(call.number(0));
    for (String clock : reader.clocksOrAny(call)) {
      reader.add(new Constraint.DataCheck(from, to, clock, ConstraintReader.checks(call), margin));
    }
  }

  private Paths paths(Call call) {
    return PathOptions.read(call, reader, ConstraintReader.edges(call));
  }

  /**
   * No path starts or ends at a net or at the pin of a module, so those that pass it are meant.
   * Only a delay makes an end there.
   */
  private List<Paths> withValidEnds(Paths given, boolean isDelay) {
    Function<@Nullable Points, List<End>> ends =
        points -> isDelay ? List.of(new End(points, List.of())) : split(points);
    List<End> starts = ends.apply(given.from()).stream().flatMap(this::fromClockPins).toList();
    List<Paths> all = new ArrayList<>();
    for (End from : starts) {
      for (End to : ends.apply(given.to())) {
        List<Points> through = new ArrayList<>(from.passed);
        through.addAll(given.through());
        through.addAll(to.passed);
        all.add(new Paths(from.points, through, to.points, given.endEdges()));
      }
    }
    return all;
  }

  private record End(@Nullable Points points, List<Points> passed) {}

  /** Paths start at a register's clock, so other timers refuse its output as a start. */
  private Stream<End> fromClockPins(End start) {
    DesignObjects objects = reader.scope().objects();
    Points given = start.points;
    List<Target> outputs =
        (given == null ? List.<Target>of() : given.targets())
            .stream().filter(target -> objects.launcherOf(target).isPresent()).toList();
    if (given == null || outputs.isEmpty()) {
      return Stream.of(start);
    }
    List<Target> others =
        given.targets().stream().filter(target -> objects.launcherOf(target).isEmpty()).toList();
    List<Target> cells =
        outputs.stream().flatMap(pin -> objects.launcherOf(pin).stream()).distinct().toList();
    return Stream.of(
        new End(new Points(others, given.edges()), List.of()),
        new End(Points.of(cells), List.of(new Points(outputs, given.edges()))));
  }

  private List<End> split(@Nullable Points given) {
    Predicate<Target> isInner =
        target -> target.kind() == Kind.NET || reader.scope().objects().isModulePin(target);
    if (given == null || given.targets().stream().noneMatch(isInner)) {
      return List.of(new End(given, List.of()));
    }
    Map<Boolean, List<Target>> inner =
        given.targets().stream().collect(Collectors.partitioningBy(isInner));
    return List.of(
        new End(new Points(inner.getOrDefault(false, List.of()), given.edges()), List.of()),
        new End(null, List.of(new Points(inner.getOrDefault(true, List.of()), given.edges()))));
  }
}
