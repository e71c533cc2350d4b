package synth.frontend.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Each mistake draws one message, at the right line. */
class DiagnosticsTest {
  private static final String HEADER = "module m(input clk, input [3:0] a, output reg [3:0] y);\n";

  private static Compiled body(String text) {
    return Compiled.systemVerilog(
        HEADER
            + text
            + "\nendmodule\nmodule leaf #(P = 1) (input data, output q); assign q = data; endmodule");
  }

  @Test
  void missingPunctuationIsShownWhereItBelongs() {
    body("wire w\nassign y = a;").assertReports(2, "syntax", "expected ';' after 'w'");
    body("always @* begin\ny = a\ny = 0;\nend")
        .assertReports(3, "syntax", "expected ';' after 'a'");
    body("always @* begin\ny = a;\n").assertReports(5, "syntax", "to close the 'begin' on line 2");
    body("always @* case (a)\n0: y = a;\n").assertReports(5, "syntax", "'endcase'");
    body("assign y = (a + 1;").assertReports(2, "syntax", "expected ')'");
    body("assign y = a + ;").assertReports(2, "syntax", "expected an expression");
    body("always @* begin if (clk) y = 0; y = 1;\nelse y = a; end")
        .assertReports(3, "syntax", "'else' has no 'if'");
    Compiled.verilog(HEADER + "wire w;\n").assertReports(2, "syntax", "'endmodule'");
  }

  @Test
  void strayCharactersAndKeywordsAreNamed() {
    body("assign y = 4’d1;").assertReports(2, "syntax", "right single quotation mark");
    body("assign y = 4'b12;").assertReports(2, "syntax", "'2' is not a digit in base 2");
    body("wire [1:0] table;").assertReports(2, "syntax", "keyword");
    body("alwyas @* y = a;").assertReports(2, "syntax", "did you mean 'always'");
  }

  @Test
  void whatNeedsARunTimeIsRefusedByName() {
    body("class maker; int size; function new(); endfunction endclass\nassign y = maker #(4)::build(a);")
        .assertReports(3, "not-synthesizable", "a class");
    body("localparam string S = \"a\";\nassign y = {S, a} == S;")
        .assertReports(3, "not-synthesizable", "a string that is not constant");
  }

  @Test
  void misspeltNamesGetSuggestions() {
    body("wire [3:0] total = a;\nassign y = totl;")
        .assertReports(3, "unknown-name", "did you mean 'total'");
    body("leaf u (.dta(clk));").assertReports(2, "bad-port", "did you mean 'data'");
    body("lief u (clk);").assertReports(2, "unknown-module", "'lief'");
    body("leaf #(.Q(1)) u (clk);").assertReports(2, "bad-parameter", "no parameter 'Q'");
    body("// synopsys ful_case\n")
        .assertReports(2, "unknown-directive", "did you mean 'full_case'");
  }

  @Test
  void misusedDeclarationsAreRefused() {
    body("wire w;\nalways @* w = clk;").assertReports(3, "bad-target", "declare it as reg");
    body("wire w;\nreg w;").assertReports(3, "duplicate-name", "t.sv:2");
    body("assign y = a[0:3];").assertReports(2, "type-mismatch", "runs the other way");
    body("localparam A = B, B = A;\nassign y = A;").assertReports(2, "circular-definition", "'A'");
    body("leaf u (clk);\ndefparam u.Q = 2;").assertReports(3, "bad-parameter", "'Q'");
    body("// synopsys sync_set_reset \"absent\"").assertReports(2, "unknown-name", "'absent'");
  }

  @Test
  void whatHasNoHardwareIsRefusedByName() {
    body("always @* force y = a;").assertReports(2, "not-synthesizable", "'force'");
    body("event e;\nalways @(e) y = a;").assertReports(3, "not-synthesizable", "named event");
    body("always #5 y = ~y;").assertReports(2, "endless-loop", "delays");
    body("real r;\nalways @* r = a;\nassign y = a;\nint q[$];")
        .assertReports(5, "not-synthesizable", "queue");
    body("typedef logic [7:0] key_t;\nlogic m[key_t];")
        .assertReports(3, "not-synthesizable", "associative array");
    body("assign y = a * 1.5;").assertReports(2, "not-synthesizable", "real number");
    body("always @(posedge clk) y <= $time;").assertReports(2, "not-synthesizable", "$time");

    body("assign y = a.sum() with (item);").assertReports(2, "not-synthesizable", "'with'");
    body("if (1) $error(\"width %0d\", $bits(a));").assertReports(2, "source-message", "width 4");
    Compiled.systemVerilog("class c; endclass\n" + HEADER + "c object;\nendmodule")
        .assertReports(3, "not-synthesizable", "is a class");
  }

  @Test
  void whatOnlySimulatesIsIgnored() {
    String text =
        """
        time stamp;
        always @(posedge clk) begin stamp = $time; $display("%t", stamp); y <= #1 a; assert (a != 0) else $error("zero"); end
        always @(posedge clk or a) $display(a);
        property held; @(posedge clk) a |-> ##[1:2] y; endproperty
        check: assert property (held);
        covergroup seen @(posedge clk); coverpoint a; endgroup
        specify (a *> y) = 1; endspecify
        initial #100 $finish;
        """;
    assertEquals(List.of(), body(text).diagnostics());
  }

  @Test
  void doubtfulCodeDrawsAWarning() {
    body("assign y = {a, a};").assertReports(2, "truncation", "'y'");
    body("leaf u (.data(a));").assertReports(2, "port-width", "'data'");
    body("assign y = a == 4'b1xx0;").assertReports(2, "unknown-comparison", "no wildcards");
    body("function f(input v); if (v) f = 1; endfunction\nassign y = f(clk);")
        .assertReports(2, "missing-result", "'f'");
    assertEquals(List.of(), body("always @(posedge clk) y <= clk ? y + 1 : -1;").diagnostics());
  }

  @Test
  void runawayElaborationIsRefused() {
    body("reg [2:0] i;\nalways @* for (i = 7; i >= 0; i = i - 1) y = a;")
        .assertReports(3, "endless-loop", "always true");
    body("always @* for (int i = 0; i != 1; i += 2) y = a;")
        .assertReports(2, "loop-limit", "-max-loop-iterations");
    body("for (genvar i = 0; 1; i++) begin end")
        .assertReports(2, "loop-limit", "-max-loop-iterations");
    body("function automatic f(input v); return f(v); endfunction\nassign y = f(1);")
        .assertReports(2, "recursion-limit", "'f'");
    body("wire [1 << 30 : 0] w;").assertReports(2, "width-limit", "-max-width");
    body("m again (clk, a, y);").assertReports(2, "endless-recursion", "'m'");
  }

  @Test
  void independentErrorsAreAllReported() {
    assertEquals(2, body("assign y[0] = first;\nassign y[1] = second;").diagnostics().size());
    assertEquals(
        2,
        Compiled.verilog("module a; wire ; endmodule\nmodule m; wire ; endmodule")
            .diagnostics()
            .size());
  }

  @Test
  void aFaultInAnUnusedModuleDoesNotCount() {
    assertEquals(
        List.of(),
        Compiled.verilog(HEADER + "endmodule\nmodule other; absent u (); endmodule").diagnostics());
  }
}
