package synth.equiv.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;

/** Consecutive steps of a {@link TransitionSystem} in one graph, from any state. */
final class Unrolling {
  private final TransitionSystem system;
  private final int[] gates;
  private final Aig aig = new Aig();
  private final Sat4jSolver solver = new Sat4jSolver(aig);
  private final List<int[]> frames = new ArrayList<>();

  Unrolling(TransitionSystem system) {
    this.system = system;
    gates = system.cone.gates(system.aig);
  }

  /** Adds a step in which any of the clocks tick. */
  void addStep() {
    addStep(List.of(), tick -> false);
  }

  /** Adds a step in which the given literals of the system are true, and the given ticks come. */
  void addStep(List<Integer> held, IntPredicate ticks) {
    int[] images = new int[system.aig.nodeCount()];
    for (int input : system.cone.inputs()) {
      if (system.isState(input) && !frames.isEmpty()) {
        images[input] = Aigs.image(frames.get(frames.size() - 1), system.next(input));
      } else {
        images[input] = ticks.test(input) ? Aig.TRUE : aig.addInput();
      }
    }
    held.forEach(literal -> images[Aig.node(literal)] = Aig.not(literal & 1));
    for (int gate : gates) {
      images[gate] = Aigs.copyAnd(system.aig, gate, images, aig);
    }
    frames.add(images);
  }

  int size() {
    return aig.nodeCount();
  }

  /** Whether the last step can be bad. */
  Verdict canBeBad(int conflictLimit) {
    return solver.solve(bad(), Aig.TRUE, conflictLimit);
  }

  /** Supposes from now on that the last step is good. */
  void assumeGood() {
    solver.require(Aig.not(bad()));
  }

  /** Supposes that the last step changes the state, as each step of a shortest path does. */
  void assumeProgress() {
    int[] images = frames.get(frames.size() - 1);
    IntArrayList changes = IntArrayList.of(Aig.FALSE);
    for (int input : system.cone.inputs()) {
      if (system.isState(input)) {
        changes.add(aig.xor(images[input], Aigs.image(images, system.next(input))));
      }
    }
    solver.require(changes.toIntArray());
  }

  int steps() {
    return frames.size();
  }

  /** The values that inputs of the system have in a step of the last answer, in all runs alike. */
  long[] values(int step, int[] inputs) {
    return Arrays.stream(inputs)
        .mapToLong(input -> solver.value(Aigs.image(frames.get(step), input)) ? -1 : 0)
        .toArray();
  }

  private int bad() {
    return Aigs.image(frames.get(frames.size() - 1), system.bad);
  }
}
