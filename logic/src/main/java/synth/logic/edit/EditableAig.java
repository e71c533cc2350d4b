package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.AndGraph;
import synth.logic.aig.GateBuilder;

/**
 * An and-inverter graph that is edited in place. No two gates read the same literals, and a gate
 * goes when its last reader does. Nodes are the constant, the inputs, the outputs and then the
 * gates, which are in no order and whose numbers are reused.
 *
 * <p>An edge is twice a reading node, plus one for its second fanin.
 */
public final class EditableAig extends AndGraph implements GateBuilder {
  /** What {@link #find} returns for a gate that does not exist. */
  public static final int ABSENT = -1;

  /** Ends a list of edges. */
  public static final int NO_EDGE = 0;

  private final int inputCount;
  private final int firstGate;
  private final IntArrayList freeNodes = new IntArrayList();
  private final IntArrayList replaced = new IntArrayList();
  private final IntArrayList unused = new IntArrayList();
  private int nodeCount;
  private int clock;
  private int[] nextEdge = new int[0];
  private int[] previousEdge = new int[0];
  private int[] firstEdge = new int[0];
  private int[] fanoutCounts = new int[0];
  private int[] creationStamps = new int[0];
  private int[] revisions = new int[0];
  private int[] successors = new int[0];
  private int[] nextInBucket = new int[0];
  private int[] buckets = new int[0];

  public EditableAig(Aig aig) {
    inputCount = aig.inputCount();
    firstGate = 1 + inputCount + aig.outputCount();
    reserve(firstGate + aig.andCount() + aig.andCount() / 8 + 64);
    nodeCount = firstGate;
    int[] inputs = new int[inputCount];
    for (int index = 0; index < inputCount; index++) {
      inputs[index] = Aig.literal(1 + index);
      fanins[faninEdge(1 + index)] = index;
    }
    int[] outputs = Aigs.append(aig, inputs, this);
    for (int index = 0; index < outputs.length; index++) {
      connect(2 * outputNode(index), outputs[index]);
    }
  }

  /** A compact copy. */
  public Aig toAig() {
    Aig aig = new Aig();
    int[] images = new int[nodeCount];
    System.arraycopy(Aigs.addInputs(aig, inputCount), 0, images, 1, inputCount);
    for (int gate : sortedGates(0)) {
      images[gate] = Aigs.copyAnd(this, gate, images, aig);
    }
    for (int index = 0; index < outputCount(); index++) {
      aig.addOutput(Aigs.image(images, fanin0(outputNode(index))));
    }
    return aig;
  }

  /** The gates, each after its fanins. A seed other than 0 picks another such order. */
  public int[] sortedGates(int seed) {
    IntArrayList order = new IntArrayList(gateCount());
    IntArrayList path = new IntArrayList();
    boolean[] done = new boolean[nodeCount];
    Arrays.fill(done, 0, firstGate, true);
    for (int index = 0; index < outputCount(); index++) {
      int rotated = Math.floorMod((long) seed + ((seed & 1) == 0 ? index : -index), outputCount());
      path.add(Aig.node(fanin0(outputNode(rotated))));
      while (!path.isEmpty()) {
        int node = path.topInt();
        int edge = seed * node < 0 ? sibling(faninEdge(node)) : faninEdge(node);
        if (done[node]) {
          path.popInt();
        } else if (!done[Aig.node(fanins[edge])]) {
          path.add(Aig.node(fanins[edge]));
        } else if (!done[Aig.node(fanins[sibling(edge)])]) {
          path.add(Aig.node(fanins[sibling(edge)]));
        } else {
          done[node] = true;
          order.add(path.popInt());
        }
      }
    }
    return order.toIntArray();
  }

  @Override
  public int nodeCount() {
    return nodeCount;
  }

  public int gateCount() {
    return nodeCount - firstGate - freeNodes.size();
  }

  @Override
  public int inputCount() {
    return inputCount;
  }

  public int outputCount() {
    return firstGate - 1 - inputCount;
  }

  /** The node whose first fanin is an output's literal. */
  public int outputNode(int index) {
    return 1 + inputCount + index;
  }

  /** The edge by which a node reads its first fanin; the next one is for its second. */
  public static int faninEdge(int node) {
    return 2 * node;
  }

  /** The node that reads through an edge. */
  public static int readerOf(int edge) {
    return edge >> 1;
  }

  /** The other edge of the same reader. */
  public static int sibling(int edge) {
    return edge ^ 1;
  }

  /** The literal that an edge reads. */
  public int fanin(int edge) {
    return fanins[edge];
  }

  /** How many gates read a node. An output counts as two, as it too needs a wire of its own. */
  public int fanoutCount(int node) {
    return fanoutCounts[node];
  }

  /** The first of the edges that read a node. */
  public int firstEdge(int node) {
    return firstEdge[node];
  }

  public int nextEdge(int edge) {
    return nextEdge[edge];
  }

  /** A number that grows with each gate made, and so tells apart the users of one node number. */
  public int creationStamp(int node) {
    return creationStamps[node];
  }

  /** A number that stays the same for as long as a node computes the same function. */
  public int revision(int node) {
    return revisions[node];
  }

  /** Notes that an edit under don't-cares changes a gate's function. */
  public void revise(int gate) {
    revisions[gate] = ++clock;
  }

  /** The literal of an AND if it needs no new gate, or else {@link #ABSENT}. */
  public int find(int first, int second) {
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    if (low == Aig.FALSE || low == Aig.not(high)) {
      return Aig.FALSE;
    } else if (low == Aig.TRUE || low == high) {
      return high;
    } else if (high >= 2 * nodeCount) {
      return ABSENT;
    }
    for (int node = buckets[bucket(low, high)]; node != 0; node = nextInBucket[node]) {
      if (fanin0(node) + fanin1(node) == low + high
          && (fanin0(node) == low || fanin0(node) == high)) {
        return Aig.literal(node);
      }
    }
    return ABSENT;
  }

  /** A new gate must get a reader, or be {@linkplain #discardIfUnused discarded}. */
  @Override
  public int and(int first, int second) {
    int known = find(first, second);
    if (known != ABSENT) {
      return known;
    } else if (nodeCount == creationStamps.length) {
      reserve(2 * nodeCount);
    }
    int node = freeNodes.isEmpty() ? nodeCount++ : freeNodes.popInt();
    creationStamps[node] = ++clock;
    revisions[node] = clock;
    successors[node] = ABSENT;
    connect(2 * node, Math.min(first, second));
    connect(2 * node + 1, Math.max(first, second));
    hash(node);
    return Aig.literal(node);
  }

  /** Hears that a gate's readers now read another node. */
  public interface MergeListener {
    void merged(int gate, int into);
  }

  /**
   * Makes a gate's readers read a literal that does not depend on it. Readers that become trivial
   * or duplicates are replaced in turn.
   */
  public void replace(int gate, int literal, MergeListener listener) {
    unhash(gate);
    successors[gate] = literal;
    replaced.add(gate);
    for (int index = 0; index < replaced.size(); index++) {
      int old = replaced.getInt(index);
      while (firstEdge[old] != NO_EDGE) {
        redirect(firstEdge[old], listener);
      }
    }
    while (!replaced.isEmpty()) {
      discardIfUnused(replaced.popInt());
    }
  }

  private void redirect(int edge, MergeListener listener) {
    int reader = readerOf(edge);
    boolean live = reader >= firstGate && successors[reader] == ABSENT;
    if (live) {
      unhash(reader);
    }
    int literal = fanins[edge];
    while (Aig.node(literal) >= firstGate && successors[Aig.node(literal)] != ABSENT) {
      literal = Aigs.image(successors, literal);
    }
    disconnect(edge);
    connect(edge, literal);
    if (live) {
      successors[reader] = find(fanin0(reader), fanin1(reader));
      if (successors[reader] == ABSENT) {
        hash(reader);
      } else {
        listener.merged(reader, Aig.node(successors[reader]));
        replaced.add(reader);
      }
    }
  }

  /** Removes a gate that has no reader, and all that only it reads. */
  public void discardIfUnused(int start) {
    unused.add(start);
    while (!unused.isEmpty()) {
      int node = unused.popInt();
      // A replaced gate may have come to read a constant, so it does not pass for an AND.
      if (fanoutCounts[node] == 0 && node >= firstGate && fanin0(node) != ABSENT) {
        if (successors[node] == ABSENT) {
          unhash(node);
        }
        for (int edge = 2 * node; edge < 2 * node + 2; edge++) {
          disconnect(edge);
          unused.add(Aig.node(fanins[edge]));
        }
        fanins[2 * node] = ABSENT;
        fanins[2 * node + 1] = NO_AND;
        freeNodes.add(node);
      }
    }
  }

  private void connect(int edge, int literal) {
    int node = Aig.node(literal);
    fanins[edge] = literal;
    nextEdge[edge] = firstEdge[node];
    previousEdge[edge] = NO_EDGE;
    previousEdge[firstEdge[node]] = edge;
    firstEdge[node] = edge;
    fanoutCounts[node] += edge < 2 * firstGate ? 2 : 1;
  }

  private void disconnect(int edge) {
    int node = Aig.node(fanins[edge]);
    if (previousEdge[edge] == NO_EDGE) {
      firstEdge[node] = nextEdge[edge];
    } else {
      nextEdge[previousEdge[edge]] = nextEdge[edge];
    }
    previousEdge[nextEdge[edge]] = previousEdge[edge];
    fanoutCounts[node] -= edge < 2 * firstGate ? 2 : 1;
  }

  private int bucket(int first, int second) {
    return Aig.hash(Math.min(first, second), Math.max(first, second)) & (buckets.length - 1);
  }

  private void hash(int node) {
    int bucket = bucket(fanin0(node), fanin1(node));
    nextInBucket[node] = buckets[bucket];
    buckets[bucket] = node;
  }

  private void unhash(int node) {
    int bucket = bucket(fanin0(node), fanin1(node));
    if (buckets[bucket] == node) {
      buckets[bucket] = nextInBucket[node];
      return;
    }
    int previous = buckets[bucket];
    while (nextInBucket[previous] != node) {
      previous = nextInBucket[previous];
    }
    nextInBucket[previous] = nextInBucket[node];
  }

  private void reserve(int capacity) {
    fanins = Arrays.copyOf(fanins, 2 * capacity);
    nextEdge = Arrays.copyOf(nextEdge, 2 * capacity);
    previousEdge = Arrays.copyOf(previousEdge, 2 * capacity);
    firstEdge = Arrays.copyOf(firstEdge, capacity);
    fanoutCounts = Arrays.copyOf(fanoutCounts, capacity);
    creationStamps = Arrays.copyOf(creationStamps, capacity);
    revisions = Arrays.copyOf(revisions, capacity);
    successors = Arrays.copyOf(successors, capacity);
    nextInBucket = new int[capacity];
    buckets = new int[4 * Integer.highestOneBit(capacity)];
    for (int node = firstGate; node < nodeCount; node++) {
      if (isAnd(node)) {
        hash(node);
      }
    }
  }
}
