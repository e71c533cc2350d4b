package synth.tests.scan;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

/**
 * A folder with a library that has scan cells, and a bench that shifts a pattern through chains.
 */
final class ScanBench {
  /** What {@link #shifts} reads. */
  static final String OUTPUTS = " -o n.v -guide g.json -cell-models m.v";

  /** Three clock domains, a gated register, a shift register, and a module with three instances. */
  static final String DESIGN =
      """
      module lane (input clk, rst_n, en, input [3:0] d, output reg [3:0] q);
        always @(posedge clk or negedge rst_n) if (!rst_n) q <= 4'd5; else if (en) q <= q + d;
      endmodule
      module top (input clk, other, rst_n, en, input [3:0] a,
                  output [3:0] y, z, output late, output reg [1:0] n, m);
        wire [3:0] w;
        lane first (clk, rst_n, en, a, w);
        lane second (clk, rst_n, !en, w, y);
        lane third (other, rst_n, en, a ^ y, z);
        reg [4:0] delay;
        always @(posedge clk) delay <= {delay[3:0], ^a};
        assign late = delay[4];
        always @(negedge clk) n <= a[1:0] ^ w[1:0];
        always @(negedge other) m <= z[1:0] | a[3:2];
      endmodule
      """;

  private static final String TEST_GATE =
      """
      cell (TESTGATE) {
        area : 6; clock_gating_integrated_cell : latch_posedge_precontrol;
        latch (IQ, IQN) { data_in : "E|TE"; enable : "!CK"; }
        pin (CK) { direction : input; clock : true; }
        pin (E) { direction : input; }
        pin (TE) { direction : input; clock_gate_test_pin : true; }
        pin (GCK) { direction : output; function : "CK&IQ"; }
      }
      """;

  private static final String SCAN_CELL =
      """
      cell (%s) {
        area : 8;
        ff (IQ, IQN) { next_state : "D&!SE|SI&SE"; clocked_on : "%s"; %s }
        pin (CK) { direction : input; clock : true; capacitance : 0.002; }
        pin (SI, SE, D) {
          direction : input; capacitance : 0.002;
          timing () {
            related_pin : CK; timing_type : setup_%4$s;
            rise_constraint (scalar) { values ("0.4"); } fall_constraint (scalar) { values ("0.4"); }
          }
          timing () {
            related_pin : CK; timing_type : hold_%4$s;
            rise_constraint (scalar) { values ("0"); } fall_constraint (scalar) { values ("0"); }
          }
        }
        %5$s
        pin (Q) {
          direction : output; function : IQ;
          timing () {
            related_pin : CK; timing_type : %4$s_edge;
            cell_rise (scalar) { values ("0.15"); } cell_fall (scalar) { values ("0.15"); }
            rise_transition (scalar) { values ("0.02"); } fall_transition (scalar) { values ("0.02"); }
          }
        }
      }
      """;

  final Harness harness;

  /** The library {@code scan.lib} has no scan flip-flop with a set. */
  ScanBench(Path folder) {
    String generic = GenericLibrary.text();
    String cells =
        SCAN_CELL.formatted("SDFF", "CK", "", "rising", "")
            + SCAN_CELL.formatted("SDFFN", "!CK", "", "falling", "")
            + SCAN_CELL.formatted(
                "SDFFR", "CK", "clear : \"!RN\";", "rising", "pin (RN) { direction : input; }")
            + TEST_GATE;
    harness =
        new Harness(folder)
            .write("t.v", DESIGN)
            .write("scan.lib", generic.substring(0, generic.lastIndexOf('}')) + cells + "}\n");
  }

  /** Runs commands on {@code t.v}, with {@code more.lib} if there is one, and proves the result. */
  Harness.Result script(String commands) {
    return harness.script(
        "read_liberty scan.lib {*}[glob -nocomplain more.lib]\n"
            + "read_verilog t.v; elaborate top; set_global effort low\n"
            + commands
            + "\ncheck_equivalence; write_verilog n.v; write_guide g.json; write_cell_models m.v");
  }

  /** How often a pattern occurs in the netlist. */
  long count(String pattern) {
    return Pattern.compile(pattern).matcher(harness.read("n.v")).results().count();
  }

  /**
   * Shifts random bits through each chain of the guide under Icarus Verilog, with all other inputs
   * floating. Each clock comes later than the one before it, as it may on a chip.
   */
  Harness.Result shifts(String... clocks) {
    JsonObject scan =
        JsonParser.parseString(harness.read("g.json")).getAsJsonObject().getAsJsonObject("scan");
    StringBuilder body = new StringBuilder();
    List<String> pins = new ArrayList<>();
    for (int index = 0; index < clocks.length; index++) {
      body.append("wire #%d clock%d = pulse;\n".formatted(index, index));
      pins.add(".%s(clock%d)".formatted(clocks[index], index));
    }
    List<JsonElement> held = new ArrayList<>(scan.getAsJsonArray("held").asList());
    held.add(scan.get("enable"));
    held.forEach(
        level -> pins.add(".%s(level[%s])".formatted(text(level, "port"), text(level, "level"))));
    List<JsonElement> chains = scan.getAsJsonArray("chains").asList();
    for (int index = 0; index < chains.size(); index++) {
      JsonElement chain = chains.get(index);
      pins.add(".%s(in[%d])".formatted(text(chain, "in"), index));
      pins.add(".%s(out[%d])".formatted(text(chain, "out"), index));
      body.append(
          "always @(check) if (cycle >= %2$s) begin seen++; bad += out[%1$d] !== pattern[cycle - %2$s + %1$d]; end\n"
              .formatted(index, text(chain, "length")));
    }
    harness.write(
        "bench.v",
        """
        module bench;
          reg pulse = 0;
          wire [127:0] pattern = 128'h9e3779b97f4a7c15f39cc0605cedc834;
          integer cycle = 0, seen = 0, bad = 0;
          wire [1:0] level = 2'b10;
          wire [31:0] in = pattern >> cycle;
          wire [31:0] out;
          event check;
          %s
          top dut (%s);
          initial begin
            repeat (64) begin #10 -> check; #10 pulse = 1; #10 pulse = 0; #10 cycle++; end
            if (seen > 0 && bad == 0) $display("shifts"); else $display("broken");
          end
        endmodule
        """
            .formatted(body, String.join(", ", pins)));
    harness.tool("iverilog", "-g2012", "-o", "bench", "bench.v", "n.v", "m.v").succeeds();
    return harness.tool("vvp", "-n", "bench");
  }

  private static String text(JsonElement object, String field) {
    return object.getAsJsonObject().get(field).getAsString();
  }
}
