package synth.tests.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.tests.scan.ScanBench.OUTPUTS;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

class ScanChainsTest {
  private static final String SCAN = "t.v -lib scan.lib -scan -verify";

  private ScanBench bench;
  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    bench = new ScanBench(folder);
    harness = bench.harness.write("wires.sdc", "set_wire_rc -capacitance 0.0002");
  }

  @Test
  void aPatchLeavesEveryRegisterAScanFlipFlop() {
    String run = "t.v -lib scan.lib -scan -effort low";
    harness.synth(run + " -o old.v").succeeds();
    harness.write("old.v", harness.read("old.v").replaceAll("\\.D\\([^)]*\\)", ".D(1'b0)"));
    harness.synth(run + " -reference old.v").succeeds().says("swapped 0", "proved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " -o n.vhd -o n.edf -verify-passes -effort low",
        " -keep-hierarchy -clock-gating -period 2 -cache kept",
        " -sdc wires.sdc",
        " -sdc wires.sdc -keep-hierarchy -effort low",
        " -keep-hierarchy -boundary-optimization -goal area -verify-passes -effort low",
        " -dont-use SDFF* -dont-use TESTGATE -dont-use MUX* -dont-use LATCHN* -clock-gating",
      })
  void chainsAreProvedAndShiftAcrossSkewedClocks(String flags) {
    harness
        .synth(SCAN + " -scan-chains 2" + OUTPUTS + flags)
        .succeeds()
        .says("21 of 21 registers are on 2 chains, the longest of 11", "all 2 scan chains shift");
    bench.shifts("clk", "other").says("shifts");
  }

  @Test
  void cellsAreChosenByWhatEachRegisterNeeds() {
    harness.synth(SCAN + OUTPUTS + " -clock-gating -preserve-registers").succeeds();
    assertEquals(3, bench.count("TESTGATE .*\\.TE\\((?!1'b)"));
    assertEquals(2, bench.count("LATCH\\w+ scan_lockup"));
    assertEquals(1, bench.count("SDFF .delay_reg"));
    assertEquals(4, bench.count(" DFF_X\\d .delay_reg"));
    assertEquals(6, bench.count("SDFFR "));
    assertEquals(6, bench.count(" DFFS_X"));
  }

  @Test
  void aBitRacesAcrossSkewedClocksWithoutALockUpLatch() {
    bench
        .script("set_scan_configuration -add_lockup false; insert_dft")
        .succeeds()
        .says("if no skew lies between the clocks");
    assertEquals(0, bench.count("scan_lockup"));
    bench.shifts("clk", "other").says("broken");
  }

  @ParameterizedTest
  @CsvSource({
    "-clock_mixing no_mix, '4 chains, the longest of 13'",
    "-clock_mixing no_mix -chain_count 6, '6 chains, the longest of 5'",
    "-clock_mixing mix_edges, '2 chains, the longest of 15'",
    "-clock_mixing mix_clocks_not_edges, '2 chains, the longest of 17'",
    "-max_length 4, '6 chains, the longest of 4'"
  })
  void chainsAreSplitAndBalanced(String configuration, String chains) {
    bench
        .script("set_scan_configuration " + configuration + "; insert_dft")
        .succeeds()
        .says(chains);
    bench.shifts("clk", "other").says("shifts");
  }

  @Test
  void theSetupTimeOfScanCellsCountsFromTheStart() {
    harness.write(
        "t.v",
        """
        module top (input clk, input [15:0] a, output reg [15:0] q);
          always @(posedge clk) q <= q + a;
        endmodule
        """);
    String plain = harness.synth("t.v -lib scan.lib -period 1.4").says("timing met").output();
    String scanned = harness.synth(SCAN + " -period 1.4").succeeds().says("timing met").output();
    assertTrue(area(scanned) > area(plain) + 16 * (8 - 5), plain + scanned);
  }

  private static double area(String summary) {
    return Double.parseDouble(summary.replaceFirst("(?s).*area ([\\d.]+),.*", "$1"));
  }

  @Test
  void whatATesterCannotControlIsNamedAtItsSourceLine() {
    harness.write(
        "t.v",
        """
        module top (input clk, test, rst, d, output reg p, q, r, s);
          reg half, synced;
          always @(posedge clk) half <= !half & d;
          always @(posedge clk) synced <= rst & p;
          always @(posedge half) p <= d;
          always @(posedge clk or posedge synced) if (synced) q <= 0; else q <= d;
          wire chosen = test ? clk : half, fixed = test ? rst : synced;
          always @(posedge chosen or posedge fixed) if (fixed) r <= 0; else r <= !d;
          always @* if (test) s = d;
        endmodule
        """);
    bench
        .script(
            """
            puts <[check_dft]>
            set_dft_signal -type TestMode -port test
            insert_dft; report_scan
            """)
        .succeeds()
        .says(
            "t.v:3:", "'p_reg' is on no scan chain, since its clock comes from register 'half_reg'")
        .says("t.v:4:", "[uncontrolled-reset]", "'s_reg' is on no scan chain, since it is a latch")
        .says("2 of 6 registers", "<0>", "3 of 6 registers", "'test' at 1, 'rst' at 0");
    bench.shifts("clk").says("shifts");
  }

  @Test
  void theUsersPortsServeAndAnOutputIsShared() {
    bench
        .script(
            """
            set_dft_signal -type ScanEnable -port shift_n -active_state 0
            set_dft_signal -type ScanDataIn -port {en si}
            set_dft_signal -type ScanDataOut -port [list [get_ports late] so]
            set_scan_element false {second m_reg[0]}
            create_clock -period 3 clk; set_case_analysis 1 shift_n
            compile -scan; write_verilog ready.v; insert_dft; change_names -rules verilog
            compile -incremental; report_scan; write_scan_def -output n.scandef; write_testbench tb.v
            """)
        .succeeds()
        .says("16 of 21 registers are on 2 chains", "set_scan_element excludes it");
    assertTrue(
        harness.read("ready.v").contains("SDFFR") && !harness.read("ready.v").contains("shift_n"));
    assertTrue(harness.read("n.scandef").contains("first_q_reg_"), harness.read("n.scandef"));
    bench.shifts("clk", "other").says("shifts");
    harness.tool("iverilog", "-s", "testbench", "-o", "tb", "tb.v", "n.v", "m.v").succeeds();
    harness.tool("vvp", "-n", "tb").says("PASS");
  }

  @Test
  void theCellsThatTheRtlInstantiatesStayAndAreScanned() {
    harness.write(
        "t.v",
        """
        module top (input clk, scan_enable, s, d, output [3:0] q, output scan_out_0);
          wire gated;
          CLKGATE_X4 gate (.CK(clk), .E(s), .GCK(gated));
          DFF_X2 plain (.CK(gated), .D(d & s), .Q(q[0]));
          SDFF tied (.CK(clk), .D(d ^ s), .SI(1'b0), .SE(1'b0), .Q(q[1]));
          SDFF used (.CK(clk), .D(d), .SI(q[0]), .SE(s), .Q(q[2]));
          (* dont_touch *) DFF_X1 kept (.CK(clk), .D(d | s), .Q(q[3]));
        endmodule
        """);
    harness
        .synth(SCAN + OUTPUTS + " -testbench tb.v")
        .succeeds()
        .says("2 of 4 registers", "'used' is on no scan chain");
    assertEquals(2, bench.count("DFF_X2 plain |CLKGATE_X4 gate "));
    assertEquals(0, bench.count("dft_"));
    bench.shifts("clk").says("shifts");
    harness.tool("iverilog", "-s", "testbench", "-o", "tb", "tb.v", "n.v", "m.v").succeeds();
    harness.tool("vvp", "-n", "tb").says("PASS");
  }

  @Test
  void instancesThatAreWiredAlikeStillShareTheirModule() {
    harness.synth(SCAN + OUTPUTS + " -keep-hierarchy -effort low").succeeds();
    assertEquals(2, bench.count("module lane"), "only the one with a lock-up latch is a copy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void retimedRegistersAreScanned(String hierarchy) {
    harness.write(
        "t.v",
        """
        module parity (input clk, input [7:0] a, output y);
          reg [7:0] q;
          always @(posedge clk) q <= a;
          assign y = ^q;
        endmodule
        module top (input clk, input [7:0] a, b, c, output [2:0] y);
          parity u (clk, a, y[0]), v (clk, b, y[1]), w (clk, c, y[2]);
        endmodule
        """);
    harness
        .synth(SCAN + OUTPUTS + " -retime -goal area -scan-chains 2" + hierarchy)
        .succeeds()
        .says("3 of 3 registers");
    bench.shifts("clk").says("shifts");
  }

  @Test
  void constraintsReachTheScanPortsAndHoldIsFixedOnTheChain() {
    harness.write(
        "c.sdc",
        """
        create_clock -period 3 clk; create_clock -period 3.1 other
        set_false_path -from [get_cells {first.* second.*}] -to [get_cells third.*]
        set_false_path -from [all_inputs] -to other
        set_false_path -from other -to [all_outputs]
        set_input_delay 0.3 -clock clk [all_inputs -no_clocks]
        set_output_delay 0.1 -clock clk [all_outputs]
        set_clock_uncertainty -hold 0.25 clk; set_fix_hold clk
        """);
    harness
        .synth(SCAN + OUTPUTS + " -sdc c.sdc -o n.sdc")
        .succeeds()
        .says("timing met")
        .omits("warning");
    assertTrue(bench.count("hold") > 10);
    assertTrue(harness.read("n.sdc").contains("scan_in_0"));
    assertTrue(
        harness.read("n.sdc").contains("set_false_path -setup -from [get_cells {scan_lockup}]"));
    bench.shifts("clk", "other").says("shifts");
  }

  @Test
  void checkpointsKeepTheSetupAndTheChains() {
    bench
        .script(
            """
            create_clock -period 3 clk; create_clock -period 4 other
            set_scan_configuration -chain_count 3; compile -scan
            write_checkpoint a.ckpt; read_checkpoint a.ckpt; insert_dft
            write_checkpoint b.ckpt; read_checkpoint b.ckpt; report_scan
            set_global scan false; do_optimize; write_sdc plain.sdc; insert_dft
            """)
        .succeeds()
        .says("3 chains, the longest of 7", "all 3 scan chains shift")
        .omits("constraint-lost");
    assertFalse(harness.read("plain.sdc").contains("set_false_path"));
  }

  @Test
  void theCacheKeepsModulesForScanApartFromPlainOnes() {
    String flags = " -keep-hierarchy -period 1 -effort low -o ";
    harness.synth("t.v -lib scan.lib -scan" + flags + "fresh.v");
    harness.synth("t.v -lib scan.lib -cache kept" + flags + "plain.v");
    harness.synth("t.v -lib scan.lib -scan -cache kept" + flags + "n.v");
    assertEquals(harness.read("fresh.v"), harness.read("n.v"));
  }

  @Test
  void aPatchKeepsTheChainsOfItsReference() {
    harness.synth("t.v -lib scan.lib -scan -effort low -o earlier.v").succeeds();
    harness
        .write("t.v", ScanBench.DESIGN.replace("z[1:0] | a[3:2]", "z[1:0] ^ a[3:2]"))
        .synth(SCAN + OUTPUTS + " -effort low -reference earlier.v -o n.scandef")
        .succeeds()
        .says("swapped 0");
    bench.shifts("clk", "other").says("shifts");
  }

  @Test
  void aNetlistThatWasReadAsGatesGetsScanFlipFlops() {
    harness.synth("t.v -lib scan.lib -effort low -preserve-registers -o gates.v").succeeds();
    harness.synth("gates.v -lib scan.lib -scan -verify -effort low" + OUTPUTS).succeeds();
    assertEquals(6, bench.count("SDFFR "));
    bench.shifts("clk", "other").says("shifts");
  }

  @Test
  void aVhdlEntityKeepsItsTypesAndGetsThePorts() {
    harness.write(
        "t.vhd",
        """
        entity top is
          port (clk, d : in bit; q : buffer integer range 0 to 3 -- (the count
          );
        end;
        architecture rtl of top is begin
          process (clk) begin
            if clk'event and clk = '1' then
              if d = '1' then q <= 0; elsif q < 3 then q <= q + 1; end if;
            end if;
          end process;
        end;
        """);
    harness
        .synth("t.vhd -lib scan.lib -scan -verify -o n.vhd -cell-models m.vhd -testbench tb.vhd")
        .succeeds();
    assertTrue(
        harness
            .read("n.vhd")
            .contains("integer range 0 to 3;\n    scan_enable : in std_logic := '0'"));
    harness.tool("ghdl", "-a", "--work=rtl", "t.vhd").succeeds();
    harness.tool("ghdl", "-a", "m.vhd", "n.vhd", "tb.vhd").succeeds();
    harness.tool("ghdl", "-r", "testbench").says("PASS");
  }

  @Test
  void scanDefListsWhatAPlacerMayReorder() {
    harness.write(
        "t.v",
        """
        module top (input clk, other, input [1:0] a, output reg [2:0] p, output reg [1:0] q);
          always @(posedge clk) p <= {a[0] ^ a[1], p[0], &a};
          always @(posedge other) q <= q ^ a;
        endmodule
        """);
    harness.synth(SCAN + " -preserve-registers -o n.scandef").succeeds();
    assertEquals(
        """
        VERSION 5.8 ;
        DIVIDERCHAR "/" ;
        BUSBITCHARS "[]" ;
        DESIGN top ;
        SCANCHAINS 2 ;
          - chain_0
            + PARTITION clk_rising
            + START PIN scan_in_0
            + ORDERED
              p_reg\\[0\\] ( IN SI ) ( OUT Q )
              p_reg\\[1\\] ( IN D ) ( OUT Q )
            + STOP p_reg\\[2\\] SI ;
          - chain_0_1
            + PARTITION other_rising
            + START scan_lockup Q
            + FLOATING
              q_reg\\[0\\] ( IN SI ) ( OUT Q )
              q_reg\\[1\\] ( IN SI ) ( OUT Q )
            + STOP PIN scan_out_0 ;
        END SCANCHAINS
        END DESIGN
        """,
        harness.read("n.scandef"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set_dft_signal -type Scan -port en | -type must be one of",
        "set_dft_signal -type ScanDataIn -port late | is no input",
        "set_dft_signal -type ScanEnable -port a | only one scan enable",
        "set_dft_signal -type TestMode -port missing | is no input",
        "set_dft_signal -type ScanClock -port clk -timing {55 45} | a rise and a later fall",
        "set_dft_signal -type ScanEnable -port clk; insert_dft | cannot be the scan enable, since it clocks",
        "set_dont_use */LATCH*; insert_dft | no usable latch",
        "compile; write_scan_def | run insert_dft first"
      })
  void mistakesAreNamed(String commands, String message) {
    assertTrue(bench.script(commands).says(message).status() != 0);
  }
}
