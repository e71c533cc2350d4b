package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** What {@code change_names} renames, and that everything else follows. */
class ChangeNamesTest {
  private static final String DESIGN =
      """
      (* black_box *) module box(input a, output y); endmodule
      module lane(input clk, input [1:0] d, output reg [1:0] q);
        always @(posedge clk) q <= d + q;
      endmodule
      module top(input clk, rst, input [1:0] d, output [3:0] y, output busy, z, w);
        for (genvar i = 0; i < 2; i++) begin : g
          lane u(clk, d ^ i, y[2 * i +: 2]);
        end
        reg [1:0] hold;
        reg hold_reg_0_, Signal, signal;
        wire first, between;
        (* keep *) wire [0:0] kept = hold[0] & Signal;
        reg [1:0] state;
        always @(posedge clk) begin
          {hold, hold_reg_0_, Signal, signal} <= {d, hold[1] ^ signal, kept, Signal};
          if (rst) state <= 0;
          else case (state) 0: state <= {1'b0, d[0]}; 1: state <= 2; default: state <= 0; endcase
        end
        assign busy = state == 2;
        box \\odd.box (hold_reg_0_, first), other (first, between);
        INV_X1 \\own.gate (.A(between), .Y(z));
        assign w = signal;
      endmodule
      """;

  private static final String COMPILE =
      """
      set_global effort low
      read_liberty generic.lib
      read_verilog top.sv
      elaborate top -extract_fsm
      set_ungroup {g[1].u} false
      create_clock -name core -period 2 clk
      set_input_delay 1.95 -clock core [get_ports d*]
      set_false_path -to [get_cells {hold_reg[*] state_reg*}]
      set_multicycle_path 2 -to [get_cells g*q_reg*]
      set_false_path -through [get_pins {g[0].u/d[0]}]
      compile
      """;

  @TempDir private Path folder;
  private Harness harness;

  @BeforeEach
  void writeTheDesign() {
    harness = new Harness(folder).write("top.sv", DESIGN);
    harness.genericLibrary();
  }

  @Test
  void theNetlistConstraintsAndReportsHaveTheNewNames() {
    harness
        .script(
            COMPILE
                + """
                set before [report_timing > /dev/null]
                change_names -rules verilog -hierarchy
                puts "same slack: [expr {[report_timing -max_paths 30] == $before}]"
                report_registers > registers.txt
                compile -incremental
                puts <[get_cells hold_reg_1_]>
                write -output net.v
                write_sdc net.sdc
                """)
        .succeeds()
        .says("same slack: 1", "<hold_reg_1_>", "g_0__u_q_reg_1_/D", "g_1__u.q_reg_1_/D")
        .omits("constraint-lost");
    String netlist = harness.read("net.v");
    assertFalse(netlist.contains("\\"), netlist);
    assertTrue(netlist.contains("INV_X1 own_gate (") && netlist.contains("(kept_0_)"), netlist);
    String registers = harness.read("registers.txt");
    assertTrue(registers.matches("(?s).*hold_reg_1_ +flip-flop +DFF_X1.*"), registers);
    assertFalse(registers.contains("hold_reg["), registers);
    harness.write(
        "sta.tcl",
        "read_liberty generic.lib; read_verilog net.v; link_design top; read_sdc net.sdc; report_wns");
    harness.tool("sta", "-no_splash", "-exit", "sta.tcl").says("wns 0.00").omits("net.sdc");
  }

  @Test
  void aConstraintOnANewNameOutlastsAnotherCompile() {
    harness
        .script(
            COMPILE
                + """
                change_names -rules verilog -hierarchy
                set_max_delay 0.75 -to [get_pins g_1__u.q_reg_1_/D]
                compile
                write_sdc
                """)
        .succeeds()
        .says("g_1__u/q_reg_1_/D")
        .omits("constraint-lost");
  }

  @Test
  void editsChainsAndDelaysReachIntoAnInstanceThatWasRenamed() {
    harness
        .script(
            COMPILE
                + """
                change_names -hierarchy
                size_cell g_1__u.q_reg_0_ [get_attribute [get_cells g_1__u.q_reg_0_] ref_name]
                puts <[insert_buffer [get_pins g_1__u.q_reg_1_/D] BUF_X1]>
                insert_dft
                check_equivalence
                write_sdf net.sdf
                write_def net.def
                """)
        .succeeds()
        .says("<g_1__u.eco_buffer>", "proved");
    for (String file : List.of("net.sdf", "net.def")) {
      String text = harness.read(file);
      assertTrue(text.contains("g_1__u/q_reg_1_"), text);
      assertFalse(text.matches("(?s).*g_1__u\\\\?\\..*"), text);
    }
  }

  @Test
  void aCheckpointKeepsTheRules() {
    String setUp = COMPILE.replace("compile\n", "change_names -hierarchy\n");
    harness.script(setUp + "write_checkpoint saved.ir; compile; write -output net.v").succeeds();
    harness
        .script(
            """
            set_global effort low
            set_global extract_fsm true
            read_liberty generic.lib
            read_checkpoint saved.ir
            compile
            write -output resumed.v
            """)
        .succeeds();
    assertEquals(harness.read("net.v"), harness.read("resumed.v"));
  }

  @Test
  void theVhdlRulesLeaveNoExtendedIdentifier() {
    harness
        .script(
            COMPILE
                + "change_names -rules vhdl -hierarchy; write -output net.vhd; check_equivalence -netlist net.vhd")
        .succeeds();
    String netlist = harness.read("net.vhd");
    assertFalse(netlist.contains("\\"), netlist);
    assertTrue(netlist.contains("g_0_u_q_reg_1 :"), netlist);
  }

  @Test
  void theGuideLeadsALaterProofBackToTheOldNames() {
    harness
        .script(
            COMPILE
                + """
                define_name_rules short -map {{"[a-z]+", "x"}} -allowed {a-z A-Z 0-9 _} -max_length 9
                change_names -rules short -hierarchy
                write -output net.v
                write_guide net.guide
                """)
        .succeeds()
        .says("on ports such as 'clk' has no effect");
    assertFalse(harness.read("net.v").contains("_reg"));
    harness.synth("equiv -lib generic.lib top.sv -netlist net.v -guide net.guide").succeeds();
    assertNotEquals(0, harness.synth("equiv -lib generic.lib top.sv -netlist net.v").status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -restricted {[]} -replacement_char x | Data_regx0x data_regx0x
          -allowed {a-z A-Z 0-9 _} -remove_chars | Data_reg0 data_reg0
          -restricted {[]} -last_restricted _ -case_insensitive | Data_reg_0 data_reg_0__1
          -first_restricted A-Z | data_reg[0] nData_reg[0]
          -reserved_words {data_reg[0]} | Data_reg[0] ndata_reg[0]
          -max_length 10 -type cell | Dat_reg[0] dat_reg[0]
          -max_length 10 -type net | Data_reg[0] data_reg[0]
          -map {{{_reg\\[} {_}} {"]$" ""}} | Data_0 data_0
          """)
  void eachRuleHasItsEffect(String rule, String names) {
    harness.write(
        "two.v",
        """
        module two(input clk, d, output y);
          reg [0:0] Data, data;
          always @(posedge clk) {Data, data} <= {d, Data};
          assign y = data;
        endmodule
        """);
    harness
        .script(
            "read_verilog two.v; elaborate; define_name_rules r "
                + rule
                + "; change_names -rules r; compile; puts <[join [lsort [all_registers]]]>")
        .succeeds()
        .says("<" + names + ">");
  }

  @Test
  void rulesThatNoNameCouldKeepAreRefused() {
    harness.script("define_name_rules r -allowed a-z").expect(1).says("must allow digits");
    harness.script("define_name_rules r -max_length 3").expect(1).says("at least 8");
  }
}
