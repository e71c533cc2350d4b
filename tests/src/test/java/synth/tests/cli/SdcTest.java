package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

class SdcTest {
  static final String EVERY_KIND =
      """
      set_units -time ns -capacitance pF
      create_clock -name main -period 2 -waveform {0.1 1} [get_ports clk]
      create_clock -name outside -period 4 -waveform {0.1 2}
      set_clock_uncertainty 0.05 [get_clocks main]
      set_clock_uncertainty -from outside -to main 0.1
      set_clock_latency -source 0.2 outside
      set_clock_transition 0.08 main
      set_input_delay 0.3 -clock outside [get_ports {up[*]}]
      set_output_delay -max 0.4 -clock main [all_outputs]
      set_driving_cell -lib_cell BUF_X1 [get_ports {up[0]}]
      set_input_transition 0.3 {up[1]}
      set_load 0.02 [remove_from_collection [all_outputs] one]
      set_false_path -from reset
      set_multicycle_path 2 -from [get_cells a/count_reg*] -to [get_pins {b/count_reg[3]/D}]
      set_max_fanout 8 [current_design]
      """;

  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("p.v", Designs.PAIR);
  }

  private Harness.Result apply(String commands) {
    return harness
        .write("c.sdc", commands)
        .script("read_verilog p.v\ndo_build_generic\nread_sdc c.sdc\nwrite_sdc\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          get_ports -filter {direction == in && name !~ up*} # clk reset
          get_ports -filter {@port_direction=="output" && !(name =~ low* || name=~high*)} # one
          get_cells -filter is_hierarchical # a b
          get_cells -filter {is_hierarchical and name == b or name == a} # a b
          get_cells -filter {ref_name == counter && name != a} # b
          get_cells -filter {is_sequential == true && full_name =~ b/*[0]} # b.count_reg[0]
          get_cells -filter {name == count_reg[1]} # a.count_reg[1] b.count_reg[1]
          get_pins -of_objects {a/count_reg[0]} -filter {direction == in && !is_clock_pin} # a.count_reg[0]/D a.count_reg[0]/CLR
          get_pins a/* -filter {lib_pin_name =~ f* && pin_direction == out} # a/full
          get_nets -filter {name == carry} # carry
          create_clock -period 2.1 clk; create_clock -name v -period 4; get_clocks -filter {period <= 2.1} # clk
          create_clock -period 2 reset; get_nets -filter is_clock; create_clock -period 2 clk; get_pins {a/count_reg[0]/*} -filter is_clock # a.count_reg[0]/CLK a.count_reg[0]/CLR
          get_lib_cells *_X1 -filter {is_buffer && area > 0} # BUF_X1
          """)
  void aFilterChoosesByProperties(String query, String names) {
    apply("puts <[join [" + query + "]]>").succeeds().says("<" + names + ">");
  }

  @Test
  void aFaultyFilterIsExplained() {
    apply("get_cells -filter is_sequental").expect(1).says("did you mean 'is_sequential'");
    apply("get_cells -filter {name ==}").expect(1).says("expected a value at the end");
    apply("get_cells -filter {name = a}").expect(1).says("before '='");
    apply("get_cells -filter {name == c}").succeeds().says("nothing meets the filter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          create_clock -period 2 clk | create_clock -name clk -period 2 -waveform {0 1} -add [get_ports {clk}]
          set_units -time ps; create_clock -name v -period 500 | -name v -period 0.5 -waveform {0 0.25}
          set_units -capacitance fF; set_load 20 one | set_load 0.02 [get_ports {one}]
          create_clock -period 2 clk; set_false_path -from clk | -from [get_clocks {clk}]
          create_clock -period 2 clk; set_false_path -from [get_ports clk] | -from [get_ports {clk}]
          create_clock -period 2 clk; foreach p [concat [get_ports clk] [list]] {set_false_path -from $p} | -from [get_ports {clk}]
          create_clock -period 2 clk; create_generated_clock -name half -source clk -divide_by 2 {a/count_reg[0]/Q} | -master_clock [get_clocks {clk}] -divide_by 2 -add [get_pins {a.count_reg[0]/Q}]
          create_clock -period 2 clk; set_clock_groups -async -group clk | set_clock_groups -asynchronous -group [get_clocks {clk}]
          set_input_delay -0.1 -fall up | set_input_delay -fall -0.1 [get_ports {up[0] up[1]}]
          set_max_delay 1 -rise_through carry -to [get_cells b] | set_max_delay 1 -rise_through [get_nets {carry}] -to [get_cells {b.count_reg[*]}]
          set_false_path -through [get_pins a/full] | -through [get_pins {a/full}]
          set_false_path -from [get_pins {a/count_reg[1]/CK}] | -from [get_pins {a.count_reg[1]/CLK}]
          set_false_path -to [get_cells -hier {count_reg[2]}] | -to [get_cells {a.count_reg[2] b.count_reg[2]}]
          set_case_analysis one [get_ports -regexp {u.\\[1\\]}] | set_case_analysis 1 [get_ports {up[1]}]
          set_load 1 [get_ports low[3]] | set_load 1 [get_ports {low[3]}]
          set_max_transition 0.5 pair | set_max_transition 0.5 [current_design]
          set_load 1 [get_ports hihg] | c.sdc:1:13: warning: no port matches 'hihg'
          set_max_dynamic_power 1 | set_max_dynamic_power has no effect on synthesis [sdc-no-effect]
          """)
  void aCommandIsUnderstood(String commands, String written) {
    apply(commands).succeeds().says(written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          create_clock clk | option -period is missing
          create_clock -period -1 clk | the period must be above 0
          create_clock -period 1 | needs -name
          create_clock -period 1 -waveform {1 0} clk | -waveform takes
          create_generated_clock -source clk -divide_by 2 one | cannot tell the master clock
          set_load heavy one | CAPACITANCE needs a number, not 'heavy'
          set_driving_cell -lib_cell BUF_X3 up | did you mean 'BUF_X1'?
          set_false_path | -from, -through or -to is missing
          set_wire_load_model -name none | no wire-load model 'none'
          set_input_dealy 1 up | did you mean 'set_input_delay'?
          """)
  void aMistakeIsExplained(String command, String message) {
    apply("\n" + command).expect(1).says("c.sdc:2:1: error: ", message);
  }

  @Test
  void anExceptionOnNothingConstrainsNothing() {
    apply("set_false_path -from [get_ports -quiet none] -to one\n").succeeds().omits("set_");
  }

  @Test
  void openStaFindsTheSameSlackFromTheWrittenFiles() {
    String library = harness.genericLibrary();
    harness.write("c.sdc", EVERY_KIND);
    String ours =
        harness
            .script(
                "read_verilog p.v\ndo_build_generic\nread_sdc c.sdc\ndo_optimize\nwrite_verilog n.v\nwrite_sdc n.sdc\nputs \"worst slack [report_timing > t.txt]\"\n")
            .succeeds()
            .omits("warning")
            .output();
    harness.write(
        "sta.tcl",
        "read_liberty "
            + library
            + "\nread_verilog n.v\nlink_design pair\nread_sdc n.sdc\nreport_worst_slack -digits 4\nexit\n");
    String theirs =
        harness
            .tool("sta", "-no_splash", "-no_init", "sta.tcl")
            .omits("Error")
            .omits("Warning")
            .output();
    assertEquals(slack(theirs), slack(ours), 0.005);
  }

  private static double slack(String output) {
    Matcher figure = Pattern.compile("worst slack (?:max )?(-?[0-9.]+)").matcher(output);
    assertTrue(figure.find(), output);
    return Double.parseDouble(figure.group(1));
  }
}
