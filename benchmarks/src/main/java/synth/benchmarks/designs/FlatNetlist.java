package synth.benchmarks.designs;

import java.util.List;
import java.util.Random;

/** Seeded gate primitives and flip-flops on scalar wires, as another tool would write them. */
final class FlatNetlist {
  private static final int LAYERS = 24;
  private static final int LAYERS_PER_STAGE = 8;
  private static final int LINES_PER_GATE = 2;
  private static final int NEIGHBOURHOOD = 24;
  private static final List<String> GATES = List.of("nand", "nor", "xor", "xnor");

  private FlatNetlist() {}

  static String verilog(int lines) {
    int width = Math.max(2, lines / LINES_PER_GATE / LAYERS);
    String range = "[" + (width - 1) + ":0]";
    Random random = new Random(lines);
    StringBuilder text =
        new StringBuilder(
            "module netlist (input clk, input " + range + " in, output " + range + " out);\n");
    for (int layer = 1; layer <= LAYERS; layer++) {
      for (int bit = 0; bit < width; bit++) {
        String own = wire(layer, bit);
        String first = wire(layer - 1, bit);
        String second = wire(layer - 1, (bit + 1 + random.nextInt(NEIGHBOURHOOD)) % width);
        if (layer % LAYERS_PER_STAGE == 0 && layer < LAYERS) {
          text.append(
              "  reg " + own + ";\n  always @(posedge clk) " + own + " <= " + first + ";\n");
        } else {
          text.append(layer < LAYERS ? "  wire " + own + ";\n  " : "  ")
              .append(GATES.get(random.nextInt(GATES.size())))
              .append(" (" + own + ", " + first + ", " + second + ");\n");
        }
      }
    }
    return text.append("endmodule\n").toString();
  }

  private static String wire(int layer, int bit) {
    return switch (layer) {
      case 0 -> "in[" + bit + "]";
      case LAYERS -> "out[" + bit + "]";
      default -> "n" + layer + "_" + bit;
    };
  }
}
