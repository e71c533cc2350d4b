package synth.gateopt.anneal.window;

import static synth.gateopt.anneal.graph.GateGraph.NONE;

import java.util.Arrays;
import java.util.SplittableRandom;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GateMffc;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/**
 * The signals of a window that its root's replacement may read. A divisor is a function, with a
 * node that computes it and perhaps one for its complement; literals of divisors are encoded as
 * those of an {@link Aig}'s nodes.
 */
public final class GateDivisors {
  static final int MAX = Long.SIZE;

  private static final int TABLE_SIZE = 256;

  /** The row of each divisor's truth table. */
  final int[] places = new int[MAX];

  /** The node of each literal, or {@code NONE} for a complement that nothing computes. */
  public final int[] nodes = new int[2 * MAX];

  /** For each divisor, the divisors that its gate reads; all if it has none or is to be freed. */
  final long[] faninMasks = new long[MAX];

  int count;

  private final byte[] table = new byte[TABLE_SIZE];
  private final int[] divisorsByPlace = new int[DontCareWindow.MAX_NODES];

  public void collect(
      GateGraph graph,
      DontCareWindow window,
      WindowSimulation functions,
      GateMffc mffc,
      SplittableRandom random) {
    count = 0;
    Arrays.fill(table, (byte) NONE);
    for (int place = 0; place < window.nodes.size(); place++) {
      int node = window.nodes.get(place);
      int literal = window.isSafe(place) ? literalOf(place, functions) : NONE;
      divisorsByPlace[place] = Aig.node(literal);
      if (literal == NONE) {
        continue;
      }
      boolean inMffc = mffc.gates.contains(node);
      if (nodes[literal] == NONE && !Aig.isComplemented(literal)) {
        boolean spare = place >= window.leafCount() && !inMffc;
        faninMasks[Aig.node(literal)] = spare ? faninMask(graph, window, node) : -1;
      }
      if (nodes[literal] == NONE || (!inMffc && prefers(node, nodes[literal], mffc, random))) {
        nodes[literal] = node;
      }
    }
  }

  /** Among copies of a signal, such as the branches of a buffer tree, each gets its turn. */
  private static boolean prefers(int node, int other, GateMffc mffc, SplittableRandom random) {
    return node != other && (mffc.gates.contains(other) || random.nextBoolean());
  }

  private long faninMask(GateGraph graph, DontCareWindow window, int node) {
    long mask = 0;
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      int divisor = divisorsByPlace[window.nodes.placeOf(graph.fanin(node, pin))];
      mask |= divisor < 0 ? -1 : 1L << divisor;
    }
    return mask;
  }

  /** Finds or adds the divisor with a row's function; {@code NONE} if there is no room for it. */
  private int literalOf(int place, WindowSimulation functions) {
    long[] tables = functions.tables;
    int words = functions.words;
    long normal = -functions.bit(place, 0);
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = Simulation.signature(hash, tables[place * words + word] ^ normal);
    }
    int slot = (int) (hash >>> 40) & (TABLE_SIZE - 1);
    for (; table[slot] != NONE; slot = (slot + 1) & (TABLE_SIZE - 1)) {
      int other = places[table[slot]];
      long phase = functions.bit(place, 0) ^ functions.bit(other, 0);
      int word = 0;
      while (word < words
          && (tables[place * words + word] ^ tables[other * words + word]) == -phase) {
        word++;
      }
      if (word == words) {
        return Aig.literal(table[slot], phase != 0);
      }
    }
    if (count == MAX) {
      return NONE;
    }
    table[slot] = (byte) count;
    places[count] = place;
    nodes[Aig.literal(count, false)] = NONE;
    nodes[Aig.literal(count, true)] = NONE;
    return Aig.literal(count++);
  }
}
