package synth.benchmarks.designs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
  @TempDir Path folder;

  private Path suite(String json) throws IOException {
    return Files.writeString(folder.resolve("suite.json"), json.replace('\'', '"'));
  }

  @Test
  void globsAreExpandedInOrderBesideTheSuite() throws IOException {
    List<Path> files =
        List.of(Files.createFile(folder.resolve("a.v")), Files.createFile(folder.resolve("b.v")));
    Path suite =
        suite("{'version': 1, 'designs': {'uart': {'files': ['*.v'], 'clocks': ['clk']}}}");
    assertEquals(
        List.of(new Benchmark("uart", "uart", files, files, List.of("clk"), List.of())),
        Suite.read(suite, List.of()));
  }

  @Test
  void faultsAreNamed() throws IOException {
    Path suite = suite("{'version': 1, 'designs': {'uart': {'files': ['rtl/*.v']}}}");
    assertEquals("no file matches rtl/*.v", fault(suite, "uart"));
    assertTrue(fault(suite, "spi").endsWith("has no design spi"));
    assertTrue(fault(suite("{'version': 2, 'designs': {}}"), "uart").endsWith("version 1"));
  }

  private static String fault(Path suite, String name) {
    return assertThrows(IOException.class, () -> Suite.read(suite, List.of(name))).getMessage();
  }

  @Test
  void aGeneratedDesignHasTheSizeAskedFor() throws IOException {
    Benchmark design = Suite.generated(List.of("fir:5"), folder).get(0);
    assertTrue(Files.readString(design.files().get(0)).contains("module fir #(parameter N = 5)"));
    assertThrows(IllegalArgumentException.class, () -> Suite.generated(List.of("fir:0"), folder));
  }
}
