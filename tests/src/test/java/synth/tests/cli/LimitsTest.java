package synth.tests.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Inputs that would run for ever, though no single loop or recursion is too long. */
class LimitsTest {
  private static final String ENTITY =
      "entity m is port (a : in bit; y : out bit); end; architecture r of m is ";

  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @Test
  void vhdlLoopsShareOneBudget() {
    String nest =
        "begin process (a) variable v : bit; begin v := a; for i in 1 to 90 loop for j in 1 to %d loop"
            + " v := not v; end loop; end loop; y <= v; end process; end;";
    check("m.vhd", ENTITY + nest.formatted(10)).succeeds();
    check("m.vhd", ENTITY + nest.formatted(90)).expect(1).says("[loop-limit]");
  }

  @Test
  void vhdlGeneratesShareOneBudget() {
    String nest =
        "begin y <= a; g : for i in 1 to 90 generate h : for j in 1 to %d generate end generate; end generate; end;";
    check("m.vhd", ENTITY + nest.formatted(1)).succeeds();
    check("m.vhd", ENTITY + nest.formatted(90)).expect(1).says("too many blocks", "[loop-limit]");
  }

  @Test
  void branchingVhdlRecursionEnds() {
    String function =
        "function f(n : natural) return bit is begin if n < 2 then return '1'; end if;"
            + " return f(n - 1) xor f(n - 2); end; begin y <= f(80); end;";
    check("m.vhd", ENTITY + function).expect(1).says("[loop-limit]");
  }

  /** The loops take 120 turns, which is within the budget unless they count as hopeless. */
  @Test
  void aNestIsHopelessOnlyIfItsLoopsAreSureToRunOn() {
    String nest =
        "module m (input a, output reg y); integer i, j; always @* begin y = a;"
            + " for (i = 0; i < 1000000; i = i + 1) begin for (j = 0; j < 60; j = j + 1) y = !y;"
            + " if (i == 1) i = 1000000; end end endmodule";
    check("m.v", nest).succeeds();
  }

  @Test
  void vhdlSyntaxHasADepth() {
    check("m.vhd", ENTITY + "begin y <= a" + " xor a".repeat(31_000) + "; end;")
        .expect(1)
        .says("m.vhd:1:", "[limit]");
  }

  @Test
  void aHierarchyThatDoublesAtEachLevelIsNotFlattened() {
    String tree =
        "module t #(parameter N = 40) (input a, output y); wire p;"
            + " if (N == 0) assign y = !a; else t #(N - 1) u (a, p), v (p, y); endmodule";
    check("m.v", tree + " module m (input a, output y); t u (a, y); endmodule")
        .expect(1)
        .says("operators", "[limit]");
  }

  @Test
  void recursionThatBranchesIntoNewVariantsEnds() {
    String tree =
        "module t #(N = 40, K = 1) (input a, output y); wire p; if (N == 0) assign y = !a;"
            + " else begin t #(N - 1, 2 * K) u (a, p); t #(N - 1, 2 * K + 1) v (p, y); end endmodule";
    check("m.sv", tree + " module m (input a, output y); t u (a, y); endmodule")
        .expect(1)
        .says("variants of itself");
  }

  private Harness.Result check(String file, String text) {
    return harness.write(file, text).synth("check " + file + " -top m -max-loop-iterations 100");
  }
}
