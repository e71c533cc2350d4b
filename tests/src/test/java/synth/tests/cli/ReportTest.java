package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

class ReportTest {
  private static final String DESIGN =
      Designs.COUNTER
          + """
          module top (input clk, reset, go, output [3:0] count, output reg zero, held, output done);
            localparam IDLE = 0, RUN = 1, STOP = 2;
            reg [1:0] state; // synthesis state_vector state -encoding one_hot
            counter c (.clk(clk), .reset(reset), .up(state == RUN), .count(count), .full(done));
            always @(posedge clk)
              if (reset) state <= IDLE;
              else case (state)
                IDLE: if (go) state <= RUN;
                RUN: if (done) state <= STOP;
                default: state <= IDLE;
              endcase
            always @(posedge clk) zero <= go & ~go;
            always @* if (go) held = done;
          endmodule
          """;

  private static Harness harness;
  private static JsonObject json;

  @BeforeAll
  static void synthesize(@TempDir Path folder) {
    harness = new Harness(folder).write("t.v", DESIGN);
    harness.synth("t.v -period 3 -o net.v -verify -report r.json -report r.txt").succeeds();
    json = JsonParser.parseString(harness.read("r.json")).getAsJsonObject();
  }

  private static List<JsonObject> rows(String table) {
    return json.getAsJsonArray(table).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static JsonObject row(String table, String column, String value) {
    return rows(table).stream()
        .filter(row -> row.get(column).getAsString().equals(value))
        .findFirst()
        .orElseThrow();
  }

  private static double sum(String table, String column) {
    return rows(table).stream().mapToDouble(row -> row.get(column).getAsDouble()).sum();
  }

  @Test
  void theFiguresAgreeWithEachOtherAndWithTheNetlist() {
    JsonObject summary = json.getAsJsonObject("summary");
    double area = summary.get("area").getAsDouble();
    assertEquals(1, json.get("version").getAsInt());
    assertEquals(
        harness.read("net.v").lines().filter(line -> line.contains(" (.")).count(),
        summary.get("cells").getAsLong());
    assertEquals(area, sum("areaByCell", "area"), 1e-3);
    assertEquals(area, sum("areaByKind", "area"), 1e-3);
    assertEquals(area, row("areaByHierarchy", "instance", "(top)").get("area").getAsDouble(), 1e-3);
    assertTrue(row("areaByHierarchy", "instance", "c").get("cells").getAsInt() > 4);
    assertEquals(summary.get("worstSlack"), rows("worstEndpoints").get(0).get("slack"));
    assertEquals(rows("worstEndpoints").size(), sum("slackHistogram", "endpoints"));
  }

  @Test
  void registersMachinesResourcesAndTheProofAreListed() {
    assertEquals(
        "removed: always 0", row("registers", "register", "zero_reg").get("note").getAsString());
    assertEquals("latch", row("registers", "register", "held_reg").get("kind").getAsString());
    assertEquals("one_hot", row("stateMachines", "machine", "state").get("encoding").getAsString());
    assertEquals(
        "t.v:3",
        row("resources", "operator", "add").get("source").getAsString().replaceAll(".*/", ""));
    assertEquals("proved", rows("proof").get(0).get("verdict").getAsString());
    assertTrue(row("diagnostics", "name", "latch").get("text").getAsString().contains("held"));
    assertTrue(
        harness.read("r.txt").contains("removed: always 0")
            && harness.read("r.txt").contains("slack"));
  }
}
