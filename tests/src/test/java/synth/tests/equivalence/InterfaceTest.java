package synth.tests.equivalence;

import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names, parameters and directives, which are no logic but bear on a verdict. */
class InterfaceTest {
  private static final String PORTS = "input a, b, output y";

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
  }

  private static String boxed(String module, String instance) {
    return "(* black_box *) module "
        + module
        + " #(parameter N = 1, MODE = \"off\") (input i, output o); endmodule\n"
        + top(PORTS, module + " " + instance + " (.i(a & b), .o(y));");
  }

  @Test
  void verilogNamesAreExact() {
    checks
        .run(boxed("pad", "u"), boxed("PAD", "u"), "")
        .expect(Checks.DIFFERENT)
        .says("'PAD', not 'pad'");
    checks
        .run(top(PORTS, "assign y = a;"), top("input A, b, output y", "assign y = A;"), "")
        .expect(Checks.DIFFERENT)
        .says("port 'a' is missing");
    checks
        .run(
            top("input a_b, output y", "assign y = a_b;"),
            top("input a__b, output y", "assign y = a__b;"),
            "")
        .expect(Checks.DIFFERENT);
  }

  @Test
  void theParametersOfBlackBoxesAreComparedByValue() {
    String given = boxed("pad", "#(.N(6), .MODE(\"on\")) u");
    checks.verifies(given, "");
    checks.run(given, boxed("pad", "#(.MODE(16'h6f6e), .N(3'b110)) u"), "").succeeds();
    checks.run(given, boxed("pad", "#(6, \"on\") u"), "").succeeds();
    checks
        .run(given, boxed("pad", "#(.N(7), .MODE(\"on\")) u"), "")
        .expect(Checks.DIFFERENT)
        .says("parameter 'N' of black box 'u' is 6 in the reference but 7");
    checks.run(given, boxed("pad", "#(.N(6), .MODE(\"On\")) u"), "").expect(Checks.DIFFERENT);
    checks
        .run(given, boxed("pad", "#(.N(6)) u"), "")
        .expect(Checks.UNDECIDED)
        .says("'MODE' of black box 'u' is set only in the reference");
  }

  @Test
  void instancesOfABlackBoxMayHaveTheirOwnWidths() {
    checks.verifies(
        "(* black_box *) module box #(parameter W = 1) (input [W-1:0] i, output [W-1:0] o); endmodule\n"
            + top(
                "input [2:0] a, output [2:0] y, output [1:0] z",
                "box #(3) u (a, y); box #(2) v (a[2:1], z);"),
        "");
  }

  @Test
  void aVerdictNamesInitialValuesThatDiffer() {
    String toggle = "reg r = %d; always @(posedge a) r <= r ^ b; assign y = r;";
    checks
        .proves(PORTS, toggle.formatted(0), toggle.formatted(1))
        .says("register 'r' has another initial value");
  }

  @Test
  void aBlackBoxMayBeRenamed() {
    checks.run(boxed("pad", "u"), boxed("pad", "inst_17"), "").succeeds();
  }

  @Test
  void namesThatAWriterMustChangeStillPair() {
    checks
        .harness
        .write(
            "rtl.v",
            top("input A, a, signal, \\c\"d , output y", "assign y = A & ~a | signal & ~\\c\"d ;"))
        .synth("rtl.v -o net.v -o net.vhd -o net.edf -verify -effort low")
        .succeeds();
    checks
        .harness
        .write(
            "rtl.vhd",
            "entity top is port (väl, völ : in bit; y : out bit); end; architecture r of top is begin y <= väl and not völ; end;")
        .synth("rtl.vhd -o net.v -verify -effort low")
        .succeeds();
  }

  @Test
  void aParameterOfTheTopIsSetOnBothSides() {
    String design =
        "module top #(parameter K = 1) (input [3:0] a, output [3:0] y); assign y = a + %s; endmodule";
    checks.run(design.formatted("K"), design.formatted("K"), " -P K=3").succeeds();
    checks
        .run(
            design.formatted("K"),
            top("input [3:0] a, output [3:0] y", "assign y = a + 3;"),
            " -P K=3")
        .succeeds();
    checks
        .run(design.formatted("K"), design.formatted("(K == 1 ? 3 : 1)"), " -P K=3")
        .expect(Checks.DIFFERENT);
    checks.replay();
  }

  @Test
  void soIsAGeneric() {
    String design =
        "entity top is generic (inverts : boolean := false); port (a : in bit; y : out bit); end; architecture r of top is begin y <= not a when %s else a; end;";
    checks
        .harness
        .write("rtl.vhd", design.formatted("inverts"))
        .write("net.vhd", design.formatted("not inverts"));
    checks.harness.synth("equiv rtl.vhd -netlist rtl.vhd -P inverts=true").succeeds();
    checks.harness.synth("equiv rtl.vhd -netlist net.vhd -P inverts=true").expect(Checks.DIFFERENT);
    checks.harness.synth("rtl.vhd -P inverts=true -o gates.vhd -verify").succeeds();
  }

  @Test
  void aVerdictNamesTheCaseClaimsThatLogicDoesNotMakeTrue() {
    checks
        .verifies(
            top(
                "input a, b, output reg x, y, z",
                """
        always @* (* full_case *) case (a) 1: x = b; endcase
        always @* (* parallel_case *) case (1'b1) a: y = 0; b: y = 1; default: y = 0; endcase
        always @* (* parallel_case *) case (1'b1) a & b: z = 0; !a: z = 1; default: z = b; endcase"""),
            "")
        .says(
            "rtl.v:2: the proof assumes that this case is full",
            "rtl.v:3: the proof assumes that this case is parallel")
        .omits("rtl.v:4");
  }

  @Test
  void theBenchSpellsEscapedNames() {
    String design =
        """
        module inner (input clk, d, output reg \\q[0] ); always @(posedge clk) if (d) \\q[0] <= !\\q[0] ; endmodule
        module top (input clk, a, b, output y);
          reg [1:0] \\u.v ; wire w;
          inner \\i/j (clk, b, w);
          always @(posedge clk) if (a) \\u.v <= \\u.v + 1;
          assign y = w %s &\\u.v ;
        endmodule
        """;
    checks.refutes(design.formatted("^"), design.formatted("|"));
  }

  @Test
  void aNetlistCannotRedefineALibraryCell() {
    String ports = "input a, output y";
    String inverting = "module BUF_X1 (input A, output Y); assign Y = ~A; endmodule\n";
    String netlist = inverting + top(ports, "BUF_X1 u (a, y);");
    checks
        .run(top(ports, "assign y = ~a;"), netlist, "")
        .expect(Checks.DIFFERENT)
        .says("cell-redefined");
    checks.run(top(ports, "assign y = a;"), netlist, "").succeeds();
    checks.run(netlist, netlist, "").succeeds();
  }
}
