package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

class MutationTest {
  private static final int MUTANTS = 12;
  private static final String DESIGN =
      """
      module top (input clk, rst, load, input [3:0] d, output reg [3:0] n, output reg odd, output over);
        always @(posedge clk or posedge rst) if (rst) n <= 5; else n <= load ? d : n + d;
        always @(posedge clk) if (!load) odd <= ^n;
        assign over = n > d;
      endmodule
      """;

  @Test
  void theSimulatorAgreesWithEveryVerdict(@TempDir Path folder) {
    Checks checks = new Checks(folder);
    checks.verifies(DESIGN, "");
    Harness harness = checks.harness;
    Mutations mutations = new Mutations(harness.read("net.v"), GenericLibrary.load());
    Random random = new Random(1);
    int different = 0;
    for (int mutant = 0; mutant < MUTANTS; mutant++) {
      Harness.Result result = checks.run(DESIGN, mutations.next(random), " -guide net.guide");
      if (result.status() == 0) {
        harness
            .coSimulation("top")
            .clock("clk")
            .reset("rst", 1)
            .check(List.of("rtl.v"), List.of("net.v", checks.cellModels()));
      } else {
        result.expect(Checks.DIFFERENT);
        checks.replay();
        different++;
      }
    }
    assertTrue(different > MUTANTS / 2, "only " + different + " mutants differ");
  }
}
