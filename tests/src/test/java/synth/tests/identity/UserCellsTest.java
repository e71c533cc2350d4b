package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Pads, delay cells, stubs and black boxes come out as they went in. */
class UserCellsTest {
  private static final String SPECIAL_CELLS =
      """
      library (special) {
        delay_model : table_lookup;
        time_unit : "1ns";
        capacitive_load_unit (1, pf);
        HEAVY = 2.0;
        lu_table_template (load) { variable_1 : total_output_net_capacitance; index_1 ("0, 1"); }
        cell (PAD_IN) { area : 900; pad_cell : true;
          pin (B) { direction : input; is_pad : true; capacitance : HEAVY; }
          pin (Y) { direction : output; function : "B"; timing () { related_pin : B; ARC(1) } } }
        cell (PAD_OUT) { area : 900; pad_cell : true;
          pin (A) { direction : input; capacitance : 0.01; }
          pin (B) { direction : output; is_pad : true; function : "A"; timing () { related_pin : A; ARC(1) } } }
        cell (FAST) { area : 50;
          pin (A) { direction : input; capacitance : 0.002; }
          pin (Y) { direction : output; function : "A"; timing () { related_pin : A; ARC(0) } } }
        cell (SLOW) { area : 60;
          pin (A) { direction : input; capacitance : 0.002; }
          pin (Y) { direction : output; function : "A"; timing () { related_pin : A; ARC(2) } } }
        cell (PASS) { area : 0.01; contention_condition : "A & B";
          pin (A) { direction : input; } pin (B) { direction : input; }
          pin (Y) { direction : output; function : "A | B"; } }
      }
      """
          .replaceAll(
              "ARC\\((\\d)\\)",
              "cell_rise (load) { values (\"$1.1, 9\"); } cell_fall (load) { values (\"$1.1, 9\"); }"
                  + " rise_transition (load) { values (\"0.1, 9\"); }"
                  + " fall_transition (load) { values (\"0.1, 9\"); }");

  private static final String BOXES =
      """
      (* black_box *)
      module box #(parameter W = 2, NAME = "", real GAIN = 1.0, parameter [3:0] MASK = 0)
        (input [W-1:0] a, output [W-1:0] y);
      endmodule
      module top (input [3:0] a, output [3:0] wide, output [1:0] narrow);
        box #(.W(4), .NAME("a\\"b"), .GAIN(-2.5e-3), .MASK(5)) u (~a, wide);
        box v (a[1:0], narrow);
      endmodule
      """;

  private static final String VHDL_BOXES =
      """
      library ieee; use ieee.std_logic_1164.all;
      entity top is
        port (a : in std_logic_vector(3 downto 0); y : out std_logic_vector(5 downto 0));
      end;
      architecture rtl of top is
        component box
          generic (w : natural; flip : boolean := false; idle : std_logic := '0'; wait_for : time := 2 ns;
                   seed : bit_vector := "01");
          port (a : in std_logic_vector(w - 1 downto 0); y : out std_logic_vector(w - 1 downto 0));
        end component;
        attribute black_box : boolean;
        attribute black_box of box : component is true;
      begin
        u : box generic map (4, true) port map (a, y(3 downto 0));
        v : box generic map (2) port map (a(1 downto 0), y(5 downto 4));
      end;
      """;

  private Harness harness;
  private String libraries;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder).write("special.lib", SPECIAL_CELLS);
    libraries = " -lib " + harness.genericLibrary() + " -lib special.lib ";
  }

  private String netlist(String source, String flags) {
    harness
        .write("t.v", source)
        .synth("t.v -top top -o net.v -verify" + libraries + flags)
        .succeeds();
    return harness.read("net.v");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-effort low", "-goal area", "-goal delay -keep-hierarchy -buffer-ports"})
  void padsStayOnTheirPorts(String flags) {
    harness.write(
        "t.sdc",
        """
        set_max_delay 0.1 -from [all_inputs] -to [all_outputs]
        set_driving_cell -lib_cell INV_X1 [all_inputs]
        set_max_transition 0.2 [current_design]
        set_load 3 [all_outputs]
        """);
    String source =
        """
        module ring (input pin, spare, to_pad, output bond, from_pad);
          PAD_IN i (.B(pin), .Y(from_pad)), unread (.B(spare), .Y());
          PAD_OUT o (.A(to_pad), .B(bond));
        endmodule
        module top (input pin, spare, b, output bond);
          wire core;
          ring r (pin, spare, core | b, bond, core);
        endmodule
        `celldefine
        module PAD_OUT (input A, output B); assign B = A; endmodule
        `endcelldefine
        """;
    String netlist = netlist(source, flags + " -sdc t.sdc");
    for (String port : List.of("pin", "spare", "bond")) {
      List<String> users = netlist.lines().filter(line -> line.contains("(" + port + ")")).toList();
      assertTrue(users.stream().anyMatch(line -> line.startsWith("  PAD_")), netlist);
      assertTrue(users.stream().allMatch(line -> line.matches("  (PAD_|ring).*")), netlist);
    }
    assertFalse(netlist.contains("PASS"), netlist);
  }

  @Test
  void onlyANetlistOfGatesIsSizedAndNeverItsDelayCells() {
    String gates =
        """
        module top (input a, output y, z);
          SLOW d (.A(a), .Y(t));
          INV_X16 big (.A(t), .Y(y));
          INV_X16 other (.A(a), .Y(z));
        endmodule
        """;
    String sized = netlist(gates, "-period 30");
    assertTrue(sized.contains("SLOW d ") && sized.contains("INV_X1 big "), sized);
    String rtl = netlist(gates.replace("(.A(a), .Y(z))", "(.A(!a), .Y(z))"), "-period 30");
    assertTrue(rtl.contains("SLOW d ") && rtl.contains("INV_X16 big "), rtl);
  }

  @Test
  void aKeptModuleDoesNotHideTheCellOfItsName() {
    String source =
        """
        module INV_X1 (input a, b, output y); assign y = a ^ b; endmodule
        module top (input a, b, output y, z); INV_X1 u (a, b, y); assign z = !a; endmodule
        """;
    String netlist = netlist(source, "-effort low -keep-hierarchy");
    assertTrue(
        netlist.contains("INV_X1 g1 (.A(a)") && !netlist.contains("module INV_X1 "), netlist);
  }

  @Test
  void anEmptyModuleOrEntityWithAWayOutIsABlackBox() {
    String source =
        """
        module dac (input code, inout level); endmodule
        module top (input a, inout pad); dac u (!a, pad); endmodule
        """;
    assertTrue(netlist(source, "-effort low").contains("dac u "));
    harness
        .write(
            "t.vhd",
            """
            entity dac is port (code : in bit; level : out bit); end;
            architecture stub of dac is begin end;
            entity top is port (a : in bit; y : out bit); end;
            architecture rtl of top is begin u : entity work.dac port map (a, y); end;
            """)
        .synth("t.vhd -effort low -o net.v")
        .succeeds()
        .says("[empty-module]");
    assertTrue(harness.read("net.v").contains("dac u "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"net.v", "net.vhd", "net.edf"})
  void parametersComeBackFromEachFormat(String netlist) {
    for (String source : List.of("t.v", "t.vhd")) {
      harness.write(source, source.equals("t.v") ? BOXES : VHDL_BOXES);
      harness.synth(source + " -top top -effort low -o " + netlist).succeeds().omits("warning");
      harness.synth("equiv " + source + " -top top -netlist " + netlist).succeeds();
    }
  }

  @Test
  void parametersAreWrittenAsTheyWereGiven() {
    assertEquals(
        List.of("  box #(.GAIN(-0.0025), .MASK(4'b0101), .NAME(\"a\\042b\"), .W(4)) u", "  box v"),
        netlist(BOXES, "-effort low")
            .lines()
            .filter(line -> line.startsWith("  box"))
            .map(line -> line.substring(0, line.indexOf(" (.a(")))
            .toList());
  }

  @Test
  void aVhdlNetlistBindsToTheRealBodyOfItsBlackBox() {
    harness.write("t.vhd", VHDL_BOXES).synth("t.vhd -effort low -o net.vhd").succeeds();
    harness.write(
        "body.vhd",
        """
        library ieee; use ieee.std_logic_1164.all;
        entity box is
          generic (w : natural; flip : boolean; idle : std_logic; wait_for : time; seed : bit_vector);
          port (a : in std_logic_vector(w - 1 downto 0); y : out std_logic_vector(w - 1 downto 0));
        end;
        architecture rtl of box is begin y <= not a after wait_for when flip else a; end;
        """);
    harness.write(
        "bench.vhd",
        """
        library ieee; use ieee.std_logic_1164.all;
        entity bench is end;
        architecture run of bench is
          signal y : std_logic_vector(5 downto 0);
        begin
          dut : entity work.top port map ("0001", y);
          process begin wait for 3 ns; report to_string(y); wait; end process;
        end;
        """);
    harness.tool("ghdl", "-a", "--std=08", "body.vhd", "net.vhd", "bench.vhd").succeeds();
    harness.tool("ghdl", "--elab-run", "--std=08", "bench").succeeds().says("011110");
  }
}
