package synth.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** What stands in a macro's way, and memories among the rest of the flow. */
class MemoryFlowTest {
  private static final String WRITE = "always @(posedge clk) if (we[0]) m[a] <= d;\n";

  /** A RAM with two clocks, whose read is registered by the module around it. */
  private static final String NESTED =
      """
      module ram2 (input wclk, rclk, we, input [7:0] wa, ra, input [15:0] d, output reg [15:0] q);
        reg [15:0] m [0:255];
        always @(posedge wclk) if (we) m[wa] <= d;
        always @(posedge rclk) q <= m[ra];
      endmodule
      module t (input clk, we, input [7:0] a, b, input [15:0] d, output [15:0] q);
        ram2 u (clk, clk, we, a, b, d, q);
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private Harness.Result script(MacroFamily family, String source, String commands) {
    family.install(harness);
    return harness
        .write("t.v", source)
        .script(
            "read_liberty generic.lib ram.lib; read_memory_map ram.json; read_verilog t.v\n"
                + commands);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          single | always @* q = m[b]; | t.v:4 is asynchronous: neither its data nor its address
          single | always @(posedge clk) q <= m[a] + 1; | is asynchronous
          single | always @(posedge clk or posedge rst) if (rst) r <= 0; else r <= a; always @* q = m[r]; | asynchronous reset
          single | always @(posedge clk) q <= m[b]; | may come with a write of another word
          single | always @(posedge clk2) q <= m[a]; | has another clock than a write
          through | always @(posedge clk) q <= m[a]; | needs the old word while it is written, and the macro gives the new one (ram)
          two_port | always @(negedge clk) q <= m[b]; | different clocks from one source
          two_port | always @(posedge clk) begin if (we[1]) m[b] <= ~d; q <= m[a]; end | it has 2 write ports, and the macro 1
          dual | always @(posedge clk) begin if (we[1]) m[b][7:0] <= d; q <= m[a]; end | may write parts of one word at once
          two_port | always @(posedge clk) q[0] <= m[b][0]; | flip-flops are smaller than 1 of ram
          two_port | always @(posedge clk) begin if (rst) m[0] <= 0; q <= m[b]; end | written at a constant index
          two_port | reg [1:0] z [0:7]; always @(posedge clk) z[a] <= en ? d[1:0] : 2'bz; always @* q = z[b]; | it stores Z
          """)
  void theReportNamesWhatStoodInTheWay(String family, String read, String reason) {
    String source = MemoryShape.module(WRITE + read).replace("[0:255]", "[0:127]");
    script(MacroFamily.named(family), source, "elaborate; report_memories")
        .succeeds()
        .says("registers", reason);
  }

  @Test
  void clocksThatTheParentJoinsAreOne() {
    script(MacroFamily.TWO_PORT, NESTED, "elaborate t; report_memories")
        .says("u.m", "writes delayed");
    script(
            MacroFamily.TWO_PORT,
            NESTED,
            "set_global keep_hierarchy true; elaborate t; report_memories")
        .says("u.m", "different clocks from one source");
  }

  @Test
  void constraintsOnMacrosAndPinsLeaveTheProofWhole() {
    script(
            MacroFamily.TWO_PORT,
            NESTED,
            """
            elaborate t
            create_clock -period 5 clk
            set_false_path -through [get_pins u/d[3]]
            set_multicycle_path 2 -from [get_cells *m_macro0]
            do_optimize; check_equivalence; report_memories
            """)
        .succeeds()
        .says("proved", "writes delayed")
        .omits("no-match");
  }

  @Test
  void aCheckpointKeepsItsMemories() {
    script(MacroFamily.TWO_PORT, NESTED, "elaborate t; do_optimize; write_checkpoint t.chk")
        .succeeds();
    harness
        .script("read_liberty generic.lib ram.lib; read_checkpoint t.chk; check_equivalence")
        .succeeds()
        .says("proved", "as the memory map says");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "elaborate t; set_dont_use ram",
        "elaborate t; set_dont_use ram; do_optimize; remove_attribute [get_lib_cells */ram] dont_use",
        "elaborate t; set_false_path -through [get_nets {u.q[0]}]; set_dont_touch u.q_reg*; do_optimize"
      })
  void aCheckpointKeepsWhatStoodInAMacrosWay(String commands) {
    String small = NESTED.replace("255", "31").replace("[7:0]", "[4:0]");
    String settings = "set_global effort low; ";
    script(
            MacroFamily.TWO_PORT,
            small,
            settings + commands + "; report_memories > before.txt; write_checkpoint t.chk")
        .succeeds();
    script(
            MacroFamily.TWO_PORT,
            small,
            "read_checkpoint t.chk; report_memories > after.txt; check_equivalence")
        .succeeds();
    assertEquals(harness.read("before.txt"), harness.read("after.txt"));
  }

  @Test
  void aSavedNetlistIsProvedUnderTheSameMap() {
    String options = MacroFamily.TWO_PORT.install(harness);
    harness.write("t.v", NESTED).synth(options + " t.v -o net.v -guide net.guide").succeeds();
    String check = "equiv " + options + " t.v -netlist net.v -guide net.guide";
    harness.synth(check).succeeds().says("proved");
    harness.write("net.v", harness.read("net.v").replace(".clk1(clk)", ".clk1(we)"));
    harness.synth(check).expect(3);
  }

  @Test
  void aKeptVhdlMemoryIsStillOne() {
    String attributes =
        "attribute syn_keep : string; attribute syn_keep of m : signal is \"TRUE\"; signal r";
    harness.write("t.vhd", MemoryShape.named("read_first").vhdl().replace("signal r", attributes));
    String options = MacroFamily.SINGLE.install(harness);
    harness.synth("check t.vhd -max-memory-bits 100 " + options).succeeds();
  }

  @Test
  void theLimitSparesMemoriesWithMacros() {
    String options = MacroFamily.TWO_PORT.install(harness) + " t.v -max-memory-bits ";
    harness.write("t.v", NESTED).synth("check " + options + "100").succeeds().omits("large-memory");
    harness
        .synth(options + "4095 -dont-use ram -o net.v")
        .expect(1)
        .says("the memory 'u.m' has 4096 bits", "[memory-limit]");
    assertFalse(harness.path("net.v").toFile().exists());
  }

  @Test
  void flipFlopsKeepTheirNamesForConstraints() {
    harness.write("t.v", NESTED.replace("[0:255]", "[9:2]").replace("[15:0]", "[1:0]"));
    harness
        .script(
            """
            read_verilog t.v; elaborate t
            create_clock -period 5 clk
            set_false_path -from [get_cells {u.m_reg[9][1]}]
            do_optimize; check_equivalence; write_sdc net.sdc
            """)
        .succeeds()
        .says("proved")
        .omits("no-match");
    assertTrue(harness.read("net.sdc").replace("\\", "").contains("u.m_reg[9][1]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          always @(posedge clk) begin if (we[0]) m[a] <= d; else if (en) m[b] <= ~d; if (rst) m[3] <= 0; q <= m[b]; end
          always @(posedge clk) begin if (we[0]) m[a] = d; q <= m[2]; if (en) m[b][a[0]] = 1; p <= m[a]; end
          always @(posedge clk) begin m[a + 1] <= d; if (en) m[b] <= m[a]; q <= m[b - 1]; p <= m[7]; end
          always @(posedge clk) begin m[$signed(a)] <= d; q <= m[$signed(b)]; end
          always @(posedge clk or posedge rst) if (rst) q <= 0; else begin m[a] <= d; q <= m[b]; end
          always @(clk or a or d) if (clk) m[a] <= d; always @* q = m[b];
          """)
  void arraysOfEveryKindMatchTheSimulator(String body) {
    String source = MemoryShape.module(body).replace("[0:255]", "[1:10]").replace("[7:0]", "[3:0]");
    harness.write("t.v", source.replace("[31:0]", "[1:0]"));
    harness.coSimulation("t").clock("clk").reset("rst", 1).synthesize("t.v", "-effort low -verify");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1 | "version": 2 | it has version 2
          "idle" | "idel" | 'idel' is no key here; did you mean 'idle'?
          "old" | "first" | must be one of old, new, hold, undefined
          "a0" | "a9" | for 'ram': it has no input 'a9'
          "we0" | "csn0" | 'csn0' has two roles
          "awake": 1 | '' | its input 'awake' is in no port, and is not tied
          "collision" | "mask_width": 4, "collision" | do not cover 16 data bits by 4
          ]}]} | ]} | End of input
          """)
  void aFaultyMapIsRefused(String good, String bad, String complaint) {
    String options = MacroFamily.SINGLE.install(harness);
    harness.write("ram.json", MacroFamily.SINGLE.map().replace(good, bad)).write("t.v", NESTED);
    harness
        .synth("check " + options + " t.v")
        .expect(1)
        .says("ram.json:", complaint, "[bad-memory-map]");
  }

  @ParameterizedTest
  @CsvSource({"openram-sky130", "ihp-sg13g2", "fakeram"})
  void theExampleMapsAreRead(String name) {
    Path map = Harness.ROOT.toAbsolutePath().resolve("examples/memories/" + name + ".json");
    harness
        .write("t.v", NESTED)
        .synth("check t.v -memory-map " + map)
        .succeeds()
        .says("describes no cell");
  }
}
