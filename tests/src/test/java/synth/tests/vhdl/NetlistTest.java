package synth.tests.vhdl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** VHDL netlists, of either language, under benches that GHDL runs. */
class NetlistTest {
  private static final String TYPES =
      """
      library ieee; use ieee.std_logic_1164.all;
      package types is
        type mode is (off, slow, fast);
        attribute enum_encoding : string;
        attribute enum_encoding of mode : type is "11 01 10";
        type grid is array (boolean, 1 to 2) of bit;
        type command is record speed : mode; offset : integer range -4 to 3; cells : grid; end record;
      end;
      """;
  private static final String RECORDS =
      """
      library ieee; use ieee.std_logic_1164.all; use work.types.all;
      entity unit is
        generic (bias : natural := 1; name : string := "plain");
        port (clk : in bit; given : in command; held : out command; total : out integer range 2 to 20;
              none : out std_logic_vector(0 downto 1); letter : out character; line : inout std_logic);
      end;
      architecture own of unit is begin
        held <= given when clk'event and clk = '0';
        total <= given.offset + 6 + bias;
        letter <= name(2);
        line <= '0' when given.speed = fast else 'Z';
      end;
      """;
  private static final String RECORDS_BENCH =
      """
      library ieee; use ieee.std_logic_1164.all; use work.types.all;
      entity bench is end;
      architecture run of bench is
        signal clk : bit := '1'; signal given, held : command; signal total : integer range 2 to 20;
        signal letter : character; signal line : std_logic := 'H';
        constant first : command := (fast, -3, ("10", "11"));
      begin
        line <= 'H';
        netlist : entity work.unit(own) port map (clk, given, held, total, open, letter, line);
        process begin
          given <= first; wait for 1 ns;
          assert total = 8 and letter = 'u' and line = '0' severity failure;
          clk <= '0'; wait until clk = '0';
          given <= (slow, 2, ("00", "01")); wait for 1 ns;
          assert held = first and total = 13 and line = 'H' severity failure;
          wait;
        end process;
      end;
      """;
  private static final String VERILOG =
      """
      module counter #(parameter STEP = 1) (input clk, input signal, input [0:1] a, A, output reg [1:0] out__);
        always @(posedge clk) out__ <= signal ? 2'd0 : out__ + (a & A) + STEP;
      endmodule
      """;
  private static final String VERILOG_BENCH =
      """
      library ieee; use ieee.std_logic_1164.all;
      entity bench is end;
      architecture run of bench is
        signal clk, clear : %1$s := '0'; signal count : %1$s_vector(1 downto 0);
      begin
        netlist : entity work.counter port map (clk, clear, "11", "10", count);
        process begin
          clear <= '1'; wait for 1 ns; clk <= '1'; wait for 1 ns;
          clear <= '0'; clk <= '0'; wait for 1 ns; clk <= '1'; wait for 1 ns;
          assert count = "11" severity failure;
          wait;
        end process;
      end;
      """;

  @TempDir Path folder;

  @Test
  void keepsTheEntityAsDeclared() {
    Harness harness =
        new Harness(folder)
            .write("types.vhd", TYPES)
            .write("unit.vhd", RECORDS)
            .write("bench.vhd", RECORDS_BENCH);
    harness
        .synth(
            "unit.vhd types.vhd -P bias=5 -P name=quick -verify -o net.vhd -cell-models cells.vhd")
        .succeeds();
    harness
        .tool("ghdl -c --std=93 cells.vhd types.vhd net.vhd bench.vhd -r bench".split(" "))
        .succeeds();
    assertTrue(harness.read("net.vhd").contains("bias : natural := 5"));
  }

  @Test
  void carriesThePackagesThatShareTheEntitysFile() {
    Harness harness =
        new Harness(folder).write("unit.vhd", TYPES + RECORDS).write("bench.vhd", RECORDS_BENCH);
    harness.synth("unit.vhd -P bias=5 -P name=quick -o net.vhd -cell-models cells.vhd").succeeds();
    harness.tool("ghdl -c --std=08 cells.vhd net.vhd bench.vhd -r bench".split(" ")).succeeds();
  }

  @Test
  void stopsASimulationThatChangesAGenericOfItsGates() {
    Harness harness =
        new Harness(folder)
            .write(
                "unit.vhd",
                """
                library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
                entity unit is
                  generic (step : natural := 1; unused : natural := 1; free : unsigned := "0-");
                  port (a : in unsigned(3 downto 0) := x"0"; y : out unsigned(5 downto 0));
                end;
                architecture rtl of unit is begin y <= (a + step) & free; end;
                """);
    harness.synth("unit.vhd -P step=2 -verify -o net.vhd -cell-models cells.vhd").succeeds();
    String run = "ghdl -c cells.vhd net.vhd -r unit -gunused=7 -gstep=";
    harness.tool((run + 2).split(" ")).succeeds();
    harness.tool((run + 1).split(" ")).expect(1).says("synthesised for another value of step");
  }

  @Test
  void releasesAnInoutAndMovesNegativeBoundsUp() {
    Harness harness =
        new Harness(folder)
            .write(
                "unit.v",
                """
                module unit (inout [0:-1] pins, output [-2:-1] y);
                  assign pins = 2'bzz, y = {pins[0], ~pins[-1]};
                endmodule
                """)
            .write(
                "bench.vhd",
                """
                library ieee; use ieee.std_logic_1164.all;
                entity bench is end;
                architecture run of bench is signal pins, y : std_logic_vector(0 to 1); begin
                  netlist : entity work.unit port map (pins, y);
                  pins <= "10";
                  process begin wait for 1 ns; assert y = "11" severity failure; wait; end process;
                end;
                """);
    harness.synth("unit.v -verify -o net.vhd -cell-models cells.vhd").succeeds();
    harness.tool("ghdl -c cells.vhd net.vhd bench.vhd -r bench".split(" ")).succeeds();
  }

  @Test
  void makesVerilogsNamesLegalInEachStyle() {
    Harness harness = new Harness(folder).write("counter.v", VERILOG);
    for (String style : List.of("std_logic 93 false", "std_ulogic 2008 true", "bit 87 false")) {
      String[] words = style.split(" ");
      harness
          .script(
              """
              set_global hdl_vhdl_write_bit_type %s
              set_global hdl_vhdl_write_version %s
              set_global hdl_vhdl_write_components %s
              read_verilog counter.v
              do_build_generic
              do_optimize
              write_vhdl net.vhd
              write_cell_models cells.vhd
              """
                  .formatted((Object[]) words))
          .succeeds();
      harness.write("bench.vhd", VERILOG_BENCH.formatted(words[0]));
      harness.tool("ghdl -c cells.vhd net.vhd bench.vhd -r bench".split(" ")).succeeds();
    }
    harness.tool("ghdl -s --std=87 cells.vhd net.vhd".split(" ")).succeeds();
  }

  @Test
  void keepsHierarchyAndBlackBoxes() {
    String design =
        """
        entity half is generic (size : positive); port (d : in bit_vector(1 to size); q : out bit_vector(size downto 1)); end;
        architecture rtl of half is begin q <= not d; end;
        entity whole is port (d : in bit_vector(2 downto 0); q : out bit_vector(0 to 2)); end;
        architecture rtl of whole is
          component pad port (inner : in bit; outer : out bit); end component;
          attribute black_box : boolean;
          attribute black_box of pad : component is true;
          signal last : bit_vector(0 to 0);
        begin
          wide : entity work.half generic map (2) port map (d(2 downto 1), q(0 to 1));
          narrow : entity work.half generic map (1) port map (d(0 downto 0), last);
          edge : pad port map (last(0), q(2));
        end;
        """;
    String bench =
        """
        library ieee; use ieee.std_logic_1164.all;
        entity pad is port (inner : in std_logic; outer : out std_logic); end;
        architecture model of pad is begin outer <= inner; end;
        entity bench is end;
        architecture run of bench is signal q : bit_vector(0 to 2); begin
          netlist : entity work.whole port map ("100", q);
          process begin wait for 1 ns; assert q = "011" severity failure; wait; end process;
        end;
        """;
    Harness harness = new Harness(folder).write("whole.vhd", design).write("bench.vhd", bench);
    harness.synth("whole.vhd -keep-hierarchy -o net.vhd -cell-models cells.vhd").succeeds();
    assertTrue(harness.read("net.vhd").contains("entity work.half_1"));
    harness.tool("ghdl -c cells.vhd net.vhd bench.vhd -r bench".split(" ")).succeeds();
  }

  @Test
  void modelsIgnoreAPulseOfNoWidthOnAClear() {
    String design =
        """
        entity flag is port (clk, set, clear : in bit; q : buffer bit); end;
        architecture rtl of flag is begin
          q <= '1' when set = '1' else '0' when clear = '1' else not q when clk'event and clk = '1';
        end;
        """;
    String bench =
        """
        entity bench is end;
        architecture run of bench is signal both, q : bit; begin
          netlist : entity work.flag port map ('0', both, both, q);
          process begin
            both <= '1'; wait for 1 ns; both <= '0'; wait for 1 ns;
            assert q = '1' severity failure;
            wait;
          end process;
        end;
        """;
    Harness harness = new Harness(folder).write("flag.vhd", design).write("bench.vhd", bench);
    harness.synth("flag.vhd -o net.vhd -cell-models cells.vhd").succeeds();
    harness.tool("ghdl -c --std=08 cells.vhd net.vhd bench.vhd -r bench".split(" ")).succeeds();
  }

  @Test
  void keepsAccentedNamesInLatin1() {
    String design =
        "entity t is port (größe : in bit; über : out bit); end; architecture a of t is begin über <= not größe; end;";
    Harness harness = new Harness(folder).write("t.vhd", design);
    harness
        .synth("t.vhd -o net.vhd -cell-models cells.vhd -testbench bench.vhd -verify")
        .succeeds();
    harness.tool("ghdl -a cells.vhd net.vhd".split(" ")).succeeds();
  }

  @Test
  void isReadBackAndProved() {
    Harness harness = new Harness(folder).write("counter.v", VERILOG.replace("A", "b"));
    harness.synth("counter.v -o net.vhd").succeeds();
    harness.synth("equiv counter.v -netlist net.vhd").succeeds();
  }
}
