package synth.tests.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

class DeadValuesTest {
  private static final int MACHINES = Integer.getInteger("synth.designs", 6);
  private static final String DIFFERS = "may differ while it cannot be observed";
  private static final String UNRESET = "has no reset";

  /** The register p is read only in the cycle after it was loaded. */
  private static final String PIPELINE =
      """
      reg v; %s reg [7:0] p; reg [7:0] q; assign y = q;
      always @(posedge clk) begin v <= en; if (en) p <= a; if (v) q <= p; end""";

  private static final String RESET_PIPELINE =
      """
      reg v; reg [7:0] p, q; assign y = q;
      always @(posedge clk, posedge rst) if (rst) v <= %d; else v <= en;
      always @(posedge clk, posedge rst) if (rst) q <= 0; else if (v) q <= p;
      %s""";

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

  /** The report of a netlist that is proved. */
  private String report(String body, String flags) {
    harness
        .write("top.v", top(body))
        .synth(("top.v -o net.v -guide g.json -report r.txt -verify -threads 1 " + flags).strip())
        .succeeds()
        .says("net.v: proved");
    return harness.read("r.txt");
  }

  private static long count(String report, String note) {
    return report.lines().filter(line -> line.contains(note)).count();
  }

  @Test
  void aRegisterThatIsReadOnlyAfterItsLoadDoesNotHold() {
    assertEquals(8, count(report(PIPELINE.formatted(""), "-verify-passes"), DIFFERS));
    harness.synth("equiv top.v -netlist net.v -guide g.json").succeeds();
    harness.synth("equiv top.v -netlist net.v").succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-preserve-registers", "-goal power", "-skip-pass dead-values"})
  void someOptionsKeepEveryValue(String flags) {
    assertFalse(report(PIPELINE.formatted(""), flags).contains(DIFFERS));
  }

  @Test
  void soDoAProtectionAndAClockCrossing() {
    assertFalse(report(PIPELINE.formatted("(* keep *)"), "").contains(DIFFERS));
    String crossing =
        PIPELINE
            .formatted("reg [7:0] s; always @(posedge other) s <= a;")
            .replace("p <= a", "p <= s");
    assertFalse(report(crossing, "").contains(DIFFERS));
  }

  @Test
  void aResetGoesOnlyIfItLeavesTheRegisterDead() {
    String process = "always @(posedge clk, posedge rst) if (rst) p <= 5; else if (en) p <= a;";
    assertEquals(8, count(report(RESET_PIPELINE.formatted(0, process), "-effort high"), UNRESET));
    assertEquals(0, count(report(RESET_PIPELINE.formatted(1, process), "-effort high"), UNRESET));
    assertEquals(0, count(report(RESET_PIPELINE.formatted(0, process), ""), UNRESET));
    assertEquals(
        0,
        count(
            report(RESET_PIPELINE.formatted(0, process), "-effort high -skip-pass dead-resets"),
            UNRESET));
  }

  @Test
  void aHoldStaysIfAResetWouldExposeTheRegister() {
    String process = "always @(posedge clk) if (en) p <= a;";
    assertEquals(8, count(report(RESET_PIPELINE.formatted(0, process), ""), DIFFERS));
    assertEquals(0, count(report(RESET_PIPELINE.formatted(1, process), ""), DIFFERS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assign y = q;|assign y = q ^ p;",
        "always @(posedge clk) v <= en;|always @(posedge clk, posedge rst) if (rst) v <= 1; else v <= en;",
        "always @(posedge clk) v <= en;|always @(posedge other) v <= en;",
        "if (v) q <= p;|q <= v ? p : q + (p == 77);"
      })
  void aFalseHintProvesNothing(String change) {
    String sound =
        """
        reg v; reg [7:0] p, q; assign y = q; always @(posedge clk) v <= en;
        always @(posedge clk) begin if (en) p <= a; if (v) q <= p; end""";
    harness.write(
        "g.json",
        """
        {"format": "synth-guide", "version": 1, "dead": [{"control": ["v"], "groups": [{"codes": [0], "unreset": false,
         "registers": ["p[0]", "p[1]", "p[2]", "p[3]", "p[4]", "p[5]", "p[6]", "p[7]"]}]}]}""");
    assertEquals(0, statusWithoutHold(sound));
    String[] parts = change.split("\\|");
    assertNotEquals(0, statusWithoutHold(sound.replace(parts[0], parts[1])));
  }

  private int statusWithoutHold(String body) {
    return harness
        .write("top.v", top(body))
        .write("net.v", top(body.replace("if (en) p", "p")))
        .synth("equiv top.v -netlist net.v -guide g.json")
        .status();
  }

  @Test
  void randomMachinesAreProvedAndLeaveXAsTheRtlDoes() {
    int relaxed = 0;
    for (int seed = 0; seed < MACHINES; seed++) {
      harness.write("top.v", top(RandomMachines.body(new SplittableRandom(seed))));
      harness
          .coSimulation("top")
          .clock("clk")
          .reset("rst", 1)
          .synthesize("top.v", "-threads 1 -unknown-start -verify -guide g.json")
          .says("net.v: proved");
      relaxed += harness.read("g.json").contains("\"dead\"") ? 1 : 0;
    }
    assertTrue(4 * relaxed >= MACHINES, relaxed + " had dead registers");
  }
}
