package synth.logic.resub;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.aig.GateBuilder;
import synth.logic.aig.NodeSet;
import synth.logic.edit.EditableAig;

/**
 * A gate and some of the logic that depends on it. Members that are read from outside are exits.
 * The gate may change in any pattern in which that changes no exit: its observability don't-cares.
 */
final class FanoutWindow {
  private static final int MAX_FANOUT = 6;

  private final EditableAig network;
  private final int limit;
  private final NodeSet reached = new NodeSet();
  private final NodeSet members = new NodeSet();
  private final IntArrayList exits = new IntArrayList();

  /** For each member, the condition under which it changes with the gate. */
  private final int[] changes;

  private long[] flipped = new long[0];

  FanoutWindow(EditableAig network, int limit) {
    this.network = network;
    this.limit = limit;
    changes = new int[limit + 1];
  }

  /** The gate comes first, and each other member follows those that it reads. */
  NodeSet members() {
    return members;
  }

  void collect(int root) {
    reached.clear();
    members.clear();
    exits.clear();
    reached.add(root);
    for (int index = 0; index < reached.size(); index++) {
      int node = reached.get(index);
      if (!takeInReaders(node)) {
        exits.add(node);
      }
    }
    members.add(root);
    for (int index = 1; index < reached.size(); index++) {
      sort(reached.get(index));
    }
  }

  private boolean takeInReaders(int node) {
    int fanout = network.fanoutCount(node);
    if (fanout > Math.max(MAX_FANOUT, limit / 4) || reached.size() + fanout > limit + 1) {
      return false;
    }
    for (int edge = network.firstEdge(node);
        edge != EditableAig.NO_EDGE;
        edge = network.nextEdge(edge)) {
      if (!network.isAnd(EditableAig.readerOf(edge))) {
        return false;
      }
    }
    for (int edge = network.firstEdge(node);
        edge != EditableAig.NO_EDGE;
        edge = network.nextEdge(edge)) {
      reached.add(EditableAig.readerOf(edge));
    }
    return true;
  }

  private void sort(int node) {
    if (reached.contains(node) && !members.contains(node)) {
      sort(Aig.node(network.fanin0(node)));
      sort(Aig.node(network.fanin1(node)));
      members.add(node);
    }
  }

  /** Fills {@code care} with the patterns in which complementing the gate changes an exit. */
  void findCare(SimulationSignatures signatures, long[] care) {
    int words = signatures.words();
    long[] table = signatures.table();
    if (flipped.length == 0) {
      flipped = new long[(limit + 1) * words];
    }
    int rootOffset = signatures.offset(members.get(0));
    for (int word = 0; word < words; word++) {
      flipped[word] = ~table[rootOffset + word];
    }
    for (int index = 1; index < members.size(); index++) {
      int gate = members.get(index);
      Arrays.fill(flipped, index * words, (index + 1) * words, -1);
      for (int edge = EditableAig.faninEdge(gate); edge < EditableAig.faninEdge(gate + 1); edge++) {
        int fanin = Aig.node(network.fanin(edge));
        boolean inside = members.contains(fanin);
        long[] source = inside ? flipped : table;
        int offset = inside ? members.placeOf(fanin) * words : signatures.offset(fanin);
        long phase = Aig.complementMask(network.fanin(edge));
        for (int word = 0; word < words; word++) {
          flipped[index * words + word] &= source[offset + word] ^ phase;
        }
      }
    }
    Arrays.fill(care, 0);
    for (int index = 0; index < exits.size(); index++) {
      int before = signatures.offset(exits.getInt(index));
      int after = members.placeOf(exits.getInt(index)) * words;
      for (int word = 0; word < words; word++) {
        care[word] |= table[before + word] ^ flipped[after + word];
      }
    }
  }

  /** Builds the condition that {@link #findCare} simulates. */
  int buildCare(GateBuilder builder) {
    changes[0] = Aig.TRUE;
    for (int index = 1; index < members.size(); index++) {
      int gate = members.get(index);
      int first = network.fanin0(gate);
      int second = network.fanin1(gate);
      if (changeOf(first) == Aig.FALSE) {
        changes[index] = builder.and(first, changeOf(second));
      } else if (changeOf(second) == Aig.FALSE) {
        changes[index] = builder.and(second, changeOf(first));
      } else {
        int after =
            builder.and(builder.xor(first, changeOf(first)), builder.xor(second, changeOf(second)));
        changes[index] = builder.xor(Aig.literal(gate), after);
      }
    }
    int care = Aig.FALSE;
    for (int index = 0; index < exits.size(); index++) {
      care = builder.or(care, changeOf(Aig.literal(exits.getInt(index))));
    }
    return care;
  }

  private int changeOf(int literal) {
    int node = Aig.node(literal);
    return members.contains(node) ? changes[members.placeOf(node)] : Aig.FALSE;
  }
}
