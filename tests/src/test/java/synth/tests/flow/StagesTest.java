package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** The stage commands and the pass runner. */
class StagesTest {
  private static final String DESIGN =
      """
      module gated (input clock, go, input [3:0] d, output reg [3:0] q);
        always @(posedge clock) if (go) q <= q + d;
      endmodule
      module top (input clock, reset, a, b, input [3:0] d, output [3:0] q, output busy, zero, through);
        // ambit synthesis state_vector state -encoding one_hot
        reg [1:0] state;
        always @(posedge clock)
          if (reset) state <= 0;
          else case (state) 0: state <= a; 1: state <= 2; default: state <= b ? 0 : 2; endcase
        gated sum (clock & (a | b), state == 1, d, q);
        assign {busy, zero, through} = {state != 0 && q < d, 1'b0, a};
      endmodule
      """;

  private static final String READ = "read_verilog top.v\ndo_build_generic\n";

  private Harness harness;

  @BeforeEach
  void writeDesign(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", DESIGN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "set_global effort low\nset_global goal delay\n",
        "set_global goal area\nset_global clock_gating true\nset_global buffer_ports true\n",
        "set_global keep_hierarchy true\n",
        "set_global effort high\nset_global skip_passes search\n"
      })
  void theStagesInTurnGiveTheNetlistOfTheWholeFlow(String settings) {
    harness.script(settings + READ + "do_optimize\nwrite_verilog whole.v\n").succeeds();
    String stages =
        """
        do_extract_fsm
        do_optimize_words
        do_optimize_logic
        do_map
        do_optimize_timing
        write_verilog staged.v
        """;
    harness.script(settings + READ + stages).succeeds();
    assertEquals(harness.read("whole.v"), harness.read("staged.v"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "do_map",
        "do_optimize_logic; do_optimize_words; do_map; do_map",
        "do_optimize_words; do_optimize",
        "do_optimize; create_clock -period 0.3 clock; do_optimize_timing; do_optimize_timing"
      })
  void stagesMayBeLeftOutOrRepeated(String stages) {
    harness.script(READ + stages + "\ncheck_equivalence\n").succeeds().says("proved");
  }

  @Test
  void theSearchProvesItsMappingPassesToo() {
    harness.write("and.v", "module m (input [2:0] a, b, output y); assign y = a < b; endmodule");
    harness
        .synth("and.v -effort high -verify-passes -threads 2")
        .succeeds()
        .says("after pass 'cover': proved", "after pass 'rewire': proved")
        .says("after pass 'tune': proved");
  }

  @Test
  void eachPassIsLoggedAndDumpedUnlessItIsSkipped() {
    Harness.Result result =
        harness.synth("top.v -effort low -log-passes -dump-passes . -skip-pass sweep").succeeds();
    result.omits("sweep");
    assertTrue(result.output().matches("(?s).*top: cover .* 0 operators +0 stored bits .*"));
    assertTrue(harness.read("001-fsm.ir").contains("state"));
  }
}
