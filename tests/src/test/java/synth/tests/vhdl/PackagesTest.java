package synth.tests.vhdl;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Every operator of the built-in packages, with constant and variable operands, against GHDL. */
class PackagesTest {
  private static final String INFIX = "%2$s %1$s %3$s";
  private static final String PREFIX = "%s %s";
  private static final String CALL = "%s(%s)";
  private static final String CALL_OF_TWO = "%s(%s, %s)";
  private static final String LOGICAL = "and or nand nor xor xnor";
  private static final String RELATIONS = "= /= < <= > >=";
  private static final String MATCHING = "?= ?/= ?< ?<= ?> ?>=";
  private static final List<String> NONE = List.of("");
  private static final List<String> SIZES = List.of("2", "7");
  private static final List<String> BITS = List.of("c(15)", "std_logic'('1')");
  private static final String NATURAL =
      "(1 + ieee.numeric_std.to_integer(ieee.numeric_std.unsigned(c(5 downto 0))))";
  private static final String INTEGER =
      "ieee.numeric_std.to_integer(ieee.numeric_std.signed(c(11 downto 7) & '1'))";
  private static final String COUNT =
      "ieee.numeric_std.to_integer(ieee.numeric_std.signed(c(3 downto 0)))";

  @TempDir Path folder;
  private final ExpressionDesign design = new ExpressionDesign();

  @Test
  void numericStd() {
    design.taking("unsigned", "std_logic_vector").taking("signed", "std_logic_vector");
    addNumeric("unsigned", "%s", List.of(NATURAL, "3"), BITS);
    addNumeric("signed", "%s", List.of(INTEGER, "(-3)"), BITS);
    design.addAll(PREFIX, "- abs", wide("signed", "%s"), NONE);
    design.addAll(CALL_OF_TWO, "to_unsigned to_signed", List.of(NATURAL, "5"), SIZES);
    design.addAll(CALL_OF_TWO, "std_match", wide("unsigned", "%s"), List.of("\"1--H-\"", "\"1-\""));
    design.addAll(CALL, "to_01 to_x01 is_x", wide("signed", "%s"), NONE);
    check(5000, "numeric_std");
  }

  @Test
  void numericBit() {
    design.taking("unsigned", "bit_vector").taking("signed", "bit_vector");
    addNumeric("signed", "to_bitvector(%s)", List.of(INTEGER), List.of("to_bit(c(15))"));
    check(2200, "numeric_bit");
  }

  @Test
  void numericStdUnsigned() {
    addNumeric("std_logic_vector", "%s", List.of(NATURAL), BITS);
    design.addAll(CALL_OF_TWO, "to_slv to_stdulogicvector", List.of(NATURAL, "5"), SIZES);
    check(2200, "numeric_std_unsigned");
  }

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
    design.addAll(
        CALL,
        "and_reduce nand_reduce or_reduce nor_reduce xor_reduce xnor_reduce",
        wide("std_logic_vector", "%s"),
        NONE);
    design.addAll(
        CALL,
        "to_bitvector to_x01 to_ux01 to_01 is_x",
        List.of("a", "std_logic_vector'(\"HL01\")", "std_logic_vector'(\"1X\")"),
        NONE);
    check(1600, "std_logic_misc");
  }

  @Test
  void stdLogicArith() {
    design.taking("unsigned", "std_logic_vector").taking("signed", "std_logic_vector");
    List<String> vectors =
        Stream.concat(wide("unsigned", "%s").stream(), narrow("signed", "%s").stream()).toList();
    addSynopsys("std_logic_vector'(" + INFIX + ")", vectors);
    design.addAll("signed'(" + PREFIX + ")", "- abs +", wide("signed", "%s"), NONE);
    design.addAll(CALL_OF_TWO, "shl shr", vectors, narrow("unsigned", "%s"));
    List<String> sources = Stream.concat(vectors.stream(), Stream.of(INTEGER, "c(0)")).toList();
    design.addAll(CALL_OF_TWO, "conv_unsigned conv_signed conv_std_logic_vector", sources, SIZES);
    design.addAll(CALL, "conv_integer", sources, NONE);
    design.addAll(CALL_OF_TWO, "ext sxt", wide("std_logic_vector", "%s"), SIZES);
    check(1800, "std_logic_arith");
  }

  @Test
  void stdLogicUnsigned() {
    addPlainVectors();
    check(1200, "std_logic_unsigned");
  }

  @Test
  void stdLogicSigned() {
    addPlainVectors();
    design.addAll(PREFIX, "- abs", wide("std_logic_vector", "%s"), NONE);
    check(1200, "std_logic_signed");
  }

  @Test
  void fixedPoint() {
    design.taking("ufixed", "to_slv").taking("sfixed", "to_slv");
    for (String type : List.of("ufixed", "sfixed")) {
      List<String> left = List.of("to_" + type + "(a(5 downto 0), 2, -3)");
      List<String> right = List.of("to_" + type + "(b(3 downto 1) & '1', 1, -2)", "1.3", "2");
      design.addAll(INFIX, "+ - * / rem mod = < >= ?/=", left, right);
      design.addAll(CALL_OF_TWO, "minimum maximum", left, right);
      design.addAll(INFIX, "sll sra ror", left, List.of(COUNT));
      design.addAll(CALL, "to_integer reciprocal not", right.subList(0, 1), NONE);
      design.addAll(
          CALL_OF_TWO,
          "resize",
          left,
          List.of(
              "1, -1",
              "4, -5",
              "0, -2, fixed_wrap",
              "1, 0, fixed_saturate, fixed_truncate",
              "-1, -2",
              "5, 3"));
      design.addAll(
          CALL_OF_TWO,
          "to_" + type,
          List.of("2.71", "9.0", "0.0625", NATURAL),
          List.of("2, -3", "4, 1"));
      design.addAll(CALL_OF_TWO, "find_leftmost find_rightmost", left, List.of("'1'"));
    }
    design.addAll(
        PREFIX,
        "- abs",
        List.of("to_sfixed(a(5 downto 0), 2, -3)", "to_sfixed(-1.6, 2, -3)"),
        NONE);
    design.add("integer(to_real(to_sfixed(-1.625, 2, -3)) * 8.0)");
    check(1400, "fixed_float_types", "fixed_pkg");
  }

  @Test
  void floatingPoint() {
    design.taking("float", "to_slv");
    List<String> left = List.of("to_float(a(8 downto 0), 4, 4)");
    List<String> right = List.of("to_float(b(8 downto 1) & '1', 4, 4)");
    design.addAll(INFIX, "+ - * / = < >=", left, right);
    design.addAll(CALL, "- abs isnan to_integer", left, NONE);
    design.addAll(
        CALL_OF_TWO,
        "resize",
        List.of("to_float(a(8 downto 5) & '0' & a(3 downto 0), 4, 4)"),
        List.of("5, 6", "4, 3"));
    design.addAll(
        CALL_OF_TWO,
        "to_float",
        List.of("-2.71", "0.0", "0.003", INTEGER),
        List.of("4, 4", "8, 23"));
    design.add("valid_fpstate'pos(classfp(" + left.get(0) + "))");
    check(400, "float_pkg");
  }

  private void addNumeric(String type, String cast, List<String> integers, List<String> bits) {
    List<String> wide = wide(type, cast);
    List<String> narrow = narrow(type, cast);
    String operators = "+ - * / rem mod " + RELATIONS + " " + MATCHING;
    design.addAll(INFIX, operators, wide, narrow);
    design.addAll(INFIX, operators, narrow, integers);
    // The IEEE's own "rem" fails on an integer that is wider than its vector.
    design.addAll(INFIX, operators.replace("rem ", ""), integers, narrow);
    design.addAll(INFIX, "rem", List.of("3"), narrow);
    design.addAll(INFIX, "/ rem mod", narrow, List.of(narrow.get(0).replace("b(2", "a(5")));
    design.addAll(INFIX, "+ - " + LOGICAL, wide, bits);
    design.addAll(INFIX, "+ - " + LOGICAL, bits, wide);
    design.addAll(
        CALL_OF_TWO,
        "minimum maximum",
        wide,
        Stream.concat(narrow.stream(), integers.stream()).toList());
    design.addAll(INFIX, "sll srl sla sra rol ror", wide, List.of(COUNT, "2", "(-1)"));
    design.addAll(
        CALL_OF_TWO,
        "shift_left shift_right rotate_left rotate_right",
        wide,
        List.of("abs " + COUNT, "7"));
    design.addAll(CALL_OF_TWO, "resize", wide, SIZES);
    design.addAll(CALL_OF_TWO, "find_leftmost find_rightmost", wide, bits);
    design.addAll(CALL, "to_integer not " + LOGICAL, wide, NONE);
  }

  private void addPlainVectors() {
    List<String> vectors =
        List.of(
            wide("std_logic_vector", "%s").get(0),
            narrow("std_logic_vector", "%s").get(0),
            "std_logic_vector'(\"1011\")");
    addSynopsys(INFIX, vectors);
    design.addAll(CALL_OF_TWO, "shl shr", vectors, narrow("std_logic_vector", "%s"));
    design.addAll(CALL, "conv_integer", vectors, NONE);
  }

  private void addSynopsys(String form, List<String> vectors) {
    List<String> integers = List.of(INTEGER, "3");
    design.addAll(form, "+ - *", vectors, vectors);
    design.addAll(form, "+ -", vectors, Stream.concat(integers.stream(), BITS.stream()).toList());
    design.addAll(form, "+ -", Stream.concat(integers.stream(), BITS.stream()).toList(), vectors);
    design.addAll(
        INFIX, RELATIONS, vectors, Stream.concat(vectors.stream(), integers.stream()).toList());
    design.addAll(INFIX, RELATIONS, integers, vectors);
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
