package synth.writers;

import org.jspecify.annotations.Nullable;
import synth.ir.Port;
import synth.ir.Range;

/**
 * A signal that a written netlist declares.
 *
 * @param range the bounds of a vector, or null for a scalar
 * @param port the port that it is, or null for an inner signal
 */
public record Wire(String name, @Nullable Range range, @Nullable Port port) {
  /** One bit of a wire. Position 0 is the least significant. */
  public record Bit(Wire wire, int position) {
    /** The bit's declared index; 0 for a scalar. */
    public int index() {
      return wire.range == null ? 0 : wire.range.indexAt(position);
    }
  }

  public int width() {
    return range == null ? 1 : range.size();
  }
}
