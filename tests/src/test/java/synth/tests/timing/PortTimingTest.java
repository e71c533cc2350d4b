package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** Paths at ports that have no delay, that are read as well as driven, or have escaped names. */
class PortTimingTest {
  private static final String PLAIN =
      """
      module top (input clk, rst, a, output y, output reg up, down);
        always @(posedge clk or posedge rst) if (rst) up <= 0; else up <= a;
        always @(negedge clk) down <= a;
        assign y = ~a;
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void start(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private Harness.Result run(String design, String constraints, String after) {
    return harness
        .write("top.v", design)
        .script(
            "read_verilog top.v; do_build_generic; create_clock -name c -period 8 clk\n"
                + constraints
                + "\ndo_optimize -effort low; write_verilog net.v; write_sdc net.sdc\n"
                + "proc slack {args} {report_timing {*}$args > /dev/null}\n"
                + "proc whole {args} {set s [slack {*}$args]; expr {$s < Inf ? round($s) : {none}}}\n"
                + after)
        .succeeds();
  }

  /** The slacks, in whole ns, at the two registers, the output and the reset pin. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list | 8 4 7 none
          set_input_delay 2 a | 6 2 5 none
          set_clock_latency 1 c | 9 5 8 none
          set_multicycle_path 2 -from a | 16 12 15 none
          set_max_delay 3 -from a | 3 3 2 none
          set_clock_groups -asynchronous -group c | 8 4 7 none
          set_false_path -from c | 8 4 7 none
          set_false_path -from a | none none none none
          """)
  void anInputWithoutAClockChangesAsTheCapturingClockRises(String constraints, String slacks) {
    run(
            PLAIN,
            "set_output_delay 1 -clock c y; " + constraints,
            "puts <[list [whole -to up_reg/D] [whole -to down_reg/D] [whole -to y] [whole -from rst]]>")
        .says("<" + slacks + ">");
  }

  @Test
  void suchAnInputIsHeldOnlyAtOutputs() {
    run(
            PLAIN,
            "set_output_delay 0 -clock c y; set_clock_latency 1 c",
            "puts <[lmap end {up_reg/D y} {whole -delay_type min -to $end}]>")
        .says("<none -1>", "no input delay is set on 'rst' and 1 more");
  }

  @Test
  void aPathComesBackThroughAnInout() {
    Harness.Result ours =
        run(
            """
            module top (input clk, a, inout io, left, right, output reg seen);
              reg data, on;
              always @(posedge clk) {data, on} <= {a, data};
              always @(negedge clk) seen <= io ^ left;
              assign io = on ? data : 1'bz, left = on ? right : 1'bz, right = on ? 1'bz : ~left;
            endmodule
            """,
            """
            set_input_delay 0 -clock c {a io left right}; set_output_delay 0 -clock c [all_outputs]
            set_load 0.1 io; set_multicycle_path 2 -from on_reg -to seen_reg
            """,
            """
            puts "SLACK [slack -from data_reg -to seen_reg] "
            puts <[whole -from left -to right],[whole -from right -to left]>
            """);
    ours.says("<8,8>").omits("unused-exception").omits("timing-loop");
    String theirs =
        openSta(
            "puts \"SLACK [expr [[lindex [find_timing_paths -from data_reg -to seen_reg] 0] slack] * 1e9] \"");
    assertEquals(slackIn(theirs), slackIn(ours.output()), 0.01);
  }

  @Test
  void anEscapedNameIsReadAndWritten() {
    run(
            """
            module top (input clk, \\a/b , output reg \\y/z );
              always @(posedge clk) \\y/z <= \\a/b ;
            endmodule
            """,
            """
            set_input_delay 1 -clock c [get_ports {\\a/b }]; set_output_delay 2 -clock c {\\y/z }
            set_multicycle_path 2 -to [get_cells {{\\y/z_reg }}]
            """,
            "puts <[whole -from a/b]>")
        .says("<15>")
        .omits("warning");
    assertEquals(
        List.of("set_input_delay", "set_output_delay", "set_multicycle_path"),
        harness
            .read("net.sdc")
            .lines()
            .filter(line -> line.contains("\\/"))
            .map(line -> line.split(" ", 2)[0])
            .toList());
  }

  private String openSta(String report) {
    harness.write(
        "sta.tcl",
        "read_liberty %s; read_verilog net.v; link_design top; read_sdc net.sdc\n%s\n"
            .formatted(harness.genericLibrary(), report));
    return harness
        .tool("sta", "-no_splash", "-no_init", "-exit", "sta.tcl")
        .omits("net.sdc")
        .output();
  }

  private static double slackIn(String output) {
    return Double.parseDouble(output.replaceFirst("(?s).*SLACK (\\S+) .*", "$1"));
  }
}
