package synth.timing.graph;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;

/**
 * What drives an input port: a cell, of which only the load's share of delay counts, or else a
 * resistance, or else a slew.
 */
public final class InputDrive {
  private static final Driver NONE =
      new Driver(List.of(), null, /* resistance= */ 0, /* slew= */ 0);
  public static final InputDrive IDEAL = new InputDrive(NONE, NONE, MinMax.MAX);

  /** What makes one edge. */
  private record Driver(
      List<TimingEdge> timingEdges,
      Constraint.@Nullable DrivingCell cell,
      float resistance,
      float slew) {}

  private final Driver rise;
  private final Driver fall;
  private final MinMax minMax;

  private InputDrive(Driver rise, Driver fall, MinMax minMax) {
    this.rise = rise;
    this.fall = fall;
    this.minMax = minMax;
  }

  InputDrive withCell(LibraryCell cell, Constraint.DrivingCell given, MinMax analysis) {
    int output = cell.output(given.pin()).map(Pin::index).orElse(0);
    List<TimingEdge> toOutput =
        TimingEdge.of(cell).stream().filter(edge -> edge.arc().to().index() == output).toList();
    int first = toOutput.stream().mapToInt(edge -> edge.arc().from().index()).min().orElse(0);
    int input = cell.input(given.fromPin()).map(Pin::index).orElse(first);
    List<TimingEdge> used =
        toOutput.stream().filter(edge -> edge.arc().from().index() == input).toList();
    return with(given.edges(), analysis, old -> new Driver(used, given, old.resistance, old.slew));
  }

  InputDrive withSlew(Edges edges, double slew) {
    return with(
        edges, minMax, old -> new Driver(old.timingEdges, old.cell, old.resistance, (float) slew));
  }

  InputDrive withResistance(Edges edges, double resistance) {
    return with(
        edges, minMax, old -> new Driver(old.timingEdges, old.cell, (float) resistance, old.slew));
  }

  private InputDrive with(Edges edges, MinMax analysis, Function<Driver, Driver> change) {
    return new InputDrive(
        edges.includes(RISE) ? change.apply(rise) : rise,
        edges.includes(FALL) ? change.apply(fall) : fall,
        analysis);
  }

  Pin.Limits limits() {
    Pin.Limits limits = Pin.Limits.NONE;
    for (Driver driver : List.of(rise, fall)) {
      if (driver.cell != null && driver.cell.designRules() && !driver.timingEdges.isEmpty()) {
        limits = limits.tighten(driver.timingEdges.get(0).arc().to().limits());
      }
    }
    return limits;
  }

  public float delay(int edge, float load) {
    Driver driver = edge == RISE ? rise : fall;
    if (driver.cell == null) {
      return driver.resistance * load;
    }
    float worst = minMax.never();
    for (TimingEdge timingEdge : driver.timingEdges) {
      if (timingEdge.toEdge() == edge) {
        float slew = inputSlew(driver.cell, timingEdge);
        worst =
            minMax.worse(worst, timingEdge.delay().at(slew, load) - timingEdge.delay().at(slew, 0));
      }
    }
    return scaled(worst, driver.cell);
  }

  public float slew(int edge, float load) {
    Driver driver = edge == RISE ? rise : fall;
    if (driver.cell == null) {
      return driver.resistance > 0 ? driver.resistance * load : driver.slew;
    }
    float worst = minMax.never();
    for (TimingEdge timingEdge : driver.timingEdges) {
      if (timingEdge.toEdge() == edge) {
        worst = minMax.worse(worst, timingEdge.slew().at(inputSlew(driver.cell, timingEdge), load));
      }
    }
    return scaled(worst, driver.cell);
  }

  private static float inputSlew(Constraint.DrivingCell cell, TimingEdge timingEdge) {
    return (float) (timingEdge.fromEdge() == RISE ? cell.riseTransition() : cell.fallTransition());
  }

  private static float scaled(float time, Constraint.DrivingCell cell) {
    return Float.isFinite(time) ? Math.max(0, time) * (float) cell.factor() : 0;
  }
}
