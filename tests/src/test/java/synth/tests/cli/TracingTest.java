package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** From gates and nets back to the RTL. */
class TracingTest {
  static final String MAC =
      """
      module scale (input [7:0] a, k, output [15:0] p);
        assign p = a * k;
      endmodule
      module top (input clk, input [7:0] a, k, input [15:0] floor, output reg [15:0] y);
        reg [7:0] ra, rk;
        wire [15:0] product;
        scale u (.a(ra), .k(rk), .p(product));
        wire [15:0] total = product + floor;
        always @(posedge clk) begin ra <= a; rk <= k; y <= total; end
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void start(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private JsonObject report(String design, String options) {
    harness.write("t.v", design).synth(("t.v -report r.json " + options).strip()).succeeds();
    return JsonParser.parseString(harness.read("r.json").replace(harness.path("") + "/", ""))
        .getAsJsonObject();
  }

  private static List<JsonObject> rows(JsonObject report, String table) {
    return report.getAsJsonArray(table).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static List<String> column(JsonObject report, String table, String column) {
    return rows(report, table).stream().map(row -> row.get(column).getAsString()).toList();
  }

  private static double area(JsonObject report, String table, String column, String value) {
    return rows(report, table).stream()
        .filter(row -> row.get(column).getAsString().equals(value))
        .mapToDouble(row -> row.get("area").getAsDouble())
        .sum();
  }

  @Test
  void aMultiplierThatIsMergedWithItsAdderKeepsItsShare() {
    JsonObject flat = report(MAC, "");
    assertEquals("t.v:2", column(flat, "costByLine", "source").get(0));
    assertEquals("assign p = a * k;", column(flat, "costByLine", "text").get(0));
    assertEquals("multiplier", column(flat, "costByOperator", "operator").get(0));
    assertEquals("u", column(flat, "costByOperator", "instance").get(0));
    double kept = area(report(MAC, "-keep-hierarchy"), "areaByHierarchy", "instance", "u");
    assertEquals(kept, area(flat, "areaByHierarchy", "instance", "u"), 0.25 * kept);
  }

  @Test
  void everyTableAddsUpToTheWholeArea() {
    JsonObject report = report(MAC, "-period 2");
    for (String table : List.of("costByModule", "costByLine", "costByOperator")) {
      assertEquals(
          report.getAsJsonObject("summary").get("area").getAsDouble(),
          rows(report, table).stream().mapToDouble(row -> row.get("area").getAsDouble()).sum(),
          1e-3);
    }
    assertFalse(column(report, "costByLine", "source").contains(""));
  }

  @Test
  void theStagesOfAPathAreItsOperatorsAndAddUpToItsLength() {
    JsonObject report = report(MAC, "-goal delay");
    List<String> operators = column(report, "criticalStages", "operator");
    assertEquals(List.of("register", "multiplier", "adder", "register"), operators);
    assertEquals(
        report.getAsJsonObject("summary").get("longestPath").getAsDouble(),
        rows(report, "criticalStages").stream()
            .mapToDouble(row -> row.get("delay").getAsDouble())
            .sum(),
        1e-4);
    assertTrue(column(report, "criticalPath", "source").contains("t.v:2"));
  }

  @Test
  void eachInstanceOfAKeptModuleHasExactlyItsGates() {
    JsonObject report =
        report(
            """
            module sum (input [3:0] a, b, output [3:0] s);
              assign s = ~(a + b);
            endmodule
            module top (input [3:0] a, b, output [3:0] x, y);
              sum first (a, b, x);
              sum second (a, b, y);
            endmodule
            """,
            "-keep-hierarchy");
    double half = report.getAsJsonObject("summary").get("area").getAsDouble() / 2;
    assertEquals(half, area(report, "areaByHierarchy", "instance", "first"), 1e-3);
    assertEquals(half, area(report, "areaByHierarchy", "instance", "second"), 1e-3);
  }

  @Test
  void theMultiplexerOfACaseBelongsToItsFirstLine() {
    JsonObject report =
        report(
            """
            module top (input [1:0] s, input [7:0] a, b, c, d, output reg [7:0] y);
              always @*
                case (s)
                  0: y = a;
                  1: y = b;
                  2: y = c;
                  3: y = d;
                endcase
            endmodule
            """,
            "");
    assertEquals(
        report.getAsJsonObject("summary").get("area").getAsDouble(),
        area(report, "costByLine", "source", "t.v:3"),
        1e-3);
  }

  @Test
  void aComparisonChargesAnEditToItsLineThoughAllLinesHaveMoved() {
    harness.write("t.v", MAC).synth("t.v -report old.json").succeeds();
    String edited = "// two more\n// lines\n" + MAC.replace("p = a * k", "p = a ^ k");
    JsonObject report = report(edited, "-compare old.json");
    JsonObject old = JsonParser.parseString(harness.read("old.json")).getAsJsonObject();
    List<String> lines = column(report, "changeByLine", "source");
    assertEquals("t.v:4", lines.get(0));
    assertTrue(List.of("t.v:4", "t.v:10", "t.v:11").containsAll(lines), lines.toString());
    assertEquals(
        area(report, "costByModule", "module", "scale")
            - area(old, "costByModule", "module", "scale"),
        rows(report, "changeByLine").get(0).get("areaChange").getAsDouble(),
        1e-3);
    assertEquals("scale", column(report, "changeByModule", "module").get(0));
  }

  @Test
  void aNewBlockIsNotTakenForAnOldOneThatStartsAlike() {
    String design =
        """
        module top (input clk, input [3:0] a, b, output reg [3:0] x, y, output reg [1:0] z);
          // more
          always @(posedge clk)
            x <= a + b;
          always @(posedge clk)
            y[0] <= ^a;
        endmodule
        """;
    harness.write("t.v", design).synth("t.v -report old.json").succeeds();
    String edited = design.replace("// more", "always @(posedge clk)\n z <= b[1:0];");
    JsonObject largest = rows(report(edited, "-compare old.json"), "changeByLine").get(0);
    assertEquals("t.v:2", largest.get("source").getAsString());
    assertEquals(largest.get("area"), largest.get("areaChange"));
  }

  @Test
  void anInverterThatTwoLinesShareKeepsEachOffThePathsOfTheOther() {
    String design =
        """
        module two (input a, input [7:0] b, c, output [7:0] x, y);
          assign x = {8{~a}} & b;
          assign y = {8{~a}} & c;
        endmodule
        module top (input a, input [7:0] b, c, output [7:0] x, y);
          two u (a, b, c, x, y);
        endmodule
        """;
    for (String options : List.of("", "-keep-hierarchy")) {
      JsonObject report = report(design, "-goal area -dont-use NOR* " + options);
      assertEquals(
          area(report, "costByLine", "source", "t.v:2"),
          area(report, "costByLine", "source", "t.v:3"));
      assertTrue(area(report, "costByLine", "source", options.isEmpty() ? "t.v:5" : "t.v:1") > 0);
    }
  }

  @Test
  void retimedLogicKeepsItsLines() {
    JsonObject report =
        report(
            """
            module top (input clk, input [4:0] a, b, c, output reg [4:0] y);
              reg [4:0] ra, rb, rc, late;
              wire [4:0] product = ra * rb;
              wire [4:0] mixed = product ^ rc;
              always @(posedge clk) begin ra <= a; rb <= b; rc <= c; late <= mixed; y <= late; end
            endmodule
            """,
            "-retime -period 0.6");
    assertTrue(column(report, "registers", "note").contains("retimed: moved across logic"));
    double logic =
        report.getAsJsonObject("summary").get("area").getAsDouble()
            - area(report, "costByOperator", "operator", "register");
    double flipFlops =
        rows(report, "areaByKind").stream()
            .filter(row -> row.get("kind").getAsString().startsWith("flip"))
            .mapToDouble(row -> row.get("area").getAsDouble())
            .sum();
    assertEquals(
        flipFlops, area(report, "costByOperator", "operator", "register"), 0.1 * flipFlops);
    assertTrue(area(report, "costByLine", "source", "t.v:3") > 0.6 * logic);
  }

  @Test
  void aBareNegationHasItsInverters() {
    String design =
        """
        module invert (input [3:0] a, output [3:0] y);
          assign y = ~a;
        endmodule
        module top (input [3:0] a, output [3:0] y);
          invert u (a, y);
        endmodule
        """;
    for (String options : List.of("", "-keep-hierarchy")) {
      JsonObject report = report(design, options);
      double whole = report.getAsJsonObject("summary").get("area").getAsDouble();
      assertEquals(whole, area(report, "costByLine", "source", "t.v:2"));
      assertEquals(whole, area(report, "areaByHierarchy", "instance", "u"));
    }
  }

  @Test
  void aTriStateHasTheLineThatLetsItFloat() {
    JsonObject report =
        report(
            """
            module pad (input e, d, output y);
              assign y = e ? d : 1'bz;
            endmodule
            module top (input e, f, a, b, output alone, shared, inner);
              assign alone = e ? a : 1'bz;
              assign shared = e ? b : 1'bz;
              assign shared = f ? a : 1'bz;
              pad u (f, b, inner);
            endmodule
            """,
            "");
    assertEquals(
        Set.of("u t.v:2", "(top) t.v:5", "(top) t.v:6", "(top) t.v:7"),
        rows(report, "costByOperator").stream()
            .filter(row -> row.get("operator").getAsString().equals("tri-state"))
            .map(row -> row.get("instance").getAsString() + " " + row.get("source").getAsString())
            .collect(Collectors.toSet()));
  }

  @Test
  void aReportOfTheFirstReleaseCanBeComparedWith() {
    Path released =
        Harness.ROOT.resolve("tests/src/test/resources/synth/tests/released/report.json");
    harness
        .write("t.v", MAC)
        .synth(List.of("t.v", "-compare", released.toAbsolutePath().toString()), "")
        .succeeds()
        .says("Changes since", "Area change by instance", "has no costs by module and line");
  }

  @Test
  void statesAreNamedAfterTheLabelsOfTheirCase() {
    JsonObject report =
        report(
            """
            module top (input clk, reset, go, stop, abort, output busy);
              localparam WIDTH = 4, IDLE = 1, LOAD = 2, RUN = 4;
              reg [2:0] state; // synthesis state_vector state -reachable
              always @(posedge clk or posedge reset)
                if (reset) state <= IDLE;
                else if (abort) state <= IDLE;
                else case (state)
                  IDLE: if (go) state <= LOAD;
                  LOAD: state <= RUN;
                  RUN: if (stop && !go) state <= IDLE;
                endcase
              assign busy = state != IDLE;
            endmodule
            """,
            "");
    assertEquals(
        Set.of(
            "(any) IDLE abort",
            "IDLE IDLE !go",
            "IDLE LOAD go",
            "LOAD RUN always",
            "RUN RUN !stop | go",
            "RUN IDLE !go & stop"),
        rows(report, "conditions").stream()
            .map(row -> Stream.of("from", "to", "condition").map(key -> row.get(key).getAsString()))
            .map(words -> words.collect(Collectors.joining(" ")))
            .collect(Collectors.toSet()));
  }

  @Test
  void aPathThroughASignalThatIsGoneStartsAtItsSourcesAndEndsAfterIt() {
    harness
        .write("t.v", MAC)
        .script(
            """
            read_verilog t.v
            elaborate
            create_clock -period 9 clk
            set_input_delay 7 -clock clk floor
            compile
            report_timing -through {product[9]}
            puts <[get_pins -of_objects [get_nets {product[9]}]]>
            puts "constant: [get_attribute [get_nets {product[9]}] is_constant]"
            """)
        .succeeds()
        .says(
            "'product[9]' is gone from the netlist, so the paths shown",
            "Startpoint: r",
            "Endpoint:   y_reg",
            "multiplier",
            "'product[9]' is gone from the netlist, so nothing is found",
            "<>",
            "constant: false");
  }

  @Test
  void aNetThatHasLostAReaderSaysSoWhenNoPathPassesIt() {
    harness
        .write(
            "t.v",
            """
            module top (input clk, a, b, output both, output reg y);
              wire t = a ^ b;
              assign both = t;
              always @(posedge clk) y <= t ^ a;
            endmodule
            """)
        .script(
            """
            read_verilog t.v
            elaborate
            create_clock -period 9 clk
            set_input_delay 1 -clock clk {a b}
            compile
            report_timing -through [get_nets t]
            """)
        .succeeds()
        .says("No constrained path matches", "'t' is gone from the paths to 'y_reg'");
  }

  /** The parity of the key simulates just like {@code odd}, but differs from it for one key. */
  @Test
  void aNamedNetAlwaysHasTheValueOfItsSignal() {
    harness.write(
        "t.v",
        """
        module top (input clk, input [31:0] key, input [7:0] a, b, output reg [7:0] y, output z, w);
          reg [7:0] ra, twin;
          wire hit = key == 32'h5ca1ab1e;
          wire odd = hit ? ~^key : ^key;
          wire [7:0] sum = ra + b;
          wire less = twin < b;
          always @(posedge clk) begin ra <= a; twin <= a; y <= (sum >> key[1:0]) ^ {8{less}}; end
          assign z = (hit ? a[0] : odd) & b[0];
          assign w = (hit ? a[1] : odd) ^ b[1];
        endmodule
        """);
    harness.synth("t.v -o net.v -cell-models cells.v -verify").succeeds();
    harness.write("net.v", harness.read("net.v").replace("module top", "module gates"));
    List<String> names =
        Pattern.compile("wire \\\\?([a-z]{2,}\\S*?) ?;")
            .matcher(harness.read("net.v"))
            .results()
            .map(wire -> wire.group(1))
            .toList();
    assertTrue(names.stream().filter(name -> name.contains("sum")).count() >= 4, names.toString());
    String checks =
        names.stream()
            .map(
                name ->
                    "if (net.\\%s  !== %srtl.%s) $display(\"WRONG %s\");\n"
                        .formatted(
                            name,
                            name.startsWith("not_") ? "~" : "",
                            name.replace("not_", ""),
                            name))
            .collect(Collectors.joining());
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0; reg [31:0] key; reg [7:0] a, b; integer i;
          top rtl (.clk(clk), .key(key), .a(a), .b(b));
          gates net (.clk(clk), .key(key), .a(a), .b(b));
          initial begin
            for (i = 0; i < 200; i = i + 1) begin
              key = i %% 4 ? $random : 32'h5ca1ab1e; a = $random; b = $random;
              #5 clk = 1; #5 clk = 0;
              %s
            end
            $display("DONE");
          end
        endmodule
        """
            .formatted(checks));
    harness.tool("iverilog", "-o", "bench", "bench.v", "t.v", "net.v", "cells.v").succeeds();
    harness.tool("vvp", "-n", "bench").says("DONE").omits("WRONG");
  }
}
