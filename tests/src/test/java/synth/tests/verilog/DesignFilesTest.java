package synth.tests.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import synth.tests.CoSimulation;
import synth.tests.Harness;

/**
 * Runs each design file before and after synthesis, under the same random stimulus. A new case is
 * one file whose top is {@code m}. Where Icarus Verilog cannot run a construct, the file gives its
 * meaning in plain Verilog under {@code `else} of {@code `ifdef SYNTHESIS}. Comments say the rest:
 *
 * <ul>
 *   <li>{@code // warning: NAME} or {@code // error: NAME} ends each line that draws a diagnostic.
 *   <li>{@code // options: WORDS} adds to the command line, and {@code // says: TEXT} is in its
 *       output.
 *   <li>{@code // file NAME: TEXT} writes another file.
 * </ul>
 *
 * <p>A port named {@code clk} is a clock, and one named {@code rst} a reset.
 */
class DesignFilesTest {
  private static final Path DESIGNS =
      Harness.ROOT.resolve("tests/src/test/resources/synth/tests/verilog");

  static List<String> designs() throws IOException {
    try (Stream<Path> files = Files.list(DESIGNS)) {
      String wanted = System.getProperty("synth.design", "");
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith(wanted))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("designs")
  void theNetlistDoesWhatTheSourceDoes(String name, @TempDir Path folder) throws IOException {
    String source = Files.readString(DESIGNS.resolve(name));
    Harness harness = new Harness(folder).write(name, source);
    matches("// file (\\S+): (.*)", source)
        .forEach(file -> harness.write(file.group(1), file.group(2) + "\n"));
    List<String> command =
        new ArrayList<>(List.of(name, "-effort low -threads 1 -o net.v -cell-models cells.v"));
    matches("// options: (.*)", source).forEach(options -> command.add(options.group(1)));

    Harness.Result result = harness.synth(String.join(" ", command));

    assertEquals(expectedDiagnostics(source), diagnostics(result), name + "\n" + result.output());
    matches("// says: (.*)", source).forEach(text -> result.says(text.group(1)));
    boolean refused = source.contains("// error: ");
    result.expect(refused ? 1 : 0);
    if (!refused) {
      CoSimulation simulation = harness.coSimulation("m").clock("clk").reset("rst", 1);
      simulation.check(List.of(name), List.of("net.v", "cells.v"));
    }
  }

  private static Set<String> expectedDiagnostics(String source) {
    Set<String> expected = new TreeSet<>();
    for (MatchResult comment : matches("// (warning|error): ([a-z-]+)", source)) {
      long line = source.substring(0, comment.end()).lines().count();
      expected.add(line + " " + comment.group(1) + " " + comment.group(2));
    }
    return expected;
  }

  private static Set<String> diagnostics(Harness.Result result) {
    Set<String> found = new TreeSet<>();
    matches("(?m):(\\d+):\\d+: (warning|error): .*\\[([a-z-]+)]$", result.output())
        .forEach(line -> found.add(line.group(1) + " " + line.group(2) + " " + line.group(3)));
    return found;
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
