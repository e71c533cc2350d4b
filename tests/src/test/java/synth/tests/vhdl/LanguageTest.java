package synth.tests.vhdl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import synth.tests.Harness;

/**
 * Each file of the folder is an architecture for {@link Comparison}, and must do after synthesis
 * what GHDL simulates before it. A new case is one more file.
 */
class LanguageTest {
  static final String ROM = "# words\n0A 17 TRUE \nf3 -4 FALSE \n";
  private static final Path DESIGNS =
      Harness.ROOT.resolve("tests/src/test/resources/synth/tests/vhdl");
  private static final int WIDTH = 256;

  @TempDir Path folder;

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(DESIGNS)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void theNetlistDoesWhatTheSourceDoes(String name) throws IOException {
    Comparison comparison = new Comparison(new Harness(folder).write("rom.txt", ROM));
    String design = design(name);
    if (design.startsWith("-- VHDL-93, mapped")) {
      comparison.edition("93").checkMapped(WIDTH, design);
    } else {
      comparison.checkGeneric(WIDTH, design);
    }
  }

  static String design(String name) throws IOException {
    return Files.readString(DESIGNS.resolve(name));
  }
}
