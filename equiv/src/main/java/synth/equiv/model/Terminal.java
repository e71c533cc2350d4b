package synth.equiv.model;

import java.util.function.UnaryOperator;
import synth.base.Location;

/**
 * One bit where a design meets what is outside it: a port of the top, or a pin of a black box.
 *
 * @param box the instance name of the black box, or empty for a port
 * @param position counted from the least significant bit
 * @param label the name with the bit's declared index
 */
public record Terminal(String box, String pin, int position, String label, Location location) {
  /** A value that comes from outside, as an input literal of the model's graph. */
  public record Source(Terminal terminal, int literal) {}

  /** A value that goes outside. It is X while {@code driven} is 0. */
  public record Sink(Terminal terminal, Ternary value, Ternary driven) {
    public Sink map(UnaryOperator<Ternary> change) {
      return new Sink(terminal, change.apply(value), change.apply(driven));
    }
  }

  /** Ends the name of the source that says whether a black box drives one of its pins. */
  static final String DRIVER_ENABLE = "'driving";

  public boolean isDriverEnable() {
    return pin.endsWith(DRIVER_ENABLE);
  }

  /** The bit as messages name it, if a value leaves through it. */
  public String describeSink() {
    return (isPort() ? "output '" : "black-box pin '") + path() + "'";
  }

  public boolean isPort() {
    return box.isEmpty();
  }

  /** The bit's name, as seen from the top. */
  public String path() {
    return isPort() ? label : box + "." + label;
  }
}
