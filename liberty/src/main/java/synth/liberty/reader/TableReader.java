package synth.liberty.reader;

import org.jspecify.annotations.Nullable;
import synth.liberty.Table;

/**
 * Brings a timing table into one form, whatever its template: ns and pF, the related pin's slew
 * down the rows, and the load or the constrained pin's slew across the columns. Any further axis is
 * read at its first point.
 */
final class TableReader {
  /** The points of an axis, and how far apart its values lie in the file's list. */
  private static final class Axis {
    float[] points = {0, 1};
    int stride;
  }

  private final Group table;
  private final LibraryScope scope;
  private final Axis rows = new Axis();
  private final Axis columns = new Axis();

  private TableReader(Group table, LibraryScope scope) {
    this.table = table;
    this.scope = scope;
  }

  static @Nullable Table read(@Nullable Group table, LibraryScope scope) {
    return table == null ? null : new TableReader(table, scope).read();
  }

  private Table read() {
    Group template = scope.template(table.name());
    int size = 1;
    for (int axis = 3; template != null && axis >= 1; axis--) {
      String variable = template.text("variable_" + axis);
      float[] points =
          table.numberLists.getOrDefault(
              "index_" + axis, template.numberLists.get("index_" + axis));
      if (!variable.isEmpty() && points != null) {
        assign(variable, points, size);
        size *= points.length;
      }
    }
    float[] given = table.numberLists.getOrDefault("values", new float[0]);
    if (given.length != size || size == 0) {
      throw table.fault(
          template == null && given.length > 1
              ? "there is no table template '" + table.name() + "'"
              : "the table has " + given.length + " values where its indices need " + size);
    }
    int width = columns.points.length;
    float[] values = new float[rows.points.length * width];
    for (int index = 0; index < values.length; index++) {
      values[index] =
          (float)
              (given[index / width * rows.stride + index % width * columns.stride]
                  * scope.timeUnit);
      if (!Float.isFinite(values[index])) {
        throw table.fault("the table holds something that is not a number");
      }
    }
    return new Table(rows.points, columns.points, values);
  }

  private void assign(String variable, float[] points, int stride) {
    switch (variable) {
      case "input_net_transition", "input_transition_time", "related_pin_transition" ->
          fill(rows, points, stride, scope.timeUnit);
      case "constrained_pin_transition" -> fill(columns, points, stride, scope.timeUnit);
      case "total_output_net_capacitance" -> fill(columns, points, stride, scope.capacitanceUnit);
      default -> {}
    }
  }

  private void fill(Axis axis, float[] points, int stride, double unit) {
    if (points.length < 2) {
      return;
    }
    axis.stride = stride;
    axis.points = new float[points.length];
    for (int index = 0; index < points.length; index++) {
      axis.points[index] = (float) (points[index] * unit);
      if (index > 0 && !(points[index] > points[index - 1])) {
        throw table.fault("the table's index does not rise");
      }
    }
  }
}
