package synth.benchmarks.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.benchmarks.designs.Benchmark;
import synth.benchmarks.designs.Suite;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;

class BenchmarkRunnerTest {
  @TempDir Path folder;

  @Test
  void areaIsTheSumOverInstancesOfLibraryCells() throws IOException {
    Library library = GenericLibrary.load();
    LibraryCell buffer = library.smallestBuffer().orElseThrow();
    String netlist =
        "module top (a);\n  input a;\n  %1$s g1 (.A(a));\n  %1$s \\r[0] (\n.A(a));\nendmodule\n";
    assertEquals(
        2 * buffer.area(), BenchmarkRunner.area(netlist.formatted(buffer.name()), library));
    assertThrows(
        IOException.class, () -> BenchmarkRunner.area(netlist.formatted("\\$_DLATCH_P_"), library));
  }

  @Test
  void signedDeclarationsAreTimedAsPlainOnes() {
    assertEquals(
        "  input [3:0] a;\n  wire [3:0] a;\n  wire signed_sum;\n",
        BenchmarkRunner.unsigned(
            "  input signed [3:0] a;\n  wire signed [3:0] a;\n  wire signed_sum;\n"));
  }

  @Test
  void aLargerDesignMeasuresLargerAndSlower() throws IOException {
    BenchmarkRunner runner = BenchmarkRunner.open(null, folder);
    List<Benchmark> designs = Suite.generated(List.of("mac:2", "mac:6"), folder);
    Result small = runner.measure(designs.get(0), new YosysFlow("yosys")).orElseThrow();
    Result large = runner.measure(designs.get(1), new YosysFlow("yosys")).orElseThrow();
    assertTrue(small.area() > 0 && small.area() < large.area());
    assertTrue(small.delay() > 0 && small.delay() < large.delay());
  }

  @Test
  void aFlowThatCannotRunHasNoResult() throws IOException {
    Benchmark design = Suite.generated(List.of("alu:4"), folder).get(0);
    assertTrue(
        BenchmarkRunner.open(null, folder)
            .measure(design, SynthFlow.of(folder.resolve("missing"), ""))
            .isEmpty());
  }
}
