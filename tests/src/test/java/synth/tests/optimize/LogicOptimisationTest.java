package synth.tests.optimize;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Logic and register optimisation through the whole flow, each result proved against its RTL. */
class LogicOptimisationTest {
  private Harness harness;

  @BeforeEach
  void start(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @Test
  void countersWrittenDifferentlyAreMerged() {
    String design =
        """
        module top(input clk, rst, en, output reg [3:0] up, down);
          always @(posedge clk)
            if (rst) begin up <= 0; down <= 15; end
            else if (en) begin up <= up + 1; down <= down - 1; end
        endmodule
        """;
    synthesize(design, "-effort low").says(" 4 registers");
    synthesize(design, "-effort low -skip-pass merge-registers").says(" 8 registers");
  }

  @Test
  void aKeptCopyStays() {
    synthesize(
            """
            module top(input clk, d, output y, z);
              (* keep *) reg a, b;
              always @(posedge clk) begin a <= d; b <= ~d; end
              assign {y, z} = {a, b};
            endmodule
            """,
            "-effort low")
        .says(" 2 registers");
  }

  @Test
  void aStickyBitIsConstantOnlyWithoutAnInitialValue() {
    String design =
        """
        module top(input clk, x, output y);
          reg seen%s;
          always @(posedge clk) if (x) seen <= 1;
          assign y = seen;
        endmodule
        """;
    synthesize(design.replace("%s", ""), "-effort low").says(" 0 registers");
    synthesize(design.replace("%s", " = 0"), "-effort low").says(" 1 register");
  }

  @Test
  void registersReadOnlyThroughRedundantLogicGo() {
    synthesize(
            """
            module top(input clk, a, b, c, output y);
              reg [2:0] idle;
              always @(posedge clk) idle <= idle + a;
              assign y = (a & (b | c)) ^ (&idle ? a & b | a & c : (b | c) & a) ^ c;
            endmodule
            """,
            "-effort low")
        .says(" 0 registers");
  }

  @Test
  void everyEffortKeepsADecoderAndAChainRight() {
    String design =
        """
        module top(input [5:0] code, input [7:0] g, p, output [2:0] kind, output reg carry);
          assign kind = {code == 3 || code > 41, code[2:0] < code[5:3], ^(code & {code[0], code[5:1]})};
          integer i;
          always @* begin
            carry = code[0];
            for (i = 0; i < 8; i = i + 1) carry = g[i] | p[i] & carry;
          end
        endmodule
        """;
    synthesize(design, "-goal delay");
    synthesize(design, "-goal area -effort high -skip-pass search");
  }

  private Harness.Result synthesize(String design, String options) {
    return harness
        .write("top.v", design)
        .synth("top.v -threads 1 -o net.v -verify " + options)
        .succeeds();
  }
}
