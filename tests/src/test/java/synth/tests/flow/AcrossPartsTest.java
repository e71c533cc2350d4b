package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** What holds of clocks, resets and crossings in a whole design holds in its parts too. */
class AcrossPartsTest {
  private static final String BLOCKS =
      """
      module sums #(parameter K = 1) (input clk, reset, input [5:0] d, output reg [5:0] q);
        reg [5:0] a, b;
        always @(posedge clk or posedge reset)
          if (reset) {a, b, q} <= 0; else begin a <= a + d + K; b <= b - a; q <= q ^ (a + b); end
      endmodule
      module sync (input clk, d, output reg q);
        always @(posedge clk) q <= d;
      endmodule
      module divider (input clk, input [5:0] d, output reg slow);
        reg [5:0] count;
        always @(posedge clk) begin count <= count + d; slow <= !(count[5] && count[4]); end
      endmodule
      module capture (input clk, go, input [5:0] far, output reg [5:0] sum);
        reg valid;
        reg [5:0] sample;
        always @(posedge clk) begin
          valid <= go;
          if (go) sample <= far;
          if (valid) sum <= sum + sample + (sum >> 1) + (sample >> 2);
        end
      endmodule
      module top (input clk, other, rst, go, input [5:0] d, output [29:0] y, output reg [5:0] z);
        wire synced, slow;
        sync s (clk, rst, synced);
        divider v (clk, d, slow);
        sums #(1) u1 (SOURCE, RESET, d, y[5:0]);
        sums #(2) u2 (clk, RESET, d, y[11:6]);
        sums #(3) u3 (slow, RESET, d, y[17:12]);
        sums #(4) u4 (slow, RESET, d, y[23:18]);
        capture c (clk, go, y[5:0], y[29:24]);
        always @(posedge clk) z <= d & {6{slow}};
      endmodule
      """;

  private static final String REGIONS = "-region-size 40";
  private static final String DIFFERS = "may differ while it cannot be observed";

  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private String netlist(String sourceClock, String reset, String sdc, String flags) {
    harness
        .write("top.v", BLOCKS.replace("SOURCE", sourceClock).replace("RESET", reset))
        .write("top.sdc", sdc)
        .synth("top.v -sdc top.sdc -o net.v -report r.txt " + flags)
        .succeeds();
    return harness.read("net.v");
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "rst, set_dont_touch_network rst, " + REGIONS,
    "rst, set_ideal_network rst, " + REGIONS,
    "synced, set_dont_touch_network s/q_reg/Q, -period 3 " + REGIONS,
    "synced, set_dont_touch_network s/q_reg/Q, -period 3 -keep-hierarchy",
    "synced, set_ideal_network s/q, -keep-hierarchy",
    "rst, set_dont_touch_network rst, -keep-hierarchy"
  })
  void aMarkedResetGetsNoTree(String reset, String mark, String flags) {
    String netlist =
        netlist("clk", reset, mark + "\nset_max_fanout 4 top\n", "-effort low " + flags);
    List<String> resets = matches("[abq]_reg\\[\\d\\] .*\\.(?:RN|SN)\\(([^)]*)\\)", netlist);
    assertEquals(72, resets.size());
    // Each part may have an inverter of its own, where a tree would have 18 leaves.
    assertTrue(resets.stream().distinct().count() <= 9, resets.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {REGIONS, "-period 0.8 " + REGIONS})
  void aDividedClockGetsNoBuffer(String flags) {
    String netlist = netlist("clk", "rst", "set_max_fanout 4 top", flags);
    assertEquals(List.of("slow"), matches("v.slow_reg .*\\.Q\\(([^)]*)\\)", netlist));
    assertEquals(36, matches("(\\.CK\\(slow\\))", netlist).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"area", "balanced"})
  void aResetThatIsDecodedFromAnotherRegionClearsUnknowns(String goal) {
    harness
        .write(
            "top.v",
            """
            module counter #(parameter START = 0) (input clk, en, up, input [23:0] state, output reg [7:0] q);
              always @(posedge clk) if (state == 24'h3c5a50) q <= START; else if (en) q <= up ? q + 1 : q - 1;
            endmodule
            module top (input clk, rst, en, up, input [23:0] d, output [95:0] y);
              reg [23:0] state;
              always @(posedge clk) state <= rst ? 24'h3c5a50 : state + d;
              genvar i;
              for (i = 0; i < 12; i = i + 1) begin : lane
                counter #(21 * i) c (clk, en, i % 3 == 0 ? up : i % 3 == 1, state, y[8 * i +: 8]);
              end
            endmodule
            """)
        .synth(
            "top.v -region-size 100 -o net.v -cell-models cells.v -unknown-start -testbench bench.v -goal "
                + goal)
        .succeeds();
    harness
        .tool("iverilog", "-s", "testbench", "-o", "bench", "bench.v", "net.v", "cells.v")
        .succeeds();
    harness.tool("vvp", "-n", "bench").succeeds().says("PASS");
  }

  @ParameterizedTest
  @ValueSource(strings = {REGIONS, "-keep-hierarchy"})
  void aRegisterThatCapturesFromAnotherClockKeepsItsHold(String flags) {
    netlist("clk", "rst", "", flags);
    assertTrue(harness.read("r.txt").contains(DIFFERS));
    netlist("other", "rst", "", flags);
    assertFalse(harness.read("r.txt").contains(DIFFERS));
  }
}
