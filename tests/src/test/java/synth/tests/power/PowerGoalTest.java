package synth.tests.power;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

class PowerGoalTest {
  private static final String COUNTER =
      """
      module top(input clk, rst, output reg [15:0] n);
        always @(posedge clk) n <= rst ? 0 : n + 1;
      endmodule
      """;

  private static final String GATED = "top.v -goal power -clock-gating -verify -o net.v ";

  @TempDir Path folder;
  private Harness harness;

  @BeforeEach
  void start() {
    harness = new Harness(folder);
  }

  private double power(String options) {
    harness.synth(options.strip() + " -report report.json").succeeds();
    return JsonParser.parseString(harness.read("report.json"))
        .getAsJsonObject()
        .getAsJsonObject("summary")
        .get("power")
        .getAsDouble();
  }

  private long count(String pattern) {
    return Pattern.compile(pattern).matcher(harness.read("net.v")).results().count();
  }

  @Test
  void theQuietBitsOfACounterAreGatedAndStillLeaveX() {
    harness.write("top.v", COUNTER);
    double plain = power("top.v -clock-gating -period 5");
    double gated = power(GATED + "-period 5 -cell-models cells.v -unknown-start");
    assertTrue(gated < 0.6 * plain, gated + " of " + plain);
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0, rst = 1; wire [15:0] n;
          top dut(.clk(clk), .rst(rst), .n(n));
          initial begin
            repeat (1002) begin #5 clk = 1; #5 clk = 0; rst = $time < 20; end
            $display("n=%0d", n);
          end
        endmodule
        """);
    harness.tool("iverilog", "-o", "run", "bench.v", "net.v", "cells.v").succeeds();
    harness.tool("vvp", "-n", "run").says("n=1000");
  }

  @Test
  void enablesAreInTimeUnderATightClock() {
    harness.write("top.v", COUNTER).synth(GATED + "-period 0.75").succeeds().says("timing met");
  }

  @Test
  void noEnableReadsAnotherClocksSignalOrARegisterWithoutAReset() {
    harness.write(
        "top.v",
        """
        module top(input one, two, rst, input [7:0] d, output reg [7:0] second, free);
          reg [7:0] sent, first;
          always @(posedge one) begin sent <= rst ? 0 : d; free <= {free, sent[0] & free[7]}; end
          always @(posedge two) {first, second} <= rst ? 0 : {sent, first};
        endmodule
        """);
    harness
        .script(
            """
            read_verilog top.v; elaborate; set_global goal power; set_global clock_gating true
            set_switching_activity -toggle_rate 0.001 -period 10 d
            do_optimize; report_clock_gating -gated
            """)
        .succeeds()
        .says("sent_reg[0]")
        .omits("first_reg")
        .omits("second_reg")
        .omits("free_reg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | set_false_path -hold -from [get_cells first_reg*]
          true  | set_false_path -from [get_cells first_reg*] -to [get_cells other_reg]
          true  | set_input_delay 1 -clock virtual d
          false | set_false_path -from [get_cells first_reg*]
          false | set_multicycle_path 2 -from [get_pins first_reg*/CLK] -to clk
          false | set_multicycle_path 2 -from clk -to clk
          false | set_false_path -to [get_pins first_reg*/D]
          false | set_input_delay 1 -clock virtual d; set_false_path -from virtual
          false | set_input_delay 1 -clock virtual d; set_clock_groups -asynchronous -group clk
          """)
  void noEnableReadsASignalThatConstraintsLeaveUntimed(boolean isGated, String constraint) {
    harness
        .write(
            "top.v",
            """
            module top(input clk, rst, input [7:0] d, output reg [7:0] second, output reg other);
              reg [7:0] first;
              always @(posedge clk) {first, second, other} <= rst ? 0 : {d, first, ^first};
            endmodule
            """)
        .script(
            """
            read_verilog top.v; elaborate; set_global goal power; set_global clock_gating true
            create_clock -period 10 clk; create_clock -period 10 -name virtual
            set_input_delay 1 -clock clk {d rst}; %s
            set_switching_activity -toggle_rate 0.001 -period 10 d
            do_optimize -effort low; write_verilog net.v
            """
                .formatted(constraint.replaceAll("(from|to) clk", "$1 [get_clocks clk]")))
        .succeeds();
    assertEquals(isGated ? 0 : 8, count("second_reg.*\\(clk\\)"));
  }

  @Test
  void noEnableReadsARegisterThatAnotherClockClears() {
    String design =
        """
        module top(input clk, other, rst, stop, input [7:0] d, output reg [7:0] q);
          reg clear; reg [7:0] first;
          always @(posedge %s) clear <= rst ? 0 : stop;
          always @(posedge clk, posedge clear) if (clear) first <= 0; else first <= rst ? 0 : ~d;
          always @(posedge clk) q <= rst ? 0 : first ^ first >> 1;
        endmodule
        """;
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0, rst = 1; reg [7:0] d = 0;
          reg other = 0; always #7 other = !other; initial #2000 $finish;
          top dut(clk, other, rst, 1'b0, d, );
          initial begin
            $dumpfile("w.vcd"); $dumpvars;
            repeat (200) begin #5 clk = 1; #5 clk = 0; rst = $time < 50; d = $time / 500; end
          end
        endmodule
        """);
    harness.write(
        "top.sdc",
        "create_clock -period 10 clk; create_clock -period 14 other; set_input_delay 1 -clock clk {d rst stop}");
    for (String clock : List.of("clk", "other")) {
      harness.write("top.v", design.formatted(clock));
      harness.tool("iverilog", "-o", "run", "bench.v", "top.v").succeeds();
      harness.tool("vvp", "-n", "run").succeeds();
      harness.synth(GATED + "-effort low -activity w.vcd -sdc top.sdc").succeeds();
      assertEquals(clock.equals("clk") ? 0 : 8, count("q_reg.*\\(clk\\)"), clock);
    }
  }

  @Test
  void anActivityOnAClockIsReported() {
    harness
        .write(
            "top.v",
            "module top(input clk, d, output reg q); always @(posedge clk) q <= d; endmodule")
        .write(
            "flow.tcl",
            "read_verilog top.v; do_build_generic; create_clock -period 5 clk; set_switching_activity -toggle_rate 1 clk")
        .synth("flow.tcl")
        .says("the activity of clock 'clk' follows from its waveform");
  }

  @Test
  void aKeptModuleKnowsOfAMulticyclePathIntoIt() {
    harness.write(
        "top.v",
        """
        module stage(input clk, rst, input [7:0] d, output reg [7:0] late);
          always @(posedge clk) late <= rst ? 0 : d;
        endmodule
        module top(input clk, rst, input [7:0] d, output [7:0] q);
          reg [7:0] first;
          always @(posedge clk) first <= rst ? 0 : d;
          stage u(clk, rst, first ^ first >> 1, q);
        endmodule
        """);
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0, rst = 1; reg [7:0] d = 0;
          top dut(clk, rst, d, );
          initial begin
            $dumpfile("w.vcd"); $dumpvars;
            repeat (200) begin #5 clk = 1; #5 clk = 0; rst = $time < 30; d = $time / 500; end
          end
        endmodule
        """);
    harness.tool("iverilog", "-o", "run", "bench.v", "top.v").succeeds();
    harness.tool("vvp", "-n", "run").succeeds();
    String clock = "create_clock -period 10 clk; set_input_delay 1 -clock clk {d rst}\n";
    String run = GATED + "-effort low -keep-hierarchy -activity w.vcd -sdc top.sdc";
    harness.write("top.sdc", clock).synth(run).succeeds();
    assertEquals(0, count("late_reg.*\\(clk\\)"));
    harness.write("top.sdc", clock + "set_multicycle_path 2 -from [get_cells first_reg*]");
    harness.synth(run).succeeds();
    assertEquals(8, count("late_reg.*\\(clk\\)"));
  }

  @Test
  void aResetThatActsFromTimeZeroClearsRegistersWhoseClockIsGated() {
    harness
        .write(
            "top.v",
            """
            module top(input clk, rst, en, input [3:0] d, output reg [3:0] q);
              always @(posedge clk or posedge rst) if (rst) q <= 5; else if (en) q <= d;
            endmodule
            """)
        .write(
            "bench.sv",
            """
            module bench;
              logic clk = 0, rst = 1; wire [3:0] q;
              top dut(.clk, .rst, .en(1'b0), .d(4'b0), .q);
              initial begin #5 clk = 1; #5 clk = 0; rst = 0; #1 $display("q=%b", q); end
            endmodule
            """)
        .synth("top.v -clock-gating -o net.v -cell-models cells.v -unknown-start")
        .succeeds();
    harness.tool("iverilog", "-g2012", "-o", "run", "bench.sv", "net.v", "cells.v").succeeds();
    harness.tool("vvp", "-n", "run").says("q=0101");
  }

  @Test
  void gatesThatAreIdleTogetherShareOneAboveThemAsFarAsTheStyleAllows() {
    harness.write(
        "top.v",
        """
        module top(input clk, write, input [2:0] at, input [7:0] d, output [7:0] q);
          reg [7:0] words [0:7];
          always @(posedge clk) if (write) words[at] <= d;
          assign q = words[at];
        endmodule
        """);
    String script =
        """
        read_verilog top.v; elaborate; set_global goal power; set_global clock_gating true
        set_switching_activity -static_probability 0.05 write
        %s; do_optimize; puts <[report_clock_gating]>; check_equivalence
        """;
    harness.script(script.formatted("")).succeeds().says("<9>");
    harness.script(script.formatted("set_clock_gating_style -num_stages 1")).says("<8>");
    harness
        .script(script.formatted("set_clock_gating_style -num_stages 1 -max_fanout 4"))
        .says("<16>");
  }

  @Test
  void busySignalsPassLessLogic() {
    harness.write("top.v", "module top(input [11:0] a, output y); assign y = ^a; endmodule");
    String script =
        """
        read_verilog top.v; elaborate; set_global goal %s
        set_switching_activity -toggle_rate 0.001 -period 10 a
        set_switching_activity -toggle_rate 0.9 -period 10 {a[0]}
        do_optimize; puts "<[report_power]>"
        """;
    double[] powers = new double[2];
    for (int goal = 0; goal < 2; goal++) {
      String output = harness.script(script.formatted(goal == 0 ? "area" : "power")).output();
      powers[goal] = Double.parseDouble(output.replaceAll("(?s).*<(.*)>.*", "$1"));
    }
    assertTrue(powers[1] < 0.85 * powers[0], powers[1] + " of " + powers[0]);
  }

  private static final String FLAGGED =
      """
      module top(input clk, rst, go, input [2:0] at, input [11:0] a, output [11:0] y);
        reg valid; reg [11:0] data;
        always @(posedge clk) begin valid <= !rst && go && at == 5; data <= ~a; end
        assign y = valid ? data : 0;
      endmodule
      """;

  @Test
  void dataThatNothingWillReadIsNotClocked() {
    harness.write("top.v", FLAGGED);
    double plain = power("top.v -clock-gating");
    assertTrue(power(GATED + "-guide net.guide") < 0.6 * plain);
    assertTrue(harness.read("net.guide").contains("\"gated\""));
    // The hint must not excuse stale data where they can be seen.
    harness.write("seen.v", FLAGGED.replace("valid ? data : 0", "data"));
    harness.write(
        "stale.v",
        FLAGGED
            .replace("valid ? data : 0", "data")
            .replace("data <=", "if (!rst && go && at == 5) data <="));
    harness.synth("equiv seen.v -netlist stale.v -guide net.guide").expect(3);
    harness.write("late.v", FLAGGED.replace("data <=", "if (valid) data <="));
    harness.synth("equiv top.v -netlist late.v -guide net.guide").expect(3);
  }

  @Test
  void anIdleMultiplierIsIsolatedUnlessItHasSeveralCycles() {
    harness.write(
        "top.v",
        """
        module top(input clk, input [3:0] op, input [11:0] a, b, output reg [23:0] q);
          always @(posedge clk) if (op == 9) q <= a * b;
        endmodule
        """);
    double plain = power("top.v -clock-gating -goal area");
    assertTrue(power(GATED) < 0.65 * plain);
    harness.write(
        "top.sdc", "create_clock -period 10 clk; set_multicycle_path 2 -to [get_cells q_reg*]\n");
    assertTrue(power(GATED + "-sdc top.sdc") > 0.8 * plain);
  }

  @Test
  void flipFlopsShareAMultiBitCellThatIsSmaller() {
    String bank =
        """
        cell (BANK) { area : 17;
          ff_bank (S, SN, 4) { clocked_on : CK; next_state : "!D"; }
          pin (CK) { direction : input; clock : true; capacitance : 0.004; }
          bundle (D) { members (D0, D1, D2, D3); direction : input; capacitance : 0.002; }
          bundle (Q) { members (Q0, Q1, Q2, Q3); direction : output; function : SN; }
        }
        cell (\
        """;
    harness
        .write("cells.lib", GenericLibrary.text().replaceFirst("cell \\(", bank))
        .write(
            "top.v",
            """
            module top(input clk, other, input [8:0] d, output reg [8:0] q, output reg [2:0] r);
              always @(posedge clk) q <= q + d;
              always @(posedge other) r <= d[2:0];
            endmodule
            """);
    String run = "top.v -lib cells.lib -goal area -o net.v -verify ";
    harness.synth(run + "-report report.txt").succeeds().says("12 registers");
    assertEquals(2, count("BANK "));
    assertTrue(harness.read("report.txt").contains("q_bank_reg[0]"));
    for (String option : new String[] {"-preserve-registers", "-skip-pass bank-registers"}) {
      harness.synth(run + option).succeeds();
      assertEquals(0, count("BANK "));
    }
  }

  @Test
  void cellsLeakLeastWhereverThereIsSlack() {
    String slow =
        GenericLibrary.text()
            .replaceAll("cell \\((\\w+)\\)", "cell ($1_HVT)")
            .replace("\"1nW\"", "\"10pW\"")
            .replace("\"1ns\"", "\"2ns\"");
    harness
        .write("fast.lib", GenericLibrary.text())
        .write("slow.lib", slow)
        .write(
            "top.v",
            "module top(input [7:0] a, b, output [8:0] s, output y);"
                + " assign s = a + b, y = a[7] | b[0]; endmodule");
    String run = "top.v -lib fast.lib -lib slow.lib -o net.v -verify -period ";
    harness.synth(run + "100").succeeds();
    assertEquals(0, count("_X\\d+ "));
    harness.synth(run + "0.62").succeeds().says("timing met");
    assertTrue(count("_X\\d+ ") > 0 && count("_HVT ") > 0);
    assertFalse(Pattern.compile("_X\\d+ .*\\(y\\)").matcher(harness.read("net.v")).find());
  }
}
