package synth.logic.aig;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A builder that knows when its signals arrive, and so can shape wide gates. */
public interface TimedBuilder extends GateBuilder {
  /** How many operands are searched for a partner with which a gate exists already. */
  int PARTNERS = 8;

  int level(int literal);

  /** Whether the AND of two literals would cost no new gate. */
  boolean exists(int first, int second);

  /**
   * The AND of the literals, which are used up. The two earliest are joined first, which gives the
   * least depth; among equally early ones, a pair whose gate exists is preferred.
   */
  default int andAll(IntArrayList literals) {
    int[] latestFirst = literals.elements();
    int count = sort(literals);
    while (count > 1) {
      int earliest = latestFirst[--count];
      int next = latestFirst[--count];
      int partner = next;
      for (int index = count; index >= Math.max(0, count - PARTNERS); index--) {
        if (level(latestFirst[index]) != level(next)) {
          break;
        } else if (exists(earliest, latestFirst[index])) {
          partner = latestFirst[index];
          latestFirst[index] = next;
          break;
        }
      }
      insert(latestFirst, count++, and(earliest, partner));
    }
    return count == 0 ? Aig.TRUE : latestFirst[0];
  }

  /** The XOR of the literals, which are used up, with the least depth. */
  default int xorAll(IntArrayList literals) {
    int[] latestFirst = literals.elements();
    int count = sort(literals);
    while (count > 1) {
      count -= 2;
      insert(latestFirst, count, xor(latestFirst[count], latestFirst[count + 1]));
      count++;
    }
    return count == 0 ? Aig.FALSE : latestFirst[0];
  }

  /** Sorts the list's array, latest first, empties the list and returns how long it was. */
  private int sort(IntArrayList literals) {
    int count = literals.size();
    for (int sorted = 1; sorted < count; sorted++) {
      insert(literals.elements(), sorted, literals.getInt(sorted));
    }
    literals.clear();
    return count;
  }

  private void insert(int[] latestFirst, int count, int literal) {
    int level = level(literal);
    int position = count;
    for (; position > 0 && level(latestFirst[position - 1]) <= level; position--) {
      latestFirst[position] = latestFirst[position - 1];
    }
    latestFirst[position] = literal;
  }
}
