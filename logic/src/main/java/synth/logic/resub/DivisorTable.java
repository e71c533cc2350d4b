package synth.logic.resub;

import java.util.Arrays;
import synth.logic.aig.Aig;

/** The nodes from which a replacement may be built, with their values in a shared table. */
final class DivisorTable {
  private long[] table = new long[0];
  private int[] nodes = new int[64];
  private int[] offsets = new int[64];
  private int size;

  void clear(long[] newTable) {
    table = newTable;
    size = 0;
  }

  void add(int node, int offset) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      offsets = Arrays.copyOf(offsets, 2 * size);
    }
    nodes[size] = node;
    offsets[size++] = offset;
  }

  int size() {
    return size;
  }

  /** The literal in the network of a divisor literal. */
  int networkLiteral(int literal) {
    return Aig.literal(nodes[Aig.node(literal)], Aig.isComplemented(literal));
  }

  long word(int literal, int word) {
    return table[offsets[Aig.node(literal)] + word] ^ Aig.complementMask(literal);
  }

  long product(int first, int second, int word) {
    return word(first, word) & word(second, word);
  }
}
