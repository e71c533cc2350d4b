package synth.gateopt.place;

import synth.ir.geometry.Rectangle;

/**
 * The electric field of the cells, each a charge of its area, on a grid of bins over the core. It
 * points from full bins to empty ones. Blockages are fixed charges. Where the core has more room
 * than the cells need, bins with room to spare attract them less.
 */
final class DensityField {
  /** A side of the grid is a power of two times a number up to this. */
  private static final int COARSEST_SIDE = 8;

  private static final int LEAST_BINS = 100;

  /** A roomy core gets up to this many times the bins. */
  private static final int MOST_SPARE_BINS = 16;

  /** The field at each cell, in microns: how far it would have to move to even out the density. */
  final float[] fieldX;

  final float[] fieldY;

  /** The density around each cell; 1 is full. */
  final float[] crowding;

  private final Rectangle core;
  private final PoissonGrid grid;
  private final float binWidth;
  private final float binHeight;
  private final float[] blocked;
  private final float[] density;

  // Half the extent of each cell in bins, at least half a bin, and its density over that.
  private final float[] halfWidths;
  private final float[] halfHeights;
  private final float[] densities;
  private final float cellBins;

  /** The room that no cell needs, in bins. */
  private final float spareBins;

  private float overflow;

  DensityField(PlacementProblem problem, double cellsPerBin) {
    core = problem.core;
    int count = problem.cellCount;
    double area = 0;
    for (int cell = 0; cell < count; cell++) {
      area += problem.widths[cell] * problem.heights[cell];
    }
    // The bins are to fit the cells, even if those fill a small part of the core.
    double bins =
        Math.max(LEAST_BINS, count / cellsPerBin)
            * Math.min(
                MOST_SPARE_BINS, Math.max(1, core.area() / Math.max(area, Float.MIN_NORMAL)));
    double side = Math.sqrt(core.area() / bins);
    int unit = 1;
    while (Math.max(core.width(), core.height()) / side > COARSEST_SIDE * unit) {
      unit *= 2;
    }
    grid = new PoissonGrid(bins(core.width() / side, unit), bins(core.height() / side, unit));
    binWidth = (float) core.width() / grid.columns;
    binHeight = (float) core.height() / grid.rows;
    density = new float[grid.charge.length];
    problem.blockages.forEach(this::addBlockage);
    blocked = density.clone();
    float freeBins = grid.columns * grid.rows;
    for (int bin = 0; bin < blocked.length; bin++) {
      blocked[bin] = Math.min(1, blocked[bin]);
      freeBins -= blocked[bin];
    }
    float neededBins = (float) area / (binWidth * binHeight);
    cellBins = Math.min(neededBins, Math.max(1, freeBins));
    spareBins = freeBins - cellBins;
    halfWidths = new float[count];
    halfHeights = new float[count];
    densities = new float[count];
    for (int cell = 0; cell < count; cell++) {
      float width = problem.widths[cell] / binWidth;
      float height = problem.heights[cell] / binHeight;
      halfWidths[cell] = Math.min(grid.columns, Math.max(1, width)) / 2;
      halfHeights[cell] = Math.min(grid.rows, Math.max(1, height)) / 2;
      densities[cell] =
          cellBins / neededBins * width * height / (4 * halfWidths[cell] * halfHeights[cell]);
    }
    fieldX = new float[count];
    fieldY = new float[count];
    crowding = new float[count];
  }

  private static int bins(double wanted, int unit) {
    return unit * (int) Math.max(1, Math.round(wanted / unit));
  }

  private void addBlockage(Rectangle blockage) {
    spread(
        Math.max(0, column(blockage.left())),
        Math.max(0, row(blockage.bottom())),
        Math.min(grid.columns, column(blockage.right())),
        Math.min(grid.rows, row(blockage.top())),
        1);
  }

  private float column(double x) {
    return (float) (x - core.left()) / binWidth;
  }

  private float row(double y) {
    return (float) (y - core.bottom()) / binHeight;
  }

  /** The mean side of a bin, in microns. */
  float binSide() {
    return (binWidth + binHeight) / 2;
  }

  /** The share of the cells' area that lay in bins beyond their capacity at the last update. */
  float overflow() {
    return overflow;
  }

  void update(float[] xs, float[] ys) {
    System.arraycopy(blocked, 0, density, 0, blocked.length);
    for (int cell = 0; cell < densities.length; cell++) {
      float left = within(column(xs[cell]), halfWidths[cell], grid.columns) - halfWidths[cell];
      float bottom = within(row(ys[cell]), halfHeights[cell], grid.rows) - halfHeights[cell];
      spread(
          left,
          bottom,
          left + 2 * halfWidths[cell],
          bottom + 2 * halfHeights[cell],
          densities[cell]);
    }
    setCharge();
    grid.cycle();
    for (int cell = 0; cell < densities.length; cell++) {
      gather(cell, column(xs[cell]), row(ys[cell]));
    }
  }

  private static float within(float centre, float margin, float end) {
    return centre < margin ? margin : centre > end - margin ? end - margin : centre;
  }

  private void spread(float left, float bottom, float right, float top, float amount) {
    for (int row = (int) bottom; row < top && row < grid.rows; row++) {
      float share = amount * overlap(row, bottom, top);
      for (int column = (int) left; column < right && column < grid.columns; column++) {
        density[grid.index(column, row)] += share * overlap(column, left, right);
      }
    }
  }

  private static float overlap(int bin, float from, float to) {
    return (to < bin + 1 ? to : bin + 1) - (from > bin ? from : bin);
  }

  private void setCharge() {
    float excess = 0;
    for (float each : density) {
      excess += each > 1 ? each - 1 : 0;
    }
    overflow = excess / cellBins;
    float filled = spareBins / (spareBins + excess + Float.MIN_NORMAL);
    for (int row = 0; row < grid.rows; row++) {
      for (int at = grid.index(0, row), end = at + grid.columns; at < end; at++) {
        grid.charge[at] = density[at] > 1 ? density[at] - 1 : (density[at] - 1) * (1 - filled);
      }
    }
  }

  /** Takes the slope of the potential across a cell, and the density at its centre. */
  private void gather(int cell, float column, float row) {
    float x = within(column, halfWidths[cell], grid.columns);
    float y = within(row, halfHeights[cell], grid.rows);
    float halfWidth = halfWidths[cell];
    float halfHeight = halfHeights[cell];
    float[] potential = grid.potential;
    fieldX[cell] =
        (sample(potential, x - halfWidth, y) - sample(potential, x + halfWidth, y))
            * (binWidth / (2 * halfWidth));
    fieldY[cell] =
        (sample(potential, x, y - halfHeight) - sample(potential, x, y + halfHeight))
            * (binHeight / (2 * halfHeight));
    crowding[cell] = density[grid.index((int) x, (int) y)];
  }

  /** Bilinear between the centres of the bins. */
  private float sample(float[] values, float x, float y) {
    int column = (int) (x + 0.5f);
    int row = (int) (y + 0.5f);
    float across = x + 0.5f - column;
    float up = y + 0.5f - row;
    int at = row * grid.stride + column;
    float lower = values[at] + across * (values[at + 1] - values[at]);
    at += grid.stride;
    return lower + up * (values[at] + across * (values[at + 1] - values[at]) - lower);
  }
}
