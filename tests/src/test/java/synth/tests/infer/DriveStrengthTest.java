package synth.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Z, strengths, pulls and wired nets, against Icarus Verilog and GHDL. */
class DriveStrengthTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-effort low", "-effort low -keep-hierarchy"})
  void strengthsAndWiredNetsMatchTheSimulator(String options) {
    Harness harness = new Harness(folder);
    harness.write(
        "m.v",
        """
        module three(input en, d, output o); assign o = en ? d : 1'bz; endmodule
        module through(input en, d, output o); three inner(en, d, o); endmodule
        module weakly(input d, output o); assign (weak0, weak1) o = d; endmodule
        module copied(input en, d, output o); tri1 w = en ? d : 1'bz; assign o = w; endmodule
        module pulled(input en, d, output tri1 o, output seen);
          assign o = en ? d : 1'bz;
          assign seen = o;
        endmodule
        module listens(input tri1 i, output o); assign o = ~i; endmodule
        module forwards(input s, i, d, output o); assign o = s ? i : d; endmodule
        module station(input low, inout line, output seen);
          nand (strong0, highz1) (line, low, low);
          assign seen = line;
        endmodule
        module m(input a, b, c, d, output [24:0] y, inout io, drain);
          nand (highz1, strong0) (y[0], a, b);
          assign (highz0, strong1) y[1] = a ? b : 1'bz;
          wire (pull0, weak1) w2 = a;
          assign (pull0, pull1) w2 = a && b ? c : 1'bz;
          assign w2 = d ? b : 1'bz;
          assign y[2] = w2;
          wand w3 = b; through t3(a, c, w3); assign y[3] = w3;
          wor w4; three t4(a, c, w4), u4(b, d, w4); assign y[4] = w4;
          wire w5; weakly k5(a, w5); three t5(b, c, w5); assign y[5] = w5;
          wire w6; copied c6(a, b, w6); pulldown (w6); assign y[6] = w6;
          wire w7; pulled p7(a & ~c, b, w7, y[8]); assign w7 = c ? d : 1'bz; assign y[7] = w7;
          wire w9 = a ? b : 1'bz; listens l9(w9, y[9]); assign y[10] = ~w9;
          wire w11; three t11(a, b, w11); forwards f11(c, w11, d, y[11]);
          wire w12; three t12(a, b, w12); assign y[12] = c ? w12 : d;
          tri1 w13; station s13(a, w13, y[13]), s14(b, w13, y[14]);
          supply1 w15; assign w15 = a; assign y[15] = w15 & b;
          wire w16; rnmos (w16, a, b); bufif1 (w16, c, d); pullup (weak1) (w16); assign y[16] = w16;
          trior w17 = a ? b : 1'bz; pulldown (w17); assign w17 = c ? d : 1'bz; assign y[17] = w17;
          tri0 w18; bufif1 (weak0, weak1) (w18, a, b); assign y[18] = w18 | c;
          wire w19; assign (strong0, weak1) w19 = a; assign (strong0, weak1) w19 = b; assign y[19] = w19;
          tri1 w20 = a ? b : 1'bz; wor w21 = w20; assign w21 = c; assign y[21:20] = {w21, w20};
          wire w22; buf (supply0, supply1) (w22, a); assign w22 = b; assign y[22] = w22;
          reg r23; always @* r23 = a ? b : 1'bz; tri0 w23 = r23; assign y[23] = w23;
          wire w24, v24; tran (w24, v24); pullup (v24); assign w24 = a ? b : 1'bz; assign y[24] = v24;
          station s25(c, io, );
          assign (strong0, highz1) drain = a ^ b;
        endmodule
        """);
    harness.coSimulation("m").synthesize("m.v", options + " -verify").omits("several-drivers");
  }

  @Test
  void aRegisterStoresTheZOfAnotherProcess() {
    Harness harness = new Harness(folder);
    harness.write(
        "m.v",
        """
        module m(input clk, en, d, load, output reg late, held, output reg [1:0] chain);
          reg floating;
          always @* floating = en ? d : 1'bz;
          always @(posedge clk) late <= floating;
          always @(posedge clk) held <= load ? (en ? d : 1'bz) : held;
          always @(posedge clk) chain <= {chain[0], en ? d : 1'bz};
        endmodule
        """);
    harness.coSimulation("m").clock("clk").synthesize("m.v", "-effort low -verify");
  }

  @Test
  void aModuleStaysKeptUnlessItsPinsCannotCarryTheNet() {
    Harness harness = new Harness(folder);
    harness.write(
        "m.v",
        """
        module three(input en, d, output o); assign o = en ? d : 1'bz; endmodule
        module plain(input d, output o); assign o = ~d; endmodule
        module m(input a, b, c, output bus, output wand both);
          three first(a, b, bus), second(!a, c, bus), wired(a, c, both);
          plain always_on(b, both);
        endmodule
        """);
    harness
        .coSimulation("m")
        .synthesize("m.v", "-effort low -keep-hierarchy")
        .says("'wired' is flattened", "[not-kept]")
        .omits("'first'")
        .omits("'always_on'");
    assertTrue(harness.read("net.v").contains("three second"));
  }

  @Test
  void pullsAndWiredNetsWorkBesideThreeStateCells() {
    Harness harness = new Harness(folder);
    harness.write("cell.v", "module TBUF_X1(input A, EN, output Y); bufif1 (Y, A, EN); endmodule");
    harness.write(
        "m.v",
        """
        module wrapped(input en, d, output o); TBUF_X1 own(.A(d), .EN(en), .Y(o)); endmodule
        module m(input a, b, c, d, output [3:0] y);
          tri1 up; TBUF_X1 first(.A(a), .EN(b), .Y(up)); assign up = c & !b ? d : 1'bz;
          wand both = c; TBUF_X1 second(.A(a), .EN(b), .Y(both));
          tri0 down; wrapped third(c, d, down);
          wire plain; TBUF_X1 fourth(.A(a), .EN(b), .Y(plain));
          assign y = {~up, both, ~down, c ? plain : d};
        endmodule
        """);
    harness
        .synth("m.v -effort low -keep-hierarchy -verify -o net.v -cell-models cells.v")
        .succeeds();
    harness.coSimulation("m").check(List.of("m.v", "cell.v"), List.of("net.v", "cells.v"));
  }

  @Test
  void whatGatesCannotDoIsRefusedOrNamed() {
    String box = "(* black_box *) module box(output o); endmodule ";
    check(box + "module m(output y); tri1 w; box b(w); assign y = ~w; endmodule")
        .expect(1)
        .says("[unknown-driver]", "'b'");
    check("module m(input a, inout wand w); assign w = a; endmodule")
        .expect(1)
        .says("[unknown-driver]");
    check("module m(input a, inout w); assign (strong0, weak1) w = a; endmodule")
        .succeeds()
        .says("[pull-not-built]");
    check("module m(input tri1 a, output y); assign y = ~a; endmodule")
        .succeeds()
        .says("[pull-not-built]");
    check("module m(input a, output y); assign (strong0, weak1) y = a; endmodule")
        .succeeds()
        .says("[weak-output]");
  }

  @Test
  void logicMayNotDriveAnInputOfTheTop() {
    String child =
        "module n(inout p, input e, output o); assign p = e ? 1'b0 : 1'bz; assign o = p; endmodule ";
    check(child + "module m(input a, b, output y); n u(a, b, y); endmodule")
        .expect(1)
        .says("[input-driven]", "'a'");
    check(
            "module n(output o); assign o = 0; endmodule module m(input a, output y); n u(a); assign y = a; endmodule")
        .expect(1);
    check(
            "module n(inout p, output o); assign o = p; endmodule module m(input a, output y); n u(a, y); endmodule")
        .succeeds();
  }

  @Test
  void vhdlWeakLevelsGiveWay() {
    Harness harness = new Harness(folder);
    harness.write(
        "m.vhd",
        """
        library ieee; use ieee.std_logic_1164.all;
        entity m is
          port (clk, a, b, c : in std_logic; y : out std_logic_vector(0 to 5); io, stored : inout std_logic);
        end;
        architecture rtl of m is
          signal w : std_logic_vector(0 to 4);
          signal copy : std_logic;
          function drain(low : std_logic) return std_logic is
          begin
            if low = '1' then return '0'; end if;
            return 'H';
          end;
        begin
          w(0) <= '0' when a = '1' else 'H';
          w(0) <= '0' when b = '1' else 'H';
          w(1) <= 'L';
          w(1) <= a when b = '1' else 'Z';
          w(2) <= drain(a);
          w(2) <= b when c = '1' and a = '0' else 'Z';
          copy <= 'H' when a = '1' else 'L';
          w(3) <= copy;
          w(3) <= b when c = '1' else 'Z';
          process (clk) begin
            if rising_edge(clk) then
              if a = '1' then w(4) <= '0'; stored <= '0';
              elsif b = '1' then w(4) <= 'H'; stored <= 'H';
              end if;
            end if;
          end process;
          w(4) <= '0' when c = '1' else 'Z';
          io <= '0' when a = '1' else 'H';
          y <= to_x01(w) & to_x01(io);
        end;
        """);
    harness.write(
        "bench.vhd",
        """
        library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        entity bench is end;
        architecture test of bench is
          signal clk : std_logic := '0';
          signal v : unsigned(3 downto 0) := "0001";
          signal y : std_logic_vector(0 to 5);
          signal io, stored : std_logic;
        begin
          dut : entity work.m port map (clk, v(0), v(1), v(2), y, io, stored);
          io <= '0' when v(3) = '1' else 'H';
          stored <= '0' when v(3) = '1' else 'H';
          process begin
            for step in 1 to 48 loop
              v <= to_unsigned((step * 7 + step / 16) mod 16, 4);
              wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
              report "= " & to_string(y) & to_string(to_x01(io)) & to_string(to_x01(stored));
            end loop;
            wait;
          end process;
        end;
        """);
    harness
        .synth("m.vhd -effort low -verify -o net.vhd -cell-models cells.vhd")
        .succeeds()
        .says("[pull-not-built]")
        .omits("several-drivers");
    List<String> expected = simulate(harness, "m.vhd");
    assertEquals(48, expected.size());
    assertEquals(expected, simulate(harness, "cells.vhd net.vhd"));
  }

  private static List<String> simulate(Harness harness, String files) {
    return harness
        .tool(("ghdl -c --std=08 " + files + " bench.vhd -r bench").split(" "))
        .succeeds()
        .output()
        .lines()
        .filter(line -> line.contains(": = "))
        .toList();
  }

  private Harness.Result check(String source) {
    return new Harness(folder).write("m.v", source).synth("check m.v");
  }
}
