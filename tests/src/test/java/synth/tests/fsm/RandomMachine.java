package synth.tests.fsm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A completely specified Mealy machine with two input bits, in which many states behave alike. */
record RandomMachine(int[][] next, int[][] outputs) {
  private static final int INPUT_VALUES = 4;

  /**
   * Each state copies one of a few behaviours, and goes to any copy of that behaviour's successor.
   */
  static RandomMachine of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int kinds = random.nextInt(2, 7);
    int count = kinds * random.nextInt(1, 4);
    int[][] kindNext = new int[kinds][];
    int[][] kindOutputs = new int[kinds][];
    Arrays.setAll(kindNext, kind -> random.ints(INPUT_VALUES, 0, kinds).toArray());
    Arrays.setAll(kindOutputs, kind -> new int[] {0, random.nextInt(2), 1, 2});
    int[][] next = new int[count][];
    int[][] outputs = new int[count][];
    Arrays.setAll(
        next,
        state ->
            IntStream.of(kindNext[state % kinds])
                .map(kind -> kind + kinds * random.nextInt(count / kinds))
                .toArray());
    Arrays.setAll(outputs, state -> kindOutputs[state % kinds]);
    return new RandomMachine(next, outputs);
  }

  /** The fewest states that behave as the reachable ones do, by refining until nothing changes. */
  int minimum() {
    Set<Integer> reachable = new LinkedHashSet<>(List.of(0));
    List<String> classes =
        IntStream.range(0, next.length).mapToObj(state -> Arrays.toString(outputs[state])).toList();
    for (int round = 0; round < next.length; round++) {
      List.copyOf(reachable).forEach(state -> IntStream.of(next[state]).forEach(reachable::add));
      List<String> before = classes;
      classes =
          IntStream.range(0, next.length)
              .mapToObj(
                  state ->
                      before.indexOf(before.get(state))
                          + Arrays.toString(
                              IntStream.of(next[state])
                                  .map(target -> before.indexOf(before.get(target)))
                                  .toArray()))
              .toList();
    }
    return (int) reachable.stream().map(classes::get).distinct().count();
  }

  String verilog(String options) {
    List<String> rows = new ArrayList<>();
    for (int state = 0; state < next.length; state++) {
      for (int in = 0; in < INPUT_VALUES; in++) {
        rows.add(
            "{S%d, 2'd%d}: begin after = S%d; y = %d; end"
                .formatted(state, in, next[state][in], outputs[state][in]));
      }
    }
    return """
        module m (input clk, rst, input [1:0] in, output reg [1:0] y);
          parameter [4:0] // synthesis enum names
            %s;
          reg [4:0] /* synthesis enum names */ state;
          reg [4:0] after;
          // synthesis state_vector state %s
          always @(posedge clk) state <= rst ? S0 : after;
          always @* case ({state, in})
            %s
            default: begin after = 5'bx; y = 2'bx; end
          endcase
        endmodule
        """
        .formatted(
            IntStream.range(0, next.length)
                .mapToObj(state -> "S" + state + " = " + state)
                .collect(Collectors.joining(", ")),
            options,
            String.join("\n", rows));
  }
}
