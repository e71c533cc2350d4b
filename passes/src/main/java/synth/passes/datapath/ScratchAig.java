package synth.passes.datapath;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.CostModel;

/** A scratch graph in which a structure is built only to learn its cost. */
public final class ScratchAig {
  private final TimedAig gates = new TimedAig();
  private final Int2IntOpenHashMap inputs = new Int2IntOpenHashMap();

  private ScratchAig() {}

  /** The first of the cheapest candidates; {@code build} gives the outputs of each. */
  public static <T> T cheapest(
      List<T> candidates, CostModel costs, BiFunction<ScratchAig, T, int[]> build) {
    return cheapest(candidates, candidate -> area(candidate, costs, build));
  }

  /** The first of the candidates with the least cost. */
  public static <T> T cheapest(List<T> candidates, ToDoubleFunction<T> cost) {
    T best = candidates.get(0);
    double least = candidates.size() == 1 ? 0 : cost.applyAsDouble(best);
    for (T candidate : candidates.subList(1, candidates.size())) {
      double area = cost.applyAsDouble(candidate);
      if (area < least) {
        best = candidate;
        least = area;
      }
    }
    return best;
  }

  /** The area of the logic behind the outputs that {@code build} gives. */
  public static <T> double area(
      T candidate, CostModel costs, BiFunction<ScratchAig, T, int[]> build) {
    ScratchAig scratch = new ScratchAig();
    for (int output : build.apply(scratch, candidate)) {
      scratch.gates.aig().addOutput(output);
    }
    return costs.area(Aigs.compact(scratch.gates.aig()));
  }

  public TimedAig gates() {
    return gates;
  }

  /**
   * The input that stands for a literal of the real graph. Constants and free literals stay as they
   * are.
   */
  public int inputFor(int literal) {
    return literal <= Aig.TRUE
        ? literal
        : Aig.notIf(
            inputs.computeIfAbsent(Aig.node(literal), node -> gates.input(0)),
            Aig.isComplemented(literal));
  }

  public int[] inputFor(int[] word) {
    int[] standIns = new int[word.length];
    for (int bit = 0; bit < word.length; bit++) {
      standIns[bit] = inputFor(word[bit]);
    }
    return standIns;
  }
}
