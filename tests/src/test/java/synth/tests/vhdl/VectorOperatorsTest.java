package synth.tests.vhdl;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** The predefined operators of vectors, with constant and variable operands, against GHDL. */
class VectorOperatorsTest {
  private static final String INFIX = "%2$s %1$s %3$s";
  private static final String PREFIX = "%s %s";
  private static final String LOGICAL = "and or nand nor xor xnor";
  private static final String RELATIONS = "= /= < <= > >=";
  private static final List<String> NONE = List.of("");
  private static final List<String> BITS = List.of("c(15)", "std_logic'('1')");
  private static final String COUNT =
      "ieee.numeric_std.to_integer(ieee.numeric_std.signed(c(3 downto 0)))";

  @TempDir Path folder;
  private final ExpressionDesign design = new ExpressionDesign();

  @Test
  void logicAndBitVectors() {
    for (String cast : List.of("%s", "to_bitvector(%s)")) {
      String type = cast.equals("%s") ? "std_logic_vector" : "bit_vector";
      List<String> scalars = cast.equals("%s") ? BITS : List.of("to_bit(c(15))");
      List<String> vectors = wide(type, cast);
      design.addAll(
          INFIX,
          LOGICAL + " ?= ?/= " + RELATIONS,
          vectors,
          List.of(cast.formatted("b(4 downto 0)")));
      design.addAll(INFIX, RELATIONS, vectors, narrow(type, cast));
      design.addAll(INFIX, LOGICAL, vectors, scalars);
      design.addAll(INFIX, LOGICAL + " ?= ?/=", scalars, scalars);
      design.addAll(PREFIX, LOGICAL + " not", vectors, NONE);
      design.addAll(
          INFIX,
          "sll srl rol ror" + (cast.equals("%s") ? "" : " sla sra"),
          vectors,
          List.of(COUNT, "2", "(-6)"));
    }
    check(1600, "std_logic_misc");
  }

  private static List<String> wide(String type, String cast) {
    return List.of(type + "(" + cast.formatted("a(4 downto 0)") + ")", type + "'(\"10110\")");
  }

  /** Operands that are never 0, so that they can divide. */
  private static List<String> narrow(String type, String cast) {
    return List.of(
        type + "(" + cast.formatted("std_logic_vector'(b(2 downto 1) & '1')") + ")",
        type + "'(\"110\")");
  }

  private void check(int width, String... packages) {
    new Comparison(new Harness(folder)).cycles(40).checkGeneric(width, design.text(packages));
  }
}
