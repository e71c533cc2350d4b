package synth.tests.power;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    harness.synth(options + " -report report.json").succeeds();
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
