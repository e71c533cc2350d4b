package synth.writers.vhdl;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import synth.ir.Port;
import synth.ir.Range;

/**
 * How VHDL is written.
 *
 * @param vhdl87 whether to keep to VHDL-87; otherwise the text is both VHDL-93 and VHDL-2008
 * @param packages further packages to use, such as {@code vendor.cells}; they are taken to declare
 *     the library's cells as components
 * @param components whether cells are instantiated through component declarations
 */
public record VhdlStyle(
    BitType bitType, boolean vhdl87, List<String> packages, boolean components) {
  public static final VhdlStyle USUAL =
      new VhdlStyle(
          BitType.STD_LOGIC,
          /* vhdl87= */ false,
          /* packages= */ List.of(),
          /* components= */ false);

  /** The type of wires and of cells' pins. */
  public enum BitType {
    STD_LOGIC,
    STD_ULOGIC,
    BIT
  }

  VhdlStyle withBitType(BitType other) {
    return new VhdlStyle(other, vhdl87, packages, components);
  }

  boolean hasLogicValues() {
    return bitType != BitType.BIT;
  }

  /** The type of a scalar, or of a vector with these bounds. */
  String type(@Nullable Range range) {
    if (range == null) {
      return bitType.name().toLowerCase(Locale.ROOT);
    }
    Range bounds = natural(range);
    return vectorType()
        + "("
        + bounds.left()
        + (bounds.isAscending() ? " to " : " downto ")
        + bounds.right()
        + ")";
  }

  /** What follows a name to give the bit at a position: an index, or nothing for a scalar. */
  static String index(@Nullable Range range, int position) {
    return range == null ? "" : "(" + natural(range).indexAt(position) + ")";
  }

  /** A vector's indices are natural, so negative bounds move up until the lower one is 0. */
  private static Range natural(Range range) {
    int lowest = Math.min(0, Math.min(range.left(), range.right()));
    return new Range(range.left() - lowest, range.right() - lowest);
  }

  String vectorType() {
    return type(null) + "_vector";
  }

  /** The declaration of a port, without a semicolon. */
  String port(String name, Port.Direction direction, @Nullable Range range) {
    String mode =
        switch (direction) {
          case INPUT -> "in";
          case OUTPUT -> "out";
          case INOUT -> "inout";
        };
    return name + " : " + mode + " " + type(range);
  }

  /** A port clause on lines of its own, or nothing if there are no ports. */
  static String portClause(List<String> ports, String indent) {
    return ports.isEmpty()
        ? ""
        : indent + "port (\n  " + indent + String.join(";\n  " + indent, ports) + ");\n";
  }

  String context() {
    return hasLogicValues() ? "library ieee;\nuse ieee.std_logic_1164.all;\n" : "";
  }
}
