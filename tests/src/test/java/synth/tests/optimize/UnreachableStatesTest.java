package synth.tests.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

class UnreachableStatesTest {
  private static final int MACHINES = Integer.getInteger("synth.designs", 4);
  private static final String FROM_RESET = "the designs are equal from reset (rst = 1)";

  /** Counts to a limit. That its upper bits stay 0 takes induction over several cycles. */
  private static final String COUNTER =
      """
      reg [7:0] n; assign y = n;
      always @(posedge clk, posedge rst) if (rst) n <= 0; else if (en) n <= n == %d ? 0 : n + 1;""";

  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private static String top(String body) {
    return "module top (input clk, other, rst, en, input [7:0] a, output [7:0] y);\n"
        + body
        + "\nendmodule\n";
  }

  private Harness.Result proves(String design, String flags) {
    return harness
        .write("top.v", design)
        .synth(("top.v -o net.v -guide g.json -report r.txt -verify -threads 1 " + flags).strip())
        .succeeds()
        .says("net.v: proved");
  }

  @Test
  void theBitsThatACounterNeverReachesGo() {
    proves(top(COUNTER.formatted(9)), "-from-reset").says(" 4 registers", FROM_RESET);
    assertTrue(harness.read("r.txt").contains("removed: always 0"));
    harness.synth("equiv top.v -netlist net.v -guide g.json").succeeds().says(FROM_RESET);
  }

  @Test
  void onlyOnRequestAndForUnprotectedRegistersOfTheTop() {
    String design = top(COUNTER.formatted(9));
    proves(design, "").says(" 8 registers").omits(FROM_RESET);
    proves(design, "-from-reset -preserve-registers").says(" 8 registers").omits(FROM_RESET);
    proves(
            design.replace("module top", "module inner")
                + top("inner u (clk, other, a[0] & rst, en, a, y);"),
            "-from-reset -keep-hierarchy")
        .says(" 8 registers");
  }

  @Test
  void aStateThatSimulationDoesNotReachIsNotTakenForUnreachable() {
    String design =
        """
        reg [15:0] n; assign y = n[15:8];
        always @(posedge clk, posedge rst) if (rst) n <= 0; else n <= n + 1;""";
    proves(top(design), "-from-reset").says(" 16 registers");
  }

  /** The netlist's output is right only while p and q are never both 1. */
  @ParameterizedTest
  @CsvSource({
    "true, clk, rst, 0, !en, '[0, 2]'",
    "false, clk, rst, 0, en | a[0], '[0, 2]'",
    "false, clk, rst, 1, !en, '[0, 2]'",
    "false, other, rst, 0, !en, '[0, 2]'",
    "false, clk, other, 0, !en, '[0, 2]'",
    "false, clk, rst, 0, !en, '[0], [1]'"
  })
  void onlyATrueInvariantProves(
      boolean isTrue, String clock, String reset, int value, String data, String cubes) {
    String body =
        """
        reg p, q;
        always @(posedge clk, posedge rst) if (rst) p <= 1; else p <= en;
        always @(posedge %s, posedge %s) if (%s) q <= %d; else q <= %s;"""
            .formatted(clock, reset, reset, value, data);
    Harness.Result result =
        harness
            .write("top.v", top(body + "assign y = {p, q, p & q};"))
            .write("net.v", top(body + "assign y = {p, q, 1'b0};"))
            .write(
                "g.json",
                """
                {"format": "synth-guide", "version": 1, "unreachable": [{"bits": ["p", "q"], "cubes": [%s]}]}"""
                    .formatted(cubes))
            .synth("equiv top.v -netlist net.v -guide g.json");
    assertEquals(isTrue, result.status() == 0, result.output());
  }

  /** The first netlist differs from the RTL only while p and q are both 1, as after power-up. */
  @ParameterizedTest
  @CsvSource({"1'b0, '[0]', 4", "1'b0, '[0, 3]', 4", "1'b0, '[0, 99]', 4", "q, '[0, 2]', 3"})
  void aHintThatFailsLeavesOnlyDifferencesAfterReset(String output, String cube, int status) {
    String body =
        """
        reg p, q;
        always @(posedge clk, posedge rst) if (rst) {p, q} <= 2; else {p, q} <= {en, !en};""";
    harness
        .write("top.v", top(body + "assign y = {p, q, p & q};"))
        .write("net.v", top(body + "assign y = {p, q, %s};".formatted(output)))
        .write(
            "g.json",
            """
            {"format": "synth-guide", "version": 1, "unreachable": [{"bits": ["p", "q"], "cubes": [%s]}]}"""
                .formatted(cube))
        .synth("equiv top.v -netlist net.v -guide g.json")
        .expect(status);
  }

  /** The netlist has neither p nor q, and is right if they can stay different. */
  @ParameterizedTest
  @CsvSource({"1'bx, 1'bx, true", "1'bx, a[1], true", "a[1], 1'bx, true", "a[1], a[2], false"})
  void aRemovedRegisterThatLoadsAnXMayAvoidTheCubes(String first, String second, boolean isTrue) {
    String body =
        """
        reg p, q; assign y = p ^ q;
        always @(posedge clk, posedge rst)
          if (rst) {p, q} <= 1; else {p, q} <= en ? {a[0], !a[0]} : {%s, %s};"""
            .formatted(first, second);
    Harness.Result result =
        harness
            .write("top.v", top(body))
            .write("net.v", top("assign y = 1;"))
            .write(
                "g.json",
                """
                {"format": "synth-guide", "version": 1,
                 "unreachable": [{"bits": ["p", "q"], "cubes": [[0, 2], [1, 3]]}]}""")
            .synth("equiv top.v -netlist net.v -guide g.json");
    assertEquals(isTrue, result.status() == 0, result.output());
  }

  @Test
  void aConstantAgainstTheResetValueProvesNothing() {
    Harness.Result result =
        harness
            .write(
                "top.v",
                top(
                    "reg p; assign y = p; always @(posedge clk, posedge rst) if (rst) p <= 0; else p <= p;"))
            .write("net.v", top("assign y = a;"))
            .write(
                "g.json",
                """
                {"format": "synth-guide", "version": 1, "registers": [{"name": "p", "fate": "constant_one"}],
                 "unreachable": [{"bits": ["p"], "cubes": [[0]]}]}""")
            .synth("equiv top.v -netlist net.v -guide g.json");
    assertNotEquals(0, result.status(), result.output());
  }

  @Test
  void randomMachinesFollowTheRtlFromReset() {
    int changed = 0;
    for (int seed = 0; seed < MACHINES; seed++) {
      String body = RandomMachines.body(new SplittableRandom(seed));
      harness.write("top.v", top(body.replace("posedge clk)", "posedge clk, posedge rst)")));
      Harness.Result result =
          harness
              .coSimulation("top")
              .clock("clk")
              .reset("rst", 1)
              .synthesize("top.v", "-threads 1 -from-reset -unknown-start -verify")
              .says("net.v: proved");
      changed += result.output().contains(FROM_RESET) ? 1 : 0;
    }
    assertTrue(2 * changed >= MACHINES, changed + " had unreachable states");
  }
}
