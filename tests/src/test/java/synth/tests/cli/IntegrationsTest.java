package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Runs the scripts for OpenROAD-flow-scripts and LibreLane with those flows' variables. */
class IntegrationsTest {
  private static final Path SCRIPTS = Harness.ROOT.toAbsolutePath().resolve("integrations");

  @TempDir private Path folder;
  private Harness harness;

  @BeforeEach
  void writeTheDesign() {
    harness = new Harness(folder);
    harness.genericLibrary();
    harness.write("include/step.vh", "`define STEP (a + `OFFSET)\n");
    harness.write("macro.v", "module macro(input a, output y); assign y = a; endmodule\n");
    harness.write(
        "sum.v",
        """
        `include "step.vh"
        module adder #(parameter W = 2) (input [W-1:0] a, b, output [W-1:0] y);
          assign y = b + `STEP;
        endmodule
        module sum #(parameter W = 2) (
            input clk, input [W-1:0] a, output logic [W-1:0] q, output through, again, high, open, boxed);
          wire [W-1:0] next;
          adder #(W) add(a, q, next);
          always_ff @(posedge clk) q <= next;
          assign {through, again, high} = {a[0], q[0], 1'b1};
          macro box(.a(q[1]), .y(boxed));
        endmodule
        """);
    harness.write(
        "sum.sdc",
        """
        current_design adder
        create_clock -name core -period $::env(CLOCK_PERIOD) [get_ports clk]
        set_input_delay 0.5 -clock core [get_ports {a[*]}]
        set_false_path -to [get_cells {q_reg[0]}]
        """);
    set(
        """
        DESIGN_NAME sum
        CLOCK_PERIOD 4
        VERILOG_INCLUDE_DIRS include
        SYNTH_EFFORT low
        SYNTH_VERIFY 1
        """);
  }

  private void set(String variables) {
    variables
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(variable -> harness.environment().put(variable[0], variable[1]));
  }

  @Test
  void openRoadFlowScripts() {
    set(
        """
        RESULTS_DIR results
        REPORTS_DIR reports
        LOG_DIR logs
        VERILOG_FILES sum.v macro.v
        VERILOG_DEFINES -D OFFSET=3 -DUNUSED
        VERILOG_TOP_PARAMS W 4
        LIB_FILES generic.lib
        DONT_USE_CELLS NAND2* TIE* ABSENT*
        TIEHI_CELL_AND_PORT TIEHI Y
        TIELO_CELL_AND_PORT TIELO Y
        SDC_FILE sum.sdc
        SYNTH_BLACKBOXES macro
        SYNTH_KEEP_MODULES adder
        SYNTH_GUT 1
        """);
    run("openroad.tcl", 4).says("SYNTH_GUT has no effect");
    checkResults("results/1_2_yosys.v", "results/1_2_yosys.sdc");
  }

  @Test
  void onlyTheNamedModulesAreRetimed() {
    String body =
        " (input clk, input [7:0] a, output y);\n reg [7:0] r; always @(posedge clk) r <= a; assign y = &r; endmodule\n";
    harness.write(
        "two.v",
        ("module free" + body + "module held" + body)
            + "module sum (input clk, input [7:0] a, b, output y, z); free u (clk, a, y); held v (clk, b, z); endmodule\n");
    harness.write("two.sdc", "set_load 0.01 {y z}\n");
    set(
        """
        RESULTS_DIR results
        REPORTS_DIR reports
        LOG_DIR logs
        VERILOG_FILES tw*.v
        LIB_FILES generic.lib
        SDC_FILE two.sdc
        ABC_AREA 1
        SYNTH_RETIME_MODULES fr*
        """);
    run("openroad.tcl", 9);
    assertTrue(harness.read("results/1_2_yosys.v").contains("v.r_reg[7]"));
  }

  @Test
  void libreLane() {
    harness.write("excluded.txt", "# NOR2*\n\nNAND2*\n").write("none.txt", "");
    harness.write("variables.tcl", "set ::env(VERILOG_FILES) sum.v\n");
    set(
        """
        _TCL_ENV_IN variables.tcl
        _SYNTH_LIBS generic.lib
        _SYNTH_MACRO_MODELS macro.v
        STEP_DIR step
        SAVE_NL step/sum.nl.v
        SAVE_SDC step/sum.sdc
        PDK open-pdk
        STD_CELL_LIBRARY generic
        VERILOG_DEFINES OFFSET=3
        SYNTH_PARAMETERS W=4
        SYNTH_EXCLUDED_CELL_FILE excluded.txt
        PNR_EXCLUDED_CELL_FILE none.txt
        SYNTH_KEEP_HIERARCHY_INSTANCES add
        SYNTH_STRATEGY DELAY 1
        SYNTH_TIE_UNDEFINED low
        SYNTH_CLOCKGATE_MIN_WIDTH 64
        IO_DELAY_CONSTRAINT 20
        TIME_DERATING_CONSTRAINT 5
        FALLBACK_SDC sum.sdc
        """);
    run("librelane.tcl", 4);
    checkResults("step/sum.nl.v", "step/sum.sdc");
  }

  private Harness.Result run(String script, int registers) {
    return harness
        .synth(List.of(SCRIPTS.resolve(script).toString()), "")
        .succeeds()
        .says(registers + " registers", "proved")
        .omits("no-match");
  }

  private void checkResults(String netlistFile, String constraints) {
    String netlist = harness.read(netlistFile);
    assertFalse(Pattern.compile("assign|1'b|NAND2").matcher(netlist).find(), netlist);
    for (String wanted :
        List.of("TIEHI.*\\(high\\)", "TIELO.*\\(open\\)", "macro box", "adder\\w* add ")) {
      assertTrue(Pattern.compile(wanted).matcher(netlist).find(), wanted + " in " + netlist);
    }
    harness.write(
        "sta.tcl",
        """
        read_liberty generic.lib
        read_verilog %s
        link_design sum
        read_sdc %s
        puts "<[llength [find_timing_paths -to [get_cells q_reg*] -group_count 9]]>"
        """
            .formatted(netlistFile, constraints));
    harness.tool("sta", "-no_splash", "-exit", "sta.tcl").says("<3>").omits("Error");
  }
}
