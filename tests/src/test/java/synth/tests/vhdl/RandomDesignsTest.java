package synth.tests.vhdl;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Seeded random processes, whose mapped netlists must do what GHDL simulates. */
class RandomDesignsTest {
  private static final String DESIGN =
      """
      library ieee;
      use ieee.std_logic_1164.all;
      use ieee.numeric_std.all;
      architecture random of dut is
        type words is array (0 to 3) of unsigned(3 downto 0);
        signal r : words;
      begin
        process (clk, rst)
          variable v : words;
        begin
          if rst = '1' then
            r <= (x"3", x"0", x"C", x"F");
          elsif rising_edge(clk) then
            v := (unsigned(a(3 downto 0)), unsigned(b(3 downto 0)), r(1), r(2));
            %s
            r(0) <= v(0) xor v(3);
          end if;
        end process;
        y <= std_logic_vector(unsigned'(r(0) & r(1) & r(2) & r(3)));
      end;
      """;

  @TempDir Path folder;
  private Random random = new Random(0);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void netlistDoesWhatTheSourceDoes(int seed) {
    random = new Random(seed);
    new Comparison(new Harness(folder)).checkMapped(16, DESIGN.formatted(statements(5, 2, false)));
  }

  private String statements(int count, int depth, boolean inLoop) {
    return IntStream.range(0, count)
        .mapToObj(turn -> statement(depth, inLoop))
        .collect(Collectors.joining("\n"));
  }

  private String statement(int depth, boolean inLoop) {
    return switch (random.nextInt(depth == 0 ? 4 : 7)) {
      case 0 -> "v(" + index() + ") := " + word(2) + ";";
      case 1 -> "r(" + index() + ") <= " + word(2) + ";";
      case 2 -> "v(" + index() + ")(" + index() + ") := c(" + index() + ");";
      case 3 ->
          inLoop
              ? pick("exit", "next") + " when " + condition() + ";"
              : "r(" + index() + ")(2 downto 1) <= \"10\";";
      case 4 ->
          "if "
              + condition()
              + " then "
              + statements(2, depth - 1, inLoop)
              + " else "
              + statement(depth - 1, inLoop)
              + " end if;";
      case 5 ->
          "case to_integer(%s) is when 0 | 9 => %s when 2 to 6 => %s when others => null; end case;"
              .formatted(word(1), statement(depth - 1, inLoop), statement(depth - 1, inLoop));
      default ->
          "for n in 0 to 1 loop v(n) := v(n) + n; " + statements(2, depth - 1, true) + " end loop;";
    };
  }

  private String word(int depth) {
    return switch (depth == 0 ? random.nextInt(3) : 1 + random.nextInt(7)) {
      case 0 -> "to_unsigned(" + random.nextInt(16) + ", 4)";
      case 1 -> pick("v", "r") + "(" + index() + ")";
      case 2 -> "unsigned(" + pick("a", "b", "c") + "(7 downto 4))";
      case 3, 4 ->
          "(" + word(depth - 1) + pick(" + ", " - ", " xor ", " nand ") + word(depth - 1) + ")";
      case 5 -> "unsigned(resize(signed(" + word(depth - 1) + ") * signed(" + word(0) + "), 4))";
      case 6 -> pick("shift_left(", "rotate_right(") + word(depth - 1) + ", " + index() + ")";
      default ->
          "to_unsigned((to_integer(%s) - 7 %s %d) mod 16, 4)"
              .formatted(word(depth - 1), pick("+", "*", "/"), 1 + random.nextInt(5));
    };
  }

  private String condition() {
    return random.nextBoolean()
        ? word(1) + pick(" < ", " /= ", " >= ") + word(0)
        : "c(" + random.nextInt(16) + ")";
  }

  private String index() {
    int low = random.nextInt(14);
    return random.nextInt(3) > 0
        ? Integer.toString(random.nextInt(4))
        : "to_integer(unsigned(c(" + (low + 1) + " downto " + low + ")))";
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
