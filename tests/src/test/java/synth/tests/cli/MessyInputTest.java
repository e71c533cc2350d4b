package synth.tests.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

/**
 * Lists, constraints, scripts and EDIF, saved as editors save them, give the clean files' result.
 */
class MessyInputTest {
  private static final Map<String, Function<String, byte[]>> SAVINGS =
      Map.of(
          "mark", text -> ("\uFEFF" + text).getBytes(UTF_8),
          "UTF-16", text -> ("\uFEFF" + text).getBytes(UTF_16LE),
          "Latin-1", text -> text.getBytes(ISO_8859_1),
          "CR LF", text -> text.replace("\n", "\r\n").getBytes(UTF_8),
          "CR", text -> text.replace('\n', '\r').getBytes(UTF_8),
          "Ctrl-Z", text -> (text.stripTrailing() + "\032").getBytes(UTF_8));

  private static final Map<String, String> FILES =
      Map.of(
          "my list.F", "// größe\n\"the design.EDF\"\n-sdc c.SDC\n",
          "the design.EDF", EdifReadingTest.FOREIGN.replace("made up", "größe"),
          "c.SDC", "# größe\nset_max_delay 0.25 \\\n  -from [all_inputs]\nsource more.tcl\n",
          "more.tcl", "set_load 0.1 [all_outputs]\n",
          "flow.TCL",
              "# größe\nread_edif {the design.EDF}\ndo_build_generic\nread_sdc c.SDC\nwrite_sdc\n");

  @Test
  void everySavingGivesTheSameResult(@TempDir Path folder) throws IOException {
    String clean = run(folder, text -> text.getBytes(UTF_8));
    for (Map.Entry<String, Function<String, byte[]>> saving : SAVINGS.entrySet()) {
      assertEquals(clean, run(folder, saving.getValue()), saving.getKey());
    }
  }

  /** The Liberty reader works on bytes, apart from the others. */
  @Test
  void everySavingOfALibraryGivesTheSameNetlist(@TempDir Path folder) throws IOException {
    Harness harness = new Harness(folder).write("c.v", Designs.COUNTER);
    String library = "// größe\n" + GenericLibrary.text().replaceAll(";\\s*\n", "\n");
    harness.synth("c.v -o clean.v").succeeds();
    for (Map.Entry<String, Function<String, byte[]>> saving : SAVINGS.entrySet()) {
      Files.write(folder.resolve("cells.LIB"), saving.getValue().apply(library));
      harness.synth("c.v -lib cells.LIB -o net.v").succeeds();
      assertEquals(harness.read("clean.v"), harness.read("net.v"), saving.getKey());
    }
  }

  @Test
  void aCurlyQuoteIsNamedInAWindowsFileToo(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("m.v"),
        "module m; wire w = 1’b0; endmodule",
        Charset.forName("windows-1252"));
    new Harness(folder).synth("m.v").expect(1).says("U+2019 (right single quotation mark)");
  }

  @Test
  void theLocaleChangesNothing(@TempDir Path folder) throws IOException {
    String clean = run(folder, text -> text.getBytes(UTF_8));
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertEquals(clean, run(folder, text -> text.getBytes(UTF_8)));
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aSourceAfterAFlagIsFoundBesideItsList(@TempDir Path folder) {
    new Harness(folder)
        .write("rtl/c.v", Designs.COUNTER)
        .write("rtl/all.f", "-keep-hierarchy\nc.v\n")
        .synth("check -f rtl/all.f")
        .succeeds();
  }

  private static String run(Path folder, Function<String, byte[]> saving) throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.write(folder.resolve(file.getKey()), saving.apply(file.getValue()));
    }
    Harness harness = new Harness(folder);
    return harness
            .synth(List.of("-f", "my list.F", "-o", "NET.V"), "")
            .succeeds()
            .says("slack")
            .output()
        + harness.synth("flow.TCL").succeeds().says("set_load 0.1 ").output()
        + harness.read("NET.V");
  }
}
