package synth.logic.edit;

import java.util.Arrays;
import synth.logic.aig.Aig;

/** Gates that are proposed but not built. They are numbered on from the nodes of a network. */
final class TentativeGates {
  private int firstNode;
  private int count;
  private int[] fanins = new int[512];
  private int[] levels = new int[256];
  private int[] slots = new int[256];

  /** Holds one more than a tentative gate's index, by open addressing. */
  private int[] table = new int[512];

  void clear(int newFirstNode) {
    for (int index = 0; index < count; index++) {
      table[slots[index]] = 0;
    }
    count = 0;
    firstNode = newFirstNode;
  }

  boolean contains(int node) {
    return node >= firstNode;
  }

  /** One more than the highest node. */
  int end() {
    return firstNode + count;
  }

  int fanin(int edge) {
    return fanins[edge - 2 * firstNode];
  }

  int level(int node) {
    return levels[node - firstNode];
  }

  boolean exists(int first, int second) {
    return table[slotOf(Math.min(first, second), Math.max(first, second))] != 0;
  }

  int and(int first, int second, int level) {
    if (count == levels.length) {
      grow();
    }
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    int slot = slotOf(low, high);
    if (table[slot] == 0) {
      fanins[2 * count] = low;
      fanins[2 * count + 1] = high;
      levels[count] = level;
      slots[count] = slot;
      table[slot] = ++count;
    }
    return Aig.literal(firstNode + table[slot] - 1, false);
  }

  private int slotOf(int low, int high) {
    int slot = Aig.hash(low, high) & (table.length - 1);
    while (table[slot] != 0
        && (fanins[2 * table[slot] - 2] != low || fanins[2 * table[slot] - 1] != high)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    fanins = Arrays.copyOf(fanins, 4 * count);
    levels = Arrays.copyOf(levels, 2 * count);
    slots = new int[2 * count];
    table = new int[4 * count];
    for (int index = 0; index < count; index++) {
      slots[index] = slotOf(fanins[2 * index], fanins[2 * index + 1]);
      table[slots[index]] = index + 1;
    }
  }
}
