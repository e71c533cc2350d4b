package synth.liberty.reader;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.liberty.CellPower;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.Pin;
import synth.liberty.TimingArc;

/**
 * Restates a cell's slews between other thresholds, so that all cells of a design measure them
 * alike.
 *
 * @param factor what a slew of the cell's own library is multiplied by
 */
record SlewConversion(double factor) {
  private static final double SAME = 1e-6;

  LibraryCell convert(LibraryCell cell) {
    if (Math.abs(factor - 1) < SAME) {
      return cell;
    }
    List<Pin> pins =
        Stream.concat(cell.inputs().stream(), cell.outputs().stream()).map(this::convert).toList();
    return cell.withTiming(pins, cell.arcs().stream().map(this::convert).toList());
  }

  CellPower convert(CellPower power) {
    return Math.abs(factor - 1) < SAME ? power : power.withSlewsTimes(factor);
  }

  private Pin convert(Pin pin) {
    Pin.Limits limits = pin.limits();
    return pin.withLimits(
        new Pin.Limits(limits.capacitance(), limits.transition() * factor, limits.fanout()));
  }

  private TimingArc convert(TimingArc arc) {
    double columns = arc.kind().isCheck() ? factor : 1;
    return new TimingArc(
        convert(arc.from()),
        convert(arc.to()),
        arc.kind(),
        arc.sense(),
        arc.when(),
        convert(arc.rise(), columns, 1),
        convert(arc.fall(), columns, 1),
        convert(arc.riseSlew(), columns, factor),
        convert(arc.fallSlew(), columns, factor));
  }

  private @Nullable LookupTable convert(
      @Nullable LookupTable table, double columns, double values) {
    return table == null ? null : table.scaled(factor, columns, values);
  }
}
