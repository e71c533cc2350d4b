package synth.tests.power;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

class PowerReportTest {
  private static final String DESIGN =
      """
      module top(input clk, rst, en, input [3:0] a, b, output reg [7:0] sum, output reg [3:0] n);
        always @(posedge clk) if (rst) sum <= 0; else if (en) sum <= sum + a * b;
        always @(posedge clk) n <= rst ? 0 : n + 1;
      endmodule
      """;

  private static final String BENCH =
      """
      `timescale 1ns/1ps
      module bench;
        reg clk = 0, rst = 1, en = 0; reg [3:0] a = 0, b = 0; integer seed = 1;
        top dut(.clk(clk), .rst(rst), .en(en), .a(a), .b(b));
        always #5 clk = !clk;
        always @(negedge clk) begin
          rst <= $time < 20; en <= $random(seed) % 3 == 0; a <= $random(seed);
          if ($random(seed) % 4 == 0) b <= $random(seed);
        end
        initial begin $dumpfile("waves.vcd"); $dumpvars(0, bench); #50000 $finish; end
      endmodule
      """;

  private static final String CLOCK = "create_clock -name c -period 10 [get_ports clk]\n";
  private static final String BUILD =
      "read_liberty cells.lib; read_verilog top.v; elaborate; read_sdc top.sdc\n";

  @TempDir Path folder;
  private Harness harness;

  /** The default library, with energy that depends on slew and load, and on the edge. */
  @BeforeEach
  void writeInputs() {
    String library =
        Pattern.compile(
                "(related_pin : \"\\w+\"; )rise_power \\(scalar\\) \\{ values \\(\"([\\d.]+)\"\\); }")
            .matcher(GenericLibrary.text())
            .replaceAll("$1rise_power (energy) { values (\"$2, 0.2\", \"0.01, 0.3\"); }")
            .replace(
                "cell_leakage_power",
                "pg_pin (V) { pg_type : primary_power; voltage_name : V; } cell_leakage_power")
            .replace("direction :", "related_power_pin : V; direction :")
            .replace("internal_power () {", "internal_power () { related_pg_pin : V;")
            .replaceFirst(
                "cell \\(",
                "voltage_map (V, 1.2); power_lut_template (energy) { variable_1 : input_transition_time;"
                    + " variable_2 : total_output_net_capacitance;"
                    + " index_1 (\"0.01, 1\"); index_2 (\"0.001, 0.5\"); }\n  cell (");
    harness =
        new Harness(folder)
            .write("cells.lib", library)
            .write("top.v", DESIGN)
            .write("bench.v", BENCH)
            .write(
                "top.sdc",
                CLOCK + "set_load 0.01 [all_outputs]; set_input_delay 0 -clock c {rst en a b}\n");
  }

  private void simulate(String... sources) {
    harness
        .tool(("iverilog -o run bench.v " + String.join(" ", sources)).split(" ", -1))
        .succeeds();
    harness.tool("vvp", "-n", "run").succeeds();
  }

  private JsonObject report(String file) {
    return JsonParser.parseString(harness.read(file)).getAsJsonObject();
  }

  private double total(String file, String part) {
    JsonArray kinds = report(file).getAsJsonArray("powerByKind");
    return kinds.get(kinds.size() - 1).getAsJsonObject().get(part).getAsDouble();
  }

  private static void assertWithin(double share, double expected, double actual) {
    assertTrue(expected > 0);
    assertEquals(expected, actual, share * expected);
  }

  @Test
  void wavesOfTheRtlGiveThePowerThatASimulationOfTheNetlistDoes() {
    simulate("top.v");
    harness
        .synth(
            "-lib cells.lib top.v -sdc top.sdc -o net.v -cell-models cells.v -clock-gating"
                + " -activity waves.vcd -activity-scope bench/dut -report rtl.json")
        .succeeds();
    simulate("net.v", "cells.v");
    harness
        .synth(
            "-lib cells.lib top.v -sdc top.sdc -clock-gating -activity waves.vcd -report gates.json")
        .succeeds();
    assertTrue(Pattern.compile(" (\\d+) of \\1 nets").matcher(harness.read("gates.json")).find());
    for (String part : new String[] {"internal", "switching", "leakage"}) {
      assertWithin(0.03, total("gates.json", part), total("rtl.json", part));
    }
  }

  /** OpenSTA 2.0 reads no activity file, so the activity that it propagates is written as one. */
  @Test
  void thePowerIsOpenStasUnderTheSameActivity() {
    // It does not propagate activity around loops.
    harness.write(
        "top.v",
        DESIGN
            .replace("sum + a * b", "a * b + n")
            .replace("else if (en)", "else")
            .replace("n + 1", "a & {4{en}}"));
    String synthesis = "-lib cells.lib top.v -sdc top.sdc -effort low -dont-use ?A_X* ";
    harness.synth(synthesis + "-o net.v").succeeds();
    harness.write(
        "sta.tcl",
        """
        read_liberty cells.lib; read_verilog net.v; link_design top; read_sdc top.sdc
        foreach pin [get_pins */* -filter "direction == output"] {
          puts "drives [get_full_name $pin] [get_full_name [get_nets -of_objects $pin]]"
        }
        set_power_activity -input -activity 0.02; sta::set_debug power_activity 3
        report_power -digits 5
        exit
        """);
    String output =
        harness
            .tool("sta", "-no_splash", "-no_init", "sta.tcl")
            .omits("Error")
            .output()
            .replace("\\", "");
    Map<String, String> entries = new HashMap<>();
    Pattern.compile("set (\\S+) (\\S+) (\\S+)")
        .matcher(output)
        .results()
        .forEach(pin -> entries.put(pin.group(1), saifEntry(pin.group(2), pin.group(3))));
    StringBuilder saif = new StringBuilder("(SAIFILE (DURATION 1e7) (INSTANCE top (NET\n");
    Pattern.compile("drives (\\S+) (\\S+)")
        .matcher(output)
        .results()
        .forEach(pin -> saif.append("(" + pin.group(2) + entries.get(pin.group(1))));
    for (String input : "rst en a[0] a[1] a[2] a[3] b[0] b[1] b[2] b[3]".split(" ", -1)) {
      saif.append("(" + input + saifEntry("0.02", "0.5"));
    }
    harness.write("net.saif", saif + "(clk" + saifEntry("2", "0.5") + ")))");
    harness.synth(synthesis + "-activity net.saif -report ours.json").succeeds();
    Matcher theirs = Pattern.compile("(?m)^Total +(\\S+) +(\\S+) +(\\S+)").matcher(output);
    assertTrue(theirs.find(), output);
    // That release charges each edge for both a rise and a fall.
    assertWithin(
        0.05, 1e6 * Double.parseDouble(theirs.group(1)) / 2, total("ours.json", "internal"));
    assertWithin(0.01, 1e6 * Double.parseDouble(theirs.group(2)), total("ours.json", "switching"));
    assertWithin(0.01, 1e6 * Double.parseDouble(theirs.group(3)), total("ours.json", "leakage"));
  }

  /** For a million cycles. */
  private static String saifEntry(String togglesPerCycle, String duty) {
    double high = 1e7 * Double.parseDouble(duty);
    return " (T0 %s) (T1 %s) (TC %s))\n"
        .formatted(1e7 - high, high, 1e6 * Double.parseDouble(togglesPerCycle));
  }

  @Test
  void aRecordingRunsAtTheSpeedOfTheConstraintsClock() {
    simulate("top.v");
    harness
        .script(
            BUILD
                + """
                do_optimize -effort low; read_vcd waves.vcd; write_report slow.json
                create_clock -name c -period 5 [get_ports clk]; write_report fast.json; report_power
                """)
        .succeeds()
        .says("2.000 times as fast", "11 of 11 inputs, 12 of 12 registers");
    assertWithin(1e-4, 2 * total("slow.json", "switching"), total("fast.json", "switching"));
  }

  @Test
  void neitherAPauseOfTheDumpNorAMissingClockLowersThePower() {
    simulate("top.v");
    harness.write("unclocked.vcd", harness.read("waves.vcd").replace(" clk ", " other "));
    harness.write("whole.vcd", harness.read("waves.vcd"));
    harness.write(
        "bench.v", BENCH.replace("#50000", "#6 $dumpoff; #90008 $dumpon; #50000 $dumpoff; #9000"));
    simulate("top.v");
    harness
        .script(
            BUILD
                + """
                do_optimize -effort low
                foreach file {whole waves unclocked} {read_vcd $file.vcd; write_report $file.json}
                """)
        .succeeds();
    assertWithin(0.05, total("whole.json", "power"), total("waves.json", "power"));
    assertWithin(0.02, clockPower("whole.json"), clockPower("unclocked.json"));
  }

  private double clockPower(String file) {
    return report(file)
        .getAsJsonArray("powerByKind")
        .get(0)
        .getAsJsonObject()
        .get("power")
        .getAsDouble();
  }

  @Test
  void eachClockOfAFileIsScaledToItsOwnPeriod() {
    String bench =
        """
        `timescale 1ns/1ps
        module bench;
          reg clk = 0, other = 0, rst = 1; reg [3:0] a = 0, b = 0; integer seed = 1;
          top dut(clk, other, rst, a, b, , );
          always #5 clk = !clk;
          always #%d other = !other;
          always @(negedge clk) a <= $random(seed);
          always @(negedge other) begin rst <= $time < 50; b <= $random(seed); end
          initial begin $dumpfile("%s.vcd"); $dumpvars(0, bench); #100000 $finish; end
        endmodule
        """;
    harness
        .write(
            "top.v",
            """
            module top(input clk, other, rst, input [3:0] a, b, output reg [3:0] n, output reg [7:0] sum);
              always @(posedge clk) n <= rst ? 0 : n ^ a;
              always @(posedge other) sum <= rst ? 0 : sum + b * b;
            endmodule
            """)
        .write("top.sdc", CLOCK + "create_clock -period 4 [get_ports other]\n");
    harness.write("bench.v", bench.formatted(2, "right"));
    simulate("top.v");
    harness.write("bench.v", bench.formatted(20, "slow"));
    simulate("top.v");
    harness
        .script(
            BUILD
                + """
                do_optimize -effort low
                foreach file {right slow} {read_vcd $file.vcd; write_report $file.json}
                report_power
                """)
        .says("at its own period, 10.000 times as fast as in the file");
    assertWithin(0.05, total("right.json", "power"), total("slow.json", "power"));
    assertWithin(0.05, total("right.json", "switching"), total("slow.json", "switching"));
  }

  @Test
  void aToggleRateCountsInTheUnitThatWasSet() {
    harness
        .script(
            BUILD
                + """
                do_optimize -effort low
                set_switching_activity -toggle_rate 0.0625 {a b}; write_report ns.json
                set_units -time ps
                set_switching_activity -toggle_rate 1 -period 16000 {a b}; write_report ps.json
                """)
        .succeeds();
    assertWithin(0.001, total("ns.json", "power"), total("ps.json", "power"));
  }

  @Test
  void registersOfPackedSignalsAreFoundByTheirNumbers() {
    harness
        .write(
            "top.sv",
            """
            module top(input clk, input [4:0] d, output [4:0] y);
              struct packed {logic [1:0] a; logic valid;} s; logic [0:1][1:0] pair;
              always @(posedge clk) {s, pair} <= {d[2:0], d[4:1] ^ d[3:0]};
              assign y = {s, pair[0] | pair[1]};
            endmodule
            """)
        .write("top.sdc", CLOCK + "set_load 100 [get_ports {y[2]}]\n")
        .write(
            "w.vcd",
            """
            $timescale 1ns $end $scope module top $end
            $var reg 3 s s [2:0] $end $var reg 4 p pair [3:0] $end $upscope $end
            $enddefinitions $end #0 b0 s b0 p #10 b1 s #20 b0 s #100
            """)
        .synth("-lib cells.lib top.sv -sdc top.sdc -effort low -activity w.vcd -report r.json")
        .succeeds();
    assertTrue(harness.read("r.json").contains("7 of 7 registers"));
    assertWithin(0.05, 1000 * 100 * 1.2 * 1.2 / 2 / 50, total("r.json", "switching"));
  }

  @Test
  void saifAndAssertedActivityAndCaseAnalysisSetTheRates() {
    harness
        .write("top.v", "module top(input [1:0] a, output [1:0] y); assign y = ~a; endmodule\n")
        .write("top.sdc", "set_load 1 [all_outputs]\n")
        .write(
            "a.saif",
            """
            /* Counts. */
            (SAIFILE (SAIFVERSION "2.0") (DIVIDER / ) (TIMESCALE 10 ps) (DURATION 10000)
              (INSTANCE tb (INSTANCE "top" dut (NET
                (a\\[0\\] (T0 7000) (T1 3000) (TX 0) (TC 4) (IG 0))
                (a\\[1\\] (T0 5000) (T1 5000) (TC 6))))))
            """);
    harness
        .script(
            BUILD
                + """
                do_optimize; read_saif -input a.saif -instance_name tb/dut; write_report file.json
                set_switching_activity -toggle_rate 3 -period 100 [get_ports {a[0]}]
                write_report set.json
                set_case_analysis 0 [get_ports {a[1]}]; write_report case.json
                """)
        .succeeds();
    double microwattsPerRate = 1000 * 1.2 * 1.2 / 2;
    assertWithin(1e-4, 0.10 * microwattsPerRate, total("file.json", "switching"));
    assertWithin(1e-4, 0.09 * microwattsPerRate, total("set.json", "switching"));
    assertWithin(1e-4, 0.03 * microwattsPerRate, total("case.json", "switching"));
  }

  @Test
  void withoutAFileTheResetIsFoundAndLinesAreChargedTheirPower() {
    harness.synth("-lib cells.lib top.v -sdc top.sdc -effort low -report first.json").succeeds();
    double sum = 0;
    for (JsonElement line : report("first.json").getAsJsonArray("costByLine")) {
      sum += line.getAsJsonObject().get("power").getAsDouble();
    }
    assertWithin(1e-4, total("first.json", "power"), sum);
    harness.write(
        "count.v",
        """
        module top(input clk, rst, output reg [3:0] n);
          always @(posedge clk) n <= rst ? 0 : n + 1;
        endmodule
        """);
    harness.write("top.sdc", CLOCK + "set_load 100 [get_ports {n[3]}]\n");
    harness
        .synth("-lib cells.lib count.v -sdc top.sdc -effort low -compare first.json -report n.json")
        .says("Power change by line");
    // The top bit toggles once in 8 cycles of 10 ns, unless resets interrupt the count.
    assertWithin(0.05, 1000 * 100 * 1.2 * 1.2 / 2 / 80, total("n.json", "switching"));
  }

  @Test
  void faultyActivityFilesAreRefused() {
    String header = "$scope module t $end $var wire 1 ! clk $end $upscope $end\n";
    String whole = header + "$enddefinitions $end\n#0\n0!\n";
    String[][] cases = {
      {"module", "", "neither a VCD nor a SAIF"},
      {header, "", "truncated"},
      {whole, "", "covers no time"},
      {whole + "#1x\n", "", "w.vcd:5:1: error: '#1x' is not a time"},
      {whole + "#1\n", " -activity-scope u", "did you mean 't'?"},
      {whole.replace("clk", "other"), "", "names no input or register"},
      {"(SAIFILE (INSTANCE t (NET (clk (T0 1)))))", "", "no DURATION"},
    };
    for (String[] each : cases) {
      harness
          .write("w.vcd", each[0])
          .synth("top.v -activity w.vcd" + each[1])
          .expect(1)
          .says(each[2]);
    }
  }
}
