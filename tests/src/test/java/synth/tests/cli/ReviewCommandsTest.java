package synth.tests.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

class ReviewCommandsTest {
  private static final String DESIGN =
      """
      module top (input clk, other, forgotten, input [3:0] a, output reg [3:0] sum, output reg slow, stray, output loose);
        reg [3:0] held;
        always @(posedge clk) begin held <= a; sum <= sum + held; end
        always @(posedge other) slow <= ^held;
        always @(posedge forgotten) stray <= a[0];
        assign loose = ~sum[0];
      endmodule
      """;

  private static final String SDC =
      """
      create_clock -name core -period 2 clk
      create_clock -name io -period 4 other
      set_clock_uncertainty -hold 0.1 core
      set_input_delay 0.05 -clock core {a[0] a[1] a[2]}
      set_output_delay 0.5 -clock core {sum slow stray}
      set_load 0.02 sum
      set_multicycle_path 2 -from [get_cells held_reg*] -to [get_clocks io]
      set_false_path -from [get_cells slow_reg] -to [get_cells held_reg*]
      group_path -name inputs -from [get_ports a]
      """;

  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("t.v", DESIGN).write("c.sdc", SDC);
  }

  private Harness.Result built(String commands) {
    Harness.Result result =
        harness.script(
            "set_global effort low\nread_verilog t.v\nelaborate\nread_sdc c.sdc\n" + commands);
    return new Harness.Result(result.status(), result.output().replaceAll(" +", " "));
  }

  private Harness.Result mapped(String commands) {
    return built("do_optimize\n" + commands).succeeds();
  }

  @Test
  void theCommandLineWarnsOnceOfEachGapButOnlyUnderClocks() {
    harness
        .synth("t.v -effort low -sdc c.sdc")
        .succeeds()
        .says(
            "t.v:5:",
            "no clock reaches 'stray_reg/CK' [unclocked-register]",
            "no input delay is set on 'forgotten' and 1 more [unconstrained-port]",
            "no path is constrained to output 'stray' and 1 more",
            "c.sdc:8:1: warning: no path matches 'set_false_path' [unused-exception]");
    harness.synth("t.v -effort low -period 2").succeeds().omits("warning");
  }

  @Test
  void checkTimingNamesEveryGapBeforeAndAfterMapping() {
    String[] gaps = {
      "no clock reaches stray_reg/CK t.v:5",
      "no input delay is set on a[3]",
      "no path is constrained to stray_reg/D",
      "no path matches set_false_path c.sdc:8",
      "<0>"
    };
    built("puts <[check_timing]>").succeeds().says(gaps).omits("warning");
    mapped("puts <[check_timing]>").says(gaps);
  }

  @Test
  void checkTimingNamesALoopOfInstances() {
    harness.write(
        "t.v",
        "module top (input s, r, output q); wire p; NAND2_X1 u (.A(s), .B(p), .Y(q)); NAND2_X1 v (.A(r), .B(q), .Y(p)); endmodule");
    harness.write(
        "c.sdc",
        "create_clock -name c -period 1\nset_input_delay 0 -clock c {s r}\nset_output_delay 0 -clock c q\n");
    mapped("check_timing").says("[timing-loop]", "\n a combinational loop is cut at ");
  }

  @Test
  void reportTimingSelectsPaths() {
    mapped(
            """
            proc rows {args} { redirect -variable text [list report_timing -path_type summary {*}$args]; regexp -all -inline -line {^  \\S+/\\S+ +\\S+|^  a\\S+ +\\S+} $text }
            puts "io [llength [rows -group io -max_paths 9]]"
            puts "inputs [llength [rows -group inputs -max_paths 9]]"
            puts "nworst [llength [rows -to {sum_reg[3]/D} -nworst 5]]"
            puts "short [llength [rows -delay_type min -max_paths 99 -slack_lesser_than 0]]"
            puts "none [report_timing -slack_lesser_than 0 > none.txt]"
            puts "loose [llength [rows -to loose]] [llength [rows -to loose -unconstrained]]"
            report_timing -delay_type min -to {held_reg[0]} -nets -significant_digits 5
            report_timing -to slow_reg -path_type short
            """)
        .says("io 1\n", "inputs 4\n", "nworst 5\n", "short 4\n", "none Inf\n", "loose 0 1\n")
        .says(
            "0.05000 0.05000 ",
            " a[0] (net)\n",
            "0.10000 0.10000 clock uncertainty",
            "library hold time",
            "slack (VIOLATED)")
        .says("Exception: set_multicycle_path c.sdc:7", "\n ...\n");
  }

  @Test
  void timingPathsAreACollection() {
    mapped(
            """
            foreach_in_collection path [get_timing_paths -to slow_reg] {
              set slack [report_timing -to slow_reg > /dev/null]
              puts "same [expr {abs([get_attribute $path slack] - $slack) < 1e-3}]"
              puts "ends [get_attribute [get_attribute $path endpoint] is_data_pin] [get_attribute [get_attribute $path endpoint_clock] period]"
              puts "last [get_attribute [lindex [get_attribute $path points] end] object]"
            }
            puts [get_attribute [get_timing_paths -delay_type min_max] path_type]
            catch {get_attribute [get_timing_paths] slak} message; puts $message
            """)
        .says(
            "same 1\n", "ends true 4.0\n", "last slow_reg/D\n", "max min\n", "no attribute 'slak'");
  }

  @Test
  void reportsShowConstraintsAndViolations() {
    mapped(
            "report_clocks; report_exceptions; report_qor; set_max_capacitance 0.01 {sum[3]}; puts <[report_constraint -all_violators]>")
        .says(
            "core 2.000 0.000 1.000 clk",
            "set_multicycle_path setup 2.000 held_reg[0] held_reg[1] held_reg[2] and 1 more io")
        .says(
            "matches no path c.sdc:8",
            "\n inputs setup 4 0 ",
            "\n inputs hold 3 3 ",
            "\n max_delay MET 0 ")
        .says(
            "\n min_delay held_reg[0]/D - - -0.0",
            "\n max_capacitance sum_reg[3]/Q 0.0100 0.02",
            "<5>");
  }

  @Test
  void reportsShowObjects() {
    mapped(
            """
            set_dont_touch slow_reg
            report_cell slow_reg -connections; report_reference; report_port {a[0] sum[1]}; report_lib generic {NAND2_X1}
            report_net -connections [get_nets -of_objects slow_reg/D]
            puts "same [expr {abs([get_attribute {sum_reg[3]/D} slack] - [report_timing -to {sum_reg[3]/D} > x.txt]) < 1e-5}]"
            """)
        .says(
            "slow_reg DFF_X1 ",
            "sequential dont_touch t.v:4",
            "other slow_reg/CK in DFF_X1",
            "DFF_X1 flip-flop ")
        .says(
            "a[0] in core 0.0500 0.0500 ",
            "sum[1] out core 0.5000 0.5000 0.0200 ",
            "NAND2_X1 logic 1.000 Y = ",
            " slow_reg/D in DFF_X1",
            "same 1");
  }
}
