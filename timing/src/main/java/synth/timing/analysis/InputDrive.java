package synth.timing.analysis;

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

  private final List<TimingEdge> steps;
  private final float riseSlew;
  private final float fallSlew;

  private InputDrive(List<TimingEdge> steps, float riseSlew, float fallSlew) {
    this.steps = steps;
    this.riseSlew = riseSlew;
    this.fallSlew = fallSlew;
  }

  /** A cell's output of that name, or its first, with some slew at the cell's inputs. */
  static InputDrive of(LibraryCell cell, String output, double inputSlew) {
    int index = cell.output(output).map(Pin::index).orElse(0);
    List<TimingEdge> steps =
        TimingEdge.of(cell).stream().filter(step -> step.arc().to().index() == index).toList();
    return new InputDrive(steps, (float) inputSlew, (float) inputSlew);
  }

  InputDrive withSlew(Edges edges, double slew) {
    return new InputDrive(
        List.of(),
        edges.includes(true) ? (float) slew : riseSlew,
        edges.includes(false) ? (float) slew : fallSlew);
  }

  Pin.Limits limits() {
    return steps.isEmpty() ? Pin.Limits.NONE : steps.get(0).arc().to().limits();
  }

  public float delay(int edge, float load) {
    float delay = 0;
    for (TimingEdge step : steps) {
      if (step.toEdge() == edge) {
        delay = Math.max(delay, step.delay().at(riseSlew, load) - step.delay().at(riseSlew, 0));
      }
    }
    return delay;
  }

  public float slew(int edge, float load) {
    float slew = !steps.isEmpty() ? 0 : edge == TimingEdge.RISE ? riseSlew : fallSlew;
    for (TimingEdge step : steps) {
      if (step.toEdge() == edge) {
        slew = Math.max(slew, step.slew().at(riseSlew, load));
      }
    }
    return slew;
  }
}
