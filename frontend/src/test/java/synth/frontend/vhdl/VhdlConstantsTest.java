package synth.frontend.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.frontend.vhdl.syntax.Edition;

/** The values of constants, by the standard's rules of arithmetic, bounds, scope and order. */
class VhdlConstantsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          (-7) mod 4 @ 1
          -7 mod 4 @ -3
          7 rem (-4) @ 3
          (-7) / 2 @ -3
          -2 ** 2 @ -4
          16#F#E1 + 2#1_0# @ 242
          integer(2.5) + integer(-0.5) @ 2
          integer(7.0 mod 4.0) @ 3
          integer(ceil(log2(1024.0))) @ 10
          1 us / 8 ns @ 125
          integer'value(" -12 ") @ -12
          character'pos(character'succ('a')) @ 98
          to_integer(signed'(6sx"E")) @ -2
          to_integer(unsigned'(10d"1000")) @ 1000
          to_integer(resize(signed'("10110"), 3)) @ -2
          boolean'pos(bit_vector'("10") < "100") @ 1
          boolean'pos(std_logic'('H') = '1') @ 0
          boolean'pos(std_match(std_logic'('H'), '1')) @ 1
          maximum(integer_vector'(3, 9, 4)) @ 9
          """)
  void anExpressionHasItsValue(String expression, long value) {
    assertEquals(value, Elaborated.architecture("begin y <= " + expression + ";").y());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          constant v : bit_vector(7 downto 4) := x"0"; constant c : bit_vector := v & v; @ 10 * c'left + c'right @ 7
          constant v : bit_vector(7 downto 4) := x"0"; constant c : bit_vector := not v; @ c'left @ 7
          constant v : std_logic_vector(7 downto 4) := x"0"; constant c : std_logic_vector := not v; @ c'left @ 1
          constant c : bit_vector := (5 downto 3 => '1'); @ c'left @ 3
          constant c : string := "abc"; @ c'right @ 3
          type t is array (3 downto 1, 5 to 9) of bit; @ 10 * t'left(1) + t'length(2) @ 35
          type t is range 9 downto 2; @ integer(t'leftof(5)) @ 6
          constant n : integer := 1; function f return integer is constant n : integer := 2; begin return 10 * rtl.n + n; end; @ f @ 12
          function f (n : integer := 4) return integer is begin return n; end; function f (n : real) return integer is begin return 9; end; @ f + f(1.0) @ 13
          function "+" (l, r : integer) return integer is begin return l * r; end; @ 3 + 4 @ 12
          function f (n : natural) return natural is begin if n = 0 then return 1; end if; return n * f(n - 1); end; @ f(5) @ 120
          function g return integer is begin return 1; end; package p is function f return integer; end; package body p is function f return integer is begin return g; end; end; @ p.f @ 1
          function f generic (n : integer) return integer is begin return integer(math_pi) + n; end; constant math_pi : real := 7.0; function g is new f generic map (1); @ g @ 4
          function f (n : natural; v : integer_vector(0 to 1)) return integer is begin if n = 0 then return 10 * v(0) + v(1); end if; return f(n => 0, v(n) => 1, v(1 - n) => 2); end; @ f(1, (0, 0)) @ 21
          signal s : integer := 5; signal copy : integer := s + 1; @ copy @ 6
          shared variable n : integer := 0; impure function id return integer is begin n := n + 1; return n; end; constant i, j : integer := id; @ 10 * i + j @ 12
          procedure p (n : inout integer) is begin n := (n + 4) / 2; end; function f return integer is variable v : integer range 0 to 3 := 2; begin p(v); return v; end; @ f @ 3
          """)
  void declarationsGiveAValue(String declarations, String expression, long value) {
    assertEquals(
        value, Elaborated.architecture(declarations + " begin y <= " + expression + ";").y());
  }

  @ParameterizedTest
  @CsvSource({"VHDL_87, 7", "VHDL_93, 0"})
  void aConcatenationFollowsTheEditionOfItsFile(Edition edition, long left) {
    Elaborated design =
        new Elaborated()
            .read(
                "work",
                edition,
                """
                entity top is port (y : out integer); end top;
                architecture rtl of top is
                  constant v : bit_vector(7 downto 4) := x"0"; constant c : bit_vector := v & '1';
                begin y <= c'left; end rtl;
                """)
            .read("package later is end;");
    assertEquals(left, design.y());
  }

  @Test
  void aFileOfCharactersGivesItsBytes(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("bytes"), new byte[] {'\r', (byte) 0xE9});
    String text =
        """
        type bytes is file of character;
        impure function load return integer is
          file source : bytes open read_mode is "%s"; variable c : character; variable n : integer := 0;
        begin
          while not endfile(source) loop read(source, c); n := 256 * n + character'pos(c); end loop;
          return n;
        end;
        begin y <= load;
        """;
    assertEquals(0x0DE9, Elaborated.architecture(text.formatted(file)).y());
  }
}
