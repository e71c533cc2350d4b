package synth.liberty;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.cache.FlatReader;
import synth.base.cache.FlatWriter;

/**
 * A timing table in ns and pF, interpolated between its points and extrapolated beyond them. Delays
 * and slews are looked up by input slew and load; setup times by clock slew and data slew.
 */
public final class LookupTable {
  /**
   * A third axis: the load on another output of the cell.
   *
   * @param output its index among the cell's outputs
   * @param planes the table at each of the loads
   */
  private record RelatedLoad(int output, float[] loads, List<LookupTable> planes) {}

  /** The {@link #relatedOutput} of a table with two axes. */
  public static final int NO_OUTPUT = -1;

  private final float[] rows;
  private final float[] columns;
  private final float[] values;
  private final @Nullable RelatedLoad related;

  /** Both axes rise strictly and have two points or more; {@code values} runs row by row. */
  public LookupTable(float[] rows, float[] columns, float[] values) {
    this(rows, columns, values, null);
  }

  private LookupTable(
      float[] rows, float[] columns, float[] values, @Nullable RelatedLoad related) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.related = related;
  }

  /** The table of a function of row and column. */
  public static LookupTable sampled(float[] rows, float[] columns, DoubleBinaryOperator function) {
    float[] values = new float[rows.length * columns.length];
    for (int index = 0; index < values.length; index++) {
      values[index] =
          (float)
              function.applyAsDouble(rows[index / columns.length], columns[index % columns.length]);
    }
    return new LookupTable(rows, columns, values);
  }

  /** The table of {@code base + perRow * row + perColumn * column}. */
  public static LookupTable linear(double base, double perRow, double perColumn) {
    float[] axis = {0, 1};
    return sampled(axis, axis, (row, column) -> base + perRow * row + perColumn * column);
  }

  /** A table that has a plane for each of two or more rising loads on an output of its cell. */
  public static LookupTable byRelatedLoad(int output, float[] loads, List<LookupTable> planes) {
    LookupTable first = planes.get(0);
    return new LookupTable(
        first.rows, first.columns, first.values, new RelatedLoad(output, loads, planes));
  }

  public static LookupTable read(FlatReader in) {
    return in.flag()
        ? byRelatedLoad(in.integer(), in.floats(), in.list(() -> read(in)))
        : new LookupTable(in.floats(), in.floats(), in.floats());
  }

  public void write(FlatWriter out) {
    out.flag(related != null);
    if (related != null) {
      out.integer(related.output);
      out.floats(related.loads);
      out.list(related.planes, plane -> plane.write(out));
    } else {
      out.floats(rows);
      out.floats(columns);
      out.floats(values);
    }
  }

  public float[] rows() {
    return rows.clone();
  }

  public float[] columns() {
    return columns.clone();
  }

  /** The output whose load is the third axis, or {@link #NO_OUTPUT}. */
  public int relatedOutput() {
    return related == null ? NO_OUTPUT : related.output;
  }

  /** This table with its axes and its values multiplied. */
  public LookupTable scaled(double rowFactor, double columnFactor, double valueFactor) {
    return related == null
        ? new LookupTable(
            times(rows, rowFactor), times(columns, columnFactor), times(values, valueFactor))
        : byRelatedLoad(
            related.output,
            related.loads,
            related.planes.stream()
                .map(plane -> plane.scaled(rowFactor, columnFactor, valueFactor))
                .toList());
  }

  private static float[] times(float[] numbers, double factor) {
    float[] products = Arrays.copyOf(numbers, numbers.length);
    for (int index = 0; index < products.length; index++) {
      products[index] = (float) (products[index] * factor);
    }
    return products;
  }

  public double at(double row, double column) {
    return at((float) row, (float) column);
  }

  /** The value where any third axis is at its first point. */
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

  /** The value with some load on the {@link #relatedOutput}. */
  public float at(float row, float column, float relatedLoad) {
    if (related == null) {
      return at(row, column);
    }
    int k = segment(related.loads, relatedLoad);
    float share = (relatedLoad - related.loads[k]) / (related.loads[k + 1] - related.loads[k]);
    float lighter = related.planes.get(k).at(row, column);
    return lighter + share * (related.planes.get(k + 1).at(row, column) - lighter);
  }

  private static int segment(float[] axis, float value) {
    int index = 0;
    while (index < axis.length - 2 && value > axis[index + 1]) {
      index++;
    }
    return index;
  }
}
