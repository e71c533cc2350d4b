package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CombinationalTest {
  private static final String BOX =
      "(* black_box *) module box (input [1:0] i, output o); endmodule\n";

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
  }

  @Test
  void gatesAgainstOperators() {
    String ports = "input a, b, s, output y";
    checks.proves(ports, "assign y = s ? b : a;", "MUX2_X1 m (.A(a), .B(b), .S(s), .Y(y));");
    checks
        .refutes(ports, "assign y = s ? b : a;", "MUX2_X1 m (.A(b), .B(a), .S(s), .Y(y));")
        .says("rtl.v:1: output 'y' is", "reference", "netlist");
  }

  @Test
  void findsTheOneInputAmongBillionsAndWritesItInEveryForm() {
    String ports = "input [39:0] a, output y";
    checks
        .refutes(ports, "assign y = a > 40'h123456789a;", "assign y = a >= 40'h123456789a;")
        .says("'h123456789a");
    checks
        .harness
        .synth("equiv rtl.v -netlist net.v -counterexample t.txt -counterexample t.vcd")
        .expect(Checks.DIFFERENT);
    assertTrue(checks.harness.read("t.txt").contains("'h123456789a"));
    assertTrue(
        checks.harness.read("t.vcd").contains("b0001001000110100010101100111100010011010 s0"));
  }

  @Test
  void whatTheReferenceLeavesFreeIsFreeInOneDirection() {
    String ports = "input [2:0] d, input [1:0] i, output y";
    String loose = "assign y = d[i];";
    String tight = "assign y = i[1] ? d[2] : d[i[0]];";
    checks.proves(ports, loose, tight);
    checks.refutes(ports, tight, loose).says("but x in the netlist");
    checks.proves(ports, loose, loose);
  }

  @Test
  void anUnknownSelectDoesNotFreeDataThatAgree() {
    String ports = "input a, b, output y";
    checks.proves(ports, "assign y = 1'bx ? a : b;", "assign y = a & b;");
    checks.refutes(ports, "assign y = 1'bx ? a : b;", "assign y = 0;");
  }

  @Test
  void triStateEnablesAndBuses() {
    String ports = "input a, b, e, f, output y";
    String bus = "assign y = e ? a : 1'bz; assign y = f ? b : 1'bz;";
    checks.proves(
        ports, bus, "TBUF_X1 t (.A(a), .EN(e), .Y(y)); TBUF_X1 u (.A(b), .EN(f), .Y(y));");
    checks.refutes(ports, bus, "assign y = e ? a : b;").says("is z in the reference");
    checks.refutes(ports, bus, "TBUF_X1 t (.A(a), .EN(e), .Y(y));").says("but z in the netlist");
  }

  @Test
  void blackBoxPinsAreComparedAndTheirOutputsShared() {
    String ports = "input a, b, output y";
    String reference = BOX + top(ports, "wire o; box u ({a, a & b}, o); assign y = ~o;");
    checks
        .run(
            reference,
            top(ports, "wire o; box u (.i({a, b & a}), .o(o)); INV_X1 g (.A(o), .Y(y));"),
            "")
        .succeeds();
    checks
        .run(reference, top(ports, "wire o; box u ({a, b}, o); assign y = ~o;"), "")
        .expect(Checks.DIFFERENT)
        .says("black-box pin 'u.i[0]'");
    checks
        .run(reference, top(ports, "assign y = 0;"), "")
        .expect(Checks.DIFFERENT)
        .says("black box 'u' is missing");
  }

  @Test
  void portsMustFit() {
    checks
        .run(
            top("input [1:0] a, input b, output y", "assign y = b;"),
            top("input a, c, output y", "assign y = c;"),
            "")
        .expect(Checks.DIFFERENT)
        .says(
            "port 'a' has another width", "port 'b' is missing", "port 'c' is only in the netlist");
  }

  @Test
  void algebraProvesWideProductsEqual() {
    String ports = "input [23:0] a, b, c, output [47:0] y";
    checks.proves(ports, "assign y = (a + b) * c;", "assign y = c * b + c * a;");
    checks.refutes(ports, "assign y = (a + b) * c;", "assign y = c * b + c * a + (&a);");
  }

  @Test
  void aSumThatWrapsIsNotTakenForAnExactOne() {
    String ports = "input [15:0] a, b, output [31:0] y";
    String wraps = "wire [15:0] t = a + (&b); assign y = t * b;";
    checks.refutes(ports, wraps, "assign y = (a + (&b)) * b;");
  }

  @Test
  void usageFaults() {
    checks.harness.write("rtl.v", top("input a, output y", "assign y = a;"));
    checks.harness.synth("equiv rtl.v").expect(2).says("-netlist");
    checks.harness.synth("equiv rtl.v -netlist absent.v").expect(1).says("absent.v");
    checks.harness.synth("equiv rtl.v -netlist rtl.v -counterexample t.png").expect(2).says(".vcd");
    checks.harness.write("net.v", top("input a, output y", "NO_SUCH_CELL g (a, y);"));
    checks.harness.synth("equiv rtl.v -netlist net.v").expect(1).says("net.v:2", "NO_SUCH_CELL");
    checks
        .harness
        .synth("equiv rtl.v -netlist net.v -counterexample net.v")
        .expect(1)
        .says("output-is-input");
  }

  @Test
  void whereAParallelClaimIsBrokenTheFirstBranchOrAllMayAct() {
    String ports = "input [1:0] s, input a, b, output reg y";
    String select = "always @* begin y = 0; %s case (1'b1) s[0]: y = a; s[1]: y = b; endcase end";
    String claimed = select.formatted("(* parallel_case *)");
    checks.proves(ports, claimed, select.formatted("")).says("assumes that this case is parallel");
    checks.proves(ports, claimed, "always @* y = s[0] & a | s[1] & b;");
    checks.proves(ports, select.formatted(""), claimed).says("net.v:2: the proof assumes");
    checks.refutes(ports, claimed, "always @* y = s[1] ? b : s[0] & a;");
    checks.refutes(ports, claimed, "always @* y = s[0] ? a : b;");
  }

  @Test
  void aRegisterThatOnlyALaterBranchOfABrokenClaimWritesMayHold() {
    String ports = "input clk, input [1:0] s, input a, output reg x, y";
    String select = "always @(posedge clk) %s case (1'b1) s[0]: x <= a; s[1]: y <= %s; endcase";
    String claimed = select.formatted("(* parallel_case *)", "a");
    checks.proves(ports, claimed, select.formatted("", "a"));
    checks.refutes(ports, claimed, select.formatted("", "!a"));
  }

  @Test
  void aLoopOfGatesThatDecidesNothingIsNotProved() {
    String ports = "input a, output y";
    String ring = "wire r, s; NAND2_X1 g (.A(a), .B(s), .Y(r)); BUF_X1 h (.A(r), .Y(s));";
    for (String output : new String[] {"assign y = a;", "assign y = a & (r | a);"}) {
      checks
          .run(top(ports, "assign y = a;"), top(ports, ring + output), "")
          .expect(Checks.UNDECIDED)
          .says("only the netlist has a loop of gates");
    }
    checks.verifies(top(ports, ring + "assign y = a;"), "");
  }

  @Test
  void anUnreadLoopOfAssignmentsOrPrimitivesIsSeen() {
    String ports = "input a, output y";
    for (String ring : new String[] {"wire r = ~(r & a);", "wire r; nand g (r, r, a);"}) {
      checks
          .run(top(ports, "assign y = a;"), top(ports, ring + "assign y = a;"), "")
          .expect(Checks.UNDECIDED)
          .says("only the netlist has a loop of gates");
    }
    checks.proves(ports, "assign y = a;", "wire [2:0] c = {c[1:0], a} & {3{a}}; assign y = a;");
  }

  @Test
  void gatesAreReadAsASimulatorReadsThem() {
    String ports = "input a, output y";
    String gates = "BUF_X1 g (.A(a), .Y(y));\n%s\nINV_X1 h (.A(a), .Y(y));\n%s\n";
    String off = "// synopsys translate_off";
    String on = "// synopsys translate_on";
    checks.refutes(ports, "assign y = a;", gates.formatted(off, on));
    checks.refutes(ports, "assign y = a;", gates.formatted("`ifndef SYNTHESIS", "`endif"));
    checks.proves(
        ports,
        "assign y = a;",
        "BUF_X1 g (.A(a), .Y(y));\n" + off + "\ninitial $sdf_annotate(\"net.sdf\");\n" + on);
    checks.proves(ports, "assign y = !a;", "assign y = !a;\n" + off + "\nmonitor m (y);\n" + on);
  }
}
