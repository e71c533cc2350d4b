package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

class RetimingTest {
  private static final String QUICKLY = "-retime -goal delay -effort low -threads 1";
  private static final String PORTS =
      "(input clk, other, rst, en, input [3:0] a, b, output [7:0] y);\n";
  private static final String PLAIN = "always @(posedge clk) begin p <= a * b; q <= p; end";

  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  /** A module that gives its product through the registers p and q. */
  private static String pipeline(String name, String process) {
    return "module "
        + name
        + " "
        + PORTS
        + "reg [7:0] p, q;\n"
        + process
        + "\nassign y = q;\nendmodule\n";
  }

  private static double longestPath(Harness.Result result) {
    Matcher figure = Pattern.compile("longest path ([\\d.]+)").matcher(result.output());
    assertTrue(figure.find(), result.output());
    return Double.parseDouble(figure.group(1));
  }

  private boolean netlistHas(String text) {
    return harness.read("net.v").contains(text);
  }

  private Harness.Result proves(String design, String flags) {
    return harness
        .write("top.v", design)
        .synth(("top.v -o net.v -guide net.guide -verify " + QUICKLY + " " + flags).strip())
        .succeeds()
        .says("net.v: proved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "always @(posedge clk) if (rst) begin p <= 6; q <= 9; end else if (en) begin p <= a * b; q <= p; end",
        "always @(negedge clk, posedge rst) if (rst) begin p <= 15; q <= 0; end else begin p <= a * b; q <= p; end",
        "always @(posedge clk) if (rst) begin p <= 8'h35; q <= 0; end else begin p <= {a, b}; q <= p[7:4] * p[3:0]; end"
      })
  void aMultiplierIsPipelinedAndComesOutOfResetAsTheRtlDoes(String process) {
    harness.write("top.v", pipeline("top", process));
    Harness.Result retimed =
        harness
            .coSimulation("top")
            .clock("clk")
            .reset("rst", 1)
            .synthesize("top.v", QUICKLY + " -unknown-start -verify -report r.txt");
    retimed.says("net.v: proved");
    Harness.Result unmoved = harness.synth("top.v " + QUICKLY + " -skip-pass retime").succeeds();
    assertTrue(
        longestPath(retimed) < 0.8 * longestPath(unmoved), retimed.output() + unmoved.output());
    assertTrue(harness.read("r.txt").contains("retimed: moved across logic"));
  }

  @Test
  void onlyAMoveForwardsWeakensTheVerdict() {
    String design =
        "module top (input clk, input [2:0] a, output [7:0] y); reg [7:0] p; always @(posedge clk) p <= %s; assign y = %s; endmodule";
    String command = "top.v -o net.v -retime -goal area -effort low -verify";
    harness
        .write("top.v", design.formatted("1 << a", "p"))
        .synth(command)
        .says(" 3 registers", "proved")
        .omits("forwards");
    harness
        .write("top.v", design.formatted("a", "^p"))
        .synth(command)
        .says(
            " 1 register",
            "proved",
            "retimed forwards, so the designs are equal after one clock cycle");
  }

  @Test
  void slackUnderAClockIsSpentOnFewerRegisters() {
    String design =
        """
        module top (input clk, input [3:0] a, b, output [1:0] y); reg [7:0] p;
        always @(posedge clk) p <= a * b; assign y = {^p, p[7:4] > p[3:0]}; endmodule""";
    harness
        .write("top.v", design)
        .synth("top.v -o net.v -retime -period 100 -effort low -verify")
        .says(" 2 registers", "proved");
  }

  @Test
  void aResetValueThatTheLogicCannotGiveHoldsItsRegisterBack() {
    // No product of two four-bit numbers is 255.
    harness.write(
        "top.v",
        pipeline(
            "top",
            "always @(posedge clk, posedge rst) if (rst) begin p <= 255; q <= 255; end else begin p <= a * b; q <= p; end"));
    harness
        .coSimulation("top")
        .clock("clk")
        .reset("rst", 1)
        .synthesize("top.v", QUICKLY + " -verify")
        .says("net.v: proved");
    assertTrue(netlistHas("_retimed_reg"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reg [7:0] p, q; | (* dont_retime *) reg [7:0] p, q; | ''",
        "reg [7:0] p, q; | reg [7:0] p /* synthesis syn_allow_retiming = 0 */, q /* synthesis syn_preserve = 1 */; | ''",
        "module top | (* dont_retime *) module top | ''",
        "reg [7:0] p, q; | reg [7:0] p = 0, q = 0; | ''",
        "'q <= p; end' | 'end always @(posedge other) q <= p;' | ''",
        "top | top | -preserve-registers"
      })
  void protectedRegistersAndCrossingsStay(String text, String replacement, String flags) {
    proves(pipeline("top", PLAIN).replace(text, replacement), flags);
    assertFalse(netlistHas("_retimed"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_dont_retime p_reg*",
        "set_dont_retime [current_design]",
        "set_false_path -from p_reg*"
      })
  void constrainedRegistersStay(String constraint) {
    harness.write("top.sdc", constraint);
    proves(pipeline("top", PLAIN), "-sdc top.sdc");
    assertTrue(netlistHas("p_reg[7]"));
    assertFalse(netlistHas("p_retimed"));
  }

  @Test
  void ringsAndLongDelayLinesKeepTheirEnables() {
    proves(
            """
            module top (input clk, rst, en, input [3:0] a, b, output reg [7:0] y, output [1:0] z);
              reg [7:0] p;
              reg [2:0] ring;
              reg [19:0] line;
              always @(posedge clk) if (rst) ring <= 1; else if (en) ring <= {ring, ring[2]};
              always @(posedge clk) if (en) begin p <= a * b; y <= p; line <= {line, a[0] ^ b[0]}; end
              assign z = {ring[2], line[19]};
            endmodule
            """,
            "-verify-passes")
        .says("after pass 'retime': proved");
    assertTrue(netlistHas("_retimed"));
  }

  @Test
  void synchronisersAndStrobesStay() {
    proves(
        """
        module top (input clk, input [7:0] a, b, c, output y, output reg strobe);
          reg [7:0] first, second;
          always @(posedge clk) begin first <= a; second <= first; strobe <= b * c > 8'd99; end
          assign y = ^second;
        endmodule
        """,
        "");
    assertFalse(netlistHas("_retimed"));
  }

  @Test
  void theRegisterThatSamplesAPortOfOneBitStays() {
    harness
        .write(
            "top.v",
            "module top (input clk, a, b, output y); reg p, q; always @(posedge clk) {p, q} <= {a, b}; assign y = p & q; endmodule")
        .synth("top.v -retime -goal area -effort low")
        .says(" 2 registers");
  }

  @Test
  void keptModulesAreProvedFromTheGuideUnderOtherNames() {
    String top =
        "module top "
            + PORTS
            + "wire [7:0] z; stage u (clk, other, rst, en, a, b, z); stage v (clk, other, rst, en, z[3:0], z[7:4], y); endmodule";
    harness
        .write("top.v", pipeline("stage", PLAIN) + top)
        .script(
            """
            foreach {name value} {retime true goal delay effort low keep_hierarchy true} {set_global $name $value}
            read_verilog top.v; do_build_generic; do_map; do_optimize_timing; change_names -rules verilog -hierarchy
            write_verilog net.v; write_guide net.guide
            """)
        .succeeds();
    assertTrue(netlistHas("_retimed"));
    harness.synth("equiv top.v -netlist net.v -guide net.guide").succeeds();
  }

  @Test
  void neitherAFaultyDesignNorAFalseGuideIsProved() {
    String design = pipeline("top", PLAIN);
    proves(design, "");
    String command = "equiv top.v -netlist net.v -guide net.guide";
    String guide = harness.read("net.guide");
    assertTrue(guide.contains("\"version\": 2"));
    harness.synth(command).succeeds();

    harness
        .write("top.v", design.replace("a * b", "a * b + (a == 11 && b == 13)"))
        .synth(command)
        .expect(3);
    harness.write("top.v", design.replace("q <= p", "q <= a * b")).synth(command).expect(3);

    String netlist = harness.read("net.v");
    String faulty = netlist.replaceFirst("\\bNAND2_", "NOR2_");
    assertNotEquals(netlist, faulty);
    harness.write("top.v", design).write("net.v", faulty).synth(command).expect(3);

    String falseLags = guide.replaceFirst("lags=\\[-?\\d+", "lags=[7");
    assertNotEquals(guide, falseLags);
    harness.write("net.guide", falseLags).synth(command).expect(3);
    harness
        .write("net.guide", guide.replace("retimed_logic", "other_logic"))
        .synth(command)
        .expect(1)
        .says("bad-guide");
  }
}
