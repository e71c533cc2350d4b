package synth.benchmarks.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Seeded random logic in a pipeline. Every signal is read by the next layer and exclusive ors keep
 * it busy, so that optimisation cannot make the design much smaller than it was asked to be.
 */
final class Tangle {
  private static final int LAYERS_PER_STAGE = 6;
  private static final int GATES_PER_SIGNAL = 2;
  private static final int NEIGHBOURHOOD = 24;
  private static final List<String> FORMS =
      List.of("%s ^ (%s & %s)", "%s ^ (%s | ~%s)", "%s ? %s : ~%s", "~%s ^ (%s & ~%s)");

  private Tangle() {}

  static String verilog(int gates) {
    int width = Math.max(8, (int) Math.sqrt(gates));
    int layers = Math.max(1, gates / GATES_PER_SIGNAL / width);
    Random random = new Random(gates);
    StringBuilder text = new StringBuilder();
    text.append(
        "module tangle (input clk, input ["
            + (width - 1)
            + ":0] s0, output ["
            + (width - 1)
            + ":0] result);\n");
    for (int layer = 1; layer <= layers; layer++) {
      boolean stored = layer % LAYERS_PER_STAGE == 0 || layer == layers;
      text.append((stored ? "  reg [" : "  wire [") + (width - 1) + ":0] s" + layer + ";\n");
      for (int bit = 0; bit < width; bit++) {
        List<String> inputs = new ArrayList<>();
        for (int offset : new int[] {0, 1 + random.nextInt(3), 4 + random.nextInt(NEIGHBOURHOOD)}) {
          inputs.add("s" + (layer - 1) + "[" + (bit + offset) % width + "]");
        }
        text.append(stored ? "  always @(posedge clk) " : "  assign ")
            .append("s" + layer + "[" + bit + (stored ? "] <= " : "] = "))
            .append(FORMS.get(random.nextInt(FORMS.size())).formatted(inputs.toArray()))
            .append(";\n");
      }
    }
    return text.append("  assign result = s" + layers + ";\nendmodule\n").toString();
  }
}
