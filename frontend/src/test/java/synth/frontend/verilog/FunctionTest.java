package synth.frontend.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Procedural code, run as constant functions. */
class FunctionTest {
  private static long result(String body) {
    return Compiled.systemVerilog(
            "module m(output [31:0] y); function automatic int f; "
                + body
                + " endfunction assign y = f(); endmodule")
        .number();
  }

  @Test
  void loopsBreakAndContinue() {
    assertEquals(
        9, result("for (int i = 0, j = 1; ; i++, j += 2) begin if (i == 3) break; f += j; end"));
    assertEquals(
        8, result("int i; do begin i++; if (i == 2) continue; f += i; end while (i < 4);"));
    assertEquals(8, result("f = 1; repeat (3) f *= 2; repeat (-1) f = 0;"));
    assertEquals(5, result("forever begin f++; if (f == 5) return f; end"));
  }

  @Test
  void anElseBelongsToTheNearestIf() {
    assertEquals(2, result("if (1) if (0) f = 1; else f = 2;"));
    assertEquals(0, result("if (0) if (0) f = 1; else f = 2;"));
  }

  @Test
  void foreachRunsFromTheLeftBound() {
    assertEquals(
        3_2_12,
        result(
            "logic [1:2] a [3:2]; foreach (a[i]) f = f * 10 + i; foreach (a[, j]) f = f * 10 + j;"));
  }

  @Test
  void sideEffectsHappenOnlyWhereEvaluated() {
    assertEquals(
        13,
        result(
            "int a = 1, b; b = a++; if (0 && a++) a = 9; b = 1 ? b : a++; return b * 10 + ++a;"));
  }

  @Test
  void caseKindsDifferInTheirWildcards() {
    assertEquals(2, result("case (2'b10) 2'b1?: f = 1; default: f = 2; endcase"));
    assertEquals(3, result("casez (2'b10) 2'b1x: f = 1; 2'b1?: f = 3; endcase"));
    assertEquals(1, result("casex (2'b1x) 2'b11: f = 1; endcase"));
    assertEquals(4, result("case (7) inside [0:3]: f = 1; [5:$]: f = 4; endcase"));
  }

  @Test
  void streamsAndPatternsAreTargets() {
    assertEquals(
        0b01_0011, result("logic [1:0] a; logic [3:0] b; {<<{a, b}} = 6'b110010; return {a, b};"));
    assertEquals(0b11, result("logic [1:0] a; {>>{a}} = 4'b1100; return a;"));
  }

  @Test
  void namedBlocksHoldTheirOwnNames() {
    assertEquals(
        12, result("int v = 1; begin : inner int v; v = 2; f = inner.v; end f += 10 * v;"));
  }

  @Test
  void argumentsGoByNameDefaultAndReference() {
    String source =
        """
        module m(output [7:0] y);
          function automatic void bump(ref int v, input int by = 3); v += by; endfunction
          function automatic int split(input int v, output int half); half = v / 2; return v % 2; endfunction
          function automatic int f();
            int a = 4, b;
            bump(a);
            bump(.by(2), .v(a));
            void'(split(a, b));
            return a * 10 + b;
          endfunction
          assign y = f();
        endmodule
        """;
    assertEquals(94, Compiled.systemVerilog(source).number());
  }
}
