package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertFalse;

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

  private static final String READ_RTL =
      "read_verilog t.v; hierarchy -top top; proc; flatten; memory -nordff; splitnets; opt_clean; ";

  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder).write("t.v", DESIGN);
  }

  private String readNetlist() {
    return "read_liberty -ignore_miss_func "
        + harness.genericLibrary()
        + "; read_verilog net.v; hierarchy -top top; flatten; opt_clean; ";
  }

  private Harness.Result yosysEquiv() {
    return harness.tool(
        "yosys",
        "-q",
        "-p",
        READ_RTL
            + "rename top gold; design -stash rtl; "
            + readNetlist()
            + "rename top gate; design -copy-from rtl gold; equiv_make gold gate both;"
            + " hierarchy -top both; equiv_simple; equiv_induct; equiv_status -assert");
  }

  /** A register's net may have several names, of which each file is to use the register's own. */
  private Harness.Result abcCec() {
    String toBlif =
        "techmap; rename -hide w:p* w:r* w:g*.* w:*_reg*.*; opt_clean -purge; write_blif ";
    harness
        .tool(
            "yosys",
            "-q",
            "-p",
            READ_RTL
                + "dffunmap; "
                + toBlif
                + "gold.blif; design -reset; "
                + readNetlist()
                + toBlif
                + "gate.blif")
        .succeeds();
    return harness.tool("yosys-abc", "-c", "cec gold.blif gate.blif");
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
    abcCec().omits("Networks are equivalent");
  }
}
