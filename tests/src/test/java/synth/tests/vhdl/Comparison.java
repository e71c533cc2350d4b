package synth.tests.vhdl;

import synth.tests.Harness;

/**
 * Simulates a design beside its netlist under GHDL, with random inputs. The design is an
 * architecture of {@link #ENTITY}; outputs are compared wherever the source's are not unknown. A
 * line that GHDL cannot take ends in {@code -- simulated as:} and a plainer form of itself.
 */
final class Comparison {
  private static final String ENTITY =
      """
      library ieee;
      use ieee.std_logic_1164.all;
      entity dut is
        port (clk, rst : in std_logic; a, b, c : in std_logic_vector(15 downto 0);
              y : out std_logic_vector(0 to %d - 1));
      end entity;
      """;
  private static final String BENCH =
      """
      library ieee, rtl;
      use ieee.std_logic_1164.all;
      use ieee.math_real.uniform;
      entity bench is end;
      architecture random of bench is
        signal clk, rst : std_logic := '0';
        signal a, b, c : std_logic_vector(15 downto 0) := x"0101";
        signal expected, found : std_logic_vector(0 to %d - 1);
      begin
        source : entity rtl.dut port map (clk, rst, a, b, c, expected);
        netlist : entity work.dut port map (clk, rst, a, b, c, found);
        process
          variable first, second : positive := 7;
          variable compared : natural := 0;
          impure function draw return real is
            variable number : real;
          begin
            uniform(first, second, number);
            return number;
          end;
          -- Some words are mostly zeros or mostly ones, which finds the corners.
          impure function word return std_logic_vector is
            constant density : real := 0.5 + real(integer(draw * 3.0 - 1.5)) * real(integer(draw)) * 0.4;
            variable bits : std_logic_vector(15 downto 0);
          begin
            for at in bits'range loop
              if draw < density then bits(at) := '1'; else bits(at) := '0'; end if;
            end loop;
            return bits;
          end;
        begin
          for cycle in 0 to %d loop
            if cycle < 3 or draw < 0.03 then rst <= '1'; else rst <= '0'; end if;
            a <= word; b <= word; c <= word;
            for phase in 0 to 2 loop
              wait for 1 ns;
              for at in expected'range loop
                if cycle > 2 and (expected(at) = 'Z' or not is_x(expected(at))) then
                  compared := compared + 1;
                  assert to_x01z(expected(at)) = to_x01z(found(at))
                    report "y(" & integer'image(at) & ") is " & std_logic'image(found(at))
                      & " in cycle " & integer'image(cycle) severity failure;
                end if;
              end loop;
              if phase = 0 then clk <= '1'; else clk <= '0'; end if;
            end loop;
          end loop;
          assert compared > 50 report "nearly all outputs are unknown" severity failure;
          wait;
        end process;
      end;
      """;

  private final Harness harness;
  private String edition = "2008";
  private int cycles = 100;

  Comparison(Harness harness) {
    this.harness = harness;
  }

  static String entity(int width) {
    return ENTITY.formatted(width);
  }

  Comparison edition(String wanted) {
    edition = wanted;
    return this;
  }

  Comparison cycles(int wanted) {
    cycles = wanted;
    return this;
  }

  /** Checks the generic netlist of a design whose output has {@code width} bits. */
  void checkGeneric(int width, String design) {
    write(width, design);
    harness
        .script(
            "set_global hdl_vhdl_read_version "
                + edition
                + "\nread_vhdl entity.vhd design.vhd\ndo_build_generic -module dut\nwrite_vhdl netlist.vhd\n")
        .succeeds();
    simulate("netlist.vhd");
  }

  /** Checks the mapped netlist, with the tool's own cell models. */
  void checkMapped(int width, String design) {
    write(width, design);
    harness
        .synth(
            "-vhdl-std "
                + edition
                + " entity.vhd design.vhd -top dut -effort low -o netlist.vhd -cell-models cells.vhd")
        .succeeds();
    simulate("cells.vhd netlist.vhd");
  }

  private void write(int width, String design) {
    harness.write("entity.vhd", entity(width)).write("design.vhd", design);
    harness.write("simulated.vhd", design.replaceAll(".*-- simulated as:", ""));
    harness.write("bench.vhd", BENCH.formatted(width, cycles));
  }

  private void simulate(String netlist) {
    String options = " --std=" + (edition.equals("2008") ? "08" : "93c") + " -fsynopsys -frelaxed ";
    harness
        .tool(("ghdl -a" + options + "--work=rtl entity.vhd simulated.vhd").split(" "))
        .succeeds();
    harness
        .tool(
            ("ghdl -c" + options + netlist + " bench.vhd -r bench --ieee-asserts=disable")
                .split(" "))
        .succeeds();
  }
}
