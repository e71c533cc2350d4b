package synth.benchmarks.designs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import synth.base.Diagnostic;
import synth.cli.flow.Session;

class GeneratorTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Generator.class)
  void eachDesignBuildsWithoutWarningsAndGrows(Generator generator) throws IOException {
    int size = generator == Generator.TANGLE || generator == Generator.NETLIST ? 200 : 4;
    assertTrue(netCount(generator, size) < netCount(generator, 2 * size));
  }

  private int netCount(Generator generator, int size) throws IOException {
    Benchmark design = Suite.generated(List.of(generator.top() + ":" + size), folder).get(0);
    List<Diagnostic> diagnostics = new ArrayList<>();
    Session session = new Session(diagnostics::add);
    session.read(design.files());
    session.build(design.top(), Map.of());
    int nets = session.design().rtl().top().netCount();
    assertEquals(List.of(), diagnostics);
    return nets;
  }
}
