package synth.logic.edit;

import java.util.Arrays;

/** A set of nodes that remembers the order of insertion, and is emptied in constant time. */
public final class NodeSet {
  private int[] nodes = new int[64];
  private int[] indices = new int[0];
  private int size;

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return nodes[index];
  }

  public boolean contains(int node) {
    return node < indices.length && indices[node] < size && nodes[indices[node]] == node;
  }

  /** The position of a member. */
  public int indexOf(int node) {
    return indices[node];
  }

  /** Tells whether the node is new. */
  public boolean add(int node) {
    if (contains(node)) {
      return false;
    }
    if (node >= indices.length) {
      indices = Arrays.copyOf(indices, 2 * node + 64);
    }
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    indices[node] = size;
    nodes[size++] = node;
    return true;
  }
}
