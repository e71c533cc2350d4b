package synth.timing.incremental;

import java.util.List;
import synth.timing.graph.TimingEdge;

/**
 * The delay and slew tables of all arcs between one input edge and one output edge of a cell,
 * merged into their worst case whatever their conditions.
 *
 * <p>Within a cell, terminal {@code i} is input {@code i}, and the outputs follow the inputs.
 */
public final class NldmTable {
  /** The result of a look-up, with its derivatives. It is reused to spare allocation. */
  public static final class Lookup {
    public float delay;
    public float slew;
    float delayPerSlew;
    float delayPerLoad;
    float slewPerSlew;
    float slewPerLoad;
  }

  public final int from;
  public final int fromEdge;
  public final int output;
  public final int toEdge;
  public final boolean launches;

  private final float[] slews;
  private final float[] loads;
  private final float[] perSlew;
  private final float[] perLoad;

  /** A delay and a slew for each point, row by row. */
  private final float[] values;

  NldmTable(int from, List<TimingEdge> timingEdges) {
    TimingEdge first = timingEdges.get(0);
    this.from = from;
    fromEdge = first.fromEdge();
    output = first.arc().to().index();
    toEdge = first.toEdge();
    launches = first.launches();
    slews = first.delay().rows();
    loads = first.delay().columns();
    perSlew = reciprocalGaps(slews);
    perLoad = reciprocalGaps(loads);
    values = new float[2 * slews.length * loads.length];
    for (TimingEdge timingEdge : timingEdges) {
      for (int point = 0; point < values.length; point += 2) {
        float slew = slews[point / 2 / loads.length];
        float load = loads[point / 2 % loads.length];
        float delay = timingEdge.delay().at(slew, load);
        values[point] = timingEdge.equals(first) ? delay : Math.max(values[point], delay);
        values[point + 1] = Math.max(values[point + 1], timingEdge.slew().at(slew, load));
      }
    }
  }

  private static float[] reciprocalGaps(float[] axis) {
    float[] reciprocals = new float[axis.length - 1];
    for (int index = 0; index < reciprocals.length; index++) {
      reciprocals[index] = 1 / (axis[index + 1] - axis[index]);
    }
    return reciprocals;
  }

  public void lookUp(float slew, float load, Lookup into) {
    int row = 0;
    while (row < perSlew.length - 1 && slew > slews[row + 1]) {
      row++;
    }
    int column = 0;
    while (column < perLoad.length - 1 && load > loads[column + 1]) {
      column++;
    }
    float down = (slew - slews[row]) * perSlew[row];
    float across = (load - loads[column]) * perLoad[column];
    int upper = 2 * (row * loads.length + column);
    int lower = upper + 2 * loads.length;

    float rise = values[upper + 2] - values[upper];
    float twist = values[lower + 2] - values[lower] - rise;
    float drop = values[lower] - values[upper] + across * twist;
    into.delay = values[upper] + across * rise + down * drop;
    into.delayPerSlew = drop * perSlew[row];
    into.delayPerLoad = (rise + down * twist) * perLoad[column];

    rise = values[upper + 3] - values[upper + 1];
    twist = values[lower + 3] - values[lower + 1] - rise;
    drop = values[lower + 1] - values[upper + 1] + across * twist;
    into.slew = values[upper + 1] + across * rise + down * drop;
    into.slewPerSlew = drop * perSlew[row];
    into.slewPerLoad = (rise + down * twist) * perLoad[column];
  }
}
