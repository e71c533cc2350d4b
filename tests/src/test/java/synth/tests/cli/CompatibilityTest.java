package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.base.SourceFile;
import synth.equiv.guide.GuideFile;
import synth.tests.Harness;

/**
 * What version 0.1.0 wrote still opens, and what it offered is still there. Never rewrite its
 * files.
 */
class CompatibilityTest {
  static final Path RELEASED =
      Harness.ROOT.toAbsolutePath().resolve("tests/src/test/resources/synth/tests/released");

  private Harness harness;

  @BeforeEach
  void copyReleasedFiles(@TempDir Path folder) throws IOException {
    harness = new Harness(folder);
    try (Stream<Path> files = Files.list(RELEASED)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlist.v", "netlist.vhd", "netlist.edf"})
  void itsNetlistIsProvedWithItsGuide(String netlist) {
    harness
        .synth("equiv design.v -guide guide.json -netlist " + netlist)
        .succeeds()
        .says("proved", "state machine 'state'");
  }

  @Test
  void everyHintOfItsGuideIsRead() throws IOException {
    StringWriter again = new StringWriter();
    GuideFile.write(
        GuideFile.read(new SourceFile("guide.json", harness.read("guide.json"))), again);
    JsonObject written = JsonParser.parseString(again.toString()).getAsJsonObject();
    JsonObject released = JsonParser.parseString(harness.read("guide.json")).getAsJsonObject();
    for (String section : List.of("registers", "machines", "sums")) {
      assertFalse(released.getAsJsonArray(section).isEmpty(), section);
      assertEquals(released.get(section), written.get(section));
    }
  }

  @Test
  void aReaderOfItsReportCanReadTodays() {
    harness.synth("design.v -period 3 -verify -report today.json").succeeds();
    JsonElement released = JsonParser.parseString(harness.read("report.json"));
    JsonElement today = JsonParser.parseString(harness.read("today.json"));
    assertEquals(released.getAsJsonObject().get("version"), today.getAsJsonObject().get("version"));
    Set<String> lost = fields("", released);
    lost.removeAll(fields("", today));
    assertEquals(Set.of(), lost);
  }

  /** The path and kind of each value. */
  private static Set<String> fields(String path, JsonElement json) {
    Set<String> fields = new TreeSet<>();
    if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> fields.addAll(fields(path + "." + key, value)));
    } else if (json.isJsonArray()) {
      fields.add(path + "[]");
      json.getAsJsonArray().forEach(row -> fields.addAll(fields(path + "[]", row)));
    } else if (json.isJsonPrimitive()) {
      fields.add(path + (json.getAsJsonPrimitive().isNumber() ? " number" : " text"));
    }
    return fields;
  }

  /** Each line of the file is a command that prints help, a colon, and words that it printed. */
  @Test
  void itsOptionsCommandsAndGlobalsRemain() {
    List<String> lost = new ArrayList<>();
    for (String line : harness.read("help.txt").lines().toList()) {
      String[] parts = line.split(": ", 2);
      Harness.Result help =
          parts[0].endsWith("-help") ? harness.synth(parts[0]) : harness.script(parts[0]);
      List<String> words = List.of(help.succeeds().output().split("[\\s,|]+"));
      Stream.of(parts[1].split(" "))
          .filter(word -> !words.contains(word))
          .forEach(word -> lost.add(parts[0] + ": " + word));
    }
    assertEquals(List.of(), lost);
  }

  /** The page's own test holds each name that it lists to an example. */
  @Test
  void itsDiagnosticsKeepTheirNames() throws IOException {
    String page = Files.readString(Harness.ROOT.resolve("docs/diagnostics.md"));
    for (String name : harness.read("diagnostics.txt").lines().toList()) {
      assertTrue(page.contains("| `" + name + "` |"), name);
    }
  }
}
