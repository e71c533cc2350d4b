package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.tests.timing.OpenSta.figure;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

class HoldAndSdfTest {
  private static final String DESIGN =
      """
      module stage (input clk, rst, input [3:0] d, output reg [3:0] q);
        always @(posedge clk or posedge rst) if (rst) q <= 0; else q <= d;
      endmodule
      module top (input clk, rst, bypass, input [3:0] a, output [3:0] y);
        wire [3:0] first, second;
        stage s1 (clk, rst, a, first);
        stage s2 (clk, rst, first, second);
        stage \\s3[0] (clk, rst, bypass ? first : second * first + 4'd5, y);
      endmodule
      """;

  private static final String SDC =
      """
      create_clock -name clk -period 3 [get_ports clk]
      set_input_delay 0.1 -clock clk [get_ports {rst bypass a*}]
      set_output_delay 0.1 -clock clk [all_outputs]
      set_clock_uncertainty -hold 0.4 clk
      """;

  private static final String OUTPUTS = " -o n.v -o n.sdc -o n.sdf";

  private Harness harness;
  private OpenSta sta;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("t.v", DESIGN).write("c.sdc", SDC);
    sta = new OpenSta(harness, harness.genericLibrary());
  }

  @Test
  void holdIsReportedButLeftAloneUnlessAskedFor() {
    String ours = harness.synth("t.v -sdc c.sdc" + OUTPUTS).succeeds().omits("warning").output();
    assertTrue(figure("hold slack", ours) < -0.2);
    assertEquals(figure("hold", sta.run("")), figure("hold slack", ours), 0.002);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void holdIsRepairedWithoutBreakingSetup(String hierarchy) {
    harness.write("c.sdc", SDC + "set_fix_hold clk\n");
    harness
        .synth("t.v -sdc c.sdc -verify" + OUTPUTS + hierarchy)
        .succeeds()
        .says("proved")
        .omits("warning");
    String theirs = sta.run("");
    assertTrue(figure("hold", theirs) >= 0 && figure("setup", theirs) >= 0, theirs);
  }

  @Test
  void setupComesFirstWhereBothCannotBeMet() {
    harness.write("c.sdc", SDC + "set_fix_hold clk\nset_input_delay -max 2.7 -clock clk {a[0]}\n");
    harness
        .synth("t.v -sdc c.sdc" + OUTPUTS)
        .succeeds()
        .says("hold is not met at 's1.q_reg[0]/D': ", "timing met");
  }

  /** OpenSTA is given a slower library, so only the SDF can bring it to our slacks. */
  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void openStaFindsOurSlacksFromTheSdf(String hierarchy) {
    String library = harness.read(sta.library());
    harness.write(
        "wired.lib",
        library.replaceFirst(
            "\\{",
            "{ wire_load (w) { resistance : 2; capacitance : 0.002; slope : 1; fanout_length (1, 1); }"));
    harness.write("c.sdc", SDC + "set_wire_load_model -name w\n");
    String ours =
        harness.synth("-lib wired.lib t.v -sdc c.sdc" + OUTPUTS + hierarchy).succeeds().output();
    harness.write("n.sdc", SDC);
    String annotated =
        sta.run(
            "read_sdf -analysis_type on_chip_variation n.sdf\nreport_annotated_delay\nreport_annotated_check");
    assertEquals(figure(", slack", ours), figure("setup", annotated), 0.02);
    assertEquals(figure("hold slack", ours), figure("hold", annotated), 0.01);
    assertFalse(Math.abs(figure(", slack", ours) - figure("setup", sta.run(""))) < 0.05);
  }

  @Test
  void icarusSimulatesWithTheDelaysOfTheSdf() {
    harness.write("g.v", "module top (input a, output y); INV_X1 \\g[0] (.A(a), .Y(y)); endmodule");
    harness.write("c.sdc", "set_load 0.05 y\n");
    String ours =
        harness.synth("g.v -sdc c.sdc -skip-pass tune -o n.v -o n.sdf").succeeds().output();
    harness.write(
        "b.v",
        """
        `timescale 1ns/1ps
        module INV_X1 (input A, output Y); not (Y, A); specify (A => Y) = 0; endspecify endmodule
        module bench; reg a = 1; wire y; top dut (a, y);
          initial begin $sdf_annotate("n.sdf", dut); #10 a = 0; @(posedge y) $display("delay %f", $realtime - 10); end
        endmodule
        """);
    harness.tool("iverilog", "-gspecify", "-o", "sim", "b.v", "n.v").succeeds();
    String simulated = harness.tool("vvp", "-n", "sim").omits("SDF").output();
    assertEquals(figure("longest path", ours), figure("delay", simulated), 0.002);
  }

  @Test
  void operatingConditionsScaleBothAnalyses() {
    String corners =
        """
        { nom_process : 1; k_process_cell_rise : 1; k_process_cell_fall : 1;
          operating_conditions (slow) { process : 2; } operating_conditions (fast) { process : 0.5; }
        """;
    harness.write("k.lib", harness.read(sta.library()).replaceFirst("\\{", corners));
    harness.write("g.v", "module top (input a, output y); INV_X1 g (.A(a), .Y(y)); endmodule");
    String output =
        harness
            .script(
                """
                read_liberty k.lib; read_verilog g.v; elaborate
                create_clock -name c -period 1; set_input_delay 0 -clock c a; set_output_delay 0 -clock c y
                do_optimize
                proc delay {type} { expr {abs(($type eq "max") - [report_timing -delay_type $type -rise_to y > t.txt])} }
                set nominal [delay max]
                set_operating_conditions -max slow -min fast
                puts "slow [expr {[delay max] / $nominal}] fast [expr {[delay min] / $nominal}]"
                """)
            .succeeds()
            .omits("warning")
            .output();
    assertEquals(2, figure("slow", output), 1e-3);
    assertEquals(0.5, figure("fast", output), 1e-3);
  }

  @Test
  void theSdfCoversEveryArcOfAThreeStateDriverAndALatch() {
    harness.write(
        "g.v",
        "module top (input a, e, g, output y); reg l; always @* if (g) l = a; assign y = e ? l : 1'bz; endmodule");
    harness.synth("g.v -period 2" + OUTPUTS).succeeds();
    String report =
        sta.run("read_sdf -analysis_type on_chip_variation n.sdf\nreport_annotated_delay -cell");
    assertTrue(report.matches("(?s).*cell arcs +([1-9]\\d*) +\\1 +0\n.*"), report);
  }
}
