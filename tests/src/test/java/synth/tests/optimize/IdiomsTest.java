package synth.tests.optimize;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Code that spells an operator out is proved, and comes out about as well as the operator does. */
class IdiomsTest {
  private static final double TOLERANCE = 1.2;
  private static final Pattern FIGURES = Pattern.compile("area ([\\d.]+), longest path ([\\d.]+)");

  private static final String VERILOG =
      """
      module top (input [15:0] a, b, input [3:0] n, output reg [15:0] y);
        integer k;
        always @* begin %s end
      endmodule
      """;

  private static final String VHDL =
      """
      library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
      entity top is
        port (a, b : in unsigned(15 downto 0); n : in natural range 0 to 15;
              y : out unsigned(15 downto 0));
      end;
      architecture rtl of top is begin
        process (a, b, n)
          variable v : unsigned(15 downto 0);
          variable i : integer range 0 to 65535;
        begin %s end process;
      end;
      """;

  private static final String PRODUCT = "y = a[7:0] * b[7:0];";
  private static final String ROTATION = "y = {a, a} >> n;";

  private record Figures(double area, double delay) {}

  @TempDir Path folder;

  @Test
  void conditionalAdditionsAreOneTree() {
    Figures product = verilog(PRODUCT);
    assertMatches(
        product, verilog("y = 0; for (k = 0; k < 8; k++) if (b[k]) y = y + (a[7:0] << k);"));
    assertMatches(
        product,
        vhdl(
            """
            i := 0;
            for k in 0 to 7 loop
              if b(k) = '1' then i := i + to_integer(a(7 downto 0)) * 2**k; end if;
            end loop;
            y <= to_unsigned(i, 16);"""));
  }

  @Test
  void twoShiftsAreOneRotator() {
    Figures rotation = verilog(ROTATION);
    assertMatches(rotation, verilog("y = a >> n | a << 16 - n;"));
    assertMatches(rotation, verilog("y = (a << n) + (a >> 1 >> ~n);"));
    assertMatches(rotation, vhdl("for k in a'range loop y(k) <= a((k + n) mod 16); end loop;"));
    assertMatches(rotation, vhdl("y <= shift_left(a, n) or shift_right(a, 16 - n);"));
  }

  @Test
  void powersOfTwoAreShifts() {
    Figures shift = verilog("y = a << n;");
    assertMatches(shift, verilog("y = a * 2 ** n;"));
    assertMatches(shift, verilog("y = a / (1 << n);"));
    assertMatches(shift, vhdl("y <= to_unsigned(to_integer(a) / 2**n, 16);"));
    assertMatches(shift, vhdl("y <= resize(a * to_unsigned(2**n, 16), 16);"));
  }

  @Test
  void aWideQuotientByAPowerOfTwoIsProved() {
    synthesise(
        "top.sv",
        """
        module top (input signed [31:0] a, input [4:0] n, output signed [31:0] y);
          assign y = a / (1 << n);
        endmodule
        """,
        " -verify");
  }

  @Test
  void leadingZerosAreCountedByATree() {
    Figures encoder = verilog("y = 16; for (k = 0; k < 16; k++) if (a[k]) y = 15 - k;");
    assertMatches(encoder, verilog("y = 0; for (k = 15; k >= 0; k--) if (a[k]) break; else y++;"));
    assertMatches(
        encoder,
        vhdl(
            """
            i := 0;
            for k in a'range loop exit when a(k) = '1'; i := i + 1; end loop;
            y <= to_unsigned(i, 16);"""));
  }

  @Test
  void aWideDecoderIsNearItsLeastArea() {
    String source = "module top (input [7:0] a, output [255:0] y); assign y = 1 << a; endmodule";
    double smallest = synthesise("top.sv", source, " -goal area").area;
    assertTrue(synthesise("top.sv", source, " -verify").area < 1.3 * smallest);
  }

  @Test
  void aSerialCrcBecomesParallel() {
    String source =
        """
        module top (input [31:0] a, b, input [63:0] d, output reg [31:0] y);
          always @* begin
            y = a + b;
            for (int k = 0; k < 64; k++) y = y[0] ^ d[k] ? y >> 1 ^ 32'hedb88320 : y >> 1;
          end
        endmodule
        """;
    Figures serial = synthesise("top.sv", source, " -skip-pass xor-networks");
    Figures parallel = synthesise("top.sv", source, " -verify");
    assertTrue(parallel.area < serial.area && parallel.delay < serial.delay, parallel::toString);
  }

  private static void assertMatches(Figures operator, Figures idiom) {
    assertTrue(
        idiom.area < TOLERANCE * operator.area && idiom.delay < TOLERANCE * operator.delay,
        () -> idiom + " beside " + operator);
  }

  private Figures verilog(String body) {
    return synthesise("top.sv", VERILOG.formatted(body), " -verify");
  }

  private Figures vhdl(String body) {
    return synthesise("top.vhd", VHDL.formatted(body), " -verify");
  }

  private Figures synthesise(String file, String source, String options) {
    String output =
        new Harness(folder)
            .write(file, source)
            .synth(file + " -o net.v -effort low -threads 1" + options)
            .succeeds()
            .output();
    Matcher figures = FIGURES.matcher(output);
    assertTrue(figures.find(), output);
    return new Figures(Double.parseDouble(figures.group(1)), Double.parseDouble(figures.group(2)));
  }
}
