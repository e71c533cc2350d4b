package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** A large flat design goes through the flow in regions, and comes out as one module. */
class RegionTest {
  private static final String STAGE =
      """
      module stage #(parameter KEY = 0) (input clk, reset_n, go, input [3:0] d, output reg [3:0] q);
        reg [11:0] sum, count, twin;
        reg flag;
        always @(posedge clk or negedge reset_n)
          if (!reset_n) {sum, count, twin} <= 0;
          else begin sum <= sum + count + d; count <= count + KEY + d[0]; twin <= count + KEY + d[0]; end
        always @(posedge clk) begin flag <= ^twin; if (go && flag) q <= sum[11:8] ^ sum[3:0]; end
      endmodule
      """;

  private static final String CHAIN =
      """
      module top (input clk, reset_n, go, input [3:0] a, output [3:0] y);
        wire [3:0] w [0:6];
        assign w[0] = a, y = w[6];
        for (genvar i = 0; i < 6; i = i + 1) begin : lane
          stage #(KEYS) s (clk, reset_n, go, w[i], w[i + 1]);
        end
      endmodule
      """;

  private static final String RUN = "stage.v top.sv -top top -region-size 100 -o net.v ";

  private Harness harness;

  @BeforeEach
  void writeDesign(@TempDir Path folder) {
    harness =
        new Harness(folder).write("stage.v", STAGE).write("top.sv", CHAIN.replace("KEYS", "2 * i"));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .sorted()
        .toList();
  }

  private int regionsBuilt(String flags) {
    String log = harness.synth(RUN + flags + " -log-passes").succeeds().output();
    return matches("(?m)^(top\\$[1-9]\\d*): cover ", log).size();
  }

  private List<String> registers() {
    return matches("(\\S+_reg\\S*) +\\(", harness.read("net.v"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-goal balanced", "-period 2", "-goal area -clock-gating -buffer-ports"})
  void theResultIsFlatProvedAndHasTheUsualNames(String flags) {
    harness.synth(RUN + flags + " -skip-pass regions").succeeds();
    List<String> usual = registers();
    assertEquals(6, regionsBuilt(flags));
    String netlist = harness.read("net.v");
    assertEquals(List.of("top"), matches("module (\\S+)", netlist));
    assertEquals(List.of(), matches("(\\$)", netlist));
    assertTrue(usual.size() > 100);
    assertEquals(usual, registers());
    harness.synth(RUN + flags + " -threads 3 -verify").succeeds().says("proved");
    assertEquals(netlist, harness.read("net.v"));
  }

  @Test
  void equalRegionsAreBuiltOnce() {
    harness.write("top.sv", CHAIN.replace("KEYS", "2"));
    harness.synth(RUN + "-skip-pass regions").succeeds();
    List<String> usual = registers();
    // The first reads a port where the others read registers.
    assertEquals(2, regionsBuilt("-effort medium"));
    assertEquals(usual, registers());
    harness.synth(RUN + "-verify").succeeds().says("proved");
  }

  @Test
  void clocksResetsAndExceptionsReachTheRegions() {
    harness
        .write(
            "top.sv",
            """
            module top (input clk, other, reset_n, go, drive, input [3:0] a, inout [3:0] y);
              reg half, synced, open;
              always @(posedge clk) {half, synced} <= {!half && reset_n, reset_n};
              always @* if (!clk) open = go;
              wire [3:0] p, q, r, s, t;
              stage #(1) u1 (clk, synced, go, a, p);
              stage #(2) u2 (half, synced && reset_n, go, p, q);
              stage #(3) u3 (!other, reset_n, 1'b1, q, r);
              stage #(4) u4 (clk && open, synced, go, r ^ y, s);
              stage #(5) u5 (clk, synced, p[0], s, t);
              assign y = drive ? t : 'z;
            endmodule
            """)
        .write(
            "top.sdc",
            """
            create_clock -period 1.2 clk
            create_clock -period 3 other
            create_generated_clock -name half -source clk -divide_by 2 half_reg/Q
            set_clock_groups -asynchronous -group {clk half} -group other
            set_multicycle_path 2 -setup -to [get_cells u5/sum_reg*]
            """);
    assertTrue(regionsBuilt("-sdc top.sdc") > 3);
    harness.synth(RUN + "-sdc top.sdc -verify").succeeds().says("timing met", "proved");
    harness.synth(RUN + "-verify").succeeds().says("proved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"box top$1", "top$1 u"})
  void aBlackBoxMayHaveTheNameOfARegion(String instance) {
    String box = "(* blackbox *) module %s (input a); endmodule".formatted(instance.split(" ")[0]);
    harness
        .write(
            "top.sv",
            CHAIN.replace("KEYS", "2").replace("endmodule", instance + " (go); endmodule " + box))
        .synth(RUN + "-effort low -verify")
        .succeeds()
        .says("proved");
  }

  @Test
  void thePassesOfEachRegionAreProved() {
    harness.synth(RUN + "-effort low -verify-passes").succeeds().says("'top$3' after pass 'cover'");
  }

  @Test
  void theCacheHoldsRegions() {
    harness.synth(RUN + "-cache store").succeeds();
    harness.write("top.sv", CHAIN.replace("KEYS", "i == 2 ? 20 : 2 * i"));
    assertEquals(1, regionsBuilt("-cache store"));
    String cached = harness.read("net.v");
    harness.synth(RUN).succeeds();
    assertEquals(harness.read("net.v"), cached);
  }

  @Test
  void theSerialShareIsReported() {
    harness.synth(RUN + "-report-run-times -report r.json").succeeds();
    double share =
        Double.parseDouble(matches("\"serialShare\": *([\\d.]+)", harness.read("r.json")).get(0));
    assertTrue(share > 0 && share < 1, "" + share);
  }
}
