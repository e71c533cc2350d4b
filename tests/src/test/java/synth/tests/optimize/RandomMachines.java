package synth.tests.optimize;

import java.util.List;
import java.util.SplittableRandom;

/** Small state machines with a datapath, on the ports clk, rst, en, a and y. */
final class RandomMachines {
  private static final List<String> VARIABLES = List.of("p", "q", "r", "o");
  private static final List<String> OPERATORS = List.of("+", "^", "&", "|");

  private RandomMachines() {}

  static String body(SplittableRandom random) {
    int states = 3 + random.nextInt(4);
    StringBuilder text =
        new StringBuilder("reg [2:0] s; reg [3:0] p, q, r, o; assign y = {s == 1, o};\n");
    text.append(
        random.nextBoolean() ? "always @(posedge clk, posedge rst)" : "always @(posedge clk)");
    text.append(" if (rst) begin s <= 0;");
    VARIABLES.forEach(name -> text.append(" %s <= %d;".formatted(name, random.nextInt(2) * 5)));
    text.append(" end else case (s)\n0: if (en) begin p <= a; s <= 1; end\n");
    for (int state = 1; state < states; state++) {
      String condition = random.nextBoolean() ? "1" : operand(random, state) + " > a[7:4]";
      text.append(
          "%d: if (%s) begin %s <= %s %s %s; s <= %d; end else s <= %d;\n"
              .formatted(
                  state,
                  condition,
                  state == states - 1 ? "o" : VARIABLES.get(state % 3),
                  VARIABLES.get((state - 1) % 3),
                  OPERATORS.get(random.nextInt(OPERATORS.size())),
                  operand(random, state),
                  (state + 1) % states,
                  random.nextInt(state + 1)));
    }
    return text.append("default: s <= 0;\nendcase").toString();
  }

  private static String operand(SplittableRandom random, int state) {
    return random.nextInt(3) == 0
        ? "a[3:0]"
        : VARIABLES.get(random.nextInt(Math.min(3, state + 1)));
  }
}
