package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/**
 * The bench of {@code -testbench} passes a right netlist in another simulator, and fails a wrong
 * one.
 */
class TestbenchTest {
  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private Harness.Result icarus() {
    harness.tool("iverilog", "-s", "testbench", "bench.v", "net.v", "cells.v").succeeds();
    return harness.tool("vvp", "a.out");
  }

  private Harness.Result ghdl() {
    harness.tool("ghdl", "-a", "--work=rtl", "types.vhd", "rtl.vhd").succeeds();
    harness.tool("ghdl", "-a", "types.vhd", "cells.vhd", "net.vhd", "bench.vhd").succeeds();
    return harness.tool("ghdl", "-r", "testbench");
  }

  private void mutate(String file, String pattern, String replacement) {
    assertNotEquals(harness.read(file), harness.read(file).replaceFirst(pattern, replacement));
    harness.write(file, harness.read(file).replaceFirst(pattern, replacement));
  }

  @Test
  void verilog() {
    harness
        .write(
            "count.vh",
            """
        (* keep_hierarchy *) module count #(parameter W = 2) (input clk, rn, up, output reg [W-1:0] n);
          always @(posedge clk or negedge rn) if (!rn) n <= 0; else if (up) n <= n + `STEP;
        endmodule
        """)
        .write(
            "rtl.v",
            """
        `include "count.vh"
        module top #(parameter W = 2) (input clk, slow, rn, up, output [W-1:0] n, inout pad, output reg same, l);
          count #(W) u (clk, rn, up ^ pad, n);
          assign pad = n[1] ? n[0] : 1'bz;
          // A simulator takes the else branch while these are X, and gates that start at 0 do not.
          reg [1:0] a, b;
          always @(negedge slow) if (&n) {a, b} <= {b, up, pad};
          always @* if (a == b) same = 1; else same = 0;
          always @* if (slow) l = up;
        endmodule
        """)
        .synth(
            "rtl.v -D STEP=3 -P W=4 -effort low -o net.v -cell-models cells.v -testbench bench.v")
        .succeeds();
    icarus().succeeds().says("PASS");
    mutate("net.v", "\\.EN\\([^()]+\\)", ".EN(1'b0)");
    icarus().expect(1).says("FAIL: at step", "pad is");
  }

  @Test
  void aBenchThatComparesNothingFails() {
    harness
        .write(
            "rtl.v",
            "module top (input clk, output reg q); always @(posedge clk) q <= !q; endmodule")
        .synth("rtl.v -o net.v -cell-models cells.v -testbench bench.v")
        .succeeds();
    icarus().expect(1).says("FAIL: the RTL defines no output bit");
    harness
        .synth("rtl.v -testbench bench.vhd")
        .expect(1)
        .says("rtl.v:1", "needs all the RTL in that language");
  }

  @Test
  void vhdl() {
    harness
        .write(
            "types.vhd",
            """
        library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        package types is
          type operation is (add, hold, clear);
          type request is record op : operation; amount : unsigned(1 downto 0); end record;
        end;
        """)
        .write(
            "rtl.vhd",
            """
        library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use work.types.all;
        entity top is
          generic (width : natural := 2);
          port (clk, rst : in std_logic; r : in request; -- the port (of requests);
                n : integer range -2 to 3; drive : in bit; pad : inout std_logic;
                sum : buffer unsigned(width - 1 downto 0); m : out integer range -1 to 4; high : out boolean);
        end entity top;
        architecture rtl of top is
        begin
          process (clk) begin
            if rising_edge(clk) then
              if rst = '1' then sum <= (others => '0'); elsif r.op = add then sum <= sum + r.amount; end if;
            end if;
          end process;
          m <= n + 1;
          pad <= sum(0) when drive = '1' else 'Z';
          high <= pad = '1';
        end;
        """)
        .synth(
            "types.vhd rtl.vhd -P width=3 -effort low -o net.vhd -cell-models cells.vhd -testbench bench.vhd")
        .succeeds();
    ghdl().succeeds().says("PASS");
    mutate("net.vhd", "(sum_reg\\[2.*D => )\\w+", "$1'0'");
    ghdl().expect(1).says("FAIL: at step", "sum(2) is '1' in the RTL");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "always @* if (en) l = d; always @(posedge clk) if (en) q <= d;",
        "always @* if (!clk) l = en; wire gated = clk & l; always @(posedge gated) q <= d;",
        "always @* l = d; wire chosen = en ? clk : other; always @(posedge chosen) q <= d;",
        "always @* l = d; wire gated = clk & en; always @(posedge gated) q <= d;"
      })
  void anEnableThatLooksLikeAClockIsHighAtSomeEdges(String body) {
    harness
        .write("rtl.v", Checks.top("input clk, other, en, d, output reg q, l", body))
        .synth("rtl.v -effort low -o net.v -cell-models cells.v -testbench bench.v")
        .succeeds();
    icarus().succeeds().says("PASS");
    mutate("net.v", "(q_reg .*)\\.D\\(", "$1.D(~");
    icarus().expect(1).says("FAIL: at step", "q is");
  }

  @Test
  void thePhasesOfLatchesInALoopNeverOverlap() {
    harness
        .write(
            "rtl.v",
            Checks.top(
                "input one, two, d, output reg p, q",
                "always @* if (one) p = d & !q; always @* if (two) q = p;"))
        .synth("rtl.v -effort low -o net.v -cell-models cells.v -testbench bench.v")
        .succeeds();
    assertFalse(harness.read("bench.v").matches("(?s).*step\\(3'h[37],.*"));
    icarus().succeeds().says("PASS");
  }
}
