package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/**
 * With {@code -preserve-registers}, other tools prove the netlist by the names of its registers.
 */
class PreservedRegistersTest {
  /** Has registers that are constant, equal, opposite and unused, and a memory. */
  private static final String DESIGN =
      """
      module sum (input clk, rst, en, input [2:0] d, output reg [2:0] q);
        always @(posedge clk) if (rst) q <= 0; else if (en) q <= q + d;
      endmodule
      module top (input clk, rst, en, input [2:0] d, output [2:0] y, output z);
        wire [2:0] p, r;
        reg one, low, high, unused;
        reg [1:0] memory [0:1];
        sum a (clk, rst, en, d, p), b (clk, rst, en, d, r);
        always @(posedge clk) begin
          {one, low, high, unused} <= {1'b1, !en, en, d[1]};
          memory[d[0]] <= d[2:1];
        end
        assign y = p ^ {r[1:0], r[2]} ^ memory[en];
        assign z = one & !low | !high & d[0];
      endmodule
      """;

  /** Leaves values free by X, by directives and by an index, and has a memory of bits 2 to 1. */
  private static final String FREE =
      """
      module top (input clk, rst, input [1:0] s, input [2:0] d, output reg [2:0] y, q, output z, output [2:1] w);
        reg [2:1] memory [0:1];
        always @* (* full_case *) case (s) 0: y = d; 1: y = ~d; 2: y = {d[0], 2'bx1}; endcase
        always @(posedge clk or posedge rst)
          if (rst) q <= 5;
          else begin
            q[0] <= 1;
            (* full_case *) case (s) 0: q <= d; 3: q <= q + d; endcase
          end
        always @(posedge clk) memory[s[0]] <= d[1:0];
        assign z = d[s], w = memory[s[1]];
      endmodule
      """;

  private static final String CHECK =
      """
      read_verilog -mem2reg t.v
      hierarchy -top top; proc -norom; flatten; splitnets
      select -write registers.txt t:$*dff* %co:+[Q] w:* %i
      script cut.ys; write_blif gold.blif; design -stash gold
      read_liberty -ignore_miss_func generic.lib; read_verilog net.v
      hierarchy -top top; flatten; splitnets
      script cut.ys; write_blif gate.blif; design -stash gate
      design -copy-from gold -as gold top; design -copy-from gate -as gate top
      equiv_make gold gate both; hierarchy -top both; equiv_simple; equiv_status -assert
      """;

  private static final String CUT =
      """
      select -read registers.txt; select % %n; rename -hide; select -clear
      techmap; setundef -zero -undriven; opt_clean -purge; splitnets -ports
      rename -wire -suffix _ff t:$_*DFF*
      async2sync; dffunmap; expose -evert t:$_DFF*; rename -hide; opt
      """;

  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness =
        new Harness(folder).write("t.v", DESIGN).write("check.ys", CHECK).write("cut.ys", CUT);
    harness.genericLibrary();
  }

  private Harness.Result yosysEquiv() {
    return harness.tool("yosys", "-q", "check.ys");
  }

  /** Reads the files that {@link #yosysEquiv} has written. */
  private Harness.Result abcCec() {
    return harness.tool("yosys-abc", "-c", "cec gold.blif gate.blif");
  }

  @Test
  void whatTheSourceLeavesFreeIsSettledAsTheyExpect() {
    harness
        .write("t.v", FREE)
        .synth("t.v -preserve-registers -effort low -o net.v -verify")
        .succeeds();
    yosysEquiv().succeeds();
    abcCec().says("Networks are equivalent");
    harness.synth("equiv t.v -netlist net.v").succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-goal area -extract-fsm", "-goal delay -effort low -period 0.3"})
  void yosysAndAbcProveTheNetlist(String flags) {
    harness.synth("t.v -preserve-registers -o net.v -verify " + flags).succeeds();
    assertFalse(harness.read("net.v").contains("unused"));
    yosysEquiv().succeeds();
    abcCec().says("Networks are equivalent");
  }

  @Test
  void withoutItAbcCannotMatchTheRegisters() {
    harness.synth("t.v -effort low -o net.v").succeeds();
    assertNotEquals(0, yosysEquiv().status());
    abcCec().omits("Networks are equivalent");
  }
}
