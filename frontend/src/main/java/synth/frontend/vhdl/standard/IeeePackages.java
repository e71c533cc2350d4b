package synth.frontend.vhdl.standard;

import java.util.List;
import java.util.Map;
import synth.base.Location;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** The declarations of the IEEE's packages (IEEE 1076-2008, clause 16). */
final class IeeePackages {
  private static final String LOGIC_SCALAR =
      """
      resolved | s std_ulogic_vector | std_ulogic
      to_bit | s std_ulogic, xmap bit 0 | bit
      to_stdulogic to_x01 to_x01z to_ux01 | b bit | std_ulogic
      to_x01 to_x01z to_ux01 | s std_ulogic | std_ulogic
      08 to_01 | s std_ulogic, xmap std_ulogic 2 | std_ulogic
      08 to_01 | s bit, xmap std_ulogic 2 | std_ulogic
      is_x | s std_ulogic | boolean
      rising_edge falling_edge | s std_ulogic signal | boolean
      to_stdlogicvector | b bit_vector | std_logic_vector
      to_stdlogicvector | s std_ulogic_vector | std_logic_vector
      to_stdulogicvector | b bit_vector | std_ulogic_vector
      to_stdulogicvector | s std_logic_vector | std_ulogic_vector
      08 to_std_logic_vector to_slv to_std_ulogic_vector to_sulv | b bit_vector | std_ulogic_vector
      08 to_std_logic_vector to_slv to_std_ulogic_vector to_sulv | s std_logic_vector | std_ulogic_vector
      """;
  private static final String STRINGS =
      "08 to_bstring to_binary_string to_ostring to_octal_string to_hstring to_hex_string"
          + " | value T | string\n";
  private static final String LOGIC_VECTOR =
      """
      to_bitvector | s T, xmap bit 0 | bit_vector
      08 to_bit_vector to_bv | s T, xmap bit 0 | bit_vector
      to_x01 to_x01z to_ux01 | s T | T
      to_x01 to_x01z to_ux01 | b bit_vector | T
      08 to_01 | s T, xmap std_ulogic 2 | T
      08 to_01 | s bit_vector, xmap std_ulogic 2 | T
      is_x | s T | boolean
      08 sll srl rol ror | l T, r integer | T
      """;

  /** T is a vector type, N the integers that it can hold, and E its element. */
  private static final String ARITHMETIC =
      """
      + - * / rem mod | l T, r T | T
      + - * / rem mod | l T, r N | T
      + - * / rem mod | l N, r T | T
      08 + - | l T, r E | T
      08 + - | l E, r T | T
      = /= < <= > >= | l T, r T | boolean
      = /= < <= > >= | l T, r N | boolean
      = /= < <= > >= | l N, r T | boolean
      08 ?= ?/= ?< ?<= ?> ?>= | l T, r T | E
      08 ?= ?/= ?< ?<= ?> ?>= | l T, r N | E
      08 ?= ?/= ?< ?<= ?> ?>= | l N, r T | E
      08 minimum maximum | l T, r T | T
      08 minimum maximum | l T, r N | T
      08 minimum maximum | l N, r T | T
      08 find_leftmost find_rightmost | arg T, y E | integer
      shift_left shift_right rotate_left rotate_right | arg T, count natural | T
      08 sla sra | arg T, count integer | T
      resize | arg T, new_size natural | T
      08 resize | arg T, size_res T | T
      to_integer | arg T | N
      """;

  private static final Map<String, Double> MATH_CONSTANTS =
      Map.ofEntries(
          Map.entry("e", Math.E),
          Map.entry("1_over_e", 1 / Math.E),
          Map.entry("pi", Math.PI),
          Map.entry("2_pi", 2 * Math.PI),
          Map.entry("1_over_pi", 1 / Math.PI),
          Map.entry("pi_over_2", Math.PI / 2),
          Map.entry("pi_over_3", Math.PI / 3),
          Map.entry("pi_over_4", Math.PI / 4),
          Map.entry("3_pi_over_2", 3 * Math.PI / 2),
          Map.entry("log_of_2", StrictMath.log(2)),
          Map.entry("log_of_10", StrictMath.log(10)),
          Map.entry("log2_of_e", 1 / StrictMath.log(2)),
          Map.entry("log10_of_e", StrictMath.log10(Math.E)),
          Map.entry("sqrt_2", Math.sqrt(2)),
          Map.entry("1_over_sqrt_2", Math.sqrt(0.5)),
          Map.entry("sqrt_pi", Math.sqrt(Math.PI)),
          Map.entry("deg_to_rad", Math.PI / 180),
          Map.entry("rad_to_deg", 180 / Math.PI));

  private IeeePackages() {}

  static void stdLogic1164(PackageBuilder unit, Standard standard) {
    Subtype natural = standard.subtype("natural");
    List<String> values = List.of("'U'", "'X'", "'0'", "'1'", "'Z'", "'W'", "'L'", "'H'", "'-'");
    Subtype logic = unit.enumeration("std_ulogic", values, true);
    Subtype unresolved = unit.vector("std_ulogic_vector", natural, logic);
    Subtype resolved =
        unit.has2008()
            ? unit.subtype("std_logic_vector", unresolved)
            : unit.vector("std_logic_vector", natural, logic);
    unit.subtype("std_logic", logic);
    unit.subtype("x01", PackageBuilder.ranged(logic, 1, 3));
    unit.subtype("x01z", PackageBuilder.ranged(logic, 1, 4));
    unit.subtype("ux01", PackageBuilder.ranged(logic, 0, 3));
    unit.subtype("ux01z", PackageBuilder.ranged(logic, 0, 4));
    unit.signatures(Family.LOGIC)
        .with("T", logic)
        .declare(PredefinedOperations.LOGICAL_SCALAR + LOGIC_SCALAR);
    for (Subtype vector : unit.has2008() ? List.of(unresolved) : List.of(unresolved, resolved)) {
      unit.signatures(Family.LOGIC)
          .with("T", vector)
          .with("E", logic)
          .declare(PredefinedOperations.LOGICAL_VECTOR + LOGIC_VECTOR + STRINGS);
    }
    if (unit.has2008()) {
      StdPackages.logicTransfers(unit, standard);
    }
  }

  /** Declares {@code numeric_std} over {@code std_ulogic}, or {@code numeric_bit} over bit. */
  static void numeric(PackageBuilder unit, Standard standard, Subtype element) {
    for (String name : List.of("unsigned", "signed")) {
      Subtype vector = unit.vector(name, standard.subtype("natural"), element);
      boolean signed = name.equals("signed");
      SignatureTable table =
          unit.signatures(Family.NUMERIC)
              .with("T", vector)
              .with("E", element)
              .with("N", standard.subtype(signed ? "integer" : "natural"));
      table.declare(ARITHMETIC + PredefinedOperations.LOGICAL_VECTOR + STRINGS);
      table.declare("sll srl rol ror | arg T, count integer | T");
      table.declare("to_" + name + " | arg N, size natural | T");
      table.declare("08 to_" + name + " | arg N, size_res T | T");
      if (signed) {
        ((VhdlType.Array) vector.type()).markSigned();
        table.declare("abs - | arg T | T");
      }
      if (element.type().isLogic()) {
        declareMetavalueFunctions(unit, table, name, vector);
      }
      if (unit.has2008()) {
        unit.signatures(Family.TEXT).with("T", vector).declare(StdPackages.VECTOR_TRANSFERS);
      }
    }
    unit.signatures(Family.NUMERIC)
        .declare(
            element.type().isLogic()
                ? """
                std_match | l std_ulogic, r std_ulogic | boolean
                std_match | l std_logic_vector, r std_logic_vector | boolean
                std_match | l std_ulogic_vector, r std_ulogic_vector | boolean
                """
                : "rising_edge falling_edge | s bit signal | boolean");
  }

  private static void declareMetavalueFunctions(
      PackageBuilder unit, SignatureTable table, String name, Subtype vector) {
    table.declare(
        """
        std_match | l T, r T | boolean
        to_01 | s T, xmap std_ulogic 2 | T
        08 to_x01 to_x01z to_ux01 | s T | T
        08 is_x | s T | boolean
        """);
    if (unit.has2008()) {
      unit.subtype("unresolved_" + name, vector);
      unit.subtype("u_" + name, vector);
    }
  }

  /** Declares unsigned arithmetic on a plain vector type, with the names of its constructors. */
  static void numericUnsigned(
      PackageBuilder unit, Standard standard, Subtype vector, String constructors) {
    unit.signatures(Family.NUMERIC)
        .with("T", vector)
        .with("E", ((VhdlType.Array) vector.type()).element())
        .with("N", standard.subtype("natural"))
        .declare(
            ARITHMETIC
                + (constructors + " | arg N, size natural | T\n")
                + (constructors + " | arg N, size_res T | T"));
  }

  static void mathReal(PackageBuilder unit, Standard standard) {
    Subtype real = standard.subtype("real");
    MATH_CONSTANTS.forEach(
        (name, value) ->
            unit.constant(
                "math_" + name, real, new Expression.Real(value, real.type(), Location.NONE)));
    unit.signatures(Family.MATH)
        .declare(
            """
            sign ceil floor round trunc sqrt cbrt exp log log2 log10 | x real | real
            sin cos tan arcsin arccos sinh cosh tanh arcsinh arccosh arctanh | x real | real
            arctan | y real | real
            arctan | y real, x real | real
            log | x real, base real | real
            mod realmax realmin ** | x real, y real | real
            ** | x integer, y real | real
            uniform | seed1 positive inout, seed2 positive inout, x real out
            """);
  }
}
