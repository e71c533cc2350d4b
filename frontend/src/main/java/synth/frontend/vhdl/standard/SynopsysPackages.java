package synth.frontend.vhdl.standard;

import java.util.List;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/**
 * The declarations of {@code std_logic_arith}, {@code _unsigned}, {@code _signed} and {@code
 * _misc}.
 */
final class SynopsysPackages {
  /** T is a vector type; V is T again, or a plain vector. */
  private static final String ALIKE =
      """
      + - * | l T, r T | V
      + - | l T, r integer | V
      + - | l integer, r T | V
      + - | l T, r std_ulogic | V
      + - | l std_ulogic, r T | V
      + | l T | V
      """;

  private static final String MIXED =
      """
      + - * | l unsigned, r signed | V
      + - * | l signed, r unsigned | V
      - abs | l signed | V
      """;
  private static final String COMPARISONS =
      """
      = /= < <= > >= | l T, r T | boolean
      = /= < <= > >= | l T, r integer | boolean
      = /= < <= > >= | l integer, r T | boolean
      """;
  private static final String CONVERSIONS =
      """
      conv_integer | arg T | integer
      conv_unsigned | arg T, size integer | unsigned
      conv_signed | arg T, size integer | signed
      conv_std_logic_vector | arg T, size integer | std_logic_vector
      """;

  private SynopsysPackages() {}

  static void arith(PackageBuilder unit, Standard standard) {
    Subtype logic = standard.subtype("std_ulogic");
    Subtype plain = standard.subtype("std_logic_vector");
    Subtype unsigned = unit.vector("unsigned", standard.subtype("natural"), logic);
    Subtype signed = unit.vector("signed", standard.subtype("natural"), logic);
    ((VhdlType.Array) signed.type()).markSigned();
    unit.subtype("small_int", PackageBuilder.ranged(standard.subtype("integer"), 0, 1));
    SignatureTable table = unit.signatures(Family.ARITH);
    for (Subtype vector : List.of(unsigned, signed)) {
      table.with("T", vector).with("V", vector).declare(ALIKE + COMPARISONS);
      table.with("T", vector).with("V", plain).declare(ALIKE);
      table.with("T", vector).declare("shl shr | arg T, count unsigned | T");
    }
    table.with("V", signed).declare(MIXED);
    table.with("V", plain).declare(MIXED);
    for (Subtype argument : List.of(unsigned, signed, logic, standard.subtype("integer"))) {
      table.with("T", argument).declare(CONVERSIONS);
    }
    table.declare(
        """
        = /= < <= > >= | l unsigned, r signed | boolean
        = /= < <= > >= | l signed, r unsigned | boolean
        ext sxt | arg std_logic_vector, size integer | std_logic_vector
        """);
  }

  /** Declares arithmetic on plain vectors, signed or not as the family says. */
  static void plainVectors(PackageBuilder unit, Standard standard, Family family) {
    Subtype plain = standard.subtype("std_logic_vector");
    SignatureTable table = unit.signatures(family).with("T", plain).with("V", plain);
    table.declare(ALIKE + COMPARISONS);
    table.declare("shl shr | arg T, count T | T\nconv_integer | arg T | integer");
    if (family == Family.ARITH_SIGNED) {
      table.declare("- abs | l T | T");
    }
  }

  static void misc(PackageBuilder unit, Standard standard) {
    SignatureTable table = unit.signatures(Family.LOGIC);
    for (String vector : List.of("std_ulogic_vector", "std_logic_vector")) {
      table
          .with("T", standard.subtype(vector))
          .declare(
              """
              and_reduce nand_reduce or_reduce nor_reduce xor_reduce xnor_reduce | arg T | std_ulogic
              std_logic_vectortobit_vector std_ulogic_vectortobit_vector | v T, vx bit 0, vz bit 0, vu bit 0, vdc bit 0 | bit_vector
              """);
    }
    table.declare(
        """
        std_ulogictobit | v std_ulogic, vx bit 0, vz bit 0, vu bit 0, vdc bit 0 | bit
        drive | v std_ulogic_vector | std_logic_vector
        drive | v std_logic_vector | std_ulogic_vector
        """);
  }
}
