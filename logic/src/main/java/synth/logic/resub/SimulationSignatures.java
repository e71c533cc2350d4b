package synth.logic.resub;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.edit.EditableAig;
import synth.logic.sat.Patterns;
import synth.logic.truth.TruthTables;

/**
 * The values of a changing network's nodes under a changing set of patterns. A node's values are
 * brought up to date when they are asked for, and only in the words that have changed since.
 */
final class SimulationSignatures {
  /** With no more inputs than this, the patterns are all that there are. */
  static final int EXHAUSTIVE_INPUTS = 11;

  private final EditableAig network;
  private final Patterns patterns;
  private final int words;
  private final IntArrayList path = new IntArrayList();

  /** When each word last changed. Time counts the patterns added. */
  private final int[] changeTimes;

  private long[] table = new long[0];
  private int[] updateTimes = new int[0];
  private int[] revisions = new int[0];
  private int time = 1;
  private long updates;

  SimulationSignatures(EditableAig network, int randomWords) {
    this.network = network;
    words = isExhaustive() ? TruthTables.words(network.inputCount()) : randomWords;
    patterns = new Patterns(network.inputCount(), words, 1);
    changeTimes = new int[words];
    Arrays.fill(changeTimes, time);
  }

  boolean isExhaustive() {
    return network.inputCount() <= EXHAUSTIVE_INPUTS;
  }

  int words() {
    return words;
  }

  /** The values of all nodes. The array is replaced when the network grows. */
  long[] table() {
    if (revisions.length < network.nodeCount()) {
      int capacity = network.nodeCount() + network.nodeCount() / 4;
      table = Arrays.copyOf(table, capacity * words);
      updateTimes = Arrays.copyOf(updateTimes, capacity);
      revisions = Arrays.copyOf(revisions, capacity);
    }
    return table;
  }

  /** How often a node's values have been computed, as a measure of effort. */
  long updates() {
    return updates;
  }

  void addPattern(IntArrayList model) {
    changeTimes[patterns.force(model)] = ++time;
  }

  /** Brings a node's values up to date, and returns where they start in the {@link #table}. */
  int offset(int start) {
    if (!isCurrent(start)) {
      path.add(start);
    }
    while (!path.isEmpty()) {
      int node = path.topInt();
      if (network.isAnd(node) && !isCurrent(Aig.node(network.fanin0(node)))) {
        path.add(Aig.node(network.fanin0(node)));
      } else if (network.isAnd(node) && !isCurrent(Aig.node(network.fanin1(node)))) {
        path.add(Aig.node(network.fanin1(node)));
      } else {
        update(path.popInt());
      }
    }
    return start * words;
  }

  private boolean isCurrent(int node) {
    return updateTimes[node] == time && revisions[node] == network.revision(node);
  }

  private void update(int node) {
    updates++;
    int since = revisions[node] == network.revision(node) ? updateTimes[node] : 0;
    boolean gate = network.isAnd(node);
    for (int word = 0; word < words; word++) {
      if (changeTimes[word] > since) {
        table[node * words + word] =
            gate
                ? value(network.fanin0(node), word) & value(network.fanin1(node), word)
                : inputValue(node, word);
      }
    }
    updateTimes[node] = time;
    revisions[node] = network.revision(node);
  }

  private long value(int literal, int word) {
    return table[Aig.node(literal) * words + word] ^ Aig.complementMask(literal);
  }

  private long inputValue(int node, int word) {
    int input = network.inputIndex(node);
    return isExhaustive() ? TruthTables.variable(input, word) : patterns.get(word, input);
  }
}
