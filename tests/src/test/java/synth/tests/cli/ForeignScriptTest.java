package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** Runs scripts in the manner of those for Design Compiler and Genus. */
class ForeignScriptTest {
  private static final String CHAIN =
      """
      module stage #(parameter W = 2) (input clk, input [W-1:0] d, output reg [W-1:0] q);
        always @(posedge clk) q <= d + 1;
      endmodule
      module pair(input clk, input [1:0] d, output [1:0] q);
        wire [1:0] middle;
        stage first(clk, d, middle), second(clk, middle, q);
      endmodule
      module chain(input clk, input [1:0] d, output [1:0] q);
        wire [1:0] middle;
        pair left(clk, d, middle), right(clk, middle, q);
      endmodule
      """;

  private static final String READ =
      "set target_library generic.db; analyze -format verilog chain.v; elaborate chain\n";

  @TempDir private Path folder;
  private Harness harness;

  @BeforeEach
  void writeTheDesign() {
    harness = new Harness(folder).write("chain.v", CHAIN);
    harness.genericLibrary();
  }

  private Harness.Result run(String script) {
    return harness.script("set_global effort low\n" + script);
  }

  @Test
  void aLegacyClockIsInPicosecondsOnAnyPortThatClocksARegister() {
    harness.write("falling.v", CHAIN.replace("posedge", "negedge"));
    run("""
        read_hdl falling.v; elaborate chain; set_units -time ps
        define_clock -name core -period 2500 [clock_ports]; write_sdc
        syn_map; puts <[clock_ports]>
        """)
        .succeeds()
        .says("-period 2.5 -waveform {0 1.25} -add [get_ports {clk}]", "<clk>");
  }

  @Test
  void parametersInAFileAreNotPassedOver() {
    run("analyze chain.v; elaborate chain -file_parameters given.txt")
        .expect(1)
        .says("-file_parameters");
  }

  @Test
  void aDesignCompilerScriptRunsWithItsSetupFile() {
    harness.write(
        ".synopsys_dc.setup", "set target_library generic.db\nset hdlin_keep_signal_name all\n");
    run("""
        read_verilog chain.v
        create_clock -name core -period 3 [find port clk]
        report_area >early.txt
        compile -map high -map_effort low -exact_map
        report_area -designware -levels 2 -nosplit >reports/area.txt
        report_threshold_voltage_group
        write -f verilog -hier -o net.v
        write_sdc -version 2.0 net.sdc
        check_equiv -netlist net.v
        """)
        .succeeds()
        .says(
            "setup:2:1: warning: the variable hdlin_keep_signal_name has no effect",
            "report_area has no effect; the design is not mapped",
            "compile -exact_map has no effect",
            "report_area -designware has no effect",
            "proved")
        .omits("-nosplit has");
    assertTrue(harness.read("reports/area.txt").contains("DFF_X1"));
    assertTrue(harness.read("net.sdc").contains("-period 3"));
  }

  @Test
  void aGenusScriptRunsInEitherInterface() {
    run("""
        set_attribute library generic.lib /
        set_db / .information_level 7
        read_hdl -sv chain.v
        elaborate stage -parameters {3}
        set_db [get_db lib_cells NAND2*] .dont_use true
        set_attribute -quiet avoid true /libraries/generic/libcells/XOR2_X1
        dc::create_clock -name core -period 3 [get_db ports clk]
        syn_gen
        synthesize -to_mapped stage_W3
        report area stage > area.txt
        write_hdl design:stage > net.v
        write_sdc stage > net.sdc
        """)
        .succeeds()
        .says("3 registers");
    assertFalse(Pattern.compile("NAND2|XOR2_X1").matcher(harness.read("net.v")).find());
    assertTrue(harness.read("area.txt").contains("DFF_X1"));
    assertTrue(harness.read("net.sdc").contains("-period 3"));
  }

  @Test
  void ourOwnScriptsGetNoneOfThoseHabits() {
    run("read_verilog chain.v; elaborate; report_area").expect(1).says("out-of-order");
    run("read_verilog chain.v; elaborate; do_optimize; report_aera").expect(1).says("report_area");
    run("read_verilog chain.v; do_build_gen").expect(1).says("unknown-command");
  }

  @Test
  void whatWouldChangeTheHardwareOrFailsAProofEndsTheScript() {
    run(READ + "connect_scan_chains").expect(1).says("use insert_dft");
    run(READ + "compile -no_such_option").expect(1).says("unknown option");
    run(READ + "check_equivalence -netlst chain.v").expect(1).says("unknown option");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          report_area; compile -exact_map | false
          compile -map_effort medium | true
          create_clock -period 1 clk; compile | true
          set_dont_use XOR2_X1; compile | true
          compile -gate_clock | true
          compile -priority area | true
          elaborate pair; compile | true
          """)
  void compileRunsAgainOnlyIfItCouldGiveOtherGates(String commands, boolean runs) {
    String output = run(READ + "compile; " + commands).succeeds().output();
    assertEquals(!runs, output.contains("Nothing has changed"), output);
  }

  @Test
  void elaborateChoosesAnArchitecture() {
    harness.write(
        "gate.vhd",
        """
        entity gate is port (a : in bit; y : out bit); end;
        architecture Inverting of gate is begin y <= not a; end;
        architecture plain of gate is begin y <= a; end;
        """);
    run("analyze gate.vhd; elaborate gate -architecture inverting; compile").says("1 cell");
    run("analyze gate.vhd; elaborate gate; compile").says("0 cells");
    run("analyze gate.vhd; elaborate gate -architecture absent").expect(1).says("absent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ungroup -all -flatten; compile -no_autoungroup |
          ungroup -all; compile -no_autoungroup | left.first left.second right.first right.second
          ungroup -flatten left; compile -no_autoungroup | first second right
          ungroup -all -start_level 2; compile -no_autoungroup | left right
          compile -no_autoungroup; ungroup stage | left right
          compile -no_autoungroup; ungroup -flatten right; ungroup left/first | second left
          set_ungroup right/second false; compile | right.second
          set_dont_touch left; ungroup -all -flatten; compile -no_autoungroup | first second left
          set_dont_touch pair; compile -ungroup_all | first second left right
          set_dont_touch pair; ungroup -all -flatten -force; compile |
          """)
  void ungroupFlattensJustTheInstancesThatItMay(String commands, String kept) {
    run(READ + commands + "; write -output net.v; check_equivalence").succeeds();
    assertEquals(
        kept == null ? List.of() : List.of(kept.split(" ")),
        Pattern.compile("(?m)^  (?:stage|pair)\\w* \\\\?(\\S+)")
            .matcher(harness.read("net.v"))
            .results()
            .map(instance -> instance.group(1))
            .toList());
  }
}
