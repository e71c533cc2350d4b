package synth.ir;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * A port of a netlist. An inout has both sides, so flattening is plain substitution.
 *
 * @param range the declared bounds, or null for a scalar
 * @param incoming for an input or inout, the nets of its {@link Structure.Input}: the value on the
 *     wire
 * @param outgoing for an output or inout, what this netlist drives; Z where it drives nothing
 */
public record Port(
    String name,
    Direction direction,
    @Nullable Range range,
    boolean signed,
    Value incoming,
    Value outgoing,
    Location location) {
  /** Which way values flow. */
  public enum Direction {
    INPUT,
    OUTPUT,
    INOUT
  }

  public int width() {
    return direction == Direction.OUTPUT ? outgoing.width() : incoming.width();
  }

  /** The name of one bit: {@code data[3]}, or the port's own for a scalar. */
  public String bitName(int bit) {
    return range == null ? name : name + "[" + range.indexAt(bit) + "]";
  }

  public Port withOutgoing(Value value) {
    return new Port(name, direction, range, signed, incoming, value, location);
  }

  public Port map(IntUnaryOperator change) {
    return new Port(
        name, direction, range, signed, incoming.map(change), outgoing.map(change), location);
  }
}
