package synth.frontend.verilog;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Damaged sources must give diagnostics, never an exception. The property {@code synth.fuzz.rounds}
 * makes it longer.
 */
class VerilogMutationTest {
  private static final String SOURCE =
      """
      `define PICK(c, a = 1) ((c) ? a : '0)
      package p;
        typedef enum logic [1:0] { IDLE, RUN[2] } state_t;
        typedef struct packed { state_t state; logic signed [2:0] n; } pair_t;
        function automatic int log(input int v, output int w); w = 0; for (; v > 1; v >>= 1) w++; return w; endfunction
      endpackage
      interface link #(W = 2) (input clk); logic [W-1:0] d; modport rx (input clk, d, .low(d[0])); endinterface
      module sink (link.rx l, output logic q); always_ff @(posedge l.clk iff l.low) q <= ^l.d; endmodule
      primitive flop (output reg q, input c, d); table r 1 : ? : 1; (01) 0 : ? : 0; f ? : ? : -; endtable endprimitive
      module leaf (a, {b, c}, .e(f)); parameter P = 1.5; input [1:0] a; inout b, c; output f; wand f;
        bufif1 #1 (b, a[0], a[1]); tran (c, n); assign f = P * 2 > 2; endmodule
      module m import p::*; #(parameter type T = pair_t, N = logic) (input clk, rst, input [7:0] a, output T y, output reg [3:0] z);
        logic [3:0] mem [0:3] = '{default: 1};
        link #(.W(3)) l [2] (clk);
        for (genvar i = 0; i < 2; i++) begin : g assign l[i].d = a[i +: 3]; sink s (.l(l[i]), .q()); end
        case ($bits(T)) 5: leaf u [1:0] (a[3:0], , w); default: ; endcase
        defparam v.P = 2;
        leaf v (.a({<<{a[1:0]}}), .e());
        flop (x, clk, g[1].s.q);
        task tick(input [1:0] n); repeat (n) @(posedge clk) if (rst) disable run; endtask
        always begin : run @(posedge clk) z <= `PICK(a inside {[1:3], 8'b1???}, 4'(a ** 2)); tick(a[1:0]); end
        always_comb begin
          automatic int k;
          y = '{state: RUN1, n: log(8, k)};
          unique casez (a) /* synopsys parallel_case */ 8'b1?: y.state = y.state.next(); "a": {>>{y}} = a; endcase
          foreach (mem[j]) if (mem[j][a[1:0]]) break; else y.n += {2{x}};
        end
        // synopsys sync_set_reset_local run "rst"
      endmodule
      """;

  @Test
  void theUndamagedSourceElaborates() {
    assertEquals(5, Compiled.systemVerilog(SOURCE).top().ports().size());
  }

  @Test
  void damagedSourcesGiveDiagnostics() {
    List<String> tokens = List.of(SOURCE.split("(?<=\\W)|(?=\\W)", -1));
    List<String> words = tokens.stream().filter(token -> !token.isBlank()).toList();
    Random random = new Random(Integer.getInteger("synth.seed", 1));
    int elaborated = 0;
    for (int run = Integer.getInteger("synth.fuzz.rounds", 200); run > 0; run--) {
      List<String> damaged = new ArrayList<>(tokens);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        mutate(damaged, words, random);
      }
      String text = String.join("", damaged);
      Compiled result = assertDoesNotThrow(() -> Compiled.systemVerilog(text), text);
      elaborated +=
          result.diagnostics().stream().anyMatch(found -> found.name().equals("syntax")) ? 0 : 1;
    }
    assertTrue(elaborated > 20, "too few mutants got past the parser");
  }

  /** Most edits swap like for like, so that they reach the elaborator. */
  private static void mutate(List<String> tokens, List<String> words, Random random) {
    int at = random.nextInt(tokens.size());
    String word = words.get(random.nextInt(words.size()));
    switch (random.nextInt(8)) {
      case 0 -> tokens.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(6))).clear();
      case 1 -> tokens.add(at, word);
      default -> {
        while (!isOperand(tokens.get(at)) || !isOperand(word)) {
          at = random.nextInt(tokens.size());
          word = words.get(random.nextInt(words.size()));
        }
        List<String> odd =
            List.of("0", "-1", "'x", "1.5", "\"\"", "{0{a}}", "2147483647", "'{0}", "int");
        tokens.set(at, random.nextInt(3) == 0 ? odd.get(random.nextInt(odd.size())) : word);
      }
    }
  }

  private static boolean isOperand(String token) {
    return token.matches("\\w|mem|clk|log|run|tick|\\w+_t|RUN1|low");
  }
}
