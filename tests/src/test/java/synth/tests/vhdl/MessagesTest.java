package synth.tests.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** Common mistakes, and what has no hardware meaning, get a clear message at their line. */
class MessagesTest {
  private static final String DESIGN =
      """
      library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
      entity top is port (clk, d : in std_logic; a : in std_logic_vector(3 downto 0);
        n : in natural range 0 to 3; q : out std_logic; y : out std_logic_vector(3 downto 0)); end;
      architecture rtl of top is signal count : unsigned(3 downto 0); signal s : std_logic; begin
      %s
      end;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          q <= d # expected ';'
          q = d; # assignment is written
          q <= d and s or clk; # need parentheses
          q <= "1; # not closed
          q <= dd; # did you mean 'd'
          q <= 1; # a bit is written '0' or '1'
          y <= count; # convert it with std_
          y <= a + 1; # convert it with unsigned
          y <= "101"; # expected 4 elements, but this has 3
          y <= a(0 to 3); # runs against
          q <= a(4); # index 4 is outside the range 3 downto 0
          y <= a(n downto 0); # expected 4 elements
          y <= (0 => '1', 1 => '0', 3 => d); # no value for index 2
          y <= (0 => '1', n => '0'); # must be constant
          d <= '1'; # has mode in
          process (d) begin s := d; end process; # assigned with '<='
          process (d) begin if d = '1' then q <= d; else if s = '1' then q <= s; end if; end process; # 'elsif'
          with n select q <= d when 0 | 1, s when 3; # no choice covers 2
          with n select q <= d when 0 to 2, s when 2 | 3; # an earlier choice covers
          if d = '1' then q <= d; end if; # expected 'generate'
          u : entity work.nothing port map (d); # no entity, module or library cell is named 'nothing'
          u : entity work.top port map (clock => d); # has no 'clock'
          u : entity work.top port map (clk, d, a, n, q, y); # instantiates itself without end
          p : process (d) begin end process other; # it closes 'p'
          process begin wait until clk = '1' for 1 ns; end process; # measures time
          process begin wait until clk = '1' or d = '1'; q <= s; end process; # no single clock
          process begin q <= d; end process; # never suspends
          s <= not s after 5 ns; # makes a clock from a delay
          q <= '0', '1' after 5 ns; # measures time
          q <= '1' when now > 1 ns else '0'; # 'now' has no hardware meaning
          q <= '1' when real(n) > 1.5 else '0'; # real numbers must be constant
          process (d) begin loop q <= d; end loop; end process; # -max-loop-iterations
          assert a'length = 8 report "needs " & integer'image(8) & " bits" severity failure; # needs 8 bits
          """)
  void refusesAtTheLine(String statement, String message) {
    check(statement, "-max-loop-iterations 100").expect(1).says("top.vhd:5:", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          process (d) begin q <= d and clk; end process; # 'clk' is read but is not in the sensitivity list
          process (clk) begin if d = '1' then q <= '0'; elsif rising_edge(clk) then q <= a(0); end if; end process; # 'd' is read
          q <= '1' when a = "101" else '0'; # arrays of 4 and 3 elements are never equal
          with a select q <= d when "1---", '0' when others; # 'case?' takes it as a wildcard
          with a select q <= d when "1X00", '0' when others; # 'X' is no wildcard
          with to_integer(unsigned(a)) select q <= d when 16, '0' when others; # cannot hold 16
          q <= d when n = 4 else '0'; # compares 4 with a value in the range 0 to 3
          q <= d when unsigned(a) > 15 else '0'; # never true
          q <= d when 20 /= to_integer(unsigned(a)) else '0'; # always true
          process (d, clk) variable v : std_logic; begin q <= v and d; v := clk; end process; # 'v' is read before
          process (clk) variable v : boolean; begin if rising_edge(clk) then v := not v; if v then q <= d; end if; end if; end process; # 'v' has no reset or load
          q <= d; -- pragma no_such_thing # is unknown and has no effect
          """)
  void warnsAtTheLine(String statement, String message) {
    check(statement, "-top top").succeeds().says("top.vhd:5:", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          case e is when u => q <= d; when v => q <= '0'; when w => q <= clk; when others => null; end case; # false
          if e = u then q <= d; elsif e = v then q <= '0'; elsif e = w then q <= clk; end if; # false
          case i is when 1 | 2 => q <= d; when 3 => q <= clk; when others => null; end case; # false
          case i is when 1 | 2 => t := d; when 3 => t := clk; when others => null; end case; q <= t; # false
          case e is when u => q <= d; when v => q <= '0'; when others => null; end case; # true
          case i is when 1 | 2 => q <= d; when others => null; end case; # true
          if n < 3 then k := n; t := a(k); q <= t; end if; # true
          """)
  void onlyAValueOfTheTypeCanCauseALatch(String statements, boolean isLatch) {
    Harness.Result result =
        check(
                "b : block type state is (u, v, w); signal e : state; signal i : integer range 1 to 3; begin y <= a;"
                    + " e <= u when n = 0 else v when n = 1 else w; i <= n when n > 0 else 1;"
                    + " process (all) variable t : std_logic; variable k : integer range 0 to 2; begin "
                    + statements
                    + " end process; end block;",
                "-top top")
            .succeeds();
    assertEquals(isLatch, result.output().contains("warning:"), result.output());
    assertEquals(isLatch, result.output().contains("[latch]"), result.output());
  }

  @Test
  void whatIsWrittenForAnUnusedCodeIsBuilt() {
    String machine =
        """
        entity m is port (clk, go : bit; bad : out bit); end;
        architecture a of m is type state is (u, v, w); signal s, n : state; begin
          process (s, go) begin
            case s is
              when u => n <= v; bad <= '0';
              when v => n <= w; bad <= '0';
              when w => n <= w; bad <= '0';
              when others => n <= u; bad <= '1';
            end case;
          end process;
          s <= n when clk'event and clk = '1';
        end;
        """;
    String twin =
        """
        module m (input clk, go, output bad);
          reg [1:0] s;
          assign bad = s == 3;
          always @(posedge clk) s <= s == 3 ? 0 : s == 0 ? 1 : 2;
        endmodule
        """;
    new Harness(folder)
        .write("m.vhd", machine)
        .write("m.v", twin)
        .synth("equiv m.v -netlist m.vhd")
        .succeeds();
  }

  @Test
  void saysNothingOfWhatOnlyASimulatorNeeds() {
    String statements =
        """
        y <= a after 2 ns;
        default clock is rising_edge(clk);
        steady : assert always {d; d} |=> prev(d) = '1';
        process (clk) begin
          if d = '1' and rising_edge(clk) then
            if now > 5 ns then assert a'stable(1 ns) report "late" severity failure; end if;
            q <= a(n);
          end if;
        end process;
        """;
    check(statements, "-top top").succeeds().omits("warning:");
  }

  @Test
  void saysNothingOfTheTurnsOfALoopThatPassARange() {
    check(
            "g : for i in 0 to 3 generate y(i) <= d when n = i + 1 or n > 2 else '0'; end generate; q <= d;",
            "-top top")
        .succeeds()
        .omits("warning:");
  }

  @Test
  void saysNothingOfAWeakLevelBesideItsStrongOne() {
    check("q <= clk when d = '1' or d = 'H' else '0'; y <= a;", "-top top")
        .succeeds()
        .omits("warning:");
    check("q <= clk when d = '0' or d = 'H' else '0'; y <= a;", "-top top")
        .says("[unknown-comparison]");
  }

  @Test
  void aLiteralsCharactersChooseAmongOverloads() {
    String statements =
        """
        process (d)
          function f(text : string) return std_logic is begin return '1'; end;
          function f(bits : bit_vector) return std_logic is begin return '0'; end;
        begin
          assert f("0:1") = '1' severity failure;
        end process;
        """;
    check(statements, "-top top").succeeds();
    check(statements.replace("0:1", "01"), "-top top").expect(1).says("[ambiguous-type]");
  }

  @Test
  void countsDelaysAndAssignedXInTheReport() {
    Harness harness =
        new Harness(folder)
            .write(
                "top.vhd",
                DESIGN.formatted(
                    "q <= d after 1 ns; y <= a after 1 ns when d = '1' else \"0--1\";"))
            .write(
                "m.v",
                "module m (input c, d, output reg q, output y); assign #1 y = d === 1'bx;\nalways @(posedge c) q <= #1 d ? 1'bx : y; initial #2; endmodule");
    harness.synth("top.vhd -report vhdl.txt").succeeds();
    harness.synth("m.v -report verilog.txt").succeeds();
    assertTrue(
        harness
            .read("vhdl.txt")
            .matches("(?s).*delay +2 +\\S*top.vhd:5\\s+assigned x +1 +\\S*top.vhd:5.*"));
    assertTrue(
        harness
            .read("verilog.txt")
            .matches("(?s).*delay +3 +\\S*m.v:1\\s+assigned x +1 +\\S*m.v:2.*"));
  }

  @Test
  void reportsEachIndependentErrorOnce() {
    check("q <= first;\ny <= second;\ns <= 2;", "-top top")
        .expect(1)
        .says("top.vhd:5:", "top.vhd:6:", "top.vhd:7:");
  }

  @Test
  void readsAnOutputOnlyFrom2008On() {
    check("q <= d; y <= (others => q);", "-vhdl-std 2008").succeeds();
    check("q <= d; y <= (others => q);", "-vhdl-std 93").expect(1).says("make it a buffer");
  }

  @Test
  void namesTheUseClauseThatIsMissing() {
    new Harness(folder)
        .write(
            "bare.vhd",
            "entity bare is port (d : in std_logic); end; architecture a of bare is begin end;")
        .synth("check bare.vhd")
        .expect(1)
        .says("it needs 'use ieee.std_logic_1164.all;'");
  }

  private Harness.Result check(String statements, String options) {
    return new Harness(folder)
        .write("top.vhd", DESIGN.formatted(statements))
        .synth("check top.vhd " + options);
  }
}
