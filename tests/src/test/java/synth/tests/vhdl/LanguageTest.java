package synth.tests.vhdl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import synth.tests.Harness;

/** Designs that each use one part of the language widely, and must do what GHDL simulates. */
class LanguageTest {
  static final String ROM = "# words\n0A 17 TRUE \nf3 -4 FALSE \n";
  private static final int WIDTH = 256;

  @TempDir Path folder;

  static List<String> names() {
    return List.of(
        "aggregates",
        "arrays",
        "associations",
        "configurations",
        "constants",
        "control",
        "generics",
        "scalars",
        "storage",
        "subprograms",
        "waits");
  }

  @ParameterizedTest
  @MethodSource("names")
  void genericNetlistDoesWhatTheSourceDoes(String name) throws IOException {
    new Comparison(new Harness(folder).write("rom.txt", ROM)).checkGeneric(WIDTH, design(name));
  }

  @Test
  void mappedNetlistOf1993CodeDoesWhatTheSourceDoes() throws IOException {
    new Comparison(new Harness(folder)).edition("93").checkMapped(WIDTH, design("older"));
  }

  static String design(String name) throws IOException {
    try (InputStream in = LanguageTest.class.getResourceAsStream(name + ".vhd")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
