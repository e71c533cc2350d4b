package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** The directives that protect registers, nets, gates and instances, in both languages. */
class DirectivesTest {
  private static final String VOTER =
      """
      module top (input clk, d, output y);
        BEFORE reg a, b, c AFTER;
        always @(posedge clk) {a, b, c} <= {3{d}};
        assign y = a & b | a & c | b & c;
      endmodule
      """;

  private static final String VHDL_VOTER =
      """
      entity top is port (clk, d : in bit; y : out bit); end;
      architecture rtl of top is
        signal a, b, c : bit;
        attribute NAME : TYPE;
        attribute NAME of a, b, c : signal is VALUE;
      begin
        process (clk) begin
          if clk'event and clk = '1' then a <= d; b <= d; c <= d; end if;
        end process;
        y <= (a and b) or (a and c) or (b and c);
      end;
      """;

  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private String netlist(String file, String source, String flags) {
    harness.write(file, source).synth(file + " -o net.v -verify " + flags).succeeds();
    return harness.read("net.v");
  }

  private static long count(String netlist, String pattern) {
    return Pattern.compile("(?m)^  " + pattern).matcher(netlist).results().count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(* preserve *) | '' | 3",
        "(* ASYNC_REG = \"TRUE\" *) | '' | 3",
        "(* equivalent_register_removal = \"no\" *) | '' | 3",
        "'' | /* synthesis syn_preserve = 1 */ | 3",
        "(* dont_merge = 0 *) | '' | 1",
        "(* equivalent_register_removal = \"yes\" *) | '' | 1"
      })
  void preservedRegistersAreNotMerged(String before, String after, int registers) {
    String source = VOTER.replace("BEFORE", before).replace("AFTER", after);
    assertEquals(registers, count(netlist("t.v", source, "-effort low"), "DFF"));
  }

  @ParameterizedTest
  @CsvSource({
    "syn_preserve, boolean, true, 3",
    "preserve, boolean, true, 3",
    "preserve, string, '\"true\"', 3",
    "async_reg, string, '\"TRUE\"', 3",
    "syn_keep, integer, 1, 3",
    "dont_touch, string, '\"false\"', 1"
  })
  void vhdlTakesTheSameTable(String name, String type, String value, int registers) {
    String source = VHDL_VOTER.replace("NAME", name).replace("TYPE", type).replace("VALUE", value);
    assertEquals(registers, count(netlist("t.vhd", source, "-effort low"), "DFF"));
  }

  @Test
  void aDirectiveOnAModuleCoversItsRegisters() {
    String source =
        VOTER.replace("y);", "y) /* synthesis syn_preserve=1 */;").replaceAll("BEFORE|AFTER", "");
    assertEquals(3, count(netlist("t.v", source, "-effort low"), "DFF"));
  }

  @ParameterizedTest
  @CsvSource({
    "keep, -effort low",
    "dont_touch, -goal delay -period 0.1",
    "async_reg, -goal area -effort high -keep-hierarchy"
  })
  void aSynchroniserIsItsTwoFlipFlops(String attribute, String flags) {
    String source =
        """
        module stages (input clk, a, output y);
          (* MARK *) reg first, second;
          always @(posedge clk) {second, first} <= {first, a};
          assign y = second;
        endmodule
        module top (input clk, a, output y); stages u (clk, a, y); endmodule
        """;
    String netlist = netlist("t.v", source.replace("MARK", attribute), flags);
    assertEquals(2, count(netlist, "DFF"), netlist);
    assertEquals(2, count(netlist, "[A-Z]"), netlist);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-effort low", "-keep-hierarchy"})
  void keptWiresStillFloat(String flags) {
    String source =
        """
        module driver (input en, d, (* keep *) output q); assign q = en ? d : 1'bz; endmodule
        module top (input [1:0] s, d, output p, bus);
          (* keep *) wire line = s[0] ? d[1] : 1'bz;
          (* dont_touch *) wire shared, one;
          assign p = line;
          driver u (s == 1, d[0], one), v (s == 2, d[1], shared);
          assign shared = one;
          assign bus = shared;
        endmodule
        """;
    harness.write("t.v", source).coSimulation("top").synthesize("t.v", flags).omits("warning");
    assertTrue(harness.read("net.v").contains("line"));
  }

  @Test
  void aKeptVariableThatHoldsItselfIsALatch() {
    String source =
        "module top (input en, d, (* keep *) output reg q); always @* q = en ? d : q; endmodule";
    String netlist = netlist("t.v", source, "-effort low");
    assertEquals(1, count(netlist, "LATCH"), netlist);
    assertEquals(1, count(netlist, "[A-Z]"), netlist);
  }

  @Test
  void anAttributeOfAComponentKeepsItsInstances() {
    String source =
        """
        entity flip is port (a : in bit; y : out bit); end;
        architecture rtl of flip is begin y <= not a; end;
        entity top is port (a : in bit; y : out bit); end;
        architecture rtl of top is
          component flip port (a : in bit; y : out bit); end component;
          attribute syn_noprune : boolean;
          attribute syn_noprune of flip : component is true;
        begin u : flip port map (a, y); end;
        """;
    assertEquals(1, count(netlist("t.vhd", source, "-effort low"), "flip u "));
  }

  @Test
  void keptGatesStayUnderTheirNames() {
    String source =
        """
        module top (input a, b, output x, y, z);
          (* keep *) not n1 (t, a), n2 (x, t);
          (* dont_touch *) nand g1 (y, a, b), g2 (w, a, b);
          (* keep *) buf b1 (z, w);
        endmodule
        """;
    String netlist = netlist("t.v", source, "");
    assertEquals(2, count(netlist, "INV_X\\d+ n[12] "), netlist);
    assertEquals(2, count(netlist, "NAND2_X\\d+ g[12] "), netlist);
    assertEquals(1, count(netlist, "BUF_X\\d+ b1 "), netlist);
    assertEquals(5, count(netlist, "[A-Z]"), netlist);
  }

  @Test
  void equalLogicOnTwoKeptNetsIsBuiltTwice() {
    String source =
        """
        module top (input a, b, output x, y);
          (* keep *) wire p = ~(a & b), q = ~(a & b), same = q;
          assign {x, y} = {p, same};
        endmodule
        """;
    String netlist = netlist("t.v", source, "");
    assertEquals(2, count(netlist, "NAND2"), netlist);
    assertEquals(2, count(netlist, "[A-Z]"), netlist);
  }

  @Test
  void anInstanceWithAnInterfaceKeepsItsRegistersAndLeavesItsSiblingsFree() {
    String source =
        """
        interface link; logic a, y; endinterface
        module copy (input clk, link l); always_ff @(posedge clk) l.y <= l.a; endmodule
        module top (input clk, a, output [2:0] y);
          link l0 (), l1 (), l2 ();
          assign {l0.a, l1.a, l2.a} = {3{a}};
          (* dont_touch *) copy c0 (clk, l0);
          copy c1 (clk, l1), c2 (clk, l2);
          assign y = {l0.y, l1.y, l2.y};
        endmodule
        """;
    assertEquals(2, count(netlist("t.sv", source, "-effort low"), "DFF"));
  }

  @Test
  void setDontTouchOnOneInstanceLeavesItsSiblingFree() {
    String source =
        """
        module pair (input clk, d, output reg p, q); always @(posedge clk) {p, q} <= {2{d}}; endmodule
        module top (input clk, input [2:0] d, output [5:0] y);
          pair a (clk, d[0], y[0], y[1]), b (clk, d[1], y[2], y[3]), c (clk, d[2], y[4], y[5]);
        endmodule
        """;
    harness.write("t.sdc", "set_dont_touch [get_cells a]\n");
    String netlist = netlist("t.v", source, "-effort low -sdc t.sdc");
    assertEquals(1, count(netlist, "pair"), netlist);
    harness.write("t.sdc", "set_dont_touch [get_cells b/q_reg]\n");
    assertEquals(3, count(netlist("t.v", source, "-effort low -keep-hierarchy -sdc t.sdc"), "DFF"));
  }

  @Test
  void aSafeMachineKeepsItsCodes() {
    String source =
        """
        module top (input clk, rst, go, output busy);
          MARK reg [2:0] state;
          always @(posedge clk, posedge rst)
            if (rst) state <= 1;
            else case (state)
              1, 2: if (go) state <= state << 1;
              4: if (go) state <= 1;
              default: state <= 1;
            endcase
          assign busy = state != 1;
        endmodule
        """;
    String flags = "-effort low -extract-fsm";
    assertEquals(2, count(netlist("t.v", source.replace("MARK", ""), flags), "DFF"));
    String safe = source.replace("MARK", "(* syn_encoding = \"safe, onehot\" *)");
    assertEquals(3, count(netlist("t.v", safe, flags), "DFF"));
  }

  @Test
  void proseIsNoDirectiveButARequestThatIsNotMetWarns() {
    String source =
        """
        module top (input a, b, output y);
          // synthesis off the critical path is left to the tool
          // pragma coverage off
          assign y = a ^ b;
        endmodule
        """;
    harness.write("t.v", source).synth("t.v -effort low -o net.v").succeeds().omits("warning");
    assertFalse(harness.read("net.v").contains("assign"));
    harness
        .write("t.v", source.replace("input", "(* max_fanout = 4 *) input"))
        .synth("check t.v")
        .says("t.v:1", "set_max_fanout");
    harness
        .write(
            "t.vhd",
            "-- pragma translate_off\n-- pragma translat_on\n-- pragma translate_off\n-- pragma translate_on\nentity e is end;\narchitecture a of e is begin end;\n")
        .synth("check t.vhd")
        .says("t.vhd:3", "[unclosed-region]");
  }
}
