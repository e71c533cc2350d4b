package synth.benchmarks.designs;

import java.util.Random;

/** A priority case on 64 bits, whose seeded patterns overlap and are mostly wildcards. */
final class WildcardCase {
  private static final int BITS = 64;
  private static final int BITS_PER_TESTED = 5;

  private WildcardCase() {}

  static String verilog(int items) {
    Random random = new Random(items);
    StringBuilder text = new StringBuilder();
    text.append("module wildcard (input clk, input [63:0] key, output reg [15:0] found);\n")
        .append("  always @(posedge clk)\n    casez (key)\n");
    for (int item = 0; item < items; item++) {
      text.append("      64'b");
      for (int bit = 0; bit < BITS; bit++) {
        text.append(random.nextInt(BITS_PER_TESTED) > 0 ? '?' : random.nextBoolean() ? '1' : '0');
      }
      text.append(": found <= 16'd" + random.nextInt(1 << 16) + ";\n");
    }
    return text.append("      default: found <= 0;\n    endcase\nendmodule\n").toString();
  }
}
