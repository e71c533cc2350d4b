package synth.frontend.verilog.primitive;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * A sequential primitive whose next state follows from its state and the levels of its inputs. It
 * is written as a designer would: controls that force a value first, then an enable and data that
 * share no input unless they must, so that the data stands still while the latch closes.
 */
final class UdpLatch {
  static final int MOST_INPUTS = 12;

  private static final int HOLD = Net.Z;

  private final Value inputs;
  private final Circuit circuit;

  /** For each combination of levels 0, 1, {@link #HOLD}, or X where the table has no row. */
  private final int[] actions;

  private UdpLatch(Value inputs, Circuit circuit, int[] actions) {
    this.inputs = inputs;
    this.circuit = circuit;
    this.actions = actions;
  }

  /** The latch of a table, unless it matters somewhere which input has changed. */
  static Optional<UdpLatch> of(List<UdpRow> rows, Value inputs, Circuit circuit) {
    int[] actions = new int[1 << inputs.width()];
    for (int levels = 0; levels < actions.length; levels++) {
      Set<Character> fromZero = outcomes(rows, levels, '0');
      Set<Character> fromOne = outcomes(rows, levels, '1');
      if (fromZero.size() > 1
          || fromOne.size() > 1
          || (fromZero.contains('1') && fromOne.contains('0'))) {
        return Optional.empty();
      }
      actions[levels] =
          fromZero.contains('1')
              ? Net.ONE
              : fromOne.contains('0')
                  ? Net.ZERO
                  : fromZero.isEmpty() && fromOne.isEmpty() ? Net.X : HOLD;
    }
    return Optional.of(new UdpLatch(inputs, circuit, actions));
  }

  /** The states that can follow when the inputs arrive at these levels. Rows of levels go first. */
  private static Set<Character> outcomes(List<UdpRow> rows, int levels, char state) {
    List<UdpRow> matching = rows.stream().filter(row -> row.appliesAt(levels, state)).toList();
    boolean byLevel = matching.stream().anyMatch(row -> row.edgeInput() < 0);
    return matching.stream()
        .filter(row -> row.next() != 'x' && (!byLevel || row.edgeInput() < 0))
        .map(row -> row.next() == '-' ? state : row.next())
        .collect(Collectors.toSet());
  }

  void run(HdlProcess process, Signal output) {
    Consumer<Integer> write =
        net -> process.write(output, Value.of(net), HdlProcess.Timing.DEFERRED);
    for (int input = 0; input < inputs.width(); input++) {
      for (int level : new int[] {Net.ZERO, Net.ONE}) {
        int[] active = cofactor(actions, input, level);
        int[] others = cofactor(actions, input, 1 - level);
        int[] forced = IntStream.of(active).filter(action -> action != Net.X).distinct().toArray();
        if (forced.length == 1
            && forced[0] != HOLD
            && IntStream.of(others).anyMatch(action -> action != Net.X && action != forced[0])) {
          process.branch(
              level == Net.ONE ? inputs.get(input) : circuit.not(inputs.get(input)),
              () -> write.accept(forced[0]),
              () -> new UdpLatch(inputs, circuit, others).run(process, output));
          return;
        }
      }
    }
    int enable =
        logic(
            IntStream.of(actions)
                .map(action -> action == Net.X ? Net.X : Net.of(action != HOLD))
                .toArray(),
            0);
    int data =
        logic(IntStream.of(actions).map(action -> action == HOLD ? Net.X : action).toArray(), 0);
    process.branch(enable, () -> write.accept(data), () -> {});
  }

  private static int[] cofactor(int[] table, int input, int level) {
    return IntStream.range(0, table.length)
        .map(levels -> table[(levels & ~(1 << input)) | (level << input)])
        .toArray();
  }

  /**
   * Logic for a truth table whose X entries are free, without the inputs that it can do without.
   */
  private int logic(int[] table, int input) {
    if (input == inputs.width()) {
      return table[0];
    }
    int[] low = cofactor(table, input, 0);
    int[] high = cofactor(table, input, 1);
    if (IntStream.range(0, table.length)
        .allMatch(at -> low[at] == high[at] || low[at] == Net.X || high[at] == Net.X)) {
      return logic(Value.of(low).orElse(Value.of(high)).toArray(), input + 1);
    }
    return circuit.mux(inputs.get(input), logic(high, input + 1), logic(low, input + 1));
  }
}
