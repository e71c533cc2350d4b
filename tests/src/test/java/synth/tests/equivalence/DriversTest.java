package synth.tests.equivalence;

import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Z, contention and driven inputs count in a proof, wherever they are. */
class DriversTest {
  private static final String PORTS = "input a, b, s, output y";
  private static final String THROUGH =
      "(* keep_hierarchy *) module through (input i, output o); assign o = i; endmodule\n";

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
  }

  @Test
  void zPassesThroughAModuleButNotThroughAGate() {
    String kept = THROUGH + top(PORTS, "wire w = s ? a : 1'bz; through u (w, y);");
    String flat = top(PORTS, "assign y = s ? a : 1'bz;");
    String gates = "wire w; TBUF_X1 t (.A(a), .EN(s), .Y(w)); ";
    checks.run(kept, flat, "").succeeds();
    checks.run(flat, THROUGH + top(PORTS, gates + "through u (w, y);"), "").succeeds();
    checks.refutes(kept, top(PORTS, "assign y = a;")).says("is z in the reference");
    checks
        .refutes(flat, top(PORTS, gates + "BUF_X1 g (.A(w), .Y(y));"))
        .says("is z in the reference");
  }

  @Test
  void aBlackBoxSeesWhetherItsInputFloats() {
    String box = "(* black_box *) module box (input i); endmodule\n";
    String floating = box + top(PORTS, "box u (s ? a : 1'bz); assign y = b;");
    checks.verifies(floating, "").says("black boxes behave alike in both designs: 'box'");
    checks
        .refutes(floating, box + top(PORTS, "box u (a); assign y = b;"))
        .says("black-box pin 'u.i' is z in the reference");
  }

  @Test
  void aFightThatNoOutputShowsIsADifference() {
    String fight = "wire w; BUF_X1 f (.A(a), .Y(w)); TBUF_X1 t (.A(b), .EN(~s), .Y(w)); ";
    checks
        .refutes(PORTS, "assign y = s & a;", fight + "AND2_X1 g (.A(s), .B(w), .Y(y));")
        .says("net.v:2: the drivers of wire 'w' fight");
    checks.refutes(PORTS, "assign y = s & a;", fight + "assign y = s & a;").says("wire 'w' fight");
  }

  @Test
  void soIsAGateOnASupplyOrBesideAnotherModule() {
    String reference = top(PORTS, "assign y = s;");
    checks
        .run(reference, top(PORTS, "supply0 g; BUF_X1 f (.A(a), .Y(g)); assign y = s | g;"), "")
        .expect(Checks.DIFFERENT)
        .says("wire 'g' fight");
    String gate = "module gate (input i, output o); BUF_X1 f (.A(i), .Y(o)); endmodule\n";
    checks.refutes(reference, gate + top(PORTS, "wire w; gate u (a, w), v (b, w); assign y = s;"));
  }

  @Test
  void aDrivenInputIsRefusedAtItsLine() {
    String stray = "TBUF_X1 t (.A(b), .EN(~s), .Y(a)); ";
    checks
        .run(top(PORTS, "assign y = s & a;"), top(PORTS, stray + "assign y = s & a;"), "")
        .expect(1)
        .says("net.v:2", "input-driven");
    checks
        .run(top(PORTS, "assign y = a;"), top(PORTS, "assign a = ~b; assign y = a;"), "")
        .says("input-driven")
        .omits("several-drivers");
    checks
        .run(top(PORTS, "assign y = s;"), top(PORTS, stray + "assign y = s;"), "")
        .expect(1)
        .says("input-driven");
  }

  @Test
  void driversThatTakeTurnsOrAgreeDoNotFight() {
    checks.proves(
        PORTS,
        "assign y = s ? a : b;",
        "TBUF_X1 t (.A(a), .EN(s), .Y(y)); TBUF_X1 u (.A(b), .EN(~s), .Y(y));");
    checks.proves(PORTS, "assign y = ~a;", "INV_X1 t (.A(a), .Y(y)); INV_X1 u (.A(a), .Y(y));");
  }

  @Test
  void anInoutIsReadFromItsWire() {
    String ports = "input a, s, inout p, output y";
    String driver = "assign p = s ? a : 1'bz; ";
    checks.refutes(ports, driver + "assign y = p;", driver + "assign y = s ? a : p;");
  }

  @Test
  void soIsOneThatNothingReads() {
    String box = "(* black_box *) module box (input i, output o); endmodule\n";
    String logic = "box u (a, %s); assign y = s; ";
    String reference = box + top(PORTS, logic.formatted(""));
    for (String fault : List.of("assign b = a;", "assign b = 1'b0;", "assign b = ~y;")) {
      checks
          .run(reference, top(PORTS, logic.formatted("") + fault), "")
          .expect(1)
          .says("'b' is an input");
    }
    checks.run(reference, top(PORTS, logic.formatted("b")), "").expect(1).says("input-driven");
  }
}
