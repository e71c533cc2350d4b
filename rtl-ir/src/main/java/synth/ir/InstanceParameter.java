package synth.ir;

import synth.base.InputException;
import synth.base.Location;

/**
 * A parameter or generic that an instance passes to a black box or a library cell.
 *
 * @param name empty if the source gives it by position and declares no module that names it
 */
public record InstanceParameter(String name, Constant value) {
  /** The name, for a format that cannot pass a parameter by position. */
  public String requireName(String format, Location instance) {
    if (name.isEmpty()) {
      throw new InputException(
          instance,
          "bad-parameter",
          format
              + " needs the names of this black box's parameters; declare the module, or pass them by name");
    }
    return name;
  }

  /** A value that each netlist format can write. */
  public sealed interface Constant {
    /** The value as bits, a real number or a string. */
    default Constant plain() {
      return this;
    }
  }

  /** A vector or an integer, made of constant nets. An integer has 32 bits and a sign. */
  public record Bits(Value bits, boolean signed) implements Constant {
    public boolean isInteger() {
      return signed && bits.width() == Integer.SIZE && bits.isKnown();
    }

    /** A sized literal, such as {@code 4'b01xz}. */
    public String verilog() {
      return bits.width() + (signed ? "'sb" : "'b") + bits;
    }
  }

  /** A real number. */
  public record Real(double number) implements Constant {}

  /** A string. */
  public record Text(String text) implements Constant {}

  /**
   * A value of a VHDL type, which a VHDL netlist must spell as the source would.
   *
   * @param type the type's name, as a component can declare it
   * @param literal such as {@code true}, {@code '1'} or {@code 5 ns}
   * @param plain the value as other languages take it
   */
  public record Vhdl(String type, String literal, Constant plain) implements Constant {}
}
