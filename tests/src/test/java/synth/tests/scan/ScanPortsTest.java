package synth.tests.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Scan on the top of a chip: pads, the ports that a script names, and clocks made inside. */
class ScanPortsTest {
  private static final String PADS =
      """
      library (pads) {
        cell (IN) { pad_cell : true; pin (P) { direction : input; is_pad : true; }
          pin (C) { direction : output; function : P; } }
        cell (OUT) { pad_cell : true; pin (C) { direction : input; }
          pin (P) { direction : output; is_pad : true; function : C; } }
        cell (TRI) { pad_cell : true; pin (C, E) { direction : input; }
          pin (P) { direction : output; is_pad : true; function : C; three_state : "!E"; } }
      }
      """;

  private static final String CHIP =
      """
      module ring (input clk, se, si, d, output so, y, t, c, e, input o);
        IN p0 (.P(clk), .C(c)), p1 (.P(se), .C()), p2 (.P(si), .C()), p3 (.P(d), .C(e));
        OUT p4 (.C(), .P(so)), p5 (.C(o), .P(y));
        TRI p6 (.C(o), .E(e), .P(t));
      endmodule
      module core (input clk, d, output y);
        reg [5:0] q;
        always @(posedge clk) q <= q + d;
        assign y = ^q;
      endmodule
      module top (%s clk, se, si, d, %s so, y, t);
        wire c, e, o;
        ring r (clk, se, si, d, so, y, t, c, e, o);
        core u (c, e, o);
      endmodule
      """;

  private ScanBench bench;
  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    bench = new ScanBench(folder);
    harness = bench.harness.write("more.lib", PADS).write("t.v", CHIP.formatted("input", "output"));
  }

  @Test
  void theWrittenSdcLeavesOutThePortsOfChainsThatWereNotBuilt() {
    harness
        .write(
            "one.v",
            "module one (input clk, d, output reg q); always @(posedge clk) q <= d; endmodule")
        .write("one.sdc", "create_clock -period 9 clk; set_output_delay 1 -clock clk [all_outputs]")
        .synth("one.v -effort low -sdc one.sdc -scan-chains 2 -o net.sdc")
        .succeeds()
        .says("names the port 'scan_out_1'");
    assertTrue(harness.read("net.sdc").contains("{q scan_out_0}"), harness.read("net.sdc"));
  }

  @ParameterizedTest
  @CsvSource({"input, output, false", "input, output, true", "inout, inout, false"})
  void chainsJoinTheCoreSideOfPads(String in, String out, boolean keepsHierarchy) {
    harness.write("t.v", CHIP.formatted(in, out));
    bench
        .script(
            """
            set_global keep_hierarchy %s
            set_dft_signal -type ScanEnable -port se
            set_dft_signal -type ScanDataIn -port {si d}
            set_dft_signal -type ScanDataOut -port {so y}
            insert_dft; write_scan_def n.scandef
            """
                .formatted(keepsHierarchy))
        .succeeds()
        .says("6 of 6 registers are on 2 chains");
    assertEquals(0, bench.count("\\.(SI|SE)\\((si|se)\\)"), "only its pad reads a port");
    assertFalse(harness.read("n.scandef").contains("PIN"), harness.read("n.scandef"));
    bench.shifts("clk").says("shifts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set_dft_signal -type ScanDataOut -port t | is no plain input or output buffer",
        "set_dont_touch r; set_dft_signal -type ScanDataIn -port si | is marked dont_touch",
        "set_dft_signal -type ScanEnable -port clk | cannot be the scan enable"
      })
  void aPortThatCannotServeIsRefused(String commands, String message) {
    bench.script(commands + "; insert_dft").expect(1).says(message);
  }

  @Test
  void noDeclarationIsDroppedInSilence() {
    bench
        .script(
            """
            set_dft_signal -type ScanEnable -port se; set_dft_signal -type ScanEnable -port shift
            set_dft_signal -type ScanDataIn -port {si d}; set_dft_signal -type TestMode -port d
            set_dft_signal -type ScanDataOut -port {so y}; set_scan_configuration -chain_count 1
            insert_dft
            """)
        .succeeds()
        .says("of 'se' no longer holds", "of 'd' no longer holds", "no scan chain is left for 'y'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"puts <[check_dft]>", "compile -scan; compile -incremental; puts <[check_dft]>"})
  void noRegisterIsLostToAMultiBitCell(String commands) {
    harness
        .write("t.v", ScanBench.DESIGN)
        .write(
            "more.lib",
            """
            library (banks) { cell (BANK) { area : 3;
              ff_bank (S, SN, 2) { clocked_on : CK; next_state : D; }
              pin (CK) { direction : input; clock : true; }
              bundle (D) { members (D0, D1); direction : input; }
              bundle (Q) { members (Q0, Q1); direction : output; function : S; } } }
            """);
    bench
        .script("compile; write_verilog plain.v; " + commands + "; insert_dft")
        .succeeds()
        .says("<1>", "21 of 21 registers", "the scan chain shifts");
    assertTrue(harness.read("plain.v").contains("BANK "));
  }

  @Test
  void aCheckpointWithChainsKeepsThemWhenItIsOptimisedAgain() {
    bench.script("insert_dft; write_checkpoint a.ckpt").succeeds();
    bench.script("read_checkpoint a.ckpt; do_optimize").succeeds().says("the scan chain shifts");
  }

  @Test
  void aDividedClockIsNamedBehindAClockGateAndGetsItsHoldFixedOnTheChain() {
    harness.write(
        "t.v",
        """
        module top (input clk, en, input [3:0] d, output reg [3:0] slow, output reg q, r);
          reg half;
          always @(posedge clk) q <= d[0];
          always @(posedge clk) half <= !half & en;
          always @(posedge clk) r <= d[1];
          always @(posedge half) if (en) slow <= d;
        endmodule
        """);
    bench
        .script(
            """
            create_clock -period 5 clk; set_false_path -from [all_inputs]
            create_generated_clock -source clk -divide_by 2 [get_pins half_reg/Q]
            set_clock_uncertainty -hold 0.25 clk; set_fix_hold [all_clocks]
            set_global clock_gating true; insert_dft
            """)
        .succeeds()
        .says("its clock comes from register 'half_reg'")
        .omits("hold-missed");
    assertTrue(bench.count("hold") > 0);
    assertEquals(1, bench.count("GATE.*\\.CK\\(.?half"), "the clock itself is not delayed");
  }
}
