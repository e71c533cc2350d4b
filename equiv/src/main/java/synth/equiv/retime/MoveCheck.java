package synth.equiv.retime;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.annotation.hint.RetimedLogic;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.FlipFlop;
import synth.ir.annotation.hint.SequentialCircuit.ResetValues;
import synth.logic.aig.Aig;

/**
 * Checks that one circuit is a retiming of another. It moves registers forwards only, one gate at a
 * time: those of the first circuit where the hint says so, and those of the second to undo the
 * moves backwards. Both must end as the same circuit.
 *
 * <p>Such a move keeps the behaviour of each state, and once the moved register has been loaded or
 * reset, each new state stands for an old one.
 */
final class MoveCheck {
  /** A longer chain is taken for a ring of registers. */
  private static final int LONGEST_CHAIN = 256;

  /** A flip-flop as its chain's source sees it. Chains that share it have the same number. */
  private record Token(int number, Controls controls, ResetValues resets) {}

  /**
   * The way to a pin of a gate or to an output.
   *
   * @param source a gate's index, or the complement of another signal
   * @param tokens the flip-flops on it, from the source on
   */
  private record Connection(int source, boolean inverted, Deque<Token> tokens) {}

  private final SequentialCircuit circuit;

  /** Two for each gate, and then one for each output. */
  private final List<Connection> connections;

  private final List<IntArrayList> fanouts;
  private int tokenCount;

  private MoveCheck(SequentialCircuit circuit) {
    this.circuit = circuit;
    tokenCount = circuit.firstGate();
    require(circuit.fanins().size() % 2 == 0, "a gate has one input");
    connections =
        Stream.concat(circuit.fanins().stream(), circuit.outputs().stream())
            .map(this::trace)
            .toList();
    fanouts = Stream.generate(IntArrayList::new).limit(circuit.gateCount()).toList();
    for (int index = 0; index < connections.size(); index++) {
      if (connections.get(index).source >= 0) {
        fanouts.get(connections.get(index).source).add(index);
      }
    }
  }

  /** Throws an {@link IllegalArgumentException} that says why, unless the moves are right. */
  static void verify(RetimedLogic logic) {
    SequentialCircuit before = logic.before();
    SequentialCircuit after = logic.after();
    require(
        before.inputCount() == logic.inputs().width()
            && after.inputCount() == before.inputCount()
            && before.gateCount() == logic.lags().size()
            && after.gateCount() == before.gateCount()
            && before.outputs().size() >= logic.outputs().width()
            && after.outputs().size() == before.outputs().size(),
        "the two circuits have other sizes");
    MoveCheck first = new MoveCheck(before);
    MoveCheck second = new MoveCheck(after);
    first.moveForwards(gate -> -logic.lags().get(gate));
    second.moveForwards(logic.lags()::get);
    Map<Integer, Integer> partners = new HashMap<>();
    for (int index = 0; index < first.connections.size(); index++) {
      first.compare(first.connections.get(index), second.connections.get(index), partners);
    }
  }

  private Connection trace(int literal) {
    List<Integer> passed = new ArrayList<>();
    int read = literal;
    while (circuit.isFlipFlop(Aig.node(read))) {
      require(passed.size() < LONGEST_CHAIN, "registers form a ring");
      passed.add(read);
      read = Aig.notIf(circuit.flipFlop(Aig.node(read)).data(), Aig.isComplemented(read));
    }
    int signal = Aig.node(read);
    require(
        signal >= 0 && signal < circuit.firstGate() + circuit.gateCount(), "a signal is missing");
    Deque<Token> tokens = new ArrayDeque<>(passed.size());
    for (int stored : passed) {
      FlipFlop flipFlop = circuit.flipFlop(Aig.node(stored));
      boolean inverted = Aig.isComplemented(stored) != Aig.isComplemented(read);
      tokens.addFirst(
          new Token(Aig.node(stored), flipFlop.controls(), flipFlop.resets().invertedIf(inverted)));
    }
    return new Connection(
        signal >= circuit.firstGate() ? signal - circuit.firstGate() : ~signal,
        Aig.isComplemented(read),
        tokens);
  }

  private void moveForwards(IntUnaryOperator times) {
    int[] left = IntStream.range(0, circuit.gateCount()).map(times).toArray();
    require(
        IntStream.of(left).allMatch(count -> Math.abs((long) count) <= LONGEST_CHAIN),
        "a lag is too large");
    IntArrayList pending = IntArrayList.toList(IntStream.range(0, left.length));
    while (!pending.isEmpty()) {
      int gate = pending.popInt();
      while (left[gate] > 0 && cross(gate)) {
        left[gate]--;
        fanouts
            .get(gate)
            .intStream()
            .map(pin -> pin / 2)
            .filter(reader -> reader < left.length)
            .forEach(pending::add);
      }
    }
    require(IntStream.of(left).allMatch(count -> count <= 0), "a gate has no registers to move");
  }

  /** Moves a register from both inputs of a gate to its output, if both have one. */
  private boolean cross(int gate) {
    Connection first = connections.get(2 * gate);
    Connection second = connections.get(2 * gate + 1);
    if (first.tokens.isEmpty() || second.tokens.isEmpty()) {
      return false;
    }
    Token one = first.tokens.removeLast();
    Token other = second.tokens.removeLast();
    require(one.controls.equals(other.controls), "registers with other controls meet at a gate");
    ResetValues left = one.resets.invertedIf(first.inverted);
    ResetValues right = other.resets.invertedIf(second.inverted);
    Token moved =
        new Token(
            tokenCount++,
            one.controls,
            new ResetValues(
                left.synchronous() && right.synchronous(),
                left.asynchronous() && right.asynchronous()));
    fanouts.get(gate).forEach(reader -> connections.get(reader).tokens.addFirst(moved));
    return true;
  }

  /** A register that is shared must stay so, as copies of it could power up apart. */
  private void compare(Connection own, Connection other, Map<Integer, Integer> partners) {
    require(
        own.source == other.source
            && own.inverted == other.inverted
            && own.tokens.size() == other.tokens.size(),
        "a connection differs");
    Iterator<Token> others = other.tokens.iterator();
    for (Token token : own.tokens) {
      Token partner = others.next();
      require(token.controls.equals(partner.controls), "a register has other controls");
      require(
          circuit
              .significant(token.controls, token.resets)
              .equals(circuit.significant(token.controls, partner.resets)),
          "a register has another reset value");
      require(
          partners.computeIfAbsent(token.number, first -> partner.number) == partner.number,
          "a register is cloned");
    }
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
