package synth.sdc;

import java.util.function.Function;
import synth.sdc.query.ObjectFinder;
import synth.sdc.query.SdcScope;
import synth.tcl.table.Call;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target.Kind;

/** The options by which exceptions and timing reports select paths. */
public final class PathOptions {
  public static final String POINTS =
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
      """;

  private static final Kind[] ENDS = {Kind.CLOCK, Kind.PORT, Kind.CELL, Kind.PIN, Kind.NET};

  private PathOptions() {}

  public static Paths read(Call call, SdcScope scope) {
    return read(
        call, new ConstraintReader(scope, new Units(scope), new ObjectFinder(scope)), Edges.BOTH);
  }

  /** An instance of a module stands for the cells inside it at an end, and else for its outputs. */
  static Paths read(Call call, ConstraintReader reader, Edges endEdges) {
    Function<Points, Points> inside =
        list -> new Points(reader.finder().leaves(list.targets()), list.edges());
    return new Paths(
        reader.end(call, "from", ENDS).map(inside).orElse(null),
        reader.points(call, "through", Kind.PIN, Kind.NET, Kind.PORT, Kind.CELL).stream()
            .map(list -> new Points(reader.finder().outputsOfModules(list.targets()), list.edges()))
            .toList(),
        reader.end(call, "to", ENDS).map(inside).orElse(null),
        endEdges);
  }
}
