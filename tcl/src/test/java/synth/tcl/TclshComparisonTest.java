package synth.tcl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tcl.commands.CoreCommands;

/**
 * Runs each line of snippets.txt here and in tclsh 8.6. Code and result must agree; after a leading
 * {@code ~} both must fail, in their own words. {@code <NL>} stands for a line break.
 */
class TclshComparisonTest {
  private static final String DRIVER =
      """
      fconfigure stdin -encoding utf-8
      fconfigure stdout -encoding utf-8
      while {[gets stdin line] >= 0} {
        interp create child
        set script [string map {<NL> \\n} $line]
        child eval [list set script_ $script]
        set code [child eval {catch $script_ result_}]
        puts "$code [string map {\\n <NL> \\r <CR>} [child eval {set result_}]]"
        interp delete child
      }
      """;

  static List<String> snippets() throws IOException {
    try (InputStream in = TclshComparisonTest.class.getResourceAsStream("snippets.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank())
          .toList();
    }
  }

  static Interpreter interpreter(Path folder) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return CoreCommands.newInterpreter(
        new Host(
            folder, Map.of("PATH", System.getenv("PATH")), Reader.nullReader(), nowhere, nowhere));
  }

  @Test
  void snippetsEndAsInTclsh(@TempDir Path theirs, @TempDir Path ours) throws Exception {
    List<String> snippets = snippets();
    List<String> scripts = snippets.stream().map(line -> line.replaceFirst("^~", "")).toList();
    List<String> expected = runTclsh(scripts, theirs);
    List<String> differences = new ArrayList<>();
    for (int index = 0; index < scripts.size(); index++) {
      String actual = outcome(scripts.get(index), ours);
      boolean agree =
          snippets.get(index).startsWith("~")
              ? actual.startsWith("1 ") && expected.get(index).startsWith("1 ")
              : actual.equals(expected.get(index));
      if (!agree) {
        differences.add(
            scripts.get(index) + "\n  tclsh: " + expected.get(index) + "\n  ours:  " + actual);
      }
    }
    assertTrue(differences.isEmpty(), String.join("\n", differences));
    assertTrue(snippets.stream().filter(line -> !line.startsWith("~")).count() >= 300);
  }

  @Test
  void aClosedOutputStopsAScript() {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    Interpreter tcl =
        CoreCommands.newInterpreter(
            new Host(Path.of(""), Map.of(), Reader.nullReader(), closed, closed));
    assertEquals(
        "POSIX EPIPE {broken pipe}",
        assertThrows(TclException.class, () -> tcl.invoke("puts", "line")).errorCode());
  }

  private static List<String> runTclsh(List<String> scripts, Path folder) throws Exception {
    Files.writeString(folder.resolve(".driver"), DRIVER);
    Process tclsh =
        new ProcessBuilder("tclsh", ".driver")
            .directory(folder.toFile())
            .redirectInput(Files.write(folder.resolve(".snippets"), scripts).toFile())
            .redirectErrorStream(true)
            .start();
    List<String> lines =
        new String(tclsh.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    assertEquals(0, tclsh.waitFor());
    assertEquals(scripts.size(), lines.size(), String.join("\n", lines));
    return lines;
  }

  private static String outcome(String script, Path folder) {
    Interpreter tcl = interpreter(folder);
    TclValue code =
        tcl.invoke(
            TclValue.strings(List.of("catch", script.replace("<NL>", "\n"), "result_")).asList());
    return code
        + " "
        + tcl.variables().get("result_").toString().replace("\n", "<NL>").replace("\r", "<CR>");
  }
}
