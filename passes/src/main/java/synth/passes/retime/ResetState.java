package synth.passes.retime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.ResetValues;
import synth.logic.aig.Aig;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;
import synth.passes.retime.RegisterChains.Chain;

/**
 * What one kind of reset must load into the registers of a retimed circuit. Those that move
 * forwards take the values of the gates that they cross. For those that move backwards, SAT looks
 * for values that give the old ones.
 */
final class ResetState {
  private static final int CONFLICT_LIMIT = 10_000;

  private record Slot(int chain, int place) {}

  /** Registers of one class, with one value, can be shared here. */
  private record Tap(int source, int place, Controls controls) {}

  private final RegisterChains chains;
  private final SequentialCircuit circuit;
  private final int[] lags;
  private final Predicate<ResetValues> loadsOne;
  private final Aig aig = new Aig();
  private final Sat4jSolver solver = new Sat4jSolver(aig);

  /** For each gate, its literal at each step by which it was crossed. */
  private final int[][] crossings;

  private final Map<Slot, Integer> unknowns = new LinkedHashMap<>();
  private final List<Integer> conflicts = new ArrayList<>();

  ResetState(
      RegisterChains chains,
      int[] lags,
      ToIntFunction<Controls> reset,
      Predicate<ResetValues> loadsOne) {
    this.chains = chains;
    this.lags = lags;
    this.loadsOne = loadsOne;
    circuit = chains.circuit;
    crossings = Arrays.stream(lags).mapToObj(lag -> new int[Math.abs(lag)]).toArray(int[][]::new);
    evaluateCrossings();

    List<Integer> moved = new ArrayList<>();
    Map<Tap, Integer> shared = new HashMap<>();
    for (int flipFlop = circuit.firstFlipFlop(); flipFlop < circuit.firstGate(); flipFlop++) {
      Chain chain = chains.upTo(flipFlop);
      if (chain.length() > lags[chain.source()]) {
        shared.put(
            new Tap(chain.source(), chain.length(), chains.classOf(flipFlop)), oldValue(flipFlop));
      } else if (circuit.isUsed(reset.applyAsInt(chains.classOf(flipFlop)))) {
        moved.add(flipFlop);
      }
    }
    requireMost(moved, this::keepsItsValue, conflicts);

    List<Integer> sharing = new ArrayList<>();
    unknowns.forEach(
        (slot, literal) -> {
          Chain chain = chains.chains.get(slot.chain);
          Controls controls = chains.classOf(chains.modelAt(chain, slot.place));
          int other =
              shared.computeIfAbsent(
                  new Tap(chain.source(), slot.place, controls), first -> literal);
          if (other != literal && circuit.isUsed(reset.applyAsInt(controls))) {
            sharing.add(Aig.not(aig.xor(literal, other)));
          }
        });
    requireMost(conflicts.isEmpty() ? sharing : List.of(), Integer::intValue, new ArrayList<>());
    solver.solve(Aig.TRUE, Aig.TRUE, Integer.MAX_VALUE);
  }

  /** The flip-flops that cannot move as far backwards, since nothing there gives their values. */
  List<Integer> conflicts() {
    return conflicts;
  }

  /** The value at a place of a chain, in the polarity of its source. */
  boolean valueAt(int chain, int place) {
    return solver.value(literalAt(chain, place));
  }

  /** Each place depends on higher ones, and on the same place of earlier gates. */
  private void evaluateCrossings() {
    for (int place = RegisterChains.LONGEST; place > -RegisterChains.LONGEST; place--) {
      for (int gate = circuit.firstGate(); gate < chains.firstOutput(); gate++) {
        if (place > 0 ? place <= lags[gate] : place > lags[gate]) {
          int pin = chains.firstPin(gate);
          crossings[gate][step(place)] = aig.and(pinValue(pin, place), pinValue(pin + 1, place));
        }
      }
    }
  }

  private static int step(int place) {
    return place > 0 ? place - 1 : -place;
  }

  private int pinValue(int pin, int placeAfterGate) {
    Chain chain = chains.chains.get(pin);
    return Aig.notIf(literalAt(pin, placeAfterGate + chain.length()), chain.inverted());
  }

  private int literalAt(int index, int place) {
    Chain chain = chains.chains.get(index);
    if (place <= Math.max(0, lags[chain.source()])) {
      return crossings[chain.source()][step(place)];
    }
    return place <= chain.length()
        ? oldValue(chain.flipFlops()[place - 1])
        : unknowns.computeIfAbsent(new Slot(index, place), slot -> aig.addInput());
  }

  private int oldValue(int flipFlop) {
    boolean isOne = loadsOne.test(circuit.flipFlop(flipFlop).resets());
    return Aig.notIf(Aig.FALSE, isOne != chains.upTo(flipFlop).inverted());
  }

  private int keepsItsValue(int flipFlop) {
    Chain chain = chains.upTo(flipFlop);
    return Aig.not(aig.xor(crossings[chain.source()][step(chain.length())], oldValue(flipFlop)));
  }

  /** Requires the conditions of as many items as hold together, and lists the others. */
  private void requireMost(
      List<Integer> items, ToIntFunction<Integer> condition, List<Integer> failed) {
    int all = items.stream().mapToInt(condition).reduce(Aig.TRUE, aig::and);
    if (items.isEmpty() || solver.solve(all, Aig.TRUE, CONFLICT_LIMIT) == Verdict.SATISFIABLE) {
      solver.require(all);
    } else if (items.size() == 1) {
      failed.addAll(items);
    } else {
      requireMost(items.subList(0, items.size() / 2), condition, failed);
      requireMost(items.subList(items.size() / 2, items.size()), condition, failed);
    }
  }
}
