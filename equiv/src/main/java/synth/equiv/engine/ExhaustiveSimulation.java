package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Optional;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/** Simulates a cone on every input pattern: the best proof for dense logic with few inputs. */
final class ExhaustiveSimulation {
  private static final int BLOCK_INPUTS = 10;
  private static final int BLOCK_WORDS = (1 << BLOCK_INPUTS) / Long.SIZE;
  private static final int MAX_INPUTS = 32;

  private ExhaustiveSimulation() {}

  /** The word operations that a search takes at most. */
  static long cost(FaninCone cone) {
    int inputs = Math.max(cone.inputs().size(), BLOCK_INPUTS);
    return inputs > MAX_INPUTS
        ? Long.MAX_VALUE
        : (1L << inputs) / Long.SIZE * cone.nodes().cardinality();
  }

  /**
   * An {@linkplain SatEngine#answer answer} that makes one of the literals true, if there is any.
   */
  static Optional<IntList> search(Aig source, FaninCone cone, int[] literals) {
    Aig aig = new Aig();
    int[] images = new int[source.nodeCount()];
    cone.inputs().forEach(node -> images[node] = aig.addInput());
    for (int gate : cone.gates(source)) {
      images[gate] = Aigs.copyAnd(source, gate, images, aig);
    }
    int any = Aig.FALSE;
    for (int literal : literals) {
      any = aig.or(any, Aigs.image(images, literal));
    }
    long pattern = firstPattern(aig, any);
    if (pattern < 0) {
      return Optional.empty();
    }
    IntList answer = new IntArrayList();
    for (int index = 0; index < aig.inputCount(); index++) {
      answer.add(
          2 * source.inputIndex(cone.inputs().getInt(index)) + (int) (~pattern >> index & 1));
    }
    return Optional.of(answer);
  }

  /**
   * Blocks follow a Gray code, so that only the gates that read the one changed input are redone.
   */
  private static long firstPattern(Aig aig, int goal) {
    int inputs = aig.inputCount();
    long[] values = new long[aig.nodeCount() * BLOCK_WORDS];
    for (int input = 0; input < Math.min(inputs, BLOCK_INPUTS); input++) {
      for (int pattern = 0; pattern < 1 << BLOCK_INPUTS; pattern++) {
        values[(input + 1) * BLOCK_WORDS + pattern / Long.SIZE] |=
            (pattern >> input & 1L) << pattern;
      }
    }
    int[][] readers = new int[inputs][];
    int[] gates = FaninCone.of(aig, goal).gates(aig);
    int[] stale = gates;
    for (long block = 0; ; block++) {
      Budget.checkInterrupt();
      evaluate(aig, stale, values);
      for (int word = 0; word < BLOCK_WORDS; word++) {
        long hits = values[Aig.node(goal) * BLOCK_WORDS + word] ^ -(long) (goal & 1);
        if (hits != 0) {
          long low = (long) word * Long.SIZE + Long.numberOfTrailingZeros(hits);
          return (block ^ (block >> 1)) << BLOCK_INPUTS | low;
        }
      }
      int changed = BLOCK_INPUTS + Long.numberOfTrailingZeros(block + 1);
      if (changed >= inputs) {
        return -1;
      }
      int start = (changed + 1) * BLOCK_WORDS;
      Arrays.fill(values, start, start + BLOCK_WORDS, ~values[start]);
      if (readers[changed] == null) {
        readers[changed] = dependents(aig, gates, changed + 1);
      }
      stale = readers[changed];
    }
  }

  private static int[] dependents(Aig aig, int[] gates, int input) {
    boolean[] depends = new boolean[aig.nodeCount()];
    depends[input] = true;
    for (int gate : gates) {
      depends[gate] = depends[Aig.node(aig.fanin0(gate))] || depends[Aig.node(aig.fanin1(gate))];
    }
    return Arrays.stream(gates).filter(gate -> depends[gate]).toArray();
  }

  private static void evaluate(Aig aig, int[] gates, long[] values) {
    for (int gate : gates) {
      int first = Aig.node(aig.fanin0(gate)) * BLOCK_WORDS;
      int second = Aig.node(aig.fanin1(gate)) * BLOCK_WORDS;
      long firstMask = -(long) (aig.fanin0(gate) & 1);
      long secondMask = -(long) (aig.fanin1(gate) & 1);
      for (int word = 0; word < BLOCK_WORDS; word++) {
        values[gate * BLOCK_WORDS + word] =
            (values[first + word] ^ firstMask) & (values[second + word] ^ secondMask);
      }
    }
  }
}
