package synth.liberty;

/**
 * A timing table in ns and pF, interpolated between its points and extrapolated beyond them. Delays
 * and slews are looked up by input slew and load; setup times by clock slew and data slew.
 */
public final class Table {
  private final float[] rows;
  private final float[] columns;
  private final float[] values;

  /** Both axes rise strictly and have two points or more; {@code values} runs row by row. */
  public Table(float[] rows, float[] columns, float[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** The table of {@code base + perRow * row + perColumn * column}. */
  public static Table linear(double base, double perRow, double perColumn) {
    float[] axis = {0, 1};
    return new Table(
        axis,
        axis,
        new float[] {
          (float) base,
          (float) (base + perColumn),
          (float) (base + perRow),
          (float) (base + perRow + perColumn)
        });
  }

  public float[] rows() {
    return rows.clone();
  }

  public float[] columns() {
    return columns.clone();
  }

  public double at(double row, double column) {
    return at((float) row, (float) column);
  }

  public float at(float row, float column) {
    int i = segment(rows, row);
    int j = segment(columns, column);
    float down = (row - rows[i]) / (rows[i + 1] - rows[i]);
    float across = (column - columns[j]) / (columns[j + 1] - columns[j]);
    int upper = i * columns.length + j;
    int lower = upper + columns.length;
    float above = values[upper] + across * (values[upper + 1] - values[upper]);
    float below = values[lower] + across * (values[lower + 1] - values[lower]);
    return above + down * (below - above);
  }

  private static int segment(float[] axis, float value) {
    int index = 0;
    while (index < axis.length - 2 && value > axis[index + 1]) {
      index++;
    }
    return index;
  }
}
