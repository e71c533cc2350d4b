package synth.passes.retime;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.lower.LogicModule;
import synth.passes.lower.ShellLiterals;

/**
 * Finds the synchronous resets and enables that several registers share, by the cofactors of the
 * few gates before each.
 */
final class RegisterControls {
  /** How many levels before a register its controls are looked for. */
  private static final int DEPTH = 5;

  private static final int LEAST_REGISTERS = 3;

  /** A register's next value, as {@code reset ? resetValue : enable ? data : itself}. */
  record NextState(int reset, boolean resetValue, int enable, int data) {
    static NextState plain(int data) {
      return new NextState(Aig.FALSE, false, Aig.TRUE, data);
    }
  }

  /** A copy of the module's graph with the same literals, to which the cofactors are added. */
  final Aig aig;

  /** By the cell of each register. */
  final Map<Integer, NextState> nextStates = new LinkedHashMap<>();

  private final int[] fanouts;

  RegisterControls(LogicModule module, ShellLiterals literals) {
    aig = Aigs.withoutOutputs(module.aig());
    fanouts = Aigs.fanoutCounts(module.aig());
    for (int id = 0; id < module.shell().cellCount(); id++) {
      if (module.shell().cell(id) instanceof Structure.Register register) {
        nextStates.put(id, NextState.plain(literals.readFrom(register.data())));
      }
    }
    mostShared((id, cofactor) -> Aig.node(cofactor) == 0)
        .forEach(
            (id, reset) ->
                nextStates.put(
                    id,
                    new NextState(
                        reset, under(id, reset) == Aig.TRUE, Aig.TRUE, under(id, Aig.not(reset)))));
    mostShared((id, cofactor) -> cofactor == literals.outputOf(id))
        .forEach(
            (id, hold) ->
                nextStates.compute(
                    id,
                    (same, old) ->
                        new NextState(
                            old.reset, old.resetValue, Aig.not(hold), under(id, Aig.not(hold)))));
  }

  /** For each register, the most common of the literals under which its data passes a test. */
  private Map<Integer, Integer> mostShared(BiPredicate<Integer, Integer> test) {
    Map<Integer, List<Integer>> options = new LinkedHashMap<>();
    Map<Integer, Integer> counts = new HashMap<>();
    nextStates.forEach(
        (id, next) -> {
          IntSet window = new IntLinkedOpenHashSet();
          collect(Aig.node(next.data), DEPTH, window);
          List<Integer> passing =
              window
                  .intStream()
                  .filter(node -> node < fanouts.length && fanouts[node] >= LEAST_REGISTERS)
                  .boxed()
                  .flatMap(node -> Stream.of(Aig.literal(node, false), Aig.literal(node, true)))
                  .filter(literal -> test.test(id, under(id, literal)))
                  .toList();
          passing.forEach(literal -> counts.merge(literal, 1, Integer::sum));
          options.put(id, passing);
        });
    Map<Integer, Integer> chosen = new LinkedHashMap<>();
    options.forEach(
        (id, literals) ->
            literals.stream()
                .max(
                    Comparator.<Integer>comparingInt(literal -> counts.getOrDefault(literal, 0))
                        .thenComparing(Comparator.naturalOrder()))
                .filter(literal -> counts.getOrDefault(literal, 0) >= LEAST_REGISTERS)
                .ifPresent(literal -> chosen.put(id, literal)));
    return chosen;
  }

  private void collect(int node, int depth, IntSet window) {
    if (depth > 0 && aig.isAnd(node)) {
      for (int fanin : new int[] {aig.fanin0(node), aig.fanin1(node)}) {
        window.add(Aig.node(fanin));
        collect(Aig.node(fanin), depth - 1, window);
      }
    }
  }

  /** A literal that equals a register's data while {@code assumed} is true. */
  private int under(int id, int assumed) {
    return cofactor(Objects.requireNonNull(nextStates.get(id)).data, assumed, DEPTH);
  }

  private int cofactor(int literal, int assumed, int depth) {
    int node = Aig.node(literal);
    if (node == Aig.node(assumed)) {
      return literal == assumed ? Aig.TRUE : Aig.FALSE;
    } else if (depth == 0 || node < Aig.node(assumed) || !aig.isAnd(node)) {
      return literal;
    }
    int first = cofactor(aig.fanin0(node), assumed, depth - 1);
    int second = cofactor(aig.fanin1(node), assumed, depth - 1);
    return Aig.notIf(aig.and(first, second), Aig.isComplemented(literal));
  }
}
