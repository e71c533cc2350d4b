package synth.tests.differential.chip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.tests.Harness;

/** An outside simulator, which gives many random chips the same {@link Stimulus}. */
enum Simulator {
  ICARUS(".v") {
    @Override
    Harness.Result run(Harness harness, List<String> files, List<String> tops) {
      String bench =
          """
          module bench;
          reg [23:0] steps [1:%d], s;
          integer step;
          %s
          initial begin
            $readmemb("steps.txt", steps);
            for (step = 1; step <= %1$d; step = step + 1) begin
              #100 s = steps[step];
              #100 $display("= %%b", {%s});
            end
          end
          endmodule
          """;
      String instance =
          """
          wire [3:0] y_#, z_#, pad_#;
          assign (weak0, weak1) pad_# = s[3:0];
          # u_# (s[23], s[22], s[21], s[20], s[19], s[18], s[17], s[16], s[15], s[14], s[13:12], s[11:8], s[7:4], y_#, z_#, pad_#);
          """;
      harness.write(
          "bench.v",
          bench.formatted(
              STIMULUS.steps().size(),
              each(tops, instance, ""),
              each(tops, "y_#, z_#, pad_#", ", ")));
      harness.tool(command("iverilog -g2005 -s bench -o bench.vvp bench.v", files, "")).succeeds();
      return harness.tool("vvp", "-n", "bench.vvp");
    }
  },

  GHDL(".vhd") {
    @Override
    Harness.Result run(Harness harness, List<String> files, List<String> tops) {
      String bench =
          """
          library ieee; use ieee.std_logic_1164.all, std.textio.all, work.support.weak;
          entity bench is end;
          architecture run of bench is
            signal s : std_logic_vector(23 downto 0);
            signal %s : std_logic_vector(3 downto 0);
          begin
            %s
            process
              file steps : text open read_mode is "steps.txt";
              variable row : line;
              variable step : std_logic_vector(23 downto 0);
            begin
              while not endfile(steps) loop
                readline(steps, row); read(row, step);
                wait for 100 ns; s <= step; wait for 100 ns;
                write(output, "= " & to_string(to_x01z(std_logic_vector'(%s))) & LF);
              end loop;
              wait;
            end process;
          end;
          """;
      String instance =
          """
          pad_# <= weak(s(3 downto 0));
          u_# : entity work.# port map (s(23), s(22), s(21), s(20), s(19), s(18), s(17), s(16), s(15), s(14),
              s(13 downto 12), s(11 downto 8), s(7 downto 4), y_#, z_#, pad_#);
          """;
      harness.write(
          "bench.vhd",
          bench.formatted(
              each(tops, "y_#, z_#, pad_#", ", "),
              each(tops, instance, ""),
              each(tops, "y_# & z_# & pad_#", " & ")));
      return harness.tool(
          command(
              "ghdl -c --std=08 -fsynopsys -fexplicit support.vhd",
              files,
              "bench.vhd -r bench --ieee-asserts=disable"));
    }
  };

  /** The output bits of one chip. */
  private static final int OUTPUTS = 12;

  private static final Stimulus STIMULUS = new Stimulus();

  final String extension;

  Simulator(String extension) {
    this.extension = extension;
  }

  abstract Harness.Result run(Harness harness, List<String> files, List<String> tops);

  /** For each top, its outputs at each step after the first reset. */
  List<List<String>> traces(Harness harness, List<String> files, List<String> tops) {
    harness.write("steps.txt", String.join("\n", STIMULUS.steps()) + "\n");
    List<String> rows =
        run(harness, files, tops)
            .succeeds()
            .output()
            .lines()
            .filter(line -> line.startsWith("= "))
            .map(line -> line.substring(2).toLowerCase(Locale.ROOT))
            .toList();
    assertEquals(STIMULUS.steps().size(), rows.size(), "the length of the trace");
    return IntStream.range(0, tops.size())
        .mapToObj(
            top ->
                rows.stream()
                    .skip(STIMULUS.resetSteps())
                    .map(row -> row.substring(top * OUTPUTS, (top + 1) * OUTPUTS))
                    .toList())
        .toList();
  }

  private static String each(List<String> tops, String template, String separator) {
    return tops.stream()
        .map(top -> template.replace("#", top))
        .collect(Collectors.joining(separator));
  }

  private static String[] command(String before, List<String> files, String after) {
    return (before + " " + String.join(" ", files) + " " + after).strip().split(" ");
  }
}
