package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** {@code -reference}: each run here is proved, or it would not succeed. */
class ReferenceTest {
  private static final String DESIGN =
      """
      module bank (input clk, rst, load, input [7:0] d, output reg [7:0] q);
        always @(posedge clk or posedge rst) if (rst) q <= 8'h5a; else if (load) q <= d;
      endmodule
      module top (input clk, rst, a, b, c, input [7:0] x, y, output [7:0] p, r, output reg [7:0] held, output same, busy);
        reg one, two;
        // ambit synthesis state_vector state -reachable -encoding area
        reg [2:0] state;
        wire pick = a & b;
        wire [7:0] sum = (pick ? x : p) + y;
        bank first (clk, rst, c, sum, p);
        bank second (clk, rst, one ^ b, p ^ x, r);
        always @(posedge clk) begin
          one <= a | c;
          two <= a | c;
          if (b) held <= x;
          if (rst) state <= 0;
          else case (state)
            0: if (a) state <= 3;
            3: state <= b ? 5 : 1;
            1: if (x == 8'hc3) state <= 6;
            5: state <= c ? 0 : 6;
            default: state <= 0;
          endcase
        end
        assign same = two & p == r;
        assign busy = state == 3 || state == 6;
      endmodule
      """;

  private static final Pattern INSTANCE = Pattern.compile("(?m)^  [A-Z]\\w+_X\\d+ \\S+");

  private Harness harness;

  @BeforeEach
  void start(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private void synthesize(String design, String flags) {
    harness.write("top.v", design).synth(("top.v -o old.v " + flags).strip()).succeeds();
  }

  private Harness.Result patch(String design, String flags) {
    return harness
        .write("top.v", design)
        .synth(("top.v -reference old.v -o new.v " + flags).strip())
        .succeeds()
        .says("proved");
  }

  /** The cells of the first file, each with its name, that the second lacks. */
  private int missing(String from, String in) {
    Set<String> present = cells(in).stream().collect(Collectors.toSet());
    return (int) cells(from).stream().filter(cell -> !present.contains(cell)).count();
  }

  private List<String> cells(String file) {
    return INSTANCE.matcher(harness.read(file)).results().map(MatchResult::group).toList();
  }

  private void assertPatchWithin(int mostLost, int mostAdded) {
    assertFalse(cells("old.v").isEmpty());
    assertTrue(missing("old.v", "new.v") <= mostLost, "lost " + missing("old.v", "new.v"));
    assertTrue(missing("new.v", "old.v") <= mostAdded, "added " + missing("new.v", "old.v"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-keep-hierarchy -period 1.5",
        "-clock-gating",
        "-keep-hierarchy -boundary-optimization"
      })
  void theGatesBehindAChangedNetStay(String flags) {
    synthesize(DESIGN, flags);
    patch(DESIGN, flags).says("(100.0%), 0 of them rewired; swapped 0, removed 0, added 0");
    assertEquals(lines("old.v"), lines("new.v"));
    patch(DESIGN.replace("pick = a & b", "pick = a & b & !c"), flags);
    assertPatchWithin(/* mostLost= */ 3, /* mostAdded= */ flags.contains("-period") ? 20 : 6);
  }

  private List<String> lines(String file) {
    return harness.read(file).lines().sorted().toList();
  }

  @Test
  void aNetlistOfOtherOptionsIsKeptWithItsPolaritiesAndStateCodes() {
    synthesize(DESIGN.replace("-encoding area", "-encoding one_hot"), "-goal delay");
    patch(DESIGN, "-goal area -effort low");
    assertPatchWithin(/* mostLost= */ 0, /* mostAdded= */ 0);
  }

  @Test
  void aMachineKeepsItsCodesWhenItGainsAState() {
    synthesize(DESIGN.replace("-encoding area", "-encoding one_hot"), "");
    patch(
        DESIGN.replace("default: state <= 0;", "6: state <= 7; default: state <= 0;"),
        "-report r.txt");
    assertTrue(harness.read("r.txt").matches("(?s).*state_reg\\[5] +added.*"));
    assertPatchWithin(/* mostLost= */ 6, /* mostAdded= */ 8);
  }

  @Test
  void portsAndRegistersComeAndGo() {
    synthesize(DESIGN, "");
    String larger =
        DESIGN
            .replace("output same,", "input extra, output reg late, output same,")
            .replace("two <= a | c;", "two <= a | extra; late <= same;");
    patch(larger, "");
    assertPatchWithin(/* mostLost= */ 2, /* mostAdded= */ 6);
    synthesize(larger, "");
    patch(DESIGN, "");
    assertPatchWithin(/* mostLost= */ 5, /* mostAdded= */ 2);
  }

  @Test
  void renamedRegistersKeepTheirLogic() {
    synthesize(DESIGN, "");
    patch(DESIGN.replace("bank first", "bank other").replace("one", "uno"), "");
    assertPatchWithin(/* mostLost= */ 9, /* mostAdded= */ 9);
  }

  @Test
  void aRegisterGetsAnotherCellForAnotherResetValue() {
    synthesize(DESIGN, "-preserve-registers");
    patch(DESIGN.replace("8'h5a", "8'h5b"), "-preserve-registers").says("swapped 2, removed 0");
  }

  @Test
  void theLogicOfAClockIsBuiltAsWrittenAndATriStateStays() {
    String design =
        """
        module top (input clk, a, b, e, input [3:0] d, output reg [3:0] q, inout io);
          wire gated = clk & a;
          always @(posedge gated) q <= d ^ {4{io}};
          assign io = e ? ^q : 1'bz;
        endmodule
        """;
    synthesize(design, "");
    patch(design.replace("clk & a", "clk | b").replace("e ?", "e & a ?"), "");
    assertPatchWithin(/* mostLost= */ 2, /* mostAdded= */ 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -keep-hierarchy"})
  void earlierGatesGiveWayToATighterClock(String flags) {
    synthesize(DESIGN, "-period 5" + flags);
    patch(DESIGN, "-period 1.45" + flags).says("timing met").omits("removed 0, added 0");
    assertTrue(missing("old.v", "new.v") < cells("old.v").size() / 2);
  }

  @Test
  void randomChangesAreProvedOneAfterAnother() {
    SplittableRandom random = new SplittableRandom(1);
    String design = DESIGN;
    synthesize(design, "-effort low");
    for (int round = 0; round < 5; round++) {
      List<MatchResult> operators = Pattern.compile(" [&|^+] ").matcher(design).results().toList();
      int at = operators.get(random.nextInt(operators.size())).start() + 1;
      design =
          design.substring(0, at) + "&|^+".charAt(random.nextInt(4)) + design.substring(at + 1);
      patch(design, "-effort low");
      harness.write("old.v", harness.read("new.v"));
    }
  }

  @Test
  void aScriptPatchesToo() {
    String design =
        "module top (input a, b, c, d, output y, z); assign y = a ^ b ^ c, z = c & d; endmodule";
    synthesize(design, "");
    harness.write("top.v", design.replace("c & d", "c & d & a"));
    String read = "set_global reference old.v\nread_verilog top.v\ndo_build_generic\n";
    harness.script(read + "do_optimize\nreport_patch").succeeds().says("added 1", "eco1");
    harness.script(read + "do_map").expect(1).says("run do_optimize");
  }

  @Test
  void theReferenceMustBeGatesAndIsNeverOverwritten() {
    synthesize(DESIGN, "-effort low");
    harness.synth("top.v -reference top.v").expect(1).says("[wrong-kind]");
    harness
        .write("empty.v", "")
        .synth("top.v -reference empty.v")
        .expect(1)
        .says("empty.v' holds no");
    harness
        .synth("top.v -effort low -reference old.v -o old.v")
        .expect(1)
        .says("[output-is-input]");
  }
}
