package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

class CommandLineTest {
  private static final String VHDL_PARENT =
      """
      entity t is port (a : bit; y : out bit); end;
      architecture r of t is component macro port (i : bit; o : out bit); end component;
      begin m : macro port map (a, y); end;
      """;

  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness = new Harness(folder).write("c.v", Designs.COUNTER).write("l.v", Designs.LATCHY);
  }

  @Test
  void theMainJobWritesANetlistThatBehavesAsTheSource() {
    harness
        .coSimulation("counter")
        .clock("clk")
        .reset("reset", 1)
        .synthesize("c.v", "")
        .says("counter: ", "4 registers, 0 latches", "longest path");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          c.v -goal fast; 2; -goal takes area, balanced, delay, power, not 'fast'
          c.v -efort high; 2; did you mean '-effort'?
          c.v -o; 2; option -o needs a value
          c.v -o net.xyz; 2; must end in .v
          c.v -report r.pdf; 2; must end in .txt, .json or .html
          c.v -o n.v -cell-models n.v; 2; is given for two outputs
          c.v -period fast; 2; -period needs a number
          c.v -period 0; 2; -period must be above 0
          c.v -threads 0; 2; -threads needs a whole number
          c.v -P N; 2; -P takes NAME=VALUE
          c.v cells.lib; 2; a library goes after -lib
          -o net.v; 2; no source files
          missing.v; 1; cannot read 'missing.v': no such file
          c.v -lib missing.lib; 1; cannot read 'missing.lib'
          c.v -sdc missing.sdc; 1; cannot read 'missing.sdc'
          c.v -o c.v; 1; it is one of the inputs
          c.v -o nowhere/n.v; 1; its folder does not exist
          c.v l.v; 1; counter, latchy
          c.v -top countr; 1; did you mean 'counter'?
          missing.tcl; 1; cannot read 'missing.tcl'
          check c.v -o n.v; 2; unknown option '-o'
          check c.v; 0; counter: no errors, 0 warnings
          c.v --top=counter -PN=3 --effort low; 0; 3 registers
          c.v -skip-pass nothing; 0; no pass 'nothing'
          c.v -dont-use NOSUCH*; 0; no library cell matches 'NOSUCH*'
          c.v -period 0.05; 0; timing NOT met
          c.v -period 5; 0; (timing met)
          --help; 0; -cell-models FILE
          equiv -help; 0; -netlist FILE
          --version; 0; synth
          """)
  void endsWithTheRightStatusAndMessage(String line, int status, String message) {
    harness.synth(line).expect(status).says(message).omits("\tat ");
  }

  @Test
  void warningsAreSilencedAndPromotedByName() {
    harness.synth("l.v").succeeds().says("l.v:2:", "warning: ", "[latch]", "^");
    harness.synth("l.v -silence latch").succeeds().omits("warning");
    harness.synth("l.v -promote latch -o net.v").expect(1).says("error: ", "[latch]");
    assertFalse(Files.exists(harness.path("net.v")));
  }

  @Test
  void independentFaultsAreAllReported() {
    harness.write("a.v", "module a (input x) endmodule\n").write("b.edf", "(edif b");
    harness.synth("a.v b.edf -lib none.lib").expect(1).says("a.v:1:", "b.edf:1:", "none.lib");
  }

  @Test
  void aBrokenLibraryIsOneErrorEvenIfTheSourceUsesItsCells() {
    harness.write("cut.lib", "library (cut) {\n  cell (INV) {\n");
    harness.write(
        "g.v",
        "module g (input a, output y);\n  wire n;\n  INV i (.A(a), .Y(n)), j (.A(n), .Y(y));\nendmodule\n");
    String output = harness.synth("g.v -lib cut.lib").expect(1).says("cut.lib:").output();
    assertEquals(1, output.lines().filter(line -> line.contains("error")).count(), output);
  }

  @Test
  void bannedCellsAreNotUsed() {
    harness.synth("c.v -o net.v -dont-use NAND* -dont-use X*").succeeds();
    assertFalse(harness.read("net.v").matches("(?s).*\n  (NAND|X).*"), harness.read("net.v"));
  }

  @Test
  void anUndefinedModuleIsABlackBoxOnlyIfAllowed() {
    harness.write(
        "t.v",
        "module t (input a, output y);\n  wire n = ~a;\n  macro m (.i(n), .o(y));\nendmodule\n");
    harness.synth("t.v").expect(1).says("t.v:3:", "macro");
    harness.synth("t.v -allow-black-boxes -o net.v").succeeds();
    assertTrue(harness.read("net.v").contains("macro m ("));
  }

  @Test
  void aBlackBoxThatIsNamedNeedsNoDefinition() {
    harness.write("t.v", "module t (input a, output y); macro m (.i(a), .o(y)); endmodule\n");
    harness.write("t.vhd", VHDL_PARENT);
    harness.synth("check t.v -black-box macro").succeeds().omits("warning:");
    harness.synth("check t.vhd -black-box macro").succeeds().omits("warning:");
    harness.synth("check t.v -black-box other").expect(1).says("[no-match]", "-allow-black-boxes");
  }

  @Test
  void aLibraryFolderServesVhdlToo() {
    harness.write("t.vhd", VHDL_PARENT.replace("macro", "Macro"));
    harness.write("lib/macro.v", "module macro (input i, output o); leaf u (i, o); endmodule\n");
    harness.write("lib/leaf.v", "module leaf (input i, output o); assign o = !i; endmodule\n");
    harness.synth("t.vhd -y lib -effort low").succeeds().says("t: 1 cell").omits("warning:");
  }

  @Test
  void aMisspeltPromotionIsReported() {
    harness.write("t.v", "module t (input a, output y); assign y = a; endmodule\n");
    harness.synth("check t.v -promote lach").succeeds().says("did you mean 'latch'");
    harness.synth("check t.v -promote lat* -silence undriven@t").succeeds().omits("warning:");
  }

  @Test
  void aFileListMayHoldASimulatorsOptions() {
    harness.write("t.v", "module t (input a, output y); assign y = a; endmodule\n");
    harness
        .write("t.f", "-sverilog +v2k -timescale=1ns/1ps t.v\n")
        .synth("check -f t.f")
        .succeeds();
  }

  @Test
  void aNumberThatLabelsTwoBranchesIsReported() {
    String text =
        "module t #(P = 1) (input [1:0] s, output reg y); always @* case (s) 1: y = 1; %s: y = 0; default y = 0; endcase endmodule";
    harness.write("t.sv", text.formatted("2'b01")).synth("check t.sv").says("an earlier branch");
    harness.write("t.sv", text.formatted("P")).synth("check t.sv").succeeds().omits("warning:");
  }

  @Test
  void aSurplusConnectionIsLeftOutIfLenient() {
    harness.write(
        "t.v",
        "module t (input a, output y); n u (a, y, a); endmodule module n (input a, output y); assign y = a; endmodule");
    harness.synth("check t.v").expect(1).says("has only 2 ports (-lenient");
    harness.synth("check t.v -lenient").succeeds().says("[bad-port]");
  }

  @Test
  void fileListsHaveCommentsVariablesAndNestedLists() {
    harness.write("ip/inc/width.vh", "`define WIDTH (`BASE + 1)\n");
    harness.write(
        "ip/my top.v",
        "`include \"width.vh\"\nmodule top (input c, input [`WIDTH-1:0] d, output reg [`WIDTH-1:0] q);\nalways @(posedge c) q <= d;\nendmodule\n");
    harness.write("ip/files.f", "+incdir+inc // beside this list\n/* two\nlines */ \"my top.v\"\n");
    harness.write("all.f", "# the chip\n+define+BASE=4+OTHER\n-f ${IP}/files.f\n");
    harness
        .synth("-f all.f")
        .expect(1)
        .says("all.f:3:4: error: the environment has no variable 'IP'");
    harness.environment().put("IP", "ip");
    harness.synth("-f all.f").succeeds().says("5 registers");
    harness.write("loop.f", "-f loop.f").synth("-f loop.f").expect(1).says("names itself");
  }

  @Test
  void aFailedRunLeavesEarlierOutputsAndNoDrafts() throws IOException {
    harness.write("net.v", "earlier").write("bad.sdc", "create_clock -period\n");
    harness.synth("c.v -sdc bad.sdc -o net.v").expect(1).says("bad.sdc:1:1: error");
    assertEquals("earlier", harness.read("net.v"));
    harness.synth("c.v -o net.v").succeeds();
    try (Stream<Path> files = Files.list(harness.path(""))) {
      assertEquals(
          List.of("bad.sdc", "c.v", "l.v", "net.v"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
  }

  @Test
  void anInputIsKnownUnderAnotherName() throws IOException {
    Files.createSymbolicLink(harness.path("link.v"), harness.path("c.v"));
    harness.synth("c.v -o link.v").expect(1).says("it is one of the inputs");
    harness.write("body.v", Designs.COUNTER).write("top.v", "`include \"body.v\"\n");
    harness.synth("top.v -o body.v").expect(1).says("it is one of the inputs");
    assertEquals(Designs.COUNTER, harness.read("c.v"));
    assertEquals(Designs.COUNTER, harness.read("body.v"));
  }
}
