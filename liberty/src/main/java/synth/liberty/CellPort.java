package synth.liberty;

import org.jspecify.annotations.Nullable;
import synth.ir.Port;
import synth.ir.Range;

/** A pin or a bus, as a netlist connects it. A scalar has no range. */
public record CellPort(String name, Port.Direction direction, @Nullable Range range) {
  public int width() {
    return range == null ? 1 : range.size();
  }

  /** The name of the {@link Pin} at a position, counted from the right bound. */
  public String pinName(int bit) {
    return range == null ? name : name + "[" + range.indexAt(bit) + "]";
  }
}
