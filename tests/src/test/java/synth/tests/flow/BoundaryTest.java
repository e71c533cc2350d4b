package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Which modules are kept, and what crosses their pins. */
class BoundaryTest {
  private static final String DESIGN =
      """
      module leaf (input clk, on, input [3:0] d, output reg [3:0] q, spare, output wide);
        always @(posedge clk) {q, spare} <= {on ? d : 4'b0, spare + d};
        assign wide = &d;
      endmodule
      module middle (input clk, on, input [3:0] d, output [3:0] q, output wide);
        leaf l (clk, on, d, q, , wide);
      endmodule
      module product (input [7:0] a, b, output [15:0] y);
        assign y = a * b;
      endmodule
      module top (input clk, on, input [3:0] d, e, output reg [3:0] x, output [3:0] y, output w, output [15:0] p);
        wire [3:0] off;
        wire wide;
        middle u (clk, 1'b0, d, off, ), v (clk, on, ~e, y, wide);
        product m ({d, e}, {e, d}, p);
        always @(posedge clk) x <= off;
        assign w = ~wide;
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void writeDesign(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", DESIGN);
  }

  /** Returns the number of flip-flops. */
  private long optimizeAfter(String commands) {
    harness
        .script(
            "set_global keep_hierarchy true\nset_global effort low\nread_verilog top.v\ndo_build_generic\n"
                + commands
                + "\ndo_optimize\ncheck_equivalence\nwrite_report report.txt\nwrite_verilog net.v")
        .succeeds()
        .says("proved");
    Matcher count = Pattern.compile("(\\d+) registers").matcher(harness.read("report.txt"));
    assertTrue(count.find());
    return Long.parseLong(count.group(1));
  }

  @Test
  void nothingCrossesUnlessItIsAllowed() {
    assertEquals(20, optimizeAfter(""));
  }

  @Test
  void constantsUnreadBitsAndInvertersCross() {
    assertEquals(4, optimizeAfter("set_boundary_optimization top"));
    assertTrue(harness.read("net.v").contains(".not_d(e)"));
    assertTrue(harness.read("net.v").contains(".not_wide(w)"));
  }

  @Test
  void oneInstanceCanForbidIt() {
    assertEquals(
        8, optimizeAfter("set_boundary_optimization top; set_boundary_optimization v/l false"));
  }

  @Test
  void aPinThatAConstraintNamesStays() {
    optimizeAfter("set_boundary_optimization top; set_false_path -through [get_pins v/wide]");
    assertFalse(harness.read("net.v").contains("not_wide("));
  }

  @Test
  void aModuleWhoseRegistersAreAllGatedIsBuiltForPower() {
    harness
        .write(
            "small.v",
            """
            module one (input clk, e, input [3:0] d, output reg [3:0] q);
              always @(posedge clk) if (e) q <= d;
            endmodule
            module top (input clk, e, input [3:0] d, output [3:0] q); one u (clk, e, d, q); endmodule
            """)
        .synth("small.v -keep-hierarchy -goal power -clock-gating -effort low -o net.v -verify")
        .succeeds()
        .says("proved");
  }

  @Test
  void modulesAreKeptByTheirSize() {
    harness.synth("top.v -effort low -keep-larger-than 80 -o net.v").succeeds();
    assertEquals(List.of("product", "top"), modules());
  }

  @Test
  void anInstanceStaysUngroupedWhenTheRestIsKeptLater() {
    harness
        .script(
            """
            read_verilog top.v; do_build_generic; set_ungroup m; write_checkpoint saved.ir
            read_checkpoint saved.ir; set_global keep_hierarchy true; write_verilog net.v
            """)
        .succeeds();
    assertEquals(List.of("leaf", "middle", "top"), modules());
  }

  @Test
  void modulesAreFlattenedAgainWhenTheGlobalIsTakenBack() {
    String kept = "set_global keep_hierarchy true; read_verilog top.v; do_build_generic\n";
    String undo = "\nset_global keep_hierarchy false; do_optimize -effort low; write_verilog net.v";
    harness.script(kept + undo).succeeds();
    assertEquals(List.of("top"), modules());
    harness.script(kept + "set_ungroup m false" + undo).succeeds();
    assertEquals(List.of("product", "top"), modules());
    harness
        .script(kept + "do_optimize -effort low" + undo)
        .succeeds()
        .says("was optimised while its modules were kept");
  }

  @Test
  void keepingModulesThatAreFlattenedAlreadyIsNotPassedOverInSilence() {
    String late =
        """
        read_verilog top.v; do_build_generic middle; do_optimize -effort low
        set_global keep_hierarchy true
        """;
    harness.script(late + "do_optimize -effort low").succeeds().says("was flattened before");
    harness
        .script(late + "do_build_generic middle; do_optimize -effort low")
        .succeeds()
        .omits("was flattened before");
  }

  private List<String> modules() {
    return harness
        .read("net.v")
        .lines()
        .filter(line -> line.startsWith("module "))
        .map(line -> line.split("\\W+")[1])
        .toList();
  }
}
