package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

class GuideTest {
  private static final String PORTS = "input clk, rst, go, output y";
  private static final String BINARY =
      "reg [1:0] s; always @(posedge clk) s <= rst ? 0 : !go ? s : s == 2 ? 0 : s + 1; assign y = s == 2;";
  private static final String ONE_HOT =
      "reg [2:0] h; always @(posedge clk) h <= %s go ? {h[1:0], h[2]} : h; assign y = h[%d];";
  private static final String MACHINE =
      """
      "machines": [{"name": "s", "old": ["s[0]", "s[1]"], "new": ["h[0]", "h[1]", "h[2]"], "states": [%s]}]""";
  private static final String CODES =
      """
      {"old": "00", "new": "001"}, {"old": "01", "new": "010"}, {"old": "10", "new": "100"}""";

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
  }

  private Harness.Result guided(String reference, String candidate, String hints) {
    checks.harness.write("g.json", "{\"format\": \"synth-guide\", \"version\": 1, " + hints + "}");
    return checks.run(top(PORTS, reference), top(PORTS, candidate), " -guide g.json");
  }

  @Test
  void aReencodedMachineIsProvedFromReset() {
    guided(BINARY, ONE_HOT.formatted("rst ? 1 :", 2), MACHINE.formatted(CODES))
        .succeeds()
        .says("state machine 's' is equal from reset (rst = 1)");
    guided(BINARY, ONE_HOT.formatted("rst ? 1 :", 1), MACHINE.formatted(CODES))
        .expect(Checks.DIFFERENT);
  }

  @Test
  void aReencodedMachineIsFoundWithoutAGuide() {
    String oneHot = ONE_HOT.formatted("rst ? 1 :", 2);
    checks.proves(PORTS, BINARY, oneHot).says("from reset (rst = 1)");
    checks.proves(PORTS, BINARY, oneHot.replace('h', 's')).says("from reset (rst = 1)");
  }

  @Test
  void soAreTwoThatKeepTheirNamesAndSeldomMove() {
    String ports = "input clk, rst, input [23:0] key, output y";
    String binary =
        """
        reg [1:0] f, s; wire go = key == 24'hc0ffee; assign y = f == 2 && s == 1;
        always @(posedge clk) if (rst) f <= 0; else if (s == 2) f <= f == 2 ? 0 : f + 1;
        always @(posedge clk) if (rst) s <= 0; else if (go) s <= s == 2 ? 0 : s + 1;""";
    String oneHot =
        """
        reg [2:0] f, s; wire go = key == 24'hc0ffee; assign y = f[2] & s[1];
        always @(posedge clk) if (rst) f <= 1; else if (s[2]) f <= {f[1:0], f[2]};
        always @(posedge clk) if (rst) s <= 1; else if (go) s <= {s[1:0], s[2]};""";
    checks.proves(ports, binary, oneHot).says("state machine 'f'", "state machine 's'");
  }

  @Test
  void anInvertedToggleThatIsSeldomLoadedIsNoDifference() {
    String ports = "input clk, rst, d, input [23:0] key, output reg y";
    String rest = " wire load = key == 24'hc0ffee; always @(posedge clk) y <= rst ? 0 : ";
    String plain = "reg t;" + rest + "t; always @(posedge clk) t <= load ? d : !t;";
    String inverted = "reg t;" + rest + "!t; always @(posedge clk) t <= load ? !d : !t;";
    checks.run(top(ports, plain), top(ports, inverted), "").omits(": different");
    checks.proves(
        ports,
        plain,
        "wire not_t;"
            + rest
            + "!not_t; DFF_X1 t_reg (.CK(clk), .D(load ? !d : !not_t), .Q(not_t));");
  }

  @Test
  void aResetDoesNotReachABitWhoseClockItStops() {
    String stale = "reg [23:0] z; wire gated = clk & ~rst; always @(posedge gated) z <= 0; ";
    String faulty = ONE_HOT.formatted("rst ? 1 :", 2).replace("h[2];", "h[2] | z == 24'hc0ffee;");
    guided(BINARY, stale + faulty, MACHINE.formatted(CODES)).expect(Checks.DIFFERENT);
  }

  @Test
  void aMachineThatNoResetReachesRestsOnAnAssumption() {
    guided(BINARY.replace("rst ? 0 :", ""), ONE_HOT.formatted("", 2), MACHINE.formatted(CODES))
        .expect(Checks.UNDECIDED)
        .says("assumption");
  }

  @Test
  void aHintThatLeavesOutTheFaultyStateProvesNothing() {
    String firstTwo = CODES.substring(0, CODES.lastIndexOf(", {"));
    guided(
            BINARY,
            ONE_HOT.formatted("rst ? 1 :", 2).replace("h[2];", "0;"),
            MACHINE.formatted(firstTwo))
        .expect(Checks.DIFFERENT);
  }

  @Test
  void falseFatesNeitherProveNorRefute() {
    String two = "reg a, b; always @(posedge clk) begin a <= go; b <= a; end assign y = a ^ b;";
    String merged = "\"registers\": [{\"name\": \"b\", \"fate\": \"merged\", \"other\": \"a\"}]";
    String constant = "\"registers\": [{\"name\": \"b\", \"fate\": \"constant_zero\"}]";
    guided(two, "assign y = 0;", merged).expect(Checks.DIFFERENT);
    guided(two, "reg a; always @(posedge clk) a <= go; assign y = a;", constant)
        .expect(Checks.DIFFERENT);
    guided(two, two, merged).succeeds();
    guided(two, two, constant).succeeds();
  }

  @Test
  void badGuidesAreRefused() {
    guided(BINARY, BINARY, "\"registers\": [{\"name\": \"b\"}]")
        .expect(1)
        .says("g.json:1", "'fate' is missing");
    guided(BINARY, BINARY, "\"registers\": [").expect(1).says("bad-guide");
    checks.harness.write("g.json", "{\"format\": \"synth-guide\", \"version\": 3}");
    checks.harness.synth("equiv rtl.v -netlist net.v -guide g.json").expect(1).says("version 3");
  }

  @Test
  void aWrittenGuideProvesAMultiplierLaterButNotAFaultyOne() {
    String design =
        top(
            "input signed [15:0] a, b, input signed [33:0] c, output signed [33:0] y",
            "assign y = a * b - 37 * a + c;");
    checks.verifies(design, " -goal area");
    String command = "equiv rtl.v -netlist net.v -guide net.guide";
    checks.harness.synth(command).succeeds();
    String faulty = design.replace("+ c", "+ c + $signed({1'b0, c == 34'h2deadbeef})");
    assertNotEquals(design, faulty);
    checks
        .harness
        .write("rtl.v", faulty)
        .synth(command)
        .expect(Checks.DIFFERENT)
        .says("'h2deadbeef");
  }

  @Test
  void aSumOfAbsoluteDifferencesIsProved() {
    String body =
        """
        integer i;
        always @* begin
          y = 0;
          for (i = 0; i < 36; i = i + 6)
            y = y + (a[i +: 6] > b[i +: 6] ? a[i +: 6] - b[i +: 6] : b[i +: 6] - a[i +: 6]);
        end""";
    checks.verifies(top("input [35:0] a, b, output reg [8:0] y", body), "");
  }

  @Test
  void synthesisProvesItsOwnMachinesAndEveryPass() {
    String design =
        top(PORTS, BINARY + "\n// ambit synthesis state_vector s -encoding one_hot -reachable");
    checks
        .verifies(design, " -verify-passes")
        .says("after pass 'fsm': proved", "after pass 'cover': proved", "from reset (rst = 1)");
  }
}
