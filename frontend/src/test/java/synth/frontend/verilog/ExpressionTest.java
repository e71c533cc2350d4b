package synth.frontend.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The values of constant expressions, which take the same path as logic does. */
class ExpressionTest {
  private static final String DECLARATIONS =
      """
      typedef struct packed { logic [1:0] hi; logic signed [2:0] lo; } pair_t;
      typedef enum logic [2:0] { A = 2, B, C = B + 2, N[2] = 6 } code_t;
      typedef logic [1:0] row_t [3];
      localparam pair_t P = '{lo: -2, default: 1};
      localparam row_t R = '{1, 2, 3};
      localparam logic [0:7] UP = 8'b1100_1010;
      localparam logic [1:0][3:0] TWO = 8'ha5;
      localparam code_t CODE = C;
      localparam string NAME = "fast";
      localparam real HALF = 0.5;
      let twice(v) = v + v;
      """;

  /** Each line is an expression, and the eight bits that assigning it gives. */
  private static void check(String table) {
    for (String line : table.lines().toList()) {
      String[] sides = line.split(" => ", 2);
      String source =
          "module m(output [7:0] y);\n" + DECLARATIONS + "assign y = " + sides[0] + ";\nendmodule";
      assertEquals(sides[1], Compiled.systemVerilog(source).bits(), sides[0]);
    }
  }

  @Test
  void sizesAndSignsFollowTheContext() {
    check(
        """
        4'hf + 4'h1 => 00010000
        {4'hf + 4'h1} => 00000000
        (4'hf + 4'h1) >> 1 => 00001000
        4'sb1000 >>> 1 => 11111100
        4'sb1000 + 1'b0 => 00001000
        1 ? 4'sb1000 : 4'b0 => 00001000
        -4'd1 => 11111111
        $signed(2'b10) => 11111110
        -1 < 1'b1 => 00000000
        -7 / 2 => 11111101
        -7 % 2 => 11111111
        2147483648 > 0 => 00000001
        ~&4'hf => 00000000
        """);
  }

  @Test
  void stringsWorkOnCharacters() {
    check(
        """
        NAME[0] => 01100110
        NAME[4] => 00000000
        NAME.getc(3) => 01110100
        NAME.len() => 00000100
        $bits(NAME) => 00100000
        NAME.substr(1, 2) == "as" => 00000001
        NAME.toupper() == "FAST" => 00000001
        NAME < "g" => 00000001
        {NAME, "", NAME} == "fastfast" => 00000001
        {2{NAME}} == "fastfast" => 00000001
        CODE.name() == "C" => 00000001
        """);
  }

  @Test
  void operatorsGroupByPrecedence() {
    check(
        """
        1 + 2 * 3 ** 2 => 00010011
        2 ** 2 ** 3 => 01000000
        -2 ** 2 => 00000100
        8 - 2 - 1 << 1 => 00001010
        1 | 6 & 3 ^ 4 => 00000111
        0 ? 1 : 0 ? 2 : 3 => 00000011
        1 ? 0 ? 1 : 2 : 3 => 00000010
        1 + 1 inside {2} == 1 => 00000001
        0 -> 0 -> 0 => 00000001
        """);
  }

  @Test
  void unknownBitsSpreadAsInSimulation() {
    check(
        """
        'bz => zzzzzzzz
        4'bx1 => 0000xxx1
        '1 => 11111111
        1 / 0 => xxxxxxxx
        2'b1x === 2'b1x => 00000001
        2'b1x == 2'b1x => 0000000x
        2'b10 ==? 2'b1x => 00000001
        0 ** -1 => xxxxxxxx
        (-1) ** -3 => 11111111
        UP[9] => 0000000x
        byte'(4'b1x1z) => 00001010
        """);
  }

  @Test
  void selectsFollowTheDeclaredDirection() {
    check(
        """
        UP[0:3] => 00001100
        UP[2 +: 3] => 00000001
        UP[6 -: 3] => 00000101
        TWO[1] => 00001010
        TWO[0][2:1] => 00000010
        {TWO[0], TWO[1]}[5:2] => 00000110
        {{0{1'b1}}, 2'b10} => 00000010
        R[0] => 00000001
        """);
  }

  @Test
  void realsRoundAndStringsAreBytes() {
    check(
        """
        2.5 => 00000011
        -2.5 => 11111101
        $rtoi(2.9) => 00000010
        7 / 2 + HALF => 00000100
        $ceil($ln(100) / $ln(2)) => 00000111
        $clog2(1e3) => 00001010
        "\\101" => 01000001
        NAME == "fast" => 00000001
        NAME.len() => 00000100
        """);
  }

  @Test
  void aggregatesLieLeftmostFirst() {
    check(
        """
        P => 00001110
        P.lo => 11111110
        pair_t'{2, 1} => 00010001
        '{7: 1, 0: 1, default: 0} => 10000001
        '{4{1'b1, 1'b0}} => 10101010
        6'(3'sb100) => 11111100
        {>>{R}} => 01101100
        {<<3{8'b1011_0001}} => 00111010
        R == '{1, 2, 3} => 00000001
        3 inside {R} => 00000001
        R.sum() => 00000010
        twice(3) => 00000110
        """);
  }

  @Test
  void typesAnswerQuestions() {
    check(
        """
        $bits(pair_t) + $bits(R) => 00001011
        $size(TWO, 2) => 00000100
        $right(R) => 00000010
        $dimensions(R) => 00000010
        $clog2(0) + $clog2(1) + $clog2(17) => 00000101
        $countones(UP) => 00000100
        {$onehot(4), $onehot(0), $onehot0(0), $onehot0(3)} => 00001010
        {C, N1} => 00101111
        CODE.next(3) => 00000010
        CODE.prev => 00000011
        CODE.num() => 00000101
        type(P) == type(pair_t) => 00000001
        """);
  }
}
