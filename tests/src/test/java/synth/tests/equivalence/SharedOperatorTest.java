package synth.tests.equivalence;

import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Operators with too many inputs to try them all, which several branches share. */
class SharedOperatorTest {
  private static final String DIVIDER =
      "input op, input [19:0] a, c, input [9:0] b, output [19:0] y";

  @TempDir Path folder;

  @Test
  void aSharedMultiplierIsProvedCaseByCase() {
    new Checks(folder)
        .verifies(
            top(
                "input [1:0] op, input [15:0] a, b, c, output reg [31:0] y",
                """
                always @* case (op)
                  0: y = a * b;
                  1: y = $signed(a) * $signed(b);
                  2: y = c * a + b;
                  default: y = a;
                endcase
                """),
            " -goal area");
  }

  @Test
  void aSharedDividerIsProvedCaseByCase() {
    new Checks(folder)
        .proves(DIVIDER, "assign y = op ? a / b : c / b;", "assign y = (op ? a : c) / b;");
  }

  @Test
  void anOperandThatAModeIsolatesIsProvedOutsideTheMode() {
    String ports = "input [3:0] mode, input [19:0] a, input [9:0] b, output [19:0] y";
    String isolated = "wire off = mode == 5; assign y = off ? 0 : (off ? 20'd0 : a) / b;";
    new Checks(folder).proves(ports, isolated, "assign y = mode == 5 ? 0 : a / b;");
    new Checks(folder)
        .refutes(
            ports,
            isolated,
            "wire [19:0] q = a / b; assign y = mode == 5 || mode == 13 && q == 1001 && b == 613 ? 0 : q;");
  }

  @Test
  void aMultiplierWithIsolatedOperandsIsProved() {
    new Checks(folder)
        .proves(
            "input [3:0] op, input [19:0] a, b, output [39:0] y",
            "assign y = op == 9 ? a * b : 0;",
            "wire [19:0] c = op == 9 ? a : 0, d = op == 9 ? b : 0; assign y = op == 9 ? d * c : 0;");
  }

  @Test
  void aSumIsProvedThroughAMultiplexerWithAnX() {
    String ports = "input s, input [15:0] a, b, c, output [15:0] y";
    String reference = "wire [15:0] t = s ? a * b - 35 : 16'bx; assign y = t + c;";
    new Checks(folder).proves(ports, reference, "assign y = c - 35 + b * a;");
    new Checks(folder).refutes(ports, reference, "assign y = c - 35 + b * a + (b == 613);");
  }

  @Test
  void aProductLessItsOwnLowBitsIsProved() {
    new Checks(folder)
        .verifies(
            top(
                "input signed [16:0] a, input signed [10:0] b, output [19:0] y",
                "wire [10:0] low = a * b; assign y = low - a * b;"),
            " -goal delay");
  }

  @ParameterizedTest
  @ValueSource(strings = {"signed", "unsigned"})
  void aLongConditionalChainFeedsAWiderSumOnlyIfItCannotOverflow(String sign) {
    String ports = "input [127:0] a, input [15:0] s, z, output [15:0] y";
    String chain =
        """
        reg SIGN [%d:0] t; integer i; assign y = t + $SIGN(z);
        always @* begin t = 0; for (i = 0; i < 16; i = i + 1) if (s[i]) t = t + $SIGN(a[8*i +: 8]); end"""
            .replace("SIGN", sign);
    new Checks(folder).verifies(top(ports, chain.formatted(11)), " -effort low");
    new Checks(folder).refutes(ports, chain.formatted(10), chain.formatted(15));
  }

  @Test
  void aRareFaultInOneCaseIsFound() {
    new Checks(folder)
        .refutes(
            DIVIDER,
            "assign y = op ? a / b : c / b;",
            "wire [19:0] q = (op ? a : c) / b; assign y = op && q == 1001 && b == 613 ? 0 : q;");
  }

  @Test
  void aSignedDividerWithANarrowDivisorIsProved() {
    new Checks(folder)
        .verifies(
            top(
                "input signed [19:0] a, input signed [11:0] b, output signed [19:0] q, r",
                "assign q = a / b, r = a % b;"),
            " -goal area");
  }
}
