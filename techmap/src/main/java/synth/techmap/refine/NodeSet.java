package synth.techmap.refine;

import java.util.Arrays;

/** A small ordered set of nodes that knows each member's place and empties in constant time. */
final class NodeSet {
  private final int[] places;
  private int[] members = new int[64];
  private int size;

  NodeSet(int capacity) {
    places = new int[capacity];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int get(int place) {
    return members[place];
  }

  boolean contains(int node) {
    return places[node] < size && members[places[node]] == node;
  }

  /** The place of a member. */
  int placeOf(int node) {
    return places[node];
  }

  /** Adds a node unless it is a member, and tells whether it was new. */
  boolean add(int node) {
    if (contains(node)) {
      return false;
    } else if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
    }
    places[node] = size;
    members[size++] = node;
    return true;
  }

  /** Removes a member, whose place the last one takes. */
  void remove(int node) {
    int last = members[--size];
    members[places[node]] = last;
    places[last] = places[node];
  }

  /** Forgets the members that were added after the first {@code count}. */
  void truncate(int count) {
    size = count;
  }

  /** Orders the members by rising rank. */
  void sortBy(int[] ranks) {
    for (int next = 1; next < size; next++) {
      int node = members[next];
      int place = next;
      for (; place > 0 && ranks[members[place - 1]] > ranks[node]; place--) {
        members[place] = members[place - 1];
      }
      members[place] = node;
    }
    for (int place = 0; place < size; place++) {
      places[members[place]] = place;
    }
  }
}
