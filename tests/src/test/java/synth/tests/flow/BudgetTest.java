package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Kept modules are optimised for what the rest of the design needs of them. */
class BudgetTest {
  private static final String PARTS =
      """
      module add (input [15:0] a, b, output [15:0] y);
        assign y = a + b;
      endmodule
      module hold (input clk, input [15:0] d, output reg [15:0] q);
        always @(posedge clk) q <= d;
      endmodule
      module sum (input clk, input [15:0] a, output reg [15:0] q);
        reg [15:0] r;
        always @(posedge clk) {r, q} <= {a, q + r};
      endmodule
      module halves (input first, second, input [15:0] a, b, output reg [15:0] q);
        reg [15:0] r, s;
        always @(posedge first) {r, s} <= {a, b};
        always @(posedge second) q <= r + s;
      endmodule
      """;

  private static final String PORTS = "(input clk, other, input [15:0] a, b, output [15:0] x, y);";

  /** In the built-in library a ripple adder misses this period, and a prefix adder meets it. */
  private static final String TIGHT = "create_clock -name clk -period 0.9 clk\n";

  private static final String PIPELINE =
      "wire [15:0] p, q, s; hold h1 (clk, a, p), h2 (clk, b, q), h3 (clk, s, x); add u (p, q, s);";

  private Harness harness;

  @BeforeEach
  void writeParts(@TempDir Path folder) {
    harness = new Harness(folder).write("parts.v", PARTS);
  }

  private Harness.Result run(String body, String sdc, String flags) {
    harness.write("top.v", "module top " + PORTS + body + " endmodule").write("top.sdc", sdc);
    return harness.synth("parts.v top.v -top top -sdc top.sdc -o net.v " + flags).succeeds();
  }

  private double areaThatMeets(String body, String sdc) {
    Matcher area =
        Pattern.compile("area ([\\d.]+), slack")
            .matcher(
                run(body, sdc, "-keep-hierarchy -verify").says("timing met", "proved").output());
    assertTrue(area.find());
    return Double.parseDouble(area.group(1));
  }

  private long bodiesOf(String module) {
    return harness
        .read("net.v")
        .lines()
        .filter(line -> line.startsWith("module " + module))
        .count();
  }

  @Test
  void aPathThroughTwoInstancesMeetsThePeriod() {
    String body = "wire [15:0] s; add u (a, b, s), v ({s[7:0], s[15:8]}, b, x);";
    run(body, "", "-keep-hierarchy -period 1.35 -skip-pass budget").says("NOT met");
    run(body, "", "-keep-hierarchy -period 1.35 -verify").says("timing met", "proved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_false_path -through [get_pins u/a*]; set_false_path -through [get_pins u/b*]",
        "set_multicycle_path 4 -from [get_cells {h1/q_reg* h2/q_reg*}] -to [get_cells h3/q_reg*]",
        "set_multicycle_path 4 -to [get_cells h3/q_reg*]",
        "set_max_delay 5 -from [get_cells {h1/q_reg* h2/q_reg*}]"
      })
  void anExceptionAroundAModuleSavesItsArea(String exception) {
    String sdc = TIGHT + "set_input_delay 0 -clock clk {a b}\n";
    assertTrue(areaThatMeets(PIPELINE, sdc + exception) < 0.97 * areaThatMeets(PIPELINE, sdc));
  }

  @Test
  void aMaximumDelayWithoutClocksReachesIn() {
    areaThatMeets("add u (a, b, x);", "set_max_delay 0.6 -from {a b} -to x");
  }

  @Test
  void aClockThatEntersInvertedLeavesHalfAPeriod() {
    areaThatMeets("halves u (clk, ~clk, a, b, x);", "create_clock -period 1.8 clk");
  }

  @Test
  void instancesShareABodyUnlessACopyPays() {
    String body = "sum u (clk, a, x), v (other, b, y);";
    double bothFast = areaThatMeets(body, TIGHT + "create_clock -period 0.9 other");
    assertEquals(1, bodiesOf("sum"));
    areaThatMeets(body, "create_clock -period 20 clk; create_clock -period 30 other");
    assertEquals(1, bodiesOf("sum"));
    assertTrue(areaThatMeets(body, TIGHT + "create_clock -period 30 other") < bothFast);
    assertEquals(2, bodiesOf("sum"));
  }

  @Test
  void threadsDoNotChangeTheNetlist() {
    run(PIPELINE, TIGHT, "-keep-hierarchy -threads 1");
    String single = harness.read("net.v");
    run(PIPELINE, TIGHT, "-keep-hierarchy -threads 3");
    assertEquals(single, harness.read("net.v"));
  }
}
