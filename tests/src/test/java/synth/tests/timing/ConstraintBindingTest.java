package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** A constraint covers on the netlist just the paths that it covered in the source. */
class ConstraintBindingTest {
  private static final String DESIGN =
      """
      (* blackbox *) module pll (input in, output [2:1] out); endmodule
      module stage (input clk, k, x, output reg q);
        always @(posedge clk) q <= k ^ x;
      endmodule
      module top (input clk, a, b, output y, z, output reg v, w, n, output tied);
        reg k, twin, zero, half;
        wire [2:1] made;
        pll source (clk, made);
        always @(posedge clk) {k, twin, zero, half} <= {a, a, 1'b0, ~half};
        stage slow (clk, k, b, y), fast (clk, k, a, z);
        always @(posedge half) v <= twin ^ b;
        always @(posedge made[2]) w <= ~w;
        always @(negedge clk) n <= twin;
        assign tied = zero;
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", DESIGN);
  }

  private Harness.Result run(String constraints, String after) {
    return harness
        .script(
            "read_verilog top.v; do_build_generic; create_clock -name c -period 4 clk\n"
                + constraints
                + "\ndo_optimize -effort low; write_verilog net.v; write_sdc net.sdc\n"
                + "proc timed {cell} {expr {[report_timing -to $cell > /dev/null] < Inf}}\n"
                + after)
        .succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_false_path -through slow/k | 0 1 0 0 1
          set_false_path -through [get_nets slow.k] | 0 1 0 0 1
          set_false_path -from slow/k | 0 1 0 0 1
          set_case_analysis 0 slow/k | 0 1 0 0 1
          set_false_path -from k_reg | 0 0 0 0 1
          set_false_path -from twin_reg | 1 1 0 0 0
          set_false_path -from {k_reg twin_reg}; reset_path -from k_reg | 1 1 0 0 0
          create_generated_clock -name h -source clk -divide_by 2 half_reg/Q | 1 1 1 0 1
          create_generated_clock -name h -source clk -divide_by 2 half_reg/Q; remove_clock h | 1 1 0 0 1
          create_clock -name p -period 1 {source/out[2]} | 1 1 0 1 1
          create_clock -name p -period 1 {source/out[1]} | 1 1 0 0 1
          create_clock -name p -period 1 slow/clk; set_clock_groups -group p | 0 1 0 0 1
          """)
  void justTheRightRegistersAreTimed(String constraints, String timed) {
    run(
            "set_false_path -from {a b}; " + constraints,
            "puts <[lmap r {slow/q_reg fast/q_reg v_reg w_reg n_reg} {timed $r}]>; check_equivalence")
        .says("<" + timed + ">");
  }

  @Test
  void registersUnderTheSameExceptionsStillMergeAndConstantsStillFold() {
    run("set_multicycle_path 2 -from [all_registers]", "");
    assertFalse(
        harness.read("net.v").contains("twin_reg") && harness.read("net.v").contains("k_reg"));
    run("set_multicycle_path 2 -from {twin_reg zero_reg}", "");
    String netlist = harness.read("net.v");
    assertTrue(
        netlist.contains("twin_reg") && netlist.contains("k_reg") && !netlist.contains("zero_reg"),
        netlist);
  }

  @Test
  void registersAreFoundByTheEdgesOfTheirClocks() {
    String query = "puts <[all_registers -fall_clock c]:[llength [all_registers -rise_clock c]]>";
    run(query.replace("<", "before<"), query).says("before<n_reg:6>", "\n<n_reg:4>");
  }

  @Test
  void theWrittenSdcReadsBackAsItself() {
    run(
        """
        create_clock -name twice -period 4 -waveform {0 1 2 3}
        create_generated_clock -name h -source clk -edges {1 3 5} -edge_shift {0.1 0 0.1} half_reg/Q
        set_clock_latency -source -early -rise 0.1 c
        set_clock_uncertainty -hold -rise_from c -fall_to h 0.2
        set_input_delay -min -clock c -clock_fall -source_latency_included 0.3 a
        set_multicycle_path -hold -end 1 -fall -through slow/k
        set_timing_derate -late -cell_check 1.1 [get_lib_cells DFF_X1]
        set_min_pulse_width -high 0.5 c
        set_ideal_network -no_propagate b
        set_max_area 0
        """,
        "read_verilog net.v; do_build_generic -top top; read_sdc net.sdc; write_sdc again.sdc");
    assertEquals(12, harness.read("net.sdc").lines().count());
    assertEquals(harness.read("net.sdc"), harness.read("again.sdc"));
  }

  @Test
  void manyExceptionsThroughSharedLogicLeaveEachEndpointItsWorstPath() {
    harness
        .write(
            "wide.v",
            "module wide (input clk, input [99:0] d, output reg [99:0] q); reg [99:0] a;\n"
                + "always @(posedge clk) begin a <= d; q <= ^a ? d : ~d; end endmodule")
        .script(
            """
            read_verilog wide.v; do_build_generic; create_clock -period 9 clk; do_optimize -effort low
            for {set i 0} {$i < 100} {incr i} {
              set_false_path -from [get_cells "a_reg\\[[expr {$i / 10}]?\\] a_reg\\[$i\\]" -quiet] -to "q_reg\\[$i\\]"
            }
            set same 0
            foreach q [get_cells q_reg*] {
              # Listing several paths to an endpoint turns pruning off.
              incr same [expr {[report_timing -to $q > /dev/null] == [report_timing -to $q -nworst 2 -max_paths 2 > /dev/null]}]
            }
            puts <$same>
            """)
        .succeeds()
        .says("<100>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_false_path -from {} -to v_reg | a list of objects is empty
          set_input_delay 1 -clock c [get_ports {}] | a list of objects is empty
          set_false_path -from k_reg -to [get_cells -of_objects [get_pins none/Q]] | no pin matches
          """)
  void anEmptyListDrawsOneWarning(String constraint, String warning) {
    String output = run(constraint, "").says(warning).output();
    assertEquals(1, output.lines().filter(line -> line.endsWith("[no-match]")).count(), output);
  }

  @Test
  void unitsEndWithTheirFile() {
    harness.write("first.sdc", "set_units -time ps; set_input_delay 500 -clock c a\n");
    harness.write("second.sdc", "set_input_delay 2 -clock c b\n");
    run("read_sdc first.sdc; read_sdc second.sdc", "");
    assertTrue(harness.read("net.sdc").matches("(?s).* 0.5 .get_ports .a.* 2 .get_ports .b.*"));
  }

  @Test
  void aHoldMultiplierCountsOnThePathsThroughAPin() {
    run(
            "set_multicycle_path 2 -through slow/k; set_multicycle_path 1 -hold -through slow/k",
            "puts <[expr {round([report_timing -delay_type min -to slow/q_reg > /dev/null])}]>")
        .says("<0>");
  }

  @Test
  void aLaterDelayToACellDoesNotRelaxOneToItsPin() {
    run(
            "set_max_delay 2 -to n_reg/D; set_max_delay 9 -to n_reg",
            "puts <[expr {round([report_timing -to n_reg > /dev/null])}]>")
        .says("<2>");
  }

  @Test
  void aWildcardBetweenSlashesStaysInItsLevel() {
    harness.write(
        "deep.v",
        """
        module leaf (input clk, d, output reg q); always @(posedge clk) q <= d; endmodule
        module middle (input clk, d, output q);
          if (1) begin : g reg r; always @(posedge clk) r <= d; end
          leaf v (clk, g.r, q);
        endmodule
        module deep (input clk, d, output q); middle u (clk, d, q); endmodule
        """);
    harness
        .script(
            """
            read_verilog deep.v; do_build_generic
            foreach cells {u/* u/*/* u/g/r* u.*_reg} {puts "$cells <[lsort [get_cells $cells]]>"}
            puts "pins <[get_pins u/*/D]>"
            """)
        .succeeds()
        .says(
            "u/* <u.g.r_reg u.v>",
            "u/*/* <u.g.r_reg u.v.q_reg>",
            "u/g/r* <u.g.r_reg>",
            "u.*_reg <u.g.r_reg u.v.q_reg>",
            "pins <u.g.r_reg/D>");
  }

  @Test
  void aPathThroughAModuleIsWrittenSoBeforeMapping() {
    harness.write(
        "wide.v",
        """
        module part (input [9:0] a, output [9:0] y, z); assign {y, z} = {a, ~a}; endmodule
        module wide (input [9:0] a, output [9:0] w, x, y, z); part u (a, w, x), v (a, y, z); endmodule
        """);
    harness
        .script(
            """
            read_verilog wide.v; do_build_generic
            set_false_path -through [concat [get_cells u] [get_pins {v/y[3]}]]
            write_sdc first.sdc; do_build_generic; read_sdc first.sdc; write_sdc second.sdc
            """)
        .succeeds();
    String written = harness.read("first.sdc");
    assertTrue(written.contains("-through [concat [get_cells {u}] [get_pins {v/y[3]}]]"), written);
    assertEquals(written, harness.read("second.sdc"));
  }

  @Test
  void longListsAreWrittenShortAndOnce() {
    harness.write(
        "wide.v",
        """
        module bank (input clk, input [99:0] d, output reg [99:0] q);
          reg [99:0] r;
          always @(posedge clk) {q, r} <= {r, d};
        endmodule
        module wide (input clk, input [99:0] d, output [99:0] q); bank u (clk, d, q); endmodule
        """);
    harness
        .script(
            """
            read_verilog wide.v; do_build_generic; create_clock -period 1 clk
            set_multicycle_path 2 -to [get_cells u]
            set most [lrange [get_cells u/r_reg*] 1 end]
            set_false_path -hold -from $most; set_max_delay 3 -from $most
            do_optimize -effort low; write_verilog net.v; write_sdc net.sdc
            """)
        .succeeds();
    String written = harness.read("net.sdc");
    assertTrue(written.contains("2 -to [get_cells {u.*}]"), written);
    assertEquals(written.indexOf("u.r_reg[7]"), written.lastIndexOf("u.r_reg[7]"));
    harness.write(
        "sta.tcl",
        """
        read_liberty %s; read_verilog net.v; link_design wide; read_sdc net.sdc
        puts <[lmap bit {0 7} {expr {round([[lindex [find_timing_paths -to u.q_reg\\[$bit\\]/D] 0] slack] * 1e9)}}]>
        """
            .formatted(harness.genericLibrary()));
    harness.tool("sta", "-no_splash", "-no_init", "-exit", "sta.tcl").says("<2 3>");
  }
}
