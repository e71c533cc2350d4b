package synth.frontend.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import synth.base.SourceFile;
import synth.base.Workers;
import synth.frontend.elaborate.Limits;

class PreprocessorTest {
  private static final VerilogLibrary.Options EXTENDED =
      new VerilogLibrary.Options(List.of(), Map.of(), true, Limits.DEFAULT, Workers.SINGLE);

  private static String module(String body) {
    return "module m(output [31:0] y);\n" + body + "\nendmodule\n";
  }

  private static long value(String definitions, String expression) {
    return Compiled.systemVerilog(definitions + "\n" + module("assign y = " + expression + ";"))
        .number();
  }

  @Test
  void macrosTakeArgumentsAndDefaults() {
    assertEquals(
        7,
        value(
            "`define ADD(a, b = 5) ((a) + \\\n (b)) // a comment", "`ADD(`ADD(1, {1'b0, 1'b1}))"));
    assertEquals(3, value("`define INC(a) a + 1\n`define ALIAS `INC", "`ALIAS (2)"));
    assertEquals(5, value("`define W 4", "`W'd5"));
  }

  @Test
  void macrosPasteAndQuote() {
    assertEquals(12, value("`define JOIN(a, b) a``b", "`JOIN(1, 2)"));
    assertEquals('k', value("`define QUOTE(a) `\"a`\"", "`QUOTE( k )"));
    assertEquals('a', value("`define PLAIN(a) \"a\"", "`PLAIN(k)"));
    assertEquals(3, value("", "`__LINE__"));
  }

  @Test
  void conditionalsNestAndSkipDefinitions() {
    assertEquals(
        2,
        value(
            "`ifdef NO\n`define V `endif\n`elsif SYNTHESIS\n`ifndef NO\n`define V 2\n`endif\n`else\n`define V 3\n`endif",
            "`V"));
  }

  @Test
  void aHiddenRegionIsNotReadAtAll() {
    assertEquals(
        1,
        value(
            "`define V 1\n// pragma translate_off\n`include \"absent.v\"\n`define V 2\n§ /* cadence on */",
            "`V"));
  }

  @Test
  void filesMayComeBeforeTheirMacros() {
    SourceFile user = new SourceFile("a.v", module("assign y = `LATER;"));
    assertEquals(
        6,
        Compiled.of(
                VerilogLibrary.Options.DEFAULT,
                List.of(),
                user,
                new SourceFile("b.v", "`define LATER 6"))
            .number());
  }

  @Test
  void extensionsLoopChooseAndEvaluate() {
    String body =
        """
        `define N 4
        `for (i = 0; i < `N; i = i + 1)
          `if (`i % 2 == 0) wire [7:0] w`{`i + 1} = `eval(`i * 10 + 1); `else wire [7:0] w`{`i + 1} = 0; `endif
        `endfor
        assign y = w1 + w2 + w3 + w4;
        """;
    assertEquals(
        22, Compiled.of(EXTENDED, List.of(), new SourceFile("t.v", module(body))).number());
    Compiled.verilog(module(body)).assertReports(3, "undefined-macro", "-vpp");
  }

  @Test
  void errorsInAMacroAreShownAtItsUse() {
    Compiled.verilog("`define BAD nothing\n" + module("assign y = `BAD;"))
        .assertReports(3, "unknown-name", "'nothing'");
  }

  @Test
  void runawayExpansionIsRefused() {
    Compiled.verilog("`define A `B\n`define B `A\n`A").assertReports(3, "limit", "-max-recursion");
  }

  @Test
  void unclosedConstructsAreReportedWhereTheyOpen() {
    Compiled.verilog("\n`ifdef A\n\n").assertReports(2, "syntax", "`endif");
    Compiled.verilog("\n/* open\n\n").assertReports(2, "syntax", "never closed");
  }
}
