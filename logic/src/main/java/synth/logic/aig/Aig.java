package synth.logic.aig;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An and-inverter graph with structural hashing. Node 0 is the constant, and every node follows its
 * fanins. A literal is twice a node, plus one if it is complemented.
 */
public final class Aig extends AndGraph implements GateBuilder {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  private int[] table = new int[64];
  private int nodeCount = 1;
  private final IntArrayList inputs = new IntArrayList();
  private final IntArrayList outputs = new IntArrayList();

  public Aig() {
    fanins = new int[64];
  }

  public static int literal(int node, boolean complemented) {
    return node * 2 + (complemented ? 1 : 0);
  }

  public static int node(int literal) {
    return literal >> 1;
  }

  public static boolean isComplemented(int literal) {
    return (literal & 1) != 0;
  }

  /** The literal of a node itself. */
  public static int literal(int node) {
    return node * 2;
  }

  /** The literal, complemented if {@code complement} is true. */
  public static int notIf(int literal, boolean complement) {
    return complement ? not(literal) : literal;
  }

  /** The literal without its complement. */
  public static int regular(int literal) {
    return literal & ~1;
  }

  /** All ones if the literal is complemented, else 0: what a word of values is XORed with. */
  public static long complementMask(int literal) {
    return -(long) (literal & 1);
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  /** For a table of ANDs by their fanins, the lower literal first. */
  public static int hash(int low, int high) {
    int hash = low * 0x9E3779B1 + high * 0x85EBCA6B;
    return hash ^ (hash >>> 15);
  }

  /** Adds an input and returns its literal. */
  public int addInput() {
    int node = addNode(inputs.size(), NO_AND);
    inputs.add(node);
    return literal(node, false);
  }

  /** Adds an output and returns its index. */
  public int addOutput(int literal) {
    outputs.add(literal);
    return outputs.size() - 1;
  }

  @Override
  public int and(int first, int second) {
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    if (low == FALSE || low == not(high)) {
      return FALSE;
    } else if (low == TRUE || low == high) {
      return high;
    }
    int slot = slotOf(low, high);
    int node = table[slot];
    if (node == 0) {
      node = addNode(low, high);
      table[slot] = node;
      if (andCount() * 2 > table.length) {
        growTable();
      }
    }
    return literal(node, false);
  }

  @Override
  public int nodeCount() {
    return nodeCount;
  }

  public int andCount() {
    return nodeCount - 1 - inputs.size();
  }

  @Override
  public int inputCount() {
    return inputs.size();
  }

  public int outputCount() {
    return outputs.size();
  }

  /** The literal of an input. */
  public int input(int index) {
    return literal(inputs.getInt(index), false);
  }

  /** The literal of an output. */
  public int output(int index) {
    return outputs.getInt(index);
  }

  public boolean isInput(int node) {
    return node != 0 && !isAnd(node);
  }

  private int addNode(int first, int second) {
    if (2 * nodeCount == fanins.length) {
      fanins = Arrays.copyOf(fanins, 2 * fanins.length);
    }
    fanins[2 * nodeCount] = first;
    fanins[2 * nodeCount + 1] = second;
    return nodeCount++;
  }

  private int slotOf(int low, int high) {
    int slot = hash(low, high) & (table.length - 1);
    while (table[slot] != 0 && (fanin0(table[slot]) != low || fanin1(table[slot]) != high)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void growTable() {
    table = new int[2 * table.length];
    for (int node = 1; node < nodeCount; node++) {
      if (isAnd(node)) {
        table[slotOf(fanin0(node), fanin1(node))] = node;
      }
    }
  }
}
