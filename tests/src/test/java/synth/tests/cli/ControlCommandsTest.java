package synth.tests.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

class ControlCommandsTest {
  private static final String DESIGN =
      """
      module leaf (input a, b, output y);
        wire both;
        NAND2_X1 mine (.A(a), .B(b), .Y(both));
        assign y = ~both;
      endmodule
      module top (input a, b, c, input [23:0] d, output [23:0] wide, output y, z);
        wire probe = a & b;
        assign wide = {24{probe | c}} ^ d;
        leaf left (a, b, y), right (b, c, z);
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void writeSource(@TempDir Path folder) {
    harness = new Harness(folder).write("t.v", DESIGN);
  }

  private Harness.Result run(String before, String after) {
    return harness.script("read_verilog t.v\nelaborate\n" + before + "\ndo_optimize\n" + after);
  }

  @Test
  void aNetThatIsNotToBeTouchedStaysAndGetsNoBuffers() {
    harness.write("t.v", DESIGN.replace("probe | c", "probe"));
    String count =
        "puts <[llength [get_pins -of_objects [get_nets probe] -filter {direction == in}]]>";
    run("set_max_fanout 4 top; set_dont_touch [get_nets probe]", count)
        .succeeds()
        .says("<24>", "max_fanout is exceeded");
    run("set_max_fanout 4 top; set_dont_touch probe; set_dont_touch probe false", "")
        .succeeds()
        .omits("warning");
  }

  @Test
  void aNetworkThatIsNotToBeTouchedGetsNoBuffersBehindItsInverter() {
    harness.write(
        "t.v",
        "module top (input c, n, input [15:0] d, output reg [15:0] q); always @(posedge c or posedge n) if (n) q <= 0; else q <= d; endmodule");
    String count = "puts <[llength [get_cells -filter is_combinational]]>";
    run("set_max_fanout 4 top; set_dont_touch_network n", count)
        .succeeds()
        .says("max_fanout is exceeded")
        .says("<1>");
    run("set_max_fanout 4 top", count).succeeds().omits("warning");
  }

  @Test
  void markingOneInstanceLeavesItsSiblingFree() {
    run(
            "set_dont_touch left",
            "puts <[get_attribute {left.mine right.mine} dont_touch]>; write_verilog")
        .succeeds()
        .says("<true false>", "leaf left ")
        .omits(" right ");
  }

  @Test
  void theMarkComesOffAModuleOrAnInstanceBeforeOptimisation() {
    run("set_dont_touch {left right}; set_dont_touch right false", "write_verilog")
        .succeeds()
        .says("leaf left ")
        .omits(" right ");
    run("set_dont_touch leaf; set_dont_touch left; set_dont_touch leaf false", "write_verilog")
        .succeeds()
        .says("leaf left ")
        .omits(" right ");
    run("set_dont_touch left", "set_dont_touch left false").succeeds().says("[no-effect]");
  }

  @Test
  void libraryCellsTakeMarksBeforeThereIsADesign() {
    harness
        .script(
            """
            set_attribute generic/INV_X1 dont_use true
            set_dont_touch [get_lib_cells */INV_X1] false
            puts <[get_attribute [get_lib_cells */INV_X1] dont_use]>
            read_verilog t.v
            set_top_module leaf
            puts <[current_design]>
            """)
        .succeeds()
        .says("<true>", "<leaf>");
  }

  @Test
  void aPatternMarksCellsThoughAModuleMatchesToo() {
    String marks = "puts <[get_attribute {left.mine right.mine} dont_touch]>";
    run("set_dont_touch le*", marks).succeeds().says("<true false>");
    run("set_dont_touch leaf", marks).succeeds().says("<true true>");
  }

  @Test
  void onlyACellMarkedSizeOnlyChangesSize() {
    harness.write("t.v", DESIGN.replace("~both", "both"));
    run(
            "set_load 0.2 {y z}; set_max_transition 0.4 top; set_max_delay 0.1 -to {y z}; set_size_only left/mine",
            "puts <[get_attribute {left.mine right.mine} ref_name]>")
        .succeeds()
        .says(" NAND2_X1>")
        .omits("<NAND2_X1");
  }

  @Test
  void editsInAKeptModuleLeaveItsOtherInstanceAloneAndAreProved() {
    harness
        .script(
            """
            set_global keep_hierarchy true
            read_verilog t.v; elaborate; do_optimize
            size_cell left/mine NAND2_X4
            puts <[insert_buffer right/mine/A BUF_X2 -no_of_cells 2 -new_cell_names {p q}]>
            puts <[get_cells -of_objects [get_nets -of_objects right/q/Y]]>
            insert_buffer [get_ports {wide[3]}] BUF_X4
            insert_buffer [get_nets {d[0]}] BUF_X1
            do_optimize_timing
            puts <[get_attribute {left.mine right.mine} ref_name]/[llength [get_cells {eco* right.p right.q}]]>
            check_equivalence
            """)
        .succeeds()
        .says("<right.p right.q>", "<NAND2_X4 NAND2_X1/4>", "right.mine", "proved");
  }

  @Test
  void anEditThatWouldChangeTheFunctionIsRefused() {
    run("", "size_cell left/mine NOR2_X1")
        .expect(1)
        .says("does not have the function of 'NAND2_X1'");
    run("", "insert_buffer y INV_X1").expect(1).says("is no buffer");
    run("set_dont_touch left/mine", "size_cell left/mine NAND2_X2")
        .expect(1)
        .says("is marked dont_touch");
  }

  @Test
  void designRulesHoldAcrossKeptModules() {
    harness.write(
        "k.v",
        """
        module lanes (input s, input [15:0] d, output [15:0] y, output any); assign y = {16{s}} ^ d; assign any = |d; endmodule
        module top (input a, b, input [15:0] d, e, output [15:0] y, z, v, w);
          wire any;
          lanes first (a & b, d, y, any), second (any, e, z, );
          lanes third (any, d, v, ), fourth (any, e, w, );
        endmodule
        """);
    harness.write(
        "c.sdc", "set_max_fanout 4 [current_design]\nset_max_transition 0.12 [current_design]\n");
    harness
        .synth("k.v -keep-hierarchy -goal area -sdc c.sdc -verify")
        .succeeds()
        .omits("warning")
        .says("proved");
  }

  @Test
  void aKeptModuleLeavesRoomOnItsOutputsUnderTheLibrarysOwnLimit() {
    harness
        .write(
            "cells.lib",
            GenericLibrary.text().replaceFirst("cell \\(", "default_max_fanout : 4; cell ("))
        .write(
            "k.v",
            """
            module sub (input clk, d, input [3:0] a, output reg s, output [3:0] y);
              always @(posedge clk) s <= d;
              assign y = ~(a & {4{s}});
            endmodule
            module top (input clk, d, input [3:0] a, output [3:0] y, output z);
              wire s;
              sub u (clk, d, a, s, y);
              assign z = s ^ d;
            endmodule
            """)
        .synth("k.v -lib cells.lib -keep-hierarchy -goal area")
        .succeeds()
        .omits("warning");
  }
}
