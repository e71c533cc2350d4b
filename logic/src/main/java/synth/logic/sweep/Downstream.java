package synth.logic.sweep;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/** Follows signals forwards through gates and stored bits, in one pass however far they go. */
final class Downstream {
  private static final int END = -1;

  private final Aig aig;
  private final List<StorageBit> bits;

  /** Linked lists of each node's readers: the two pins of each gate, and then the stored bits. */
  private final int[] firstReaders;

  private final int[] nextReaders;

  /** Signals pass only the bits that {@code passes} picks. */
  Downstream(Aig aig, List<StorageBit> bits, IntPredicate passes) {
    this.aig = aig;
    this.bits = bits;
    firstReaders = new int[aig.nodeCount()];
    nextReaders = new int[2 * aig.nodeCount() + bits.size()];
    Arrays.fill(firstReaders, END);
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        link(aig.fanin0(node), 2 * node);
        link(aig.fanin1(node), 2 * node + 1);
      }
    }
    for (int bit = 0; bit < bits.size(); bit++) {
      if (passes.test(bit)) {
        link(bits.get(bit).data(), 2 * aig.nodeCount() + bit);
      }
    }
  }

  private void link(int literal, int reader) {
    nextReaders[reader] = firstReaders[Aig.node(literal)];
    firstReaders[Aig.node(literal)] = reader;
  }

  /**
   * For each bit, a signature of the nearest marked bit that reaches it and of the stages between;
   * 0 if none does. A mark is anything but 0.
   */
  long[] spread(long[] marks) {
    long[] reached = new long[aig.nodeCount()];
    IntArrayFIFOQueue pending = new IntArrayFIFOQueue();
    for (int bit = 0; bit < marks.length; bit++) {
      reached[outputOf(bit)] = marks[bit];
      if (marks[bit] != 0) {
        pending.enqueue(outputOf(bit));
      }
    }
    while (!pending.isEmpty()) {
      int node = pending.dequeueInt();
      for (int reader = firstReaders[node]; reader != END; reader = nextReaders[reader]) {
        int bit = reader - 2 * aig.nodeCount();
        int next = bit < 0 ? reader / 2 : outputOf(bit);
        if (reached[next] == 0) {
          reached[next] = bit < 0 ? reached[node] : Simulation.signature(reached[node], 1) | 1;
          pending.enqueue(next);
        }
      }
    }
    return IntStream.range(0, bits.size()).mapToLong(bit -> reached[outputOf(bit)]).toArray();
  }

  private int outputOf(int bit) {
    return Aig.node(aig.input(bits.get(bit).input()));
  }
}
