package synth.gateopt.place;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.constraints.Floorplan;

/**
 * The part of a floorplan's core that is not blocked, on a grid of bins about as large as cells.
 */
final class FreeSpace {
  private static final int MOST_BINS_ACROSS = 512;
  private static final int UNKNOWN = -1;

  private final Rectangle core;
  private final int columns;
  private final int rows;
  private final double binWidth;
  private final double binHeight;

  /** For each bin the nearest that is at least half free, if there is any. */
  private final int[] nearestFree;

  FreeSpace(Floorplan floorplan, double pitch) {
    core = floorplan.core();
    columns = (int) Math.min(MOST_BINS_ACROSS, Math.ceil(core.width() / pitch));
    rows = (int) Math.min(MOST_BINS_ACROSS, Math.ceil(core.height() / pitch));
    binWidth = core.width() / columns;
    binHeight = core.height() / rows;
    double[] blocked = new double[columns * rows];
    for (Rectangle blockage : floorplan.blockages()) {
      for (int row = row(blockage.bottom()); row <= row(blockage.top()); row++) {
        for (int column = column(blockage.left()); column <= column(blockage.right()); column++) {
          blocked[row * columns + column] += blockage.overlap(bounds(row * columns + column));
        }
      }
    }
    nearestFree = new int[blocked.length];
    IntArrayFIFOQueue reached = new IntArrayFIFOQueue();
    for (int bin = 0; bin < blocked.length; bin++) {
      nearestFree[bin] = blocked[bin] > binWidth * binHeight / 2 ? UNKNOWN : bin;
      if (nearestFree[bin] == bin) {
        reached.enqueue(bin);
      }
    }
    while (!reached.isEmpty()) {
      int bin = reached.dequeueInt();
      for (int next : new int[] {bin - 1, bin + 1, bin - columns, bin + columns}) {
        boolean isBeside = next % columns == bin % columns || next / columns == bin / columns;
        if (next >= 0 && next < blocked.length && isBeside && nearestFree[next] == UNKNOWN) {
          nearestFree[next] = nearestFree[bin];
          reached.enqueue(next);
        }
      }
    }
  }

  private int column(double x) {
    return (int) Math.max(0, Math.min(columns - 1, (x - core.left()) / binWidth));
  }

  private int row(double y) {
    return (int) Math.max(0, Math.min(rows - 1, (y - core.bottom()) / binHeight));
  }

  private Rectangle bounds(int bin) {
    int row = bin / columns;
    double left = core.left() + (bin % columns) * binWidth;
    double bottom = core.bottom() + row * binHeight;
    return new Rectangle(left, bottom, left + binWidth, bottom + binHeight);
  }

  /** A point itself if it is free, and else the centre of the nearest bin that is. */
  Point nearest(Point point) {
    int bin = row(point.y()) * columns + column(point.x());
    return nearestFree[bin] == UNKNOWN || (nearestFree[bin] == bin && core.contains(point))
        ? point
        : bounds(nearestFree[bin]).centre();
  }
}
