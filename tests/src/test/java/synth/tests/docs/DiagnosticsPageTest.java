package synth.tests.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import synth.tests.Harness;

/** Runs each example of docs/diagnostics.md, in the surroundings that the page gives. */
class DiagnosticsPageTest {
  private static final Pattern ROW =
      Pattern.compile("\\| `([a-z-]+)` \\| (warning|error|either) \\| .* \\| (`.*`) \\|");
  private static final Pattern CODE = Pattern.compile("`` (.+?) ``|`([^`]+)`");

  private static List<String> page() throws IOException {
    return Files.readAllLines(Harness.ROOT.resolve("docs/diagnostics.md"));
  }

  static List<Arguments> examples() throws IOException {
    List<Arguments> examples = new ArrayList<>();
    String heading = "";
    for (String line : page()) {
      Matcher row = ROW.matcher(line);
      if (line.startsWith("| Name |")) {
        heading = line;
      } else if (row.matches()) {
        examples.add(
            Arguments.of(
                row.group(1),
                row.group(2),
                heading,
                CODE.matcher(row.group(3))
                    .results()
                    .map(code -> code.group(code.group(1) != null ? 1 : 2))
                    .toList()));
      }
    }
    return examples;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void theExampleDrawsItsDiagnostic(
      String name, String kind, String heading, List<String> code, @TempDir Path folder)
      throws IOException {
    Harness.Result result = run(new Harness(folder), heading, code).says("[" + name + "]");
    if (kind.equals("warning")) {
      result.succeeds();
    } else if (kind.equals("error")) {
      result.expect(name.equals("usage") ? 2 : 1);
    }
  }

  /** A name that fails here is missing from {@code DiagnosticNames}. */
  @Test
  void eachNameCanBeSilenced(@TempDir Path folder) throws IOException {
    new Harness(folder)
        .script(
            examples().stream()
                .map(row -> "set_warning " + row.get()[0] + "@nowhere silence\n")
                .collect(Collectors.joining()))
        .succeeds()
        .omits("no warning is named");
  }

  private static Harness.Result run(Harness harness, String heading, List<String> code)
      throws IOException {
    if (heading.contains("Verilog")) {
      return harness
          .write("m.sv", opening("module m") + "\n" + code.get(0) + "\nendmodule\n")
          .synth("check m.sv -top m");
    } else if (heading.contains("VHDL")) {
      String context = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n";
      return harness
          .write(
              "m.vhd",
              context
                  + opening("entity m")
                  + "\narchitecture rtl of m is "
                  + code.get(0)
                  + "\nend;\n")
          .synth("check m.vhd");
    }
    harness.write(
        "m.v",
        "module m (input clk, input [1:0] d, output reg [1:0] q); always @(posedge clk) q <= q + d; endmodule\n");
    for (String file : code.subList(0, code.size() - 1)) {
      String[] parts = file.split(": ", 2);
      harness.write(parts[0], parts[1].replace("\\n", "\n") + "\n");
    }
    return harness.synth(code.get(code.size() - 1).substring("synth ".length()));
  }

  private static String opening(String start) throws IOException {
    return page().stream().filter(line -> line.startsWith(start)).findFirst().orElseThrow();
  }
}
