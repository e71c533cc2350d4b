package synth.timing.exceptions;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import synth.timing.TimingPoint;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Edges;

/** One list of an exception's objects, as {@link TimingPoint}s and the numbers of clocks. */
public record PointSet(IntSet points, BitSet clocks, Edges edges) {
  /**
   * The set's own hash is the sum of its points, which is much the same for the pins of any cell.
   */
  @Override
  public int hashCode() {
    return points.intStream().map(HashCommon::mix).sum() ^ clocks.hashCode();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PointSet set
        && points.equals(set.points)
        && clocks.equals(set.clocks)
        && edges == set.edges;
  }

  boolean has(int point, int edge) {
    return edges.includes(edge) && points.contains(point);
  }

  boolean hasClock(int clockEdge) {
    return clockEdge != ClockTable.UNCLOCKED
        && clocks.get(ClockTable.clockOf(clockEdge))
        && edges.includes(ClockTable.isRising(clockEdge));
  }
}
