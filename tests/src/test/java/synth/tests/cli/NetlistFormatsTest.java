package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

class NetlistFormatsTest {
  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("m.v", Designs.MEDLEY).write("p.v", Designs.PAIR);
  }

  @Test
  void aWideConstantOutputTakesFewAssignments() {
    harness
        .write("m.v", "module m (input a, output [0:999] y); assign y = !a; endmodule")
        .coSimulation("m")
        .synthesize("m.v", "-verify");
    assertEquals(11, harness.read("net.v").lines().filter(line -> line.contains("assign")).count());
  }

  @Test
  void genericAndMappedVerilogSimulateAsTheSource() {
    harness.script("read_verilog m.v\ndo_build_generic\nwrite_verilog generic.v\n").succeeds();
    harness
        .coSimulation("medley")
        .clock("clk")
        .reset("reset", 1)
        .check(List.of("m.v"), List.of("generic.v"));
    harness.coSimulation("medley").clock("clk").reset("reset", 1).synthesize("m.v", "-effort low");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "write_verilog net.v",
        "write_edif net.edf",
        "do_optimize -effort low; write_edif net.edf"
      })
  void aWrittenNetlistReadsBackAndIsProved(String commands) {
    String file = commands.substring(commands.lastIndexOf(' ') + 1);
    harness
        .script(
            "read_verilog m.v\ndo_build_generic\n"
                + commands
                + "\ncheck_equivalence -netlist "
                + file)
        .succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          net | (net POWER (joined
          port | (port POWER (direction INPUT)
          instance | (cellRef POWER (libraryRef supplies))
          """)
  void edifShowsSuppliesInEachWayThroughTheHierarchy(String style, String text) {
    harness
        .script(
            ("set_global edif_power_and_ground " + style + "\nset_global edif_power_name POWER\n")
                + "set_global keep_hierarchy true\nread_verilog p.v\ndo_build_generic\nwrite_edif net.edf\n")
        .succeeds();
    String edif = harness.read("net.edf");
    assertTrue(edif.contains(text) && edif.contains("(array (rename high \"high[0:3]\") 4)"), edif);
    EdifGrammar.check(edif);
    harness.synth("equiv p.v -netlist net.edf").succeeds();
  }

  @Test
  void scalarPortsNamedLikeBitsStayScalarsInEdif() {
    harness.write(
        "s.v",
        "module s (input \\a[0] , \\a[1] , output y);\n  assign y = \\a[0]  & ~\\a[1] ;\nendmodule\n");
    harness.synth("s.v -effort low -o net.edf -verify").succeeds().says("proved");
  }

  @Test
  void keptModulesReadInYosysAndOpenSta() {
    String library = harness.genericLibrary();
    harness
        .coSimulation("pair")
        .clock("clk")
        .reset("reset", 1)
        .synthesize("p.v", "-keep-hierarchy -o net.edf");
    EdifGrammar.check(harness.read("net.edf"));
    harness
        .tool(
            "yosys",
            "-q",
            "-p",
            "read_liberty -lib "
                + library
                + "; read_verilog net.v; hierarchy -check -top pair; check -assert")
        .succeeds();
    harness.write(
        "sta.tcl",
        "read_liberty "
            + library
            + "\nread_verilog net.v\nlink_design pair\nputs \"found [llength [get_cells */count_reg*]]\"\nexit\n");
    harness
        .tool("sta", "-no_splash", "-no_init", "sta.tcl")
        .says("found 8")
        .omits("Error")
        .omits("Warning");
  }

  @Test
  void oddNamesStayNamesInEveryOutput() {
    harness.write(
        "odd.v",
        """
        module \\<odd>  (input clk, \\a[puts]$x , input \\wire , \\A%1% , \\a%1% , output reg \\</text><script> );
          always @(posedge clk) \\</text><script>  <= \\a[puts]$x  ^ \\wire  ^ \\A%1%  & \\a%1% ;
        endmodule
        """);
    harness
        .script(
            """
            read_verilog odd.v
            do_build_generic
            create_clock -period 2 -name {[exit 9]} clk
            set_warning unconstrained-port silence
            set_input_delay 0.5 -clock [all_clocks] [all_inputs -no_clocks]
            do_optimize
            foreach {command file} {write_verilog n.v write_edif n.edf write_sdc n.sdc write_report n.html} {$command $file}
            check_equivalence -netlist n.v
            check_equivalence -netlist n.edf
            do_build_generic
            read_sdc n.sdc
            write_sdc again.sdc
            """)
        .succeeds()
        .omits("warning");
    EdifGrammar.check(harness.read("n.edf"));
    assertEquals(harness.read("n.sdc"), harness.read("again.sdc"));
    String page = harness.read("n.html");
    assertFalse(page.contains("</text><script>") || page.contains("<odd>"));
    assertTrue(page.contains("\\u003c/text\\u003e\\u003cscript\\u003e"), "the name, escaped");
    harness.tool("iverilog", "-t", "null", "-i", "n.v").succeeds();
  }
}
