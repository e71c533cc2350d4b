package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.tests.timing.OpenSta.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

class PlacementTest {
  private static final String DESIGN =
      """
      module stage (input clk, input [5:0] a, b, output reg [5:0] q);
        always @(posedge clk) q <= a * b + q;
      endmodule
      module top (input clk, en, input [5:0] a, b, inout pad, output [5:0] y, output same, seen);
        wire [5:0] first;
        stage s1 (clk, a, b, first);
        stage s2 (clk, first, a, y);
        assign pad = en ? y[0] : 1'bz, seen = !pad, same = en;
      endmodule
      """;

  private static final String SDC =
      """
      create_clock -name clk -period 1.6 [get_ports clk]
      set_input_delay 0 -clock clk [get_ports {en pad a* b*}]
      set_output_delay 0 -clock clk [all_outputs]
      """;

  private static final String WIRES = "set_wire_rc -capacitance 0.0004 -resistance 0.002\n";

  private static final String LEF =
      """
      VERSION 5.7 ; BUSBITCHARS "[]" ;
      UNITS DATABASE MICRONS 1000 ; END UNITS
      LAYER m1 TYPE ROUTING ; PROPERTY LEF58_X "SPACING 1 ; END m1" ; END m1
      SITE unit SIZE 0.5 BY 2 ; END unit
      MACRO TAP CLASS CORE WELLTAP ; SIZE 0.5 BY 2; END TAP  # No pins
      MACRO ram
        CLASS BLOCK ; ORIGIN 1 0 ; SIZE 300 BY 20 ;
        PIN d DIRECTION INPUT ; PORT LAYER m1 ; RECT -1 9 1 11 ; END END d
        PIN q DIRECTION OUTPUT ; PORT LAYER m1 ; RECT MASK 1 297 9 299 11 ; END END q
        OBS LAYER m1 ; RECT 0 0 300 20 ; END
      END ram
      END LIBRARY
      """;

  private static final String DEF =
      """
      VERSION 5.8 ; DIVIDERCHAR "/" ; BUSBITCHARS "<>" ; DESIGN top ;
      UNITS DISTANCE MICRONS 100 ;
      DIEAREA ( 0 0 ) ( 4000 32000 ) ;
      TRACKS X 0 DO 80 STEP 50 LAYER m1 ;
      COMPONENTS 3 ;
      - u ram + FIXED ( 0 1000 ) W + HALO 10 10 10 10 ;
      - tap1 TAP + SOURCE DIST + FIXED ( 3000 0 ) FS ;
      - old INV_X1 + PLACED ( 0 0 ) N ;
      END COMPONENTS
      PINS 3 ;
      - a<0> + NET n7 + DIRECTION INPUT + LAYER m1 ( -5 0 ) ( 5 20 ) + FIXED ( 1000 0 ) N ;
      - y + NET y + DIRECTION OUTPUT + PORT + LAYER m1 ( -5 0 ) ( 5 20 ) + PLACED ( 1000 32000 ) S ;
      - VDD + NET VDD + SPECIAL + DIRECTION INOUT + USE POWER ;
      END PINS
      SPECIALNETS 1 ; - VDD ( * VDD ) + USE POWER ; END SPECIALNETS
      NETS 1 ; - gone ( old A ) ; END NETS
      END DESIGN
      """;

  private static final String WITH_MACRO =
      "m.v -lib generic.lib -lib ram.lib -lef c.lef -sdc w.sdc";

  private Harness harness;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    harness =
        new Harness(folder)
            .write("t.v", DESIGN)
            .write("c.sdc", SDC + WIRES)
            .write("w.sdc", WIRES)
            .write("c.lef", LEF)
            .write("f.def", DEF)
            .write("m.v", "module top (input [0:0] a, output y); ram u (.d(a), .q(y)); endmodule")
            .write(
                "ram.lib",
                "library (r) { cell (ram) { area : 6000; pin (d) { direction : input; } pin (q) { direction : output; } } }");
    harness.write("generic.lib", harness.read(harness.genericLibrary()));
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(each -> each.group(1)).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void theNetlistIsProvedAndOpenStaFindsItsSlackFromTheSdf(String hierarchy) {
    String ours =
        harness
            .synth("t.v -sdc c.sdc -verify -o n.v -o n.sdc -o n.sdf" + hierarchy)
            .succeeds()
            .says("proved", "timing met", ", wire ")
            .output();
    OpenSta sta = new OpenSta(harness, "generic.lib");
    assertEquals(figure(", slack", ours), figure("setup", sta.run("read_sdf n.sdf")), 0.01);
    assertTrue(figure("setup", sta.run("")) > figure(", slack", ours) + 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void holdRepairLeavesThePlacementAsItWas(String hierarchy) {
    String line = "t.v -sdc c.sdc -sdc h.sdc -effort low -o n.def" + hierarchy;
    String uncertain = "set_clock_uncertainty -hold 0.2 clk\n";
    harness.write("h.sdc", uncertain).synth(line).succeeds().says("hold slack -");
    List<String> registers = found("- (.*q_reg.*PLACED.*)", harness.read("n.def"));
    harness.write("h.sdc", uncertain + "set_fix_hold clk\n").synth(line).succeeds();
    assertEquals(12, registers.size());
    assertEquals(registers, found("- (.*q_reg.*PLACED.*)", harness.read("n.def")));
  }

  @Test
  void ofTwoMappingsWithOneAreaThatWithFewerPinsIsTaken() {
    String cell =
        "cell (%s) { area : %d; pin (%s) { direction : input; } pin (y) { direction : output; function : \"%s\"; } } ";
    harness.write(
        "tie.lib",
        "library (tie) { "
            + cell.formatted("inv", 1, "a", "!a")
            + cell.formatted("nand2", 2, "a, b", "!(a b)")
            + cell.formatted("and4", 8, "a, b, c, d", "a b c d")
            + cell.formatted("nor2", 4, "a, b", "!(a + b)")
            + "}");
    harness.write("m.v", "module top (input [3:0] a, output y); assign y = &a; endmodule");
    harness.synth("m.v -lib tie.lib -goal area").succeeds().says(" 1 cell, ", "area 8.00");
  }

  @Test
  void wiresMakeAClockFailThatIsMetWithoutThem() {
    harness.write("f.sdc", SDC);
    harness
        .script(
            "read_verilog t.v; elaborate; read_sdc f.sdc; compile; report_timing\n"
                + WIRES
                + "report_timing")
        .says("slack (MET)", "slack (VIOLATED)", "% of the path)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void theCacheAndThreadsChangeNothing(String hierarchy) {
    String line = "t.v -sdc c.sdc -effort low -o n.v -o n.def" + hierarchy;
    String plain = harness.synth(line + " -threads 1").succeeds().output() + harness.read("n.def");
    for (int run = 0; run < 2; run++) {
      assertEquals(
          plain, harness.synth(line + " -threads 3 -cache kept").output() + harness.read("n.def"));
    }
    String sparse = harness.synth(line + " -cache kept -utilization 0.1").output();
    assertTrue(figure("wire", sparse) > 2 * figure("wire", plain), sparse + plain);
  }

  @Test
  void aCheckpointKeepsThePlacementAndTheFloorplan() {
    harness.write("f.def", "UNITS DISTANCE MICRONS 10 ; DIEAREA ( 0 0 ) ( 900 500 ) ; END DESIGN");
    String rest = "set_warning floorplan silence; do_optimize_timing; report_timing; write_def\n";
    String whole =
        harness
            .script(
                "read_verilog t.v; elaborate; read_sdc c.sdc; read_lef c.lef; read_def f.def\n"
                    + "do_map; write_checkpoint mapped.ckpt\n"
                    + rest
                    + "write_checkpoint tuned.ckpt")
            .succeeds()
            .says("( 900 500 )")
            .output();
    assertEquals(whole, harness.script("read_checkpoint mapped.ckpt\n" + rest).output());
    assertEquals(
        whole, harness.script("read_checkpoint tuned.ckpt; report_timing; write_def").output());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void theDefHasEveryCellAndPinOnce(String hierarchy) {
    String summary =
        harness.synth("t.v -effort low -o n.v -o n.def" + hierarchy).succeeds().output();
    String def = harness.read("n.def");
    List<String> cells = found("- (\\S+) \\w+ \\+ PLACED", def);
    assertTrue(summary.contains(" " + cells.size() + " cells"), summary);
    assertTrue(cells.contains(hierarchy.isEmpty() ? "s1.q_reg\\[0\\]" : "s1/q_reg\\[0\\]"), def);
    List<String> pins = found("\n    \\( (\\S+ \\S+) \\)", def);
    assertEquals(pins.size(), pins.stream().distinct().count());
    assertTrue(
        pins.stream().allMatch(pin -> pin.startsWith("PIN ") || cells.contains(pin.split(" ")[0])));
    List<String> nets = found("- (\\S+)\n", def);
    assertEquals(nets.size(), nets.stream().distinct().count());
    assertTrue(def.contains("- same + NET en + DIRECTION OUTPUT"), def);
    assertEquals(1, found("- (pad) \\+ NET pad \\+ DIRECTION INOUT", def).size());
  }

  /** Turned to the left, the macro has its input at (10, 11) and its output at (10, 309). */
  @Test
  void wiresEndAtThePinsOfAFixedMacro() {
    harness
        .synth(WITH_MACRO + " -floorplan f.def -o n.def")
        .succeeds()
        .says("wire 22 um")
        .omits("[floorplan]");
    String def = harness.read("n.def");
    for (String kept :
        List.of(
            "MICRONS 100 ;",
            "TRACKS X 0 DO 80 STEP 50 LAYER m1 ;",
            "- u ram + FIXED ( 0 1000 ) W + HALO 10 10 10 10 ;",
            "- tap1 TAP + SOURCE DIST + FIXED ( 3000 0 ) FS ;",
            "- a[0] + NET a[0] + DIRECTION INPUT + LAYER m1",
            "- VDD + NET VDD + SPECIAL",
            "( * VDD )")) {
      assertTrue(def.contains(kept) && !def.contains("old"), kept + " in " + def);
    }
    harness.synth(WITH_MACRO + " -floorplan n.def").succeeds().says("wire 22 um");
  }

  @Test
  void starsAndExtraPinsAreRead() {
    harness
        .write(
            "f.def",
            DEF.replace("( 4000 32000 )", "( * 32000 ) ( 4000 * ) ( * 0 )")
                .replace("- a<0> ", "- a.extra1<0> "))
        .synth(WITH_MACRO + " -floorplan f.def")
        .says("wire 22 um")
        .omits("[floorplan]");
  }

  @Test
  void aLayoutOfOtherCellsOrOutsideTheDieDrawsAWarning() {
    harness
        .write("f.def", DEF.replace("u ram", "u TAP").replace("( 3000 0 )", "( 9000 0 )"))
        .synth(WITH_MACRO + " -floorplan f.def")
        .says("of another cell in the floorplan: u", "outside its die: tap1");
    harness.synth("t.v -effort low -lef c.lef").says("in no LEF file");
  }

  @Test
  void withoutAFloorplanTheDieHoldsAWideMacro() {
    harness.synth(WITH_MACRO + " -o n.def").succeeds();
    assertTrue(
        harness
            .read("n.def")
            .contains("( 300000 20000 ) ;\nCOMPONENTS 1 ;\n  - u ram + PLACED ( 0 0 ) N"));
  }

  @Test
  void aWireWithDriversInSeveralKeptModulesIsOneNet() {
    harness
        .write("p.sdc", WIRES + "set_false_path -through [get_pins {u/y v/y}]")
        .write(
            "m.v",
            """
            module half (input a, e, output y); assign y = e ? a : 1'bz; endmodule
            module top (input a, b, e, f, output y); half u (a, e, y), v (b, f, y); endmodule
            """);
    harness.synth("m.v -keep-hierarchy -sdc p.sdc -o n.def").succeeds();
    List<String> pins = found("(?s)- y\n(.*?);", harness.read("n.def"));
    assertEquals(3, pins.get(0).lines().count(), pins.toString());
    assertEquals(1, found("(PIN y )", harness.read("n.def")).size());
  }

  @Test
  void cellsLieInTheRowsOfAnOutlineWithANotch() {
    StringBuilder def =
        new StringBuilder("UNITS DISTANCE MICRONS 1 ; DIEAREA ( 0 0 ) ( 100 100 ) ;\n");
    for (int y = 20; y < 80; y += 2) {
      def.append(
          "ROW r" + y + " unit 20 " + y + " N DO " + (y < 44 ? 60 : 24) + " BY 1 STEP 1 0 ;\n");
    }
    harness.write("f.def", def + "END DESIGN\n");
    harness.synth("t.v -sdc w.sdc -effort low -floorplan f.def -o n.def").succeeds();
    for (String corner :
        found("\\w \\+ PLACED \\( (\\d+ \\d+) \\) N ;", harness.read("n.def").split("\nPINS")[0])) {
      int x = Integer.parseInt(corner.split(" ")[0]);
      int y = Integer.parseInt(corner.split(" ")[1]);
      assertTrue(x >= 18 && y >= 18 && Math.max(x, y) < 80 && Math.min(x, y) < 48, corner);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          - u ram          | - v ram       | 0 | macros of the floorplan are not in the netlist: v
          - y + NET        | - z + NET     | 0 | pins of the floorplan are no ports: z
          tap1 TAP         | tap1 FILL     | 1 | f.def:7:3: error: no LEF file that was read has the cell 'FILL'
          1000 ) W         | 1000 ) R90    | 1 | 'R90' is no orientation
          ( 4000 32000 )   | ( 4000 wide ) | 1 | f.def:3:9: error: expected a number, not 'wide'
          DIEAREA          | ROW r s 0 0 N DO 9 BY 1 ; DIEAREA | 1 | a ROW of several sites needs a STEP
          DIEAREA          | TRACKS        | 1 | has no DIEAREA
          END DESIGN       | ''            | 1 | the file ends
          """)
  void aFaultyFloorplanIsNamed(String from, String to, int status, String message) {
    harness.write("f.def", DEF.replace(from, to));
    harness.synth(WITH_MACRO + " -floorplan f.def").expect(status).says(message);
  }

  @Test
  void aFloorplanThatIsTooSmallOrHasNoWiresIsWarnedOf() {
    harness.write("f.def", "DIEAREA ( 0 0 ) ( 500 500 ) ; END DESIGN");
    harness
        .synth("t.v -effort low -floorplan f.def -o n.def")
        .succeeds()
        .says("room for 25", "without set_wire_rc");
  }
}
