package synth.tests.verilog;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** What a simulator does with x, z, delays and assertions is built, or else named. */
class SilentDifferencesTest {
  private static final String HEADER =
      "module m(input clk, input [1:0] s, input [3:0] a, b, output logic [3:0] y);\n";

  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          bit [3:0] r; always_comb r = s[0] ? a : 'x; assign y = r;              | s[0] ? a : 0
          typedef bit [3:0] t; assign y = t'(s[0] ? a : 'z);                     | s[0] ? a : 0
          int n; assign n = a / s; assign y = n;                                 | s == 0 ? 0 : a / s
          wire [3:0] w = s[0] ? a : 'z; assign y = w >> s[1];                    | s[0] ? a >> s[1] : {s[1] ? 1'b0 : 1'bz, 3'bz}
          localparam P = 0; always_comb (* parallel_case = P *) casez (s) 2'b1?: y = a; 2'b?1: y = b; default: y = 0; endcase | s[1] ? a : s[0] ? b : 0
          (* black_box *) core c(a, y); endmodule module core(input [3:0] i, output [3:0] o); assign o = ~i; | ~a
          core c(a, y) /* synthesis syn_black_box */; endmodule module core(input [3:0] i, output [3:0] o); assign o = ~i; | ~a
          shell u(a, y); endmodule bind shell core c(.*); module core(input [3:0] i, output [3:0] o); assign o = ~i; endmodule module shell(input [3:0] i, output [3:0] o); | ~a
          """)
  void theNetlistGivesTheSimulatedValue(String body, String value) {
    harness.write("m.sv", HEADER + body + "\nendmodule\n");
    harness.write("ref.sv", HEADER + "assign y = " + value + ";\nendmodule\n");
    harness.synth("m.sv -top m -effort low -o net.v -cell-models cells.v").succeeds();
    harness.coSimulation("m").check(List.of("ref.sv"), List.of("net.v", "cells.v"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          source-message | localparam W = 3; initial assert (W > #N#) else $fatal; assign y = a; | 3 | 2
          source-message | function int f(int w); assert (w > #N#); return w; endfunction localparam W = f(3); assign y = W; | 3 | 2
          source-message | function int f(int w); if (w <= #N#) $fatal; return w; endfunction localparam W = f(3); assign y = W; | 3 | 2
          ignored-delay  | always @(posedge clk) begin #N# end | y <= #1 a; if (s[0]) y <= b; | if (s[0]) y <= #1 a; else y <= b;
          ignored-delay  | always @(posedge clk) begin y[0] <= #1 a[0]; y[#N#] <= b[0]; end | 0 | 1
          ignored-delay  | always @(posedge clk) begin #N# end | #1 y <= a; | y <= #1 a; #1 $display(y);
          """)
  void aDifferenceIsNamed(String warning, String body, String differing, String harmless) {
    check(body.replace("#N#", differing)).says("[" + warning + "]");
    check(body.replace("#N#", harmless)).omits(warning);
  }

  private Harness.Result check(String body) {
    return harness
        .write("m.sv", HEADER + body + "\nendmodule\n")
        .synth("check m.sv -top m")
        .succeeds();
  }

  @Test
  void aComparisonWithAWeakLevelIsNamed() {
    harness
        .write(
            "m.vhd",
            """
            library ieee; use ieee.std_logic_1164.all;
            entity m is port (sda : std_logic; idle : out boolean); end;
            architecture rtl of m is begin idle <= sda = 'H'; end;
            """)
        .synth("check m.vhd")
        .succeeds()
        .says("to_x01", "[unknown-comparison]");
  }

  @Test
  void anUndrivenVhdlOutputKeepsItsWeakDefault() {
    harness.write(
        "m.vhd",
        """
        library ieee; use ieee.std_logic_1164.all;
        entity pull is port (o : out std_logic := 'H'); end;
        architecture rtl of pull is begin end;
        library ieee; use ieee.std_logic_1164.all;
        entity m is port (a : std_logic; y : out std_logic); end;
        architecture rtl of m is
          signal w : std_logic;
        begin
          u : entity work.pull port map (w);
          w <= '0' when a = '1' else 'Z';
          y <= not w;
        end;
        """);
    harness.write("ref.v", "module m(input a, output y); assign y = a; endmodule");
    harness.synth("m.vhd -o net.v -cell-models cells.v").succeeds().omits("several-drivers");
    harness.coSimulation("m").check(List.of("ref.v"), List.of("net.v", "cells.v"));
  }
}
