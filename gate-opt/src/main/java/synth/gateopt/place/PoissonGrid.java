package synth.gateopt.place;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One level of a multigrid solver for the potential of a charge density, with no field across the
 * edge. Lengths are in bins. The arrays go row by row, and have a border of one bin.
 */
final class PoissonGrid {
  /** A grid is halved until a side would be shorter than this. */
  private static final int LEAST_SIDE = 2;

  private static final int SWEEPS = 2;
  private static final int COARSEST_SWEEPS = 16;

  final int columns;
  final int rows;
  final int stride;

  /** It must sum to zero. */
  final float[] charge;

  final float[] potential;

  private final @Nullable PoissonGrid coarser;

  PoissonGrid(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    stride = columns + 2;
    charge = new float[stride * (rows + 2)];
    potential = new float[charge.length];
    coarser =
        Math.max(columns, rows) >= 2 * LEAST_SIDE
            ? new PoissonGrid((columns + 1) / 2, (rows + 1) / 2)
            : null;
  }

  int index(int column, int row) {
    return (row + 1) * stride + column + 1;
  }

  /** Improves the potential by one V-cycle. One is enough where the charge has hardly moved. */
  void cycle() {
    if (coarser == null) {
      relax(COARSEST_SWEEPS);
      return;
    }
    relax(1);
    restrict(coarser);
    coarser.cycle();
    interpolate(coarser);
    relax(SWEEPS);
  }

  /** Gauss-Seidel sweeps, on the bins of one colour of a chessboard and then on the others. */
  private void relax(int sweeps) {
    float[] phi = potential;
    for (int half = 0; half < 2 * sweeps; half++) {
      for (int row = 0; row < rows; row++) {
        int end = index(columns, row);
        for (int at = index((row + half) & 1, row); at < end; at += 2) {
          phi[at] =
              0.25f
                  * (charge[at] + phi[at - 1] + phi[at + 1] + phi[at - stride] + phi[at + stride]);
        }
      }
      mirrorEdges();
    }
  }

  private void mirrorEdges() {
    for (int row = 0; row < rows; row++) {
      potential[index(-1, row)] = potential[index(0, row)];
      potential[index(columns, row)] = potential[index(columns - 1, row)];
    }
    System.arraycopy(potential, index(-1, 0), potential, index(-1, -1), stride);
    System.arraycopy(potential, index(-1, rows - 1), potential, index(-1, rows), stride);
  }

  /** Gives the coarser grid the charge that the potential does not account for. */
  private void restrict(PoissonGrid coarse) {
    float[] phi = potential;
    Arrays.fill(coarse.charge, 0);
    Arrays.fill(coarse.potential, 0);
    for (int row = 0; row < rows; row++) {
      int above = coarse.index(0, row >> 1);
      for (int column = 0, at = index(0, row); column < columns; column++, at++) {
        coarse.charge[above + (column >> 1)] +=
            charge[at]
                + phi[at - 1]
                + phi[at + 1]
                + phi[at - stride]
                + phi[at + stride]
                - 4 * phi[at];
      }
    }
  }

  private void interpolate(PoissonGrid coarse) {
    float[] phi = coarse.potential;
    for (int row = 0; row < rows; row++) {
      int above = coarse.index(0, row >> 1);
      int vertical = (row & 1) == 0 ? -coarse.stride : coarse.stride;
      for (int column = 0, at = index(0, row); column < columns; column++, at++) {
        int own = above + (column >> 1);
        int horizontal = 2 * (column & 1) - 1;
        potential[at] += 0.5f * phi[own] + 0.25f * (phi[own + horizontal] + phi[own + vertical]);
      }
    }
    mirrorEdges();
  }
}
