package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;

import java.util.List;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.constraints.Edges;

/**
 * What drives an input port: a fixed slew, or a cell of which only the load's share of delay
 * counts.
 */
public final class InputDrive {
  static final InputDrive IDEAL = new InputDrive(List.of(), 0, 0);

  private final List<TimingEdge> timingEdges;
  private final float riseSlew;
  private final float fallSlew;

  private InputDrive(List<TimingEdge> timingEdges, float riseSlew, float fallSlew) {
    this.timingEdges = timingEdges;
    this.riseSlew = riseSlew;
    this.fallSlew = fallSlew;
  }

  /** A cell's output of that name, or its first, with some slew at the cell's inputs. */
  static InputDrive of(LibraryCell cell, String output, double inputSlew) {
    int index = cell.output(output).map(Pin::index).orElse(0);
    List<TimingEdge> timingEdges =
        TimingEdge.of(cell).stream()
            .filter(timingEdge -> timingEdge.arc().to().index() == index)
            .toList();
    return new InputDrive(timingEdges, (float) inputSlew, (float) inputSlew);
  }

  InputDrive withSlew(Edges edges, double slew) {
    return new InputDrive(
        List.of(),
        edges.includes(true) ? (float) slew : riseSlew,
        edges.includes(false) ? (float) slew : fallSlew);
  }

  Pin.Limits limits() {
    return timingEdges.isEmpty() ? Pin.Limits.NONE : timingEdges.get(0).arc().to().limits();
  }

  public float delay(int edge, float load) {
    float delay = 0;
    for (TimingEdge timingEdge : timingEdges) {
      if (timingEdge.toEdge() == edge) {
        delay =
            Math.max(
                delay, timingEdge.delay().at(riseSlew, load) - timingEdge.delay().at(riseSlew, 0));
      }
    }
    return delay;
  }

  public float slew(int edge, float load) {
    float slew = !timingEdges.isEmpty() ? 0 : edge == RISE ? riseSlew : fallSlew;
    for (TimingEdge timingEdge : timingEdges) {
      if (timingEdge.toEdge() == edge) {
        slew = Math.max(slew, timingEdge.slew().at(riseSlew, load));
      }
    }
    return slew;
  }
}
