package synth.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import synth.cli.flow.Session;
import synth.equiv.Conclusion;
import synth.equiv.Conclusion.Verdict;
import synth.flow.design.rtl.MemoryPlan;
import synth.tests.Harness;

/** Whatever the mapper makes of random ports, the checker proves. {@code synth.rams} draws more. */
class RandomMemoryTest {
  private static final int DESIGNS = Integer.getInteger("synth.rams", 20);

  private final Random random = new Random(Integer.getInteger("synth.seed", 1));

  @ParameterizedTest
  @EnumSource(MacroFamily.class)
  void everyMappingIsProved(MacroFamily family, @TempDir Path folder) {
    Harness harness = new Harness(folder);
    family.install(harness);
    Session session = new Session(diagnostic -> {});
    session.readLiberty(harness.path("generic.lib"));
    session.readLiberty(harness.path("ram.lib"));
    session.readMemoryMap(harness.path("ram.json"));
    int mapped = 0;
    for (int design = 0; design < DESIGNS; design++) {
      String source = design();
      session.read(List.of(harness.write("t" + design + ".v", source).path("t" + design + ".v")));
      session.build("t", Map.of());
      MemoryPlan plan = session.design().memories();
      Conclusion proof = plan.prove(new Conclusion(Verdict.PROVED, List.of(), Optional.empty()));
      assertEquals(Verdict.PROVED, proof.verdict(), source + proof.notes());
      mapped += plan.usesMacros() ? 1 : 0;
    }
    assertTrue(mapped > 0, "no design got a macro");
  }

  private String design() {
    String assign = pick("<=", "<=", "=");
    StringBuilder writes = new StringBuilder();
    for (int write = random.nextInt(3); write >= 0; write--) {
      String lane = write == 0 ? "" : pick("", "[3:0]", "[5:2]", "[b[0]]");
      writes.append(
          "if (%s) %s[%s]%s %s %s; "
              .formatted(
                  condition("we[0]"),
                  pick("m", "m", "m", "n"),
                  address(),
                  lane,
                  assign,
                  pick("d", "~d", "q", "6'bx")));
    }
    return """
        module t (input clk, clk2, rst, en, input [3:0] we, input [8:0] a, b, input [5:0] d, output reg [5:0] q, p, output [5:0] y);
        reg [5:0] m [%s], n [0:255]; reg [8:0] r;
        always @(posedge clk) begin %s if (%s) r <= %s; if (%s) p <= %s; end
        %s
        assign y = %s;
        endmodule
        """
        .formatted(
            pick("0:511", "299:0", "3:200", "130:385"),
            writes,
            condition("1"),
            address(),
            condition("!we[0]"),
            pick("d", data()),
            pick(
                    "always @(posedge clk) if (%s) q <= %s;",
                    "always @(posedge clk2) if (%s) q <= %s;",
                    "always @(posedge clk or posedge rst) if (rst) q <= 9; else if (%s) q <= %s;")
                .formatted(condition("!we[0]"), data()),
            pick("0", "0", "m[r]", "m[r - 9'd1]"));
  }

  private String data() {
    String word = "m[" + address() + "]";
    return pick(
        word, word, word, "we[2] ? " + word + " : " + pick("d", "q", "0", "6'bx", "n[a]", "m[b]"));
  }

  private String condition(String usual) {
    return pick(usual, usual, usual + " && en", usual + " && we[1]", "en", "1");
  }

  private String address() {
    return pick("a", "a", "a", "b", "a + 1");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
