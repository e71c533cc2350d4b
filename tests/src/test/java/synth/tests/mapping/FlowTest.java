package synth.tests.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** The search at high effort is proved, repeatable and meets a clock that it can meet. */
class FlowTest {
  private static final String ACCUMULATOR =
      """
      module top(input clk, rst, load, input [3:0] d, output reg [3:0] sum);
        always @(posedge clk or posedge rst)
          if (rst) sum <= 5; else sum <= load ? d : sum + d;
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void writeDesign(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", ACCUMULATOR);
  }

  @Test
  void highEffortGivesTheSameProvedNetlistOnAnyNumberOfThreads() {
    harness.synth("top.v -effort high -goal delay -threads 1 -o one.v -verify").succeeds();
    harness.synth("top.v -effort high -goal delay -threads 3 -o three.v").succeeds();
    assertEquals(harness.read("one.v"), harness.read("three.v"));
  }

  @Test
  void aClockOutranksTheGoalOfArea() {
    harness
        .synth("top.v -effort high -goal area -period 0.68 -threads 1 -o net.v -verify")
        .succeeds()
        .omits("timing-missed");
  }
}
