package synth.frontend.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the gates could not do as a simulator does draws one message, and sound code draws none. */
class VhdlDiagnosticsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          begin q <= '1' when integer'image(to_integer(d)) = "12" else '0'; @ not-constant
          begin q <= '1' when to_string(a = b) = "true" else '0'; @ not-constant
          signal s : std_logic := a; begin q <= s; @ not-constant
          function g (c : std_logic) return string is begin if c = '1' then return "a"; end if; return "bc"; end; begin q <= a when g(b) = "a" else b; @ not-constant
          signal p : unsigned(3 downto 0); begin p <= "1--0"; q <= d ?= p; @ unsupported
          signal r : std_logic register; begin g : block (a = '1') begin r <= guarded b; end block; h : block (a = '0') begin r <= guarded clk; end block; q <= r; @ unsupported
          type t is file of integer; impure function f return integer is file n : t; variable v : integer; begin read(n, v); return v; end; begin y <= f; @ unsupported
          begin process begin wait until clk = '1'; q <= a; wait; end process; @ wait
          begin process begin wait on a until rising_edge(clk); q <= b; end process; @ wait
          begin process begin wait until rising_edge(clk) or a = '1'; q <= b; wait until rising_edge(clk); end process; @ wait
          begin process begin wait until clk = '1' and a = '1'; q <= b; end process; @ wait-enable
          begin process (d(0)) begin q <= d(0) and d(1); end process; @ missing-sensitivity
          begin process (a) begin q <= a and b and clk; end process; @ missing-sensitivity
          begin process (clk) begin if rising_edge(clk) then y <= 1; end if; q <= a; end process; @ missing-sensitivity
          begin process (clk) begin if clk = '1' then q <= a; end if; end process; @ missing-sensitivity
          begin q <= a when b = 'Z' else '0'; @ unknown-comparison
          begin q <= a when std_logic_vector(d) = "1---" else '0'; @ unknown-comparison
          begin q <= a when d = 16 else b; @ constant-comparison
          type t is array (0 to 3) of std_logic; attribute signed_type : boolean; attribute signed_type of t : type is true; begin q <= a when t(d) < "0000" else b; @ misplaced-directive
          begin process (all) begin q <= a; for n in 0 to 9 loop if b = '1' then q <= d(n); end if; end loop; end process; @ out-of-range
          """)
  void drawsOneMessage(String architecture, String name) {
    assertEquals(List.of("2 " + name), Elaborated.architecture(architecture).messages());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "begin process (d(1), d(0)) begin q <= d(0) and d(1); end process;",
        "begin process (clk) begin if a = '1' then if rising_edge(clk) then q <= b; end if; end if; end process;",
        "begin process (clk) variable v : std_logic; begin v := a; if rising_edge(clk) then q <= v; end if; end process;",
        "begin assert a /= 'Z' report integer'image(to_integer(d)); q <= a;",
        "procedure log (text : string) is begin report text; end; begin log(to_string(to_integer(d)));",
        "signal p : unsigned(3 downto 0); begin p <= d when a = '1' else \"----\"; q <= p ?= \"1--0\";",
        "signal s : std_logic := a; begin s <= b; q <= s;",
        "begin q <= a when d = 15 else b;",
        "begin g : if false generate q <= d(9); end generate;"
      })
  void drawsNone(String architecture) {
    assertEquals(List.of(), Elaborated.architecture(architecture).messages());
  }
}
