package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Workers;
import synth.cli.flow.Session;
import synth.equiv.Conclusion;
import synth.equiv.Equivalence;
import synth.equiv.guide.Guide;
import synth.ir.Design;
import synth.liberty.reader.GenericLibrary;

/** Designs that keep their hierarchy on both sides. */
class ModuleProofTest {
  private static final String DESIGN =
      """
      module leaf (input clk, input [3:0] a, b, output reg [3:0] q);
        always @(posedge clk) q <= %s;
      endmodule
      module pair (input clk, input [3:0] a, b, output [3:0] y);
        wire [3:0] p;
        leaf u (clk, a, b, p), v (clk, %s, y);
      endmodule
      module top (input clk, input [3:0] a, b, output [3:0] y, z);
        pair m (clk, a, b, y), n (clk, b, %s, z);
      endmodule
      """;
  private static final String RTL = DESIGN.formatted("a + b", "p, a", "y");

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
  }

  private void refutes(String reference, String candidate) {
    checks.run(reference, candidate, "").expect(Checks.DIFFERENT);
    checks.replay();
  }

  @Test
  void aFaultInTheGatesOfAModuleIsFound() {
    checks.verifies(RTL, " -keep-hierarchy");
    checks.harness.write("net.v", checks.harness.read("net.v").replaceFirst("XOR2", "XNOR2"));
    checks.harness.synth("equiv rtl.v -netlist net.v -keep-hierarchy").expect(Checks.DIFFERENT);
  }

  private static String kept(String design) {
    return design.replace("module ", "(* keep_hierarchy *) module ");
  }

  @Test
  void modulesThatDifferAloneMayAgreeTogether() {
    String swapped = DESIGN.formatted("a + b", "a, p", "y");
    checks.run(kept(RTL), kept(swapped), "").succeeds();
    refutes(kept(RTL.replace("a + b", "a - b")), kept(swapped.replace("a + b", "a - b")));
    refutes(kept(RTL), kept(DESIGN.formatted("a + b", "p, a", "a")));
    refutes(kept(RTL), kept(DESIGN.formatted("a ^ b", "p, a", "y")));
  }

  private Design build(String file, String design) {
    checks.harness.write(file, kept(design));
    Session session = new Session(diagnostic -> {});
    session.read(List.of(checks.harness.path(file)));
    session.build("top", Map.of());
    return session.design().rtl();
  }

  @Test
  void eachModuleIsProvedOnceAndNoFlatProofFollows() {
    List<String> progress = new ArrayList<>();
    Conclusion conclusion =
        Equivalence.check(
            build("rtl.v", RTL),
            build("net.v", DESIGN.formatted("a - ~b - 4'd1", "p, a", "y")),
            GenericLibrary.load(),
            Guide.NONE,
            new Workers(1, progress::add));
    assertEquals(Conclusion.Verdict.PROVED, conclusion.verdict());
    progress.removeIf(step -> step.contains(","));
    assertEquals(List.of("module leaf", "module pair", "module top"), progress);
  }

  @Test
  void aCopyIsProvedOnItsOwn() {
    String copy = RTL.substring(0, RTL.indexOf("module pair")).replace("leaf", "leaf_1");
    String used = RTL.replace("p), v (", "p); leaf_1 v (");
    checks.run(kept(RTL), kept(copy + used), "").succeeds();
    refutes(kept(RTL), kept(copy.replace("a + b", "a | b") + used));
  }

  @Test
  void boundaryOptimisationIsFollowed() {
    checks.verifies(
        DESIGN.formatted("a + b", "p, ~a", "4'd5"), " -keep-hierarchy -boundary-optimization");
  }

  @Test
  void aResetThatTheParentTiesOffProvesNothing() {
    String design =
        """
        module leaf (input clk, rst, output y, z);
          reg r, s;
          always @(posedge clk) begin r <= !rst & !r; s <= !rst & !s; end
          assign y = r, z = %s;
        endmodule
        module top (input clk, output y, z);
          leaf u (clk, 1'b0, y, z);
        endmodule
        """;
    checks
        .run(kept(design.formatted("r")), kept(design.formatted("s")), "")
        .expect(Checks.UNDECIDED);
  }
}
