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

  /** The design is large enough to be optimised in parts and waves, and tuned by rehearsal. */
  @Test
  void aLargeDesignGivesTheSameProvedNetlistOnAnyNumberOfThreads() {
    harness.write(
        "wide.v",
        """
    module wide(input clk, input [3:0] mode, input [899:0] d, output reg [899:0] q);
      always @(posedge clk) q <= mode[0] ? d ^ (q >> 1) & (q << 3) : q ^ {225{mode}} & (d >> 2);
    endmodule
    """);
    harness.synth("wide.v -threads 1 -o one.v").succeeds();
    harness.synth("wide.v -threads 3 -o three.v -verify").succeeds();
    assertEquals(harness.read("one.v"), harness.read("three.v"));
  }

  @Test
  void aLateInputIsMovedNextToTheOutput() {
    harness
        .write("late.v", "module late(input [15:0] a, output y); assign y = ^a; endmodule\n")
        .write(
            "late.sdc",
            """
            create_clock -name clock -period 2
            set_input_delay 0 -clock clock [all_inputs]
            set_input_delay 1.8 -clock clock [get_ports {a[5]}]
            set_output_delay 0 -clock clock [all_outputs]
            """)
        .synth("late.v -sdc late.sdc -effort high -threads 1 -o net.v -verify")
        .succeeds()
        .omits("timing-missed");
  }

  @Test
  void aClockOutranksTheGoalOfArea() {
    harness
        .synth("top.v -effort high -goal area -period 0.68 -threads 1 -o net.v -verify")
        .succeeds()
        .omits("timing-missed");
  }
}
