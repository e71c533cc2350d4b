package synth.tests.verilog;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.CoSimulation;
import synth.tests.Harness;

/** Netlists of Verilog's rarer constructs, simulated beside their sources. */
class SimulationTest {
  private static final String QUICK = "-effort low -threads 1";

  @TempDir Path folder;

  private CoSimulation design(String source) {
    return new Harness(folder).write("m.v", source).coSimulation("m");
  }

  @Test
  void hierarchicalNamesAndInoutsCrossInstances() {
    design(
            """
            module pad(inout line, input on, v); wire seen = line; assign line = on ? v ^ m.flip : 1'bz; endmodule
            module m(input [3:0] a, inout line, output y, pulled);
              wire flip = a[3];
              wire inner;
              pad outer(line, a[0], a[1]), second(inner, a[1], a[2]);
              pullup (inner);
              assign y = outer.seen, pulled = inner;
            endmodule
            """)
        .synthesize("m.v", QUICK);
  }

  @Test
  void memoriesLoadFromFiles() {
    new Harness(folder)
        .write("words.hex", "// table\n1_0 2f /* gap */ @5 7\n8 9")
        .write("width.vh", "`define W 8");
    design(
            """
            `include "width.vh"
            module m(input [2:0] a, output [`W-1:0] y);
              reg [`W-1:0] words [0:7];
              integer i;
              initial begin for (i = 0; i < 8; i = i + 1) words[i] = i; $readmemh("words.hex", words); end
              assign y = words[a];
            endmodule
            """)
        .synthesize("m.v", QUICK);
  }

  @Test
  void proceduralAssignIsAnAsynchronousControl() {
    design(
            """
            module m(input clk, clear_n, input [1:0] d, output reg [1:0] q, other);
              always @(clear_n) if (!clear_n) assign q = 2'b10; else deassign q;
              always @(posedge clk) begin q <= q + d; other <= d; end
            endmodule
            """)
        .clock("clk")
        .reset("clear_n", 0)
        .synthesize("m.v", QUICK)
        .says("4 registers");
  }

  @Test
  void aResetInEveryWaitIsAsynchronous() {
    design(
            """
            `define NEXT @(posedge clk or posedge rst) if (rst) begin y <= 1; disable run; end
            module m(input clk, rst, input [2:0] d, output reg [2:0] y);
              integer i;
              always begin : run
                `NEXT
                y <= d;
                for (i = 0; i < 3; i = i + 1) begin `NEXT y <= y + d[i]; end
              end
            endmodule
            """)
        .clock("clk")
        .reset("rst", 1)
        .synthesize("m.v", QUICK)
        .says("6 registers");
  }

  @Test
  void aStaticTaskKeepsItsVariables() {
    design(
            """
            module m(input clk, input [1:0] d, output reg [1:0] y);
              task delay(input [1:0] v, output [1:0] old); reg [1:0] kept; begin old = kept; kept = v; end endtask
              always @(posedge clk) delay(d, y);
            endmodule
            """)
        .clock("clk")
        .synthesize("m.v", QUICK)
        .says("4 registers");
  }

  @Test
  void aCaseBuiltAsAMultiplexerKeepsItsPriority() {
    design(
            """
            module m(input [2:0] s, input [1:0] a, b, output reg [1:0] y, output [4:0] power);
              always @* casez (s) // ambit synthesis case = mux
                3'b1?1: y = a; 3'b??1, 3'b010: y = b; default: y = a ^ b;
              endcase
              assign power = s ** {a, b, s};
            endmodule
            """)
        .synthesize("m.v", QUICK);
  }
}
