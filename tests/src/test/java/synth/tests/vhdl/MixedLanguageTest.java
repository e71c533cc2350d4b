package synth.tests.vhdl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Each language instantiates the other; the result is proved equal to plain Verilog. */
class MixedLanguageTest {
  private static final String SCALER =
      """
      module Scaler #(parameter WIDTH = 2, parameter [3:0] Mask = 4'hF, parameter MODE = "add")
          (input [WIDTH-1:0] In, output [WIDTH-1:0] Result);
        assign Result = MODE == "add" ? In + Mask : In ^ Mask;
      endmodule
      """;

  @TempDir Path folder;

  @Test
  void vhdlInstantiatesVerilogInAnyLetterCase() {
    String top =
        """
        library ieee; use ieee.std_logic_1164.all;
        entity top is port (a : in std_logic_vector(3 downto 0); y, z : out std_logic_vector(3 downto 0)); end;
        architecture rtl of top is
          component scaler
            generic (width : natural; mask : std_logic_vector(3 downto 0); mode : string := "xor");
            port (\\In\\ : in std_logic_vector(width - 1 downto 0); result : out std_logic_vector(width - 1 downto 0));
          end component;
        begin
          first : scaler generic map (4, x"6") port map (a, y);
          second : entity work.SCALER generic map (WIDTH => 4, Mask => "0011") port map (not a, z);
        end;
        """;
    prove(
        "top.vhd scaler.v",
        top,
        "module top (input [3:0] a, output [3:0] y, z); assign y = a ^ 4'h6, z = ~a + 4'd3; endmodule");
  }

  @Test
  void aTopThatBothLanguagesDefineIsRefused() {
    Harness harness =
        new Harness(folder)
            .write("t.v", "module t (input a, output y); assign y = a; endmodule\n")
            .write(
                "t.vhd",
                "entity t is port (a : in bit; y : out bit); end; architecture r of t is begin y <= not a; end;\n");
    harness
        .synth("t.v t.vhd -top t -o net.v")
        .expect(1)
        .says("t.v:1", "t.vhd:1", "[ambiguous-top]");
    harness.synth("t.v t.vhd -top t(r) -o net.v").succeeds();
    assertTrue(harness.read("net.v").contains("INV"));
  }

  @Test
  void verilogInstantiatesVhdlWithGenerics() {
    String unit =
        """
        entity Picker is
          generic (SIZE : positive := 1; invert : boolean := false; side : string := "left"; fill : bit_vector := "0");
          port (Data : in bit_vector(1 to SIZE); At : in natural range 0 to 3; Found : out bit);
        end;
        architecture rtl of Picker is begin
          Found <= not Data(At + 1) xor fill(fill'left) when invert and side = "right" else Data(1);
        end;
        """;
    new Harness(folder)
        .write(
            "outer.v",
            "module top (input [3:0] a, input [1:0] n, output y); picker #(.size(4), .INVERT(1), .side(\"right\"), .fill(2'b01)) p (.data(a), .at(n), .found(y)); endmodule");
    prove(
        "outer.v top.vhd",
        unit,
        "module top (input [3:0] a, input [1:0] n, output y); assign y = ~a[3 - n]; endmodule");
  }

  @Test
  void aCallMapsToAModule() {
    String top =
        """
        entity top is port (a : in bit_vector(1 downto 0); y : out bit_vector(1 downto 0)); end;
        architecture rtl of top is
          function scale (given : bit_vector) return bit_vector is
            -- ambit synthesis map_to_module Scaler
            -- ambit synthesis return_port_name Result
          begin
            return given;
          end;
        begin
          y <= scale(a);
        end;
        """;
    prove(
        "top.vhd scaler.v -top top",
        top,
        "module top (input [1:0] a, output [1:0] y); assign y = a - 2'd1; endmodule");
  }

  private void prove(String sources, String vhdl, String twin) {
    Harness harness =
        new Harness(folder).write("top.vhd", vhdl).write("scaler.v", SCALER).write("twin.v", twin);
    harness.synth(sources + " -o net.v").succeeds();
    harness.synth("equiv twin.v -netlist net.v").succeeds();
  }
}
