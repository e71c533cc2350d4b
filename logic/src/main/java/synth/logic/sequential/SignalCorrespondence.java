package synth.logic.sequential;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sweep.StorageBit;

/**
 * The nodes that are constant or equal in all states that an asynchronous reset leads to.
 *
 * @param representatives for each node, its own literal, or an earlier one that can stand for it
 * @param unreachable the cubes of states that this rests on. No step leads into them from outside.
 *     A literal is twice a bit's index, plus one for the value 0
 */
public record SignalCorrespondence(int[] representatives, List<IntList> unreachable) {
  private static final int MOST_CYCLES = 1024;

  /** The share of the work that goes to the first simulation, at most. */
  private static final int SIMULATION_SHARE = 8;

  /**
   * Finds what a budget of work allows.
   *
   * @param bits flip-flops with one clock, and one signal that clears or presets each
   */
  public static SignalCorrespondence find(Aig aig, List<StorageBit> bits, long work) {
    Budget budget = new Budget(work);
    ReachedStates reached = new ReachedStates(aig, bits, budget);
    int cycles = (int) Math.min(MOST_CYCLES, 1 + work / SIMULATION_SHARE / aig.nodeCount());
    int[] representatives = guess(aig, reached, cycles);
    InvariantSearch search = new InvariantSearch(aig, bits, reached, budget, new Budget(3 * work));
    for (int node = 1; node < representatives.length; node++) {
      int own = Aig.literal(node);
      int other = representatives[node];
      if (other != own
          && (budget.remaining() < work / 2
              || !search.conjectureExclusive(own, Aig.not(other))
              || !search.conjectureExclusive(Aig.not(own), other))) {
        representatives[node] = own;
      }
    }
    List<IntList> unreachable = search.makeInductive();
    for (int node = 1; node < representatives.length; node++) {
      int own = Aig.literal(node);
      int other = representatives[node];
      if (other != own
          && !(search.areExclusive(own, Aig.not(other))
              && search.areExclusive(Aig.not(own), other))) {
        representatives[node] = own;
      }
    }
    return new SignalCorrespondence(representatives, unreachable);
  }

  /** For each node, the first that simulation from the reset cannot tell from it. */
  private static int[] guess(Aig aig, ReachedStates reached, int cycles) {
    long[] signatures = new long[aig.nodeCount()];
    int[] literals = new int[aig.nodeCount()];
    Arrays.fill(literals, -1);
    reached.explore(
        cycles,
        simulation -> {
          for (int node = 0; node < signatures.length; node++) {
            if (literals[node] < 0) {
              literals[node] = Aig.literal(node, (simulation.value(Aig.literal(node)) & 1) != 0);
            }
            signatures[node] =
                Simulation.signature(signatures[node], simulation.value(literals[node]));
          }
        });
    Long2IntOpenHashMap firstAlike = new Long2IntOpenHashMap();
    int[] representatives = new int[signatures.length];
    for (int node = 0; node < signatures.length; node++) {
      firstAlike.putIfAbsent(signatures[node], literals[node]);
      representatives[node] =
          Aig.notIf(firstAlike.get(signatures[node]), Aig.isComplemented(literals[node]));
    }
    return representatives;
  }
}
