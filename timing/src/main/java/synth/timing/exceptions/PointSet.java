package synth.timing.exceptions;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import synth.timing.TimingPoint;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Edges;

/** One list of an exception's objects, as {@link TimingPoint}s and the numbers of clocks. */
public record PointSet(IntSet points, BitSet clocks, Edges edges) {
  boolean has(int point, int edge) {
    return edges.includes(edge) && points.contains(point);
  }

  boolean hasClock(int clockEdge) {
    return clockEdge != ClockTable.UNCLOCKED
        && clocks.get(ClockTable.clockOf(clockEdge))
        && edges.includes(ClockTable.isRising(clockEdge));
  }
}
