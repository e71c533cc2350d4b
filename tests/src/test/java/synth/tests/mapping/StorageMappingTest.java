package synth.tests.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.tests.mapping.SmallLibraries.MUX;
import static synth.tests.mapping.SmallLibraries.TIE_LOW;
import static synth.tests.mapping.SmallLibraries.cell;
import static synth.tests.mapping.SmallLibraries.flipFlop;
import static synth.tests.mapping.SmallLibraries.library;
import static synth.tests.mapping.SmallLibraries.output;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Storage, drivers and ties are found by function, in libraries that lack the obvious cell. */
class StorageMappingTest {
  private static final String Q = output("Q", "IQ");
  private static final String QN = output("QN", "IQN");
  private static final String PLAIN = cell("FF", 10, "C D", flipFlop("C", "D", "") + Q);
  private static final String RESETS =
      """
      module top(input clk, rst, a, b, output reg p, n, r, s);
        always @(posedge clk) p <= a & b;
        always @(negedge clk) n <= a ^ p;
        always @(posedge clk or posedge rst) if (rst) r <= 0; else r <= b | s;
        always @(posedge clk or posedge rst) if (rst) s <= 1; else s <= a & r;
      endmodule
      """;
  private static final String SET_AND_CLEAR =
      """
      module top(input clk, set, clear, d, output reg q, p);
        always @(posedge clk or posedge set or posedge clear)
          if (clear) q <= 0; else if (set) q <= 1; else q <= d;
        always @(posedge clk or posedge set or posedge clear)
          if (set) p <= 1; else if (clear) p <= 0; else p <= !q;
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @Test
  void oneFallingEdgeCellWithAResetAndAnInvertedOutputBuildsEveryRegister() {
    String only = cell("FF", 10, "C D R", flipFlop("!C", "D", "clear : \"!R\";") + QN);
    assertEquals(4, count(proved(RESETS, library(TIE_LOW, only), ""), "FF"));
  }

  @Test
  void aCellThatStoresTheInverseOfItsDataAndHasOnlyASetDoesToo() {
    String only = cell("FF", 10, "C D S", flipFlop("C", "!D", "preset : \"S\";") + Q + QN);
    assertEquals(4, count(proved(RESETS, library(TIE_LOW, only), "-effort medium"), "FF"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"L H", "H L", "L L", "H H", "X X"})
  void thePriorityOfSetAndClearIsTheSourcesWhateverTheCellDoes(String whenBoth) {
    String controls =
        "clear : \"R\"; preset : \"!S\"; clear_preset_var1 : %s; clear_preset_var2 : %s;"
            .formatted((Object[]) whenBoth.split(" "));
    String both = cell("FF", 10, "C D R S", flipFlop("C", "D", controls) + QN);
    assertEquals(2, count(proved(SET_AND_CLEAR, library(TIE_LOW, both), ""), "FF"));
  }

  @Test
  void aMissingKindOfFlipFlopIsRefusedAtItsLine() {
    synthesize(SET_AND_CLEAR, library(PLAIN), "")
        .expect(1)
        .says("top.v:2:", "both asynchronous set and reset", "[missing-cell]");
  }

  @Test
  void aLatchWithoutSetOrClearPinsGetsThemFromGates() {
    String latch =
        cell("LAT", 6, "G D", "latch (IQ, IQN) { enable : \"!G\"; data_in : \"D\"; }" + Q);
    String source =
        """
        module top(input g, clear, set, d, output reg q);
          always @* if (clear) q = 0; else if (set) q = 1; else if (g) q = d;
        endmodule
        """;
    assertEquals(1, count(proved(source, library(latch), ""), "LAT"));
  }

  @Test
  void theSecondOutputTakesThePlaceOfAnInverter() {
    String source =
        """
        module top(input clk, d, output reg q, output n);
          always @(posedge clk) q <= d;
          assign n = !q;
        endmodule
        """;
    String two = cell("FF", 10, "C D", flipFlop("C", "D", "") + Q + QN);
    assertEquals(0, count(proved(source, library(two), ""), "INV"));
  }

  @Test
  void aRegisterStoresItsComplementIfThatSavesInvertersUnlessItHasAnInitialValue() {
    String source =
        """
        module top(input clk, a, b, c, output [3:0] y);
          reg [3:0] r%s;
          always @(posedge clk) r <= {a & b, b & c, a & c, a & !r[3]};
          assign y = ~r;
        endmodule
        """;
    String flags = "-goal area -effort medium";
    assertEquals(0, count(proved(source.formatted(""), library(PLAIN), flags), "INV"));
    assertEquals(8, count(proved(source.formatted(" = 0"), library(PLAIN), flags), "INV"));
  }

  @Test
  void cellsWithAnEnableOrASynchronousSetAreUsedWhereTheyAreSmaller() {
    String source =
        """
        module top(input clk, hold, s, input [2:0] d, output reg [2:0] q, output reg m);
          always @(posedge clk) begin
            if (!hold) q <= d;
            m <= !(s & d[1]);
          end
        endmodule
        """;
    String enable = cell("EFF", 12, "C D E", flipFlop("C", "D&E|IQ&!E", "") + Q);
    String set = cell("SFF", 11, "C D S", flipFlop("C", "!D|!S", "") + Q);
    String netlist = proved(source, library(PLAIN, MUX, enable, set), "-goal area");
    assertEquals(3, count(netlist, "EFF"));
    assertEquals(1, count(netlist, "SFF"), netlist);
    assertEquals(1, count(netlist, "INV"), netlist);
  }

  @ParameterizedTest
  @CsvSource({"S, 2", "SE, 0"})
  void aMultiplexedFlipFlopIsUsedUnlessItIsAScanCell(String select, int used) {
    String source =
        """
    module top(input clk, s, input [1:0] a, b, output reg [1:0] q);
      always @(posedge clk) q <= s ? a : b;
    endmodule
    """;
    String next = "A&!" + select + "|B&" + select;
    String multiplexed = cell("MFF", 11, "C A B " + select, flipFlop("C", next, "") + Q);
    assertEquals(
        used, count(proved(source, library(PLAIN, MUX, multiplexed), "-goal area"), "MFF"));
  }

  @Test
  void anInvertingDriverWithAnActiveLowEnableDrivesABus() {
    String driver =
        cell(
            "TRI",
            3,
            "A E",
            "pin (Z) { direction : output; function : \"!A\"; three_state : \"E\"; }");
    String source =
        """
        module top(input s, a, b, output y);
          assign y = s ? a : 1'bz;
          assign y = s ? 1'bz : b;
        endmodule
        """;
    assertEquals(2, count(proved(source, library(driver), ""), "TRI"));
    synthesize(source, library(), "").expect(1).says("tri-state driver", "[missing-cell]");
  }

  @Test
  void constantsComeFromATieAndItsInverseOrStayLiteralsWithAWarning() {
    String source = "module top(output [1:0] y); assign y = 2'b10; endmodule\n";
    String netlist = proved(source, library(TIE_LOW), "");
    assertEquals(1, count(netlist, "LOW"));
    assertFalse(netlist.contains("'b"));
    synthesize(source, library(), "").succeeds().says("[no-tie-cell]");
  }

  @Test
  void aTieThatTheLibraryBansIsUsedWhereThereIsNoOther() {
    String banned = TIE_LOW.replace("area", "dont_use : true; area");
    assertEquals(
        1,
        count(
            proved("module top(output y); assign y = 0; endmodule\n", library(banned), ""), "LOW"));
  }

  @Test
  void aTieMayCallItselfOpenSource() {
    String tie = TIE_LOW.replace("function", "driver_type : open_source; function");
    assertEquals(
        1,
        count(proved("module top(output y); assign y = 0; endmodule\n", library(tie), ""), "LOW"));
  }

  @Test
  void aKeptNetKeepsItsNameEvenIfNothingOrOnlyAPortReadsIt() {
    String source =
        """
        module top(input a, b, output y);
          (* keep *) wire unread = a & b;
          (* keep *) wire copy = a;
          (* keep *) wire last = a ^ b;
          assign y = last;
        endmodule
        """;
    String netlist = proved(source, library(), "-effort medium");
    assertTrue(netlist.contains("(unread)"), netlist);
    assertTrue(
        netlist.contains("assign copy = a;") && netlist.contains("assign last = y;"), netlist);
    String buffered = proved(source, library(), "-buffer-ports");
    assertTrue(buffered.contains("(copy)") && buffered.contains("(last)"), buffered);
    assertFalse(buffered.contains("assign"), buffered);
  }

  @Test
  void portsAreJoinedThroughBuffersOnRequest() {
    String source =
        "module top(input a, b, output x, y, z); assign {x, y, z} = {a, {2{a & b}}}; endmodule\n";
    assertTrue(proved(source, library(), "").contains("assign"));
    assertFalse(proved(source, library(), "-buffer-ports").contains("assign"));
  }

  @Test
  void aClockMultiplexerKeepsTheTermThatStopsItsGlitch() {
    String source =
        """
        module top(input clk, s, a, b, d, output reg q);
          wire chosen = s & a | !s & b | a & b;
          always @(posedge %s) q <= %s;
        endmodule
        """;
    String flags = "-goal area -effort medium";
    assertTrue(
        count(proved(source.formatted("chosen", "d"), library(PLAIN), flags), "NAND")
            > count(proved(source.formatted("clk", "chosen"), library(PLAIN), flags), "NAND"));
  }

  @Test
  void aClockIsNotRestructuredOnItsWayBetweenKeptModules() {
    String source =
        """
        module choose(input s, a, b, output y); assign y = s & a | !s & b | a & b; endmodule
        module store(input clk, d, output reg q); always @(posedge clk) q <= d; endmodule
        module top(input clk, s, a, b, output q);
          wire chosen;
          choose c(s, a, b, chosen);
          store r(%s, q);
        endmodule
        """;
    String flags = "-goal area -effort medium -keep-hierarchy";
    assertTrue(
        count(proved(source.formatted("chosen, clk"), library(PLAIN), flags), "NAND")
            > count(proved(source.formatted("clk, chosen"), library(PLAIN), flags), "NAND"));
  }

  private String proved(String source, String library, String flags) {
    synthesize(source, library, "-verify " + flags).succeeds();
    return harness.read("net.v");
  }

  private Harness.Result synthesize(String source, String library, String flags) {
    String effort = flags.contains("-effort") ? "" : "-effort low ";
    return harness
        .write("top.v", source)
        .write("small.lib", library)
        .synth(("-lib small.lib top.v -o net.v -threads 1 " + effort + flags).strip());
  }

  private static long count(String netlist, String cell) {
    return netlist.lines().filter(line -> line.strip().startsWith(cell + " ")).count();
  }
}
