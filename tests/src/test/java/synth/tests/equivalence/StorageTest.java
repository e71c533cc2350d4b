package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
  private static final String PORTS = "input clk, rn, en, d, output q";
  private static final String RESET_FLOP =
      "reg r; always @(posedge clk or negedge rn) if (!rn) r <= 0; else r <= d; assign q = r;";
  private static final String ENABLE_FLOP =
      "reg r; always @(posedge clk) if (en) r <= d; assign q = r;";

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
  }

  @Test
  void aMachineWithNoResetMayHaveOtherCodes() {
    String ports = "input clk, x, output y, z";
    String machine =
        """
        reg [1:0] s; localparam A = 0, B = 1, C = %d, D = %d;
        always @(posedge clk)
          case (s) A: s <= x ? B : A; B: s <= x ? C : A; C: s <= x ? D : B; D: s <= x ? A : %s; endcase
        assign y = s == D, z = s == B && x;""";
    String binary = top(ports, machine.formatted(2, 3, "C"));
    String gray = top(ports, machine.formatted(3, 2, "C"));
    String oneHot =
        top(
            ports,
            """
            reg [3:0] s;
            always @(posedge clk) s <= x ? {s[2:0], s[3]} : {1'b0, s[3:2], s[1] | s[0]};
            assign y = s[3], z = s[1] && x;""");
    for (String[] pair : new String[][] {{binary, gray}, {binary, oneHot}, {oneHot, binary}}) {
      checks.run(pair[0], pair[1], "").expect(Checks.UNDECIDED).says("'s' has no reset");
    }
    checks.refutes(binary, top(ports, machine.formatted(2, 3, "B")));
  }

  @Test
  void clocksAndAsynchronousControlsAreCompared() {
    checks.proves(PORTS, RESET_FLOP, "DFFR_X1 r_reg (.CK(clk), .RN(rn), .D(d), .Q(q));");
    checks
        .refutes(PORTS, RESET_FLOP, "DFFR_X1 r_reg (.CK(~clk), .RN(rn), .D(d), .Q(q));")
        .says("the clock of register 'r'");
    checks.refutes(PORTS, RESET_FLOP, "DFFS_X1 r_reg (.CK(clk), .SN(rn), .D(d), .Q(q));");
    checks
        .refutes(PORTS, RESET_FLOP, "DFF_X1 r_reg (.CK(clk), .D(d & rn), .Q(q));")
        .says("the asynchronous clear of register 'r'");
  }

  @Test
  void aWrongClockIsShownOnARegisterThatIsSeldomWritten() {
    String flop = "reg r; always @(%s clk) if (key == 24'hc0ffee) r <= d; assign q = r;";
    checks.refutes(
        "input clk, d, input [23:0] key, output q",
        flop.formatted("posedge"),
        flop.formatted("negedge"));
  }

  @Test
  void dataHoldsStillAtAnEdgeThatOnlyTheNetlistUses() {
    String ports = "input clk, input [3:0] a, output q";
    String flop = "reg r; always @(posedge clk) r <= ^a; assign q = r;";
    String table = checks.refutes(ports, flop, "DFF_X1 r_reg (.CK(~clk), .D(^a), .Q(q));").output();
    List<String> clock = row(table, "clk");
    List<String> data = row(table, "a");
    assertTrue(clock.contains("1"), table);
    for (int step = 1; step < clock.size(); step++) {
      assertTrue(
          clock.get(step).equals(clock.get(step - 1)) || data.get(step).equals(data.get(step - 1)),
          table);
    }
  }

  private static List<String> row(String table, String name) {
    return table
        .lines()
        .map(line -> List.of(line.trim().split(" +")))
        .filter(words -> words.get(0).equals(name))
        .flatMap(words -> words.stream().skip(1))
        .toList();
  }

  @Test
  void anInvertedRegisterIsFoundWithoutAGuide() {
    checks.proves(
        PORTS,
        RESET_FLOP,
        "wire n; DFFS_X1 r_reg (.CK(clk), .SN(rn), .D(~d), .Q(n)); assign q = ~n;");
  }

  @Test
  void soAreInvertedBitsThatAreSeldomWritten() {
    String ports = "input clk, d, input [23:0] key, output q";
    checks.proves(
        ports,
        "reg [3:0] r; always @(posedge clk) if (key == 24'hc0ffee) r <= {r, d}; assign q = r[3];",
        "reg [3:0] r; always @(posedge clk) if (key == 24'hc0ffee) r <= {r, d} ^ 4'b1001; assign q = r[3];");
  }

  @Test
  void aClockGateIsAnEnableButABareAndIsNot() {
    checks.proves(
        PORTS,
        ENABLE_FLOP,
        "wire g; CLKGATE_X4 c (.CK(clk), .E(en), .GCK(g)); DFF_X1 r_reg (.CK(g), .D(d), .Q(q));");
    checks.refutes(
        PORTS,
        ENABLE_FLOP,
        "wire g; CLKGATE_X4 c (.CK(clk), .E(~en), .GCK(g)); DFF_X1 r_reg (.CK(g), .D(d), .Q(q));");
    checks.refutes(PORTS, ENABLE_FLOP, "DFF_X1 r_reg (.CK(clk & en), .D(d), .Q(q));");
  }

  @Test
  void aLatchMayFoldItsClearIntoEnableAndData() {
    String latch = "reg r; always @* if (!rn) r = 0; else if (en) r = d; assign q = r;";
    checks.proves(PORTS, latch, "LATCH_X1 r_reg (.G(en | ~rn), .D(d & rn), .Q(q));");
    checks.refutes(PORTS, latch, "LATCH_X1 r_reg (.G(en), .D(d & rn), .Q(q));");
  }

  @Test
  void mergedConstantAndUnusedRegistersNeedNoNames() {
    checks.proves(
        PORTS,
        """
        reg a, b, c, stuck, idle;
        always @(posedge clk) begin
          a <= a ^ d; b <= b ^ d; c <= ~(a ^ d); idle <= ~idle;
          if (en) stuck <= 1;
        end
        assign q = a & b & ~c & stuck & (idle | en | ~en);
        """,
        "DFF_X1 g7 (.CK(clk), .D(q ^ d), .Q(q));");
  }

  @Test
  void namesThatMisleadAreSetAside() {
    String shifter = "reg [%d:%d] r; always @(posedge clk) r <= {r, d}; assign q = ^r;";
    checks.proves(PORTS, shifter.formatted(4, 1), shifter.formatted(3, 0));
  }

  @Test
  void aFlipFlopThatStaysMayNotBeAssumedToStartAtZero() {
    String sticky = "reg r; always @(posedge clk) r <= r & en; assign q = d & ~r;";
    checks.proves(PORTS, sticky, "assign q = d;");
    checks.proves(
        PORTS, sticky, "wire n; DFF_X1 g1 (.CK(clk), .D(n & en), .Q(n)); assign q = d & ~n;");
    checks.refutes(PORTS, "assign q = d;", sticky);
  }

  @Test
  void aBitIsNoConstantOtherThanItsInitialValue() {
    String sticky = "reg r = %s; always @(posedge clk) if (en) r <= 1; assign q = d & r;";
    checks.proves(PORTS, sticky.formatted(1), "assign q = d;");
    checks.refutes(PORTS, sticky.formatted(0), "assign q = d;");
    checks.verifies(Checks.top(PORTS, sticky.formatted(0)), "");
  }

  @Test
  void aDeepDifferenceIsTracedFromReset() {
    String ports = "input clk, rst, input [15:0] key, output y";
    String counter =
        "reg [2:0] n; always @(posedge clk) n <= rst ? 0 : key == 16'hbeef ? n + 1 : n; assign y = n == %s;";
    checks
        .refutes(ports, counter.formatted("5"), counter.formatted("5 || n == 4"))
        .says("after reset (rst = 1)", "'hbeef");
  }

  @Test
  void aDifferenceInUnreachableStatesIsSaidToBeSo() {
    String ports = "input clk, rst, output y";
    String counter =
        "reg [3:0] n; always @(posedge clk) n <= rst || n == 9 ? 0 : n + 1; assign y = %s;";
    checks
        .refutes(ports, counter.formatted("n == 9"), counter.formatted("n[3] & n[0]"))
        .says("only from states that cannot be reached");
  }

  @Test
  void aLatchIsNoFlipFlop() {
    String flop = "reg r; always @(posedge clk) r <= d; assign q = r;";
    String latch = "LATCH_X1 r_reg (.G(clk), .D(d), .Q(q));";
    checks.refutes(PORTS, flop, latch);
    checks.refutes(
        PORTS,
        "reg r; always @* if (clk) r = d; assign q = r;",
        "DFF_X1 r_reg (.CK(clk), .D(d), .Q(q));");
  }

  @Test
  void anInputThatResetsOtherRegistersIsNoResetOfThese() {
    String ports = "input clk, rst, flush, a, b, output y, output reg [3:0] n";
    String other = "always @(posedge clk) n <= flush ? 0 : n + 1; ";
    String reference =
        other + "reg r, s; always @(posedge clk) {r, s} <= rst ? 0 : {a, b}; assign y = r & s;";
    String retimed =
        other
            + "reg p, k; always @(posedge clk) begin p <= a & b & !rst; k <= k & !%s; end assign y = p | k;";
    checks.proves(ports, reference, retimed.formatted("rst")).says("from reset (rst = 1)");
    assertTrue(
        checks
                .run(
                    Checks.top(ports, reference), Checks.top(ports, retimed.formatted("flush")), "")
                .status()
            >= Checks.DIFFERENT);
  }

  @Test
  void registersThatDifferWhileNoOutputDoesAreNotCalledDifferent() {
    String ports = "input clk, input [1:0] a, output [1:0] y";
    checks.proves(
        ports,
        "reg [1:0] r; always @(posedge clk) r <= a + 1; assign y = r;",
        "reg [1:0] r; always @(posedge clk) r <= a; assign y = r + 1;");
    String unseen =
        "reg r, v; always @(posedge clk) begin v <= en; %s r <= d; end assign q = r & v;";
    checks
        .run(
            Checks.top(PORTS, unseen.formatted("")),
            Checks.top(PORTS, unseen.formatted("if (en)")),
            "")
        .omits("net.v: different");
  }

  @Test
  void aWrongNextValueIsFollowedToAnOutput() {
    String ports = "input clk, d, input [23:0] key, output q";
    String design =
        "reg r, s; always @(posedge clk) begin r <= %s; if (key == 24'hc0ffee) s <= r; end assign q = s;";
    checks
        .refutes(ports, design.formatted("d"), design.formatted("d | key == 24'h123456"))
        .says("output 'q'");
  }

  @Test
  void aRingOfKeptModulesIsProved() {
    checks.verifies(
"""
(* keep_hierarchy *) module flip (input i, output o); assign o = !i; endmodule
module top (input run, output y); wire a, b = !(run & y); flip u (b, a), v (a, y); endmodule
""",
        "");
  }

  @Test
  void loopsOfGatesAndKeptModulesSurviveSynthesis() {
    String design =
        """
        module pair (input s, r, output q); wire n; nand (q, s, n), (n, r, q); endmodule
        module top (input clk, s, r, output reg y, output q);
          pair p (s, r | y, q);
          always @(posedge clk) y <= q ^ y;
        endmodule
        """;
    checks.verifies(design, "");
    checks.verifies(design, " -keep-hierarchy");
  }
}
