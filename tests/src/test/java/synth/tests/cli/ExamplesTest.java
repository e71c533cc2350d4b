package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

class ExamplesTest {
  @TempDir private Path folder;

  private Harness copy(String example) throws IOException {
    Path source = Harness.ROOT.resolve("examples").resolve(example);
    Harness harness = new Harness(folder);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(each -> !each.startsWith(source.resolve("out")))
              .toList()) {
        harness.write(source.relativize(file).toString(), Files.readString(file));
      }
    }
    return harness;
  }

  @Test
  void meter() throws IOException {
    Harness harness = copy("meter");
    harness.synth("flow.tcl").succeeds().says("proved", "busy").omits("warning");
    harness
        .synth("meter.v sequencer.vhd -sdc meter.sdc -o netlist.v")
        .succeeds()
        .says("timing met");
    assertEquals(harness.read("out/netlist.v"), harness.read("netlist.v"));
  }

  @Test
  void calculator() throws IOException {
    copy("calculator")
        .synth("calculator.v receiver.v transmitter.vhd -sdc calculator.sdc -o netlist.v -verify")
        .succeeds()
        .says("timing met", "proved")
        .omits("warning");
  }

  @Test
  void sweep() throws IOException {
    List<String> rows = copy("sweep").synth("sweep.tcl 6").succeeds().output().lines().toList();
    assertEquals(3, rows.size(), rows.toString());
    assertTrue(rows.get(2).matches(" +6 +2.0 +[0-9.]+ +[0-9.]+"), rows.get(2));
  }

  @Test
  void remap() throws IOException {
    Harness harness = copy("remap");
    harness.synth("flow.tcl").succeeds().says("proved");
    assertTrue(
        harness.read("out/netlist.v").contains("DFFR_X1 state_reg ("),
        harness.read("out/netlist.v"));
    harness.write(
        "t.v",
        "module toggle (input clk, reset_n, flip, output reg state);\nalways @(posedge clk or negedge reset_n) if (!reset_n) state <= 0; else state <= state ^ flip;\nendmodule\n");
    harness.synth("equiv t.v -netlist out/netlist.edf").succeeds();
  }

  @Test
  void bottomUp() throws IOException {
    Harness harness = copy("bottom-up");
    List<String> jobs =
        harness
            .tool("make", "--dry-run", "--no-print-directory", "SYNTH=synth")
            .succeeds()
            .output()
            .lines()
            .toList();
    assertEquals(3, jobs.size(), jobs.toString());
    jobs.forEach(job -> harness.synth(job.substring("synth ".length())).succeeds());
    for (String block : List.of("out/scrambler.v", "out/parity.v")) {
      assertTrue(
          harness
              .read("out/chip.v")
              .lines()
              .toList()
              .containsAll(harness.read(block).lines().toList()),
          harness.read("out/chip.v"));
    }
    harness.synth("equiv rtl/chip.v rtl/scrambler.v rtl/parity.v -netlist out/chip.v").succeeds();
  }

  /** Under {@code mvn verify}, the class path is made of the packaged jars. */
  @Test
  void javaApi() throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path source = Harness.ROOT.toAbsolutePath().resolve("examples/sweep/accumulator.v");
    copy("java")
        .tool(
            java.toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            "Accumulator.java",
            source.toString())
        .succeeds()
        .says("12 registers, proved");
  }
}
