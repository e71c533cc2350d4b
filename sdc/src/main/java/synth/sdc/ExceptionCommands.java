package synth.sdc;

import java.util.ArrayList;
import java.util.List;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Target.Kind;

/** The commands that exempt paths from the single-cycle rule. */
final class ExceptionCommands {
  private static final String PATHS =
      """
        -from OBJECTS  Clocks, ports, registers or pins where the paths start
        -through OBJECTS  Pins, nets or cells of which they pass one; repeatable, in order
        -to OBJECTS  Where they end
        -rise_from OBJECTS  Like -from, for rising signals or clock edges
        -fall_from OBJECTS  The same, falling
        -rise_through OBJECTS  Like -through, for rising signals
        -fall_through OBJECTS  The same, falling
        -rise_to OBJECTS  Like -to, for rising signals or clock edges
        -fall_to OBJECTS  The same, falling
        -comment TEXT  Not used
      """;
  private static final String CHECKS =
      """
        -setup  For the longest path, which is the default
        -hold  For the shortest path, which synthesis does not analyse
      """;

  private final SdcScope scope;
  private final Units units;
  private final ObjectFinder finder;

  ExceptionCommands(SdcScope scope, Units units) {
    this.scope = scope;
    this.units = units;
    finder = new ObjectFinder(scope);
  }

  void install(CommandTable table) {
    table.action(
        "set_false_path\nLeaves paths untimed.\n" + PATHS + CHECKS,
        call -> addForSetup(call, PathException.Kind.FALSE_PATH, 0));
    table.action(
        "set_multicycle_path CYCLES\nGives paths several cycles.\n"
            + "  -end  Cycles of the capturing clock, which is the default\n"
            + "  -start  Cycles of the launching clock\n"
            + PATHS
            + CHECKS,
        call ->
            addForSetup(
                call,
                call.has("-start")
                    ? PathException.Kind.MULTICYCLE_START
                    : PathException.Kind.MULTICYCLE,
                call.number(0)));
    table.action(
        "set_max_delay TIME\nGives paths a time of their own.\n"
            + PATHS
            + "  -ignore_clock_latency|-datapath_only  Not used\n",
        call -> add(call, PathException.Kind.MAX_DELAY, units.time(call.number(0))));
  }

  private void addForSetup(Call call, PathException.Kind kind, double value) {
    if (call.has("-setup") || !call.has("-hold")) {
      add(call, kind, value);
    }
  }

  private void add(Call call, PathException.Kind kind, double value) {
    List<Points> from = points(call, "from", Kind.CLOCK, Kind.PORT, Kind.CELL, Kind.PIN, Kind.NET);
    List<Points> through = points(call, "through", Kind.PIN, Kind.NET, Kind.PORT, Kind.CELL);
    List<Points> to = points(call, "to", Kind.CLOCK, Kind.PORT, Kind.CELL, Kind.PIN, Kind.NET);
    if (from.size() > 1 || to.size() > 1) {
      throw new ArgumentException("the start and the end may each be given once");
    } else if (kind != PathException.Kind.MAX_DELAY
        && from.isEmpty()
        && through.isEmpty()
        && to.isEmpty()) {
      throw new ArgumentException("-from, -through or -to is missing");
    }
    scope
        .constraints()
        .add(
            new PathException(
                kind,
                from.isEmpty() ? null : from.get(0),
                through,
                to.isEmpty() ? null : to.get(0),
                value));
  }

  /**
   * The points of the options {@code -ROLE}, {@code -rise_ROLE} and {@code -fall_ROLE}, in order.
   */
  private List<Points> points(Call call, String role, Kind... kinds) {
    List<Points> points = new ArrayList<>();
    for (Options.Given given : call.options().given()) {
      if (given.name().endsWith(role)) {
        Edges edges = Edges.of(given.name().startsWith("-rise"), given.name().startsWith("-fall"));
        points.add(
            new Points(finder.leaves(finder.resolve(call, call.value(given), kinds)), edges));
      }
    }
    return points;
  }
}
