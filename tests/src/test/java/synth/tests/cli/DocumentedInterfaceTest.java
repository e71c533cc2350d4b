package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import synth.cli.settings.Setting;
import synth.cli.settings.ValueForm;
import synth.tcl.table.Options;
import synth.tests.Harness;

/**
 * Runs each flag, global, script command and pass name, and checks its effect. The cases are in
 * {@link #CASES}.
 */
class DocumentedInterfaceTest {
  private static final Path CASES =
      Harness.ROOT.toAbsolutePath().resolve("tests/src/test/resources/synth/tests/documented");

  private static final Map<String, String> STATES =
      Map.of(
          "new", "",
          "read", "read_verilog m.v",
          "built", "read_verilog m.v; elaborate",
          "clocked", "read_verilog m.v; elaborate; read_sdc m.sdc",
          "mapped", "read_verilog m.v; elaborate; read_sdc m.sdc; do_optimize");

  @TempDir private Path folder;

  static List<Arguments> options() throws IOException {
    return rows("options.txt");
  }

  static List<Arguments> commands() throws IOException {
    return rows("commands.txt");
  }

  private static List<Arguments> rows(String file) throws IOException {
    return Files.readAllLines(CASES.resolve(file)).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Arguments.of((Object[]) line.split(" ?(?<= )\\| ")))
        .toList();
  }

  @Test
  void everyOptionAndCommandHasACase() throws IOException {
    Set<String> missing = new TreeSet<>();
    Stream.of(Setting.values()).forEach(option -> missing.add(option.name()));
    Pattern.compile("(?m)^\\w+")
        .matcher(new Harness(folder).script("help *").output())
        .results()
        .forEach(command -> missing.add(command.group()));
    assertTrue(missing.contains("read_verilog"));
    Stream.concat(options().stream(), commands().stream())
        .forEach(row -> missing.remove(row.get()[0].toString()));
    assertEquals(
        Set.of(), missing, "add a line for each to options.txt or commands.txt in " + CASES);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("options")
  void anOptionHasItsEffect(Setting option, String line, String value, String effect)
      throws IOException {
    if (!option.flagName().isEmpty()) {
      String flag = (option.flagName() + " " + value).strip();
      String with = line.replaceFirst("^(check |equiv |)", "$1" + flag + " ");
      String quick =
          line.matches("(check|equiv) .*") || option == Setting.EFFORT ? "" : " -effort low";
      compare(
          run(harness -> harness.synth(line + quick)),
          run(harness -> harness.synth(with + quick)),
          effect);
    }
    if (option.isGlobal()) {
      String setting =
          "set_global "
              + Options.spell(option)
              + " "
              + (option.form().kind() == ValueForm.Kind.SWITCH ? "true" : value)
              + "\n";
      String quick = "set_global effort low\n";
      compare(
          run(harness -> harness.script(quick + script(line))),
          run(harness -> harness.script(quick + setting + script(line))),
          effect);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void aCommandHasItsEffect(String command, String state, String script, String effect)
      throws IOException {
    String start = "set_global effort low; alias sdc write_sdc\n" + STATES.get(state) + "\n";
    String outcome = run(harness -> harness.script(start + script).succeeds());
    String text = effect.replaceFirst("^!", "").replace("\\n", "\n");
    assertEquals(!effect.startsWith("!"), outcome.contains(text), command + " gave:\n" + outcome);
  }

  @Test
  void eachPassOfTheManualCanBeSkipped() throws IOException {
    List<String> passes =
        Pattern.compile("(?m)^\\|[^|]*\\| `([a-z-]+)` \\| (?:low|medium|high)")
            .matcher(Files.readString(Harness.ROOT.resolve("docs/optimisation.md")))
            .results()
            .map(row -> row.group(1))
            .toList();
    assertTrue(passes.contains("sweep"));
    String line = "m.v -effort high -log-passes -verify -threads 1 -skip-pass search";
    assertTrue(run(harness -> harness.synth(line)).contains(": sweep "));
    for (String pass : passes) {
      // A name draws the warning unless the flow really asked whether to run that pass.
      run(
          harness ->
              harness
                  .synth(line + " -skip-pass " + pass)
                  .succeeds()
                  .says("proved")
                  .omits("unknown-pass")
                  .omits(": " + pass + " "));
    }
  }

  private static void compare(String without, String with, String effect) {
    String both = "without:\n" + without + "\nwith:\n" + with;
    switch (effect) {
      case "=" -> assertEquals(without, with);
      case "changes" -> {
        assertNotEquals(without, with);
        assertFalse(with.contains("error:"), with);
      }
      default -> {
        boolean vanishes = effect.startsWith("!");
        String text = effect.substring(vanishes ? 1 : 0);
        assertEquals(
            List.of(vanishes, !vanishes),
            List.of(without.contains(text), with.contains(text)),
            both);
      }
    }
  }

  /** The script that does what one of the cases' command lines does. */
  private static String script(String line) {
    List<String> reading = new ArrayList<>();
    List<String> writing = new ArrayList<>();
    String library = "work";
    for (Deque<String> words = new ArrayDeque<>(List.of(line.split(" "))); !words.isEmpty(); ) {
      String word = words.remove();
      switch (word) {
        case "check" -> {}
        case "-work" -> library = words.remove();
        case "-lib" -> reading.add("read_liberty " + words.remove());
        case "-dont-use" -> reading.add("set_dont_use " + words.remove());
        case "-goal" -> reading.add("set_global goal " + words.remove());
        case "-y" -> reading.add("set_global hdl_library_folders " + words.remove());
        case "-cell-models" -> writing.add("write_cell_models " + words.remove());
        case "-report" -> writing.add("write_report " + words.remove());
        case "-o" ->
            writing.add(
                (words.element().endsWith(".def") ? "write_def " : "write -output ")
                    + words.remove());
        default ->
            reading.add(
                word.startsWith("-")
                    ? "set_global " + word.substring(1).replace('-', '_') + " true"
                    : "analyze -work " + library + " " + word);
      }
    }
    return String.join("\n", reading)
        + (line.startsWith("check") ? "\nelaborate\n" : "\ncompile\n")
        + String.join("\n", writing);
  }

  /** What a run in a fresh copy of the cases' files prints, and each file that it writes. */
  private String run(Function<Harness, Harness.Result> job) throws IOException {
    Path inputs = CASES.resolve("files");
    Harness harness = new Harness(Files.createTempDirectory(folder, "run"));
    try (Stream<Path> files = Files.walk(inputs)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        harness.write(inputs.relativize(file).toString(), Files.readString(file));
      }
    }
    Set<String> given = Set.of("flow.tcl", harness.genericLibrary());
    StringBuilder outcome = new StringBuilder(job.apply(harness).output());
    try (Stream<Path> files = Files.list(harness.path(""))) {
      for (String name : files.map(file -> file.getFileName().toString()).sorted().toList()) {
        if (!given.contains(name) && !Files.exists(inputs.resolve(name))) {
          outcome.append(name).append(": ").append(harness.read(name));
        }
      }
    }
    return outcome.toString();
  }
}
