package synth.logic.aig;

import java.util.Arrays;

/** A small ordered set of nodes that knows each member's place and empties in constant time. */
public final class NodeSet {
  private static final int ABSENT = 0;

  private int[] members = new int[64];

  /** Each member's place, counted from {@link #base}. Anything lower is left from earlier use. */
  private int[] marks = new int[0];

  private int base = ABSENT + 1;
  private int size;

  public void clear() {
    base += size;
    size = 0;
    if (base > Integer.MAX_VALUE / 2) {
      Arrays.fill(marks, ABSENT);
      base = ABSENT + 1;
    }
  }

  public int size() {
    return size;
  }

  public int get(int place) {
    return members[place];
  }

  public boolean contains(int node) {
    return node < marks.length && marks[node] >= base;
  }

  /** The place of a member. */
  public int placeOf(int node) {
    return marks[node] - base;
  }

  /** Adds a node unless it is a member, and tells whether it was new. */
  public boolean add(int node) {
    if (contains(node)) {
      return false;
    }
    if (node >= marks.length) {
      marks = Arrays.copyOf(marks, node + node / 2 + 64);
    }
    if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
    }
    marks[node] = base + size;
    members[size++] = node;
    return true;
  }

  /** Removes a member, whose place the last one takes. */
  public void remove(int node) {
    int last = members[--size];
    members[placeOf(node)] = last;
    marks[last] = marks[node];
    marks[node] = ABSENT;
  }

  /** Forgets the members that were added after the first {@code count}. */
  public void truncate(int count) {
    while (size > count) {
      marks[members[--size]] = ABSENT;
    }
  }

  /** Orders the members by rising rank. */
  public void sortBy(int[] ranks) {
    for (int next = 1; next < size; next++) {
      int node = members[next];
      int place = next;
      for (; place > 0 && ranks[members[place - 1]] > ranks[node]; place--) {
        members[place] = members[place - 1];
      }
      members[place] = node;
    }
    for (int place = 0; place < size; place++) {
      marks[members[place]] = base + place;
    }
  }
}
