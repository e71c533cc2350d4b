package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

/** Compares the slack of every endpoint with OpenSTA's, for each kind of constraint. */
class OpenStaAgreementTest {
  private static final double TOLERANCE = 0.002;
  private static final Pattern OURS =
      Pattern.compile("Endpoint: +(\\S+).*?(-?[\\d.]+) +slack", Pattern.DOTALL);
  private static final Pattern THEIRS =
      Pattern.compile(
          "^([^\\s/]+)\\S* \\(\\w+\\) .* (-?[\\d.]+) \\((MET|VIOLATED)\\)", Pattern.MULTILINE);

  private static final String DESIGN =
      """
      module top(input clk, other, mode, drive, input [2:0] a, b,
                 output [2:0] y, output z, output reg late, output shared);
        reg [2:0] p, q, r;
        reg half, slow, falling, open, after;
        (* keep *) wire inner = ^p;
        always @(posedge clk) begin
          p <= a + b;
          q <= mode ? p * p + q : b;
          half <= p[0];
          after <= open ^ (q * p == 3);
        end
        always @(posedge other) r <= q + r + inner;
        always @(posedge half) slow <= p > q;
        always @(negedge clk) falling <= &p | inner;
        always @* if (!clk) open = q + p > 2;
        always @(posedge clk) late <= falling ^ slow ^ after;
        assign y = r - a;
        assign z = mode ? ^a : inner;
        assign shared = drive ? p[0] : 1'bz;
      endmodule
      """;

  private static final String BASE =
      """
      create_clock -name main -period 1.2 [get_ports clk]
      create_clock -name second -period 1.8 -waveform {0.2 1.0} [get_ports other]
      set_input_delay 0.1 -clock main [get_ports {a b mode drive}]
      set_output_delay 0.2 -clock main [all_outputs]
      """;

  @TempDir Path folder;

  private void agree(String constraints) {
    Harness harness = new Harness(folder);
    String wires =
        "wire_load (long) { capacitance : 0.001; resistance : 0; slope : 1.5; fanout_length (1, 1); fanout_length (3, 2); }\n  cell (";
    harness.write("cells.lib", GenericLibrary.text().replaceFirst("cell \\(", wires));
    harness.write("top.v", DESIGN).write("top.sdc", BASE + constraints + "\n");
    harness
        .script(
            """
            read_liberty cells.lib; read_verilog top.v; do_build_generic; read_sdc top.sdc
            do_optimize -effort low; write_verilog net.v; report_timing -max_paths 100 > ours.txt
            """)
        .succeeds();
    harness.write(
        "sta.tcl",
        """
        read_liberty cells.lib; read_verilog net.v; link_design top; read_sdc top.sdc
        report_checks -format end -group_count 100 -digits 4
        exit
        """);
    String report =
        harness.tool("sta", "-no_splash", "-no_init", "sta.tcl").omits("Error").output();
    Map<String, Double> theirs = slacks(THEIRS, report);
    Map<String, Double> ours = slacks(OURS, harness.read("ours.txt"));
    assertFalse(theirs.isEmpty(), report);
    assertEquals(theirs.keySet(), ours.keySet());
    theirs.forEach(
        (endpoint, slack) -> assertEquals(slack, ours.get(endpoint), TOLERANCE, endpoint));
  }

  private static Map<String, Double> slacks(Pattern pattern, String report) {
    Map<String, Double> slacks = new TreeMap<>();
    for (Matcher found = pattern.matcher(report); found.find(); ) {
      slacks.merge(found.group(1).replace("\\", ""), Double.parseDouble(found.group(2)), Math::min);
    }
    return slacks;
  }

  @Test
  void twoClocksBothEdgesAndALatch() {
    agree("");
  }

  @Test
  void latchThatBorrows() {
    agree("create_clock -name main -period 1.2 -waveform {0 0.2} [get_ports clk]");
  }

  @Test
  void latchThatBorrowsUnderUncertainty() {
    agree(
        """
    create_clock -name main -period 1.2 -waveform {0 0.2} [get_ports clk]
    set_clock_uncertainty 0.05 [get_clocks main]
    """);
  }

  @Test
  void generatedClock() {
    agree(
        "create_generated_clock -name divided -source [get_ports clk] -divide_by 2 [get_pins half_reg/Q]");
  }

  @Test
  void uncertaintyLatencyAndTransition() {
    agree(
        """
        set_clock_uncertainty 0.05 [get_clocks main]
        set_clock_uncertainty 0.13 -from [get_clocks main] -to [get_clocks second]
        set_clock_latency 0.3 [get_clocks second]
        set_clock_latency -source 0.07 [get_clocks main]
        set_clock_transition 0.15 [get_clocks main]
        """);
  }

  @Test
  void clockGroups() {
    agree("set_clock_groups -asynchronous -group main -group second");
  }

  @Test
  void portDelaysAgainstOtherEdgesAndVirtualClocks() {
    agree(
        """
        create_clock -name virtual -period 2.4
        set_input_delay 0.3 -clock main -clock_fall -add_delay [get_ports a]
        set_input_delay 0.5 -rise -clock main [get_ports b]
        set_output_delay 0.6 -clock virtual [get_ports y]
        """);
  }

  @Test
  void drivingCellsSlewsAndLoads() {
    agree(
        """
        set_driving_cell -lib_cell INV_X1 -input_transition_rise 0.1 -input_transition_fall 0.1 [get_ports a]
        set_input_transition 0.4 [get_ports b]
        set_load 0.03 [all_outputs]
        """);
  }

  @Test
  void wireLoads() {
    agree("set_wire_load_model -name long");
  }

  @Test
  void falsePaths() {
    agree(
        """
        set_false_path -from [get_ports a] -to [get_ports y]
        set_false_path -from [get_clocks second] -to [get_clocks second]
        set_false_path -through [get_nets inner] -to [get_cells falling_reg]
        set_false_path -from [get_cells {q_reg*}] -to [get_cells {q_reg*}]
        """);
  }

  @Test
  void multicyclePaths() {
    agree(
        """
        set_multicycle_path 2 -setup -to [get_cells {q_reg*}]
        set_multicycle_path 3 -setup -from [get_cells {p_reg*}] -to [get_cells {q_reg*}]
        set_multicycle_path 2 -setup -start -from [get_clocks main] -to [get_clocks second]
        """);
  }

  @Test
  void maximumDelays() {
    agree(
        """
        set_max_delay 0.35 -from [get_ports a] -to [get_ports z]
        set_max_delay 0.9 -to [get_cells {r_reg*}]
        """);
  }

  @Test
  void caseAnalysis() {
    agree("set_case_analysis 0 [get_ports mode]");
  }
}
