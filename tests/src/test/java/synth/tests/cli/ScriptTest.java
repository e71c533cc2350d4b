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
import synth.tests.Harness;

class ScriptTest {
  private static final String BUILD = "read_verilog p.v\ndo_build_generic\n";

  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("p.v", Designs.PAIR).write("l.v", Designs.LATCHY);
  }

  @Test
  void aScriptAndItsCommandLineWriteTheSameBytes() {
    String library = harness.genericLibrary();
    harness.write("c.sdc", "create_clock -period 0.6 clk\nset_dont_use NOR*\n");
    harness
        .synth("p.v -lib " + library + " -sdc c.sdc -goal area -threads 1 -o line.v -o line.edf")
        .succeeds();
    harness
        .script(
            "read_lib "
                + library
                + "\n"
                + BUILD
                + "read_sdc c.sdc\ncompile -priority area\nwrite_verilog script.v\nwrite_edif > script.edf\n")
        .succeeds();
    assertEquals(harness.read("line.v"), harness.read("script.v"));
    assertEquals(harness.read("line.edf"), harness.read("script.edf"));
  }

  @Test
  void theFirstErrorStopsAScriptAtItsLine() {
    harness.write(
        "procs.tcl",
        "proc step {} {\n  if {1} {\n    puts \\\n      before\n    do_optimise\n  }\n}\n");
    harness
        .script("source procs.tcl\nstep\nputs after\n")
        .expect(1)
        .says(
            "before",
            "procs.tcl:5:5: error: invalid command name \"do_optimise\"; did you mean 'do_optimize'?")
        .omits("after");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          do_optimize | no design has been built; read the sources and run do_build_generic first
          do_build_generic | the sources hold no module
          read_verilog p.v; do_build_generic; report_timing | run do_optimize first
          read_verilog p.v; do_build_generic -modul pair -paramters {} | did you mean '-parameters'?
          read_verilog p.v; do_build_generic -parameters {N 8} | -parameters takes pairs
          read_verilog p.v; do_build_generic; write_verilog p.v | it is one of the inputs
          read_verilog p.v; do_build_generic; report_hierarchy > flow.tcl | it is one of the inputs
          read_verilog p.v; do_build_generic; set_current_module countr | did you mean 'counter'?
          read_verilog none.v | cannot read 'none.v'
          read_verilog | FILES... is missing
          set_global efort high | did you mean 'effort'?
          set_global effort huge | effort takes low, medium, high
          do_build_generic –all | (en dash); type the plain character
          “puts” a | left double quotation mark
          """)
  void aMistakeIsExplained(String script, String message) {
    harness.script(script).expect(1).says("flow.tcl:1:", message);
  }

  @Test
  void errorsCanBeCaughtAndExitSetsTheStatus() {
    harness.write("bad.v", "module bad (input a);\n  wire = ;\nendmodule\n");
    harness
        .script("catch {read_verilog bad.v} why\nputs \"caught $why\"\ncatch {exit 7}\n")
        .expect(7)
        .says("caught read_verilog: bad.v:2: ");
  }

  @Test
  void queriesGiveValues() {
    harness
        .script(
            """
            read_verilog {p.v l.v}
            puts "[get_hdl_top_level] | [get_hdl_hierarchy pair] | [get_hdl_type pair] [get_hdl_file latchy]"
            puts [do_build_generic -all]
            puts "warnings [check_design > warnings.txt]"
            set_current_module pair
            puts "[get_ports up] | [get_cells a/count_reg*] | [get_cells ?] | [get_nets carry]"
            puts "[get_pins {b.count_reg[0]/*}] | [get_lib_cells */TIE*] | [llength [all_registers]]"
            set_global keep_hierarchy yes
            puts [get_global keep_hierarchy]
            """)
        .succeeds()
        .says(
            "pair latchy | pair counter counter {} | Verilog l.v\n",
            "warnings 1",
            "{up[0]} {up[1]} | {a.count_reg[0]} {a.count_reg[1]} {a.count_reg[2]} {a.count_reg[3]} | a b | carry",
            "{b.count_reg[0]/CLK} {b.count_reg[0]/D} {b.count_reg[0]/CLR} {b.count_reg[0]/Q} | TIELO TIEHI | 8",
            "true");
    assertTrue(harness.read("warnings.txt").contains("[latch]"));
  }

  @Test
  void hierarchyIsKeptUniquifiedAndDissolved() {
    harness
        .script(
            "set_global keep_hierarchy 1\n"
                + BUILD
                + """
                write_verilog shared.v
                do_uniquely_instantiate
                do_optimize
                write_verilog unique.v
                do_dissolve_hierarchy counter_1
                write_verilog half.v
                do_dissolve_hierarchy
                write_verilog flat.v
                check_equivalence
                """)
        .succeeds();
    assertEquals(List.of("counter", "pair"), modules("shared.v"));
    assertEquals(List.of("counter", "counter_1", "pair"), modules("unique.v"));
    assertEquals(List.of("counter", "pair"), modules("half.v"));
    assertEquals(List.of("pair"), modules("flat.v"));
    assertTrue(harness.read("flat.v").contains("\\b.count_reg[3] "));
  }

  private List<String> modules(String file) {
    return harness
        .read(file)
        .lines()
        .filter(line -> line.startsWith("module "))
        .map(line -> line.split(" ")[1])
        .toList();
  }

  @Test
  void theStagesRunOneByOne() {
    harness
        .script(
            BUILD
                + "do_extract_fsm\ndo_optimize_words\ndo_optimize_logic\ncheck_equivalence\ndo_map\ncreate_clock -period 0.3 clk\n"
                + "set before [report_timing]\ndo_optimize_timing\nputs \"faster [expr {[report_timing] > $before}]\"\ncheck_equivalence\n")
        .succeeds()
        .says("faster 1");
  }

  @Test
  void aRegisterThatIsNotToBeTouchedIsNotMerged() {
    harness.write(
        "t.v",
        "module t (input c, d, output reg a, b);\n  always @(posedge c) {a, b} <= {d, d};\nendmodule\n");
    String build = "read_verilog t.v\ndo_build_generic\n";
    harness.script(build + "do_optimize\nreport_registers\n").succeeds().says("merged: equal to ");
    harness
        .script(build + "set_dont_touch [get_cells *_reg]\ndo_optimize\nreport_area\n")
        .succeeds()
        .says("2 registers");
  }

  @Test
  void aWrongNetlistFailsTheProofCatchably() {
    harness.write("wrong.v", Designs.PAIR.replace("carry & up[1]", "carry"));
    harness
        .script(BUILD + "catch {check_equivalence -netlist wrong.v}\nputs $errorCode\n")
        .succeeds()
        .says("EQUIVALENCE DIFFERENT");
  }

  @Test
  void redirectionAppendsAndHelpKnowsEveryCommand() {
    harness
        .script(
            "help report_* > help.txt\nget_global goal >> help.txt\nhelp\nhelp lindex\nread_vhdl -help\n")
        .succeeds()
        .says("Constraints\n", "lindex list ?index ...?", "-library, -work NAME");
    assertTrue(
        harness.read("help.txt").contains("-max_paths N")
            && harness.read("help.txt").endsWith("\nbalanced\n"));
    assertFalse(harness.read("help.txt").contains("read_verilog"));
  }

  @Test
  void theShellKeepsTheDesignAfterAnError() {
    harness
        .synth(
            List.of("shell"),
            BUILD
                + "nonsense\nforeach port {clk} {\n  puts \"found [get_ports $port]\"\n}\nexpr 6*7")
        .expect(1)
        .says("invalid command name", "found clk", "42");
  }
}
