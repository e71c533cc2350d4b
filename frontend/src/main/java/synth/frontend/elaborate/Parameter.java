package synth.frontend.elaborate;

import synth.base.InputException;
import synth.base.Location;
import synth.ir.InstanceParameter;
import synth.ir.Value;

/**
 * A value given to a parameter or generic.
 *
 * @param name empty if it is given by position
 */
public record Parameter(String name, Constant value) {
  /**
   * A value with {@code equals} and {@code hashCode}. Every language takes the four forms here, and
   * may pass forms of its own, such as types, among its own units.
   */
  public interface Constant {}

  /** This parameter as an instance of a black box carries it, which takes only plain values. */
  public InstanceParameter carried(Location instance) {
    if (value instanceof Bits vector) {
      return new InstanceParameter(name, new InstanceParameter.Bits(vector.bits, vector.signed));
    } else if (value instanceof Real real) {
      return new InstanceParameter(name, new InstanceParameter.Real(real.number));
    } else if (value instanceof Text string) {
      return new InstanceParameter(name, new InstanceParameter.Text(string.text));
    }
    throw new InputException(
        instance,
        "bad-parameter",
        "a netlist cannot pass the parameter '"
            + name
            + "' to a black box, since it is not a number, a vector or a string");
  }

  /** A vector or an integer. */
  public record Bits(Value bits, boolean signed) implements Constant {}

  /** A real number. */
  public record Real(double number) implements Constant {}

  /** A string. */
  public record Text(String text) implements Constant {}

  /** Text from the command line or a script, which the unit reads in its own language. */
  public record Typed(String source) implements Constant {}
}
