package synth.liberty.reader;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.liberty.LookupTable;

/**
 * Brings the tables of a timing group into one form, whatever their templates: ns and pF, the
 * related pin's slew down the rows, the load or the constrained pin's slew across the columns, and
 * a plane for each load on the related output.
 *
 * @param relatedOutput the index of that output, or {@link LookupTable#NO_OUTPUT}
 * @param unresolved hears of an axis that cannot be looked up, and is read at its first point
 */
record TableReader(LibraryScope scope, int relatedOutput, Consumer<String> unresolved) {
  /** The points of an axis, and how far apart its values lie in the file's list. */
  private static final class Axis {
    float[] points = {0, 1};
    int stride;
  }

  private record Axes(Axis rows, Axis columns, Axis planes) {}

  /** The table, if there is one, with its values multiplied. */
  @Nullable LookupTable read(@Nullable Group table, double factor) {
    if (table == null) {
      return null;
    }
    Group template = scope.template(table.name());
    Axes axes = new Axes(new Axis(), new Axis(), new Axis());
    int size = 1;
    for (int axis = 3; template != null && axis >= 1; axis--) {
      String variable = template.text("variable_" + axis);
      float[] points =
          table.numberLists.getOrDefault(
              "index_" + axis, template.numberLists.get("index_" + axis));
      if (!variable.isEmpty() && points != null) {
        assign(table, axes, variable, points, size);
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
    double unit = scope.timeUnit * factor;
    if (axes.planes.stride == 0) {
      return plane(table, axes, given, 0, unit);
    }
    List<LookupTable> planes =
        IntStream.range(0, axes.planes.points.length)
            .mapToObj(plane -> plane(table, axes, given, plane * axes.planes.stride, unit))
            .toList();
    return relatedOutput == LookupTable.NO_OUTPUT
        ? planes.get(0)
        : LookupTable.byRelatedLoad(relatedOutput, axes.planes.points, planes);
  }

  private static LookupTable plane(Group table, Axes axes, float[] given, int first, double unit) {
    int width = axes.columns.points.length;
    float[] values = new float[axes.rows.points.length * width];
    for (int index = 0; index < values.length; index++) {
      int place = first + index / width * axes.rows.stride + index % width * axes.columns.stride;
      values[index] = (float) (given[place] * unit);
      if (!Float.isFinite(values[index])) {
        throw table.fault("the table holds something that is not a number");
      }
    }
    return new LookupTable(axes.rows.points, axes.columns.points, values);
  }

  private void assign(Group table, Axes axes, String variable, float[] points, int stride) {
    if (points.length < 2) {
      return;
    }
    switch (variable) {
      case "input_net_transition", "input_transition_time", "related_pin_transition" ->
          fill(table, axes.rows, points, stride, scope.timeUnit);
      case "constrained_pin_transition" ->
          fill(table, axes.columns, points, stride, scope.timeUnit);
      case "total_output_net_capacitance" ->
          fill(table, axes.columns, points, stride, scope.capacitanceUnit);
      case "related_out_total_output_net_capacitance" ->
          fill(table, axes.planes, points, stride, scope.capacitanceUnit);
      default -> unresolved.accept("a table is indexed by '" + variable + "'");
    }
  }

  private static void fill(Group table, Axis axis, float[] points, int stride, double unit) {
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
