package synth.frontend.elaborate;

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

  /** A vector or an integer. */
  public record Bits(Value bits, boolean signed) implements Constant {}

  /** A real number. */
  public record Real(double number) implements Constant {}

  /** A string. */
  public record Text(String text) implements Constant {}

  /** Text from the command line or a script, which the unit reads in its own language. */
  public record Typed(String source) implements Constant {}
}
