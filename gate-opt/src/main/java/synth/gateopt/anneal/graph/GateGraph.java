package synth.gateopt.anneal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.techmap.gates.Gate;

/**
 * The annealer's private copy of some combinational logic, open to cheap rewiring.
 *
 * <p>The nodes are the two constants, the inputs, the outputs and then the gates, in no order. An
 * edge is one input pin of a gate or output, and is linked into the list of its driver's readers.
 * Each output of an adder cell is a node; two with the same fanins share one cell. A node remembers
 * which gate of the network it came from, so that the gate keeps its identity.
 */
public final class GateGraph {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** No node, or no edge. */
  public static final int NONE = -1;

  private static final int FIRST_INPUT = 2;

  /** Each node has room for a power of two of edges, which spares a division. */
  private static final int PIN_BITS =
      Integer.SIZE - Integer.numberOfLeadingZeros(Gate.MAX_INPUTS - 1);

  private static final int PINS = 1 << PIN_BITS;

  private final int inputCount;
  private final int outputCount;
  private int nodeCount;
  private @Nullable Gate[] gates = new Gate[0];
  private int[] networkGates = new int[0];
  private int[] sites = new int[0];
  private float[] wireLoads = new float[0];
  private int[] faninCounts = new int[0];
  private int[] readerCounts = new int[0];
  private int[] firstReaders = new int[0];
  private int[] fanins = new int[0];
  private int[] nextReaders = new int[0];
  private int[] previousReaders = new int[0];

  /** A graph without gates, whose outputs are yet to be {@linkplain #drive driven}. */
  public GateGraph(int inputCount, int outputCount) {
    this(inputCount, outputCount, 0);
  }

  private GateGraph(int inputCount, int outputCount, int expectedGates) {
    this.inputCount = inputCount;
    this.outputCount = outputCount;
    nodeCount = firstGate();
    grow(nodeCount + expectedGates + 16);
  }

  /** The edge into a pin of a node. */
  public static int edgeOf(int node, int pin) {
    return node << PIN_BITS | pin;
  }

  /** The node that an edge enters. */
  public static int readerOf(int edge) {
    return edge >> PIN_BITS;
  }

  /** The pin that an edge enters. */
  public static int pinOf(int edge) {
    return edge & (PINS - 1);
  }

  public int inputCount() {
    return inputCount;
  }

  public int outputCount() {
    return outputCount;
  }

  /** One more than the highest node. Some nodes may be vacant. */
  public int nodeCount() {
    return nodeCount;
  }

  /** The lowest node that can be a gate. */
  public int firstGate() {
    return FIRST_INPUT + inputCount + outputCount;
  }

  /** The number of gates, if the graph is compact. */
  public int gateCount() {
    return nodeCount - firstGate();
  }

  public int input(int index) {
    return FIRST_INPUT + index;
  }

  public int output(int index) {
    return FIRST_INPUT + inputCount + index;
  }

  /** The node that drives an output. */
  public int driver(int outputIndex) {
    return fanin(output(outputIndex), 0);
  }

  public int inputIndex(int node) {
    return node - FIRST_INPUT;
  }

  public int outputIndex(int node) {
    return node - FIRST_INPUT - inputCount;
  }

  public boolean isInput(int node) {
    return node >= FIRST_INPUT && node < FIRST_INPUT + inputCount;
  }

  public boolean isOutput(int node) {
    return node >= FIRST_INPUT + inputCount && node < firstGate();
  }

  public boolean isGate(int node) {
    return gates[node] != null;
  }

  public Gate gate(int node) {
    return Objects.requireNonNull(gates[node]);
  }

  public int faninCount(int node) {
    return faninCounts[node];
  }

  public int fanin(int node, int pin) {
    return fanins[node * PINS + pin];
  }

  /** A copy of a node's fanins. */
  public int[] fanins(int node) {
    return Arrays.copyOfRange(fanins, node * PINS, node * PINS + faninCounts[node]);
  }

  /** How many pins and outputs read a node. */
  public int readerCount(int node) {
    return readerCounts[node];
  }

  /** The first edge that reads a node, or {@link #NONE}. */
  public int firstEdge(int node) {
    return firstReaders[node];
  }

  /** The next edge that reads the same node, or {@link #NONE}. */
  public int nextEdge(int edge) {
    return nextReaders[edge];
  }

  /** Adds a vacant node. */
  int addNode() {
    if (nodeCount == gates.length) {
      grow(nodeCount + nodeCount / 2);
    }
    return nodeCount++;
  }

  public int add(Gate gate, int... gateFanins) {
    int node = addNode();
    set(node, gate, gateFanins);
    return node;
  }

  /** Adds a copy of another graph's gate, on other fanins. */
  public int addCopy(GateGraph other, int original, int[] gateFanins) {
    int node = add(other.gate(original), gateFanins);
    networkGates[node] = other.networkGates[original];
    sites[node] = other.sites[original];
    wireLoads[node] = other.wireLoads[original];
    return node;
  }

  /** The gate of the network that a node came from, or {@link #NONE} if it is new. */
  public int networkGate(int node) {
    return networkGates[node];
  }

  public void setNetworkGate(int node, int gate) {
    networkGates[node] = gate;
  }

  /** The gate of the network at whose position a node lies, or {@link #NONE}. */
  public int site(int node) {
    return sites[node];
  }

  public void setSite(int node, int gate) {
    sites[node] = gate;
  }

  /** What a node's placed wire loads it with beyond the average wires of its readers' pins. */
  public float wireLoad(int node) {
    return wireLoads[node];
  }

  public void setWireLoad(int node, float load) {
    wireLoads[node] = load;
  }

  /** A graph with the same inputs and outputs, and no gates yet. */
  public GateGraph withoutGates(int expectedGates) {
    GateGraph empty = new GateGraph(inputCount, outputCount, expectedGates);
    System.arraycopy(sites, 0, empty.sites, 0, firstGate());
    System.arraycopy(wireLoads, 0, empty.wireLoads, 0, firstGate());
    return empty;
  }

  /** Gives a node another gate and fanins; its readers stay. */
  public void set(int node, Gate gate, int[] gateFanins) {
    vacate(node);
    gates[node] = gate;
    faninCounts[node] = gate.inputCount();
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      link(node * PINS + pin, gateFanins[pin]);
    }
  }

  /** Takes away a node's gate and fanins. */
  void vacate(int node) {
    for (int pin = 0; pin < faninCounts[node]; pin++) {
      unlink(node * PINS + pin);
    }
    gates[node] = null;
    faninCounts[node] = 0;
  }

  public void drive(int outputIndex, int driver) {
    int node = output(outputIndex);
    vacate(node);
    faninCounts[node] = 1;
    link(node * PINS, driver);
  }

  /** Makes an edge read another node. */
  public void reconnect(int edge, int driver) {
    unlink(edge);
    link(edge, driver);
  }

  /** The node for the other output of the same adder cell, or {@link #NONE}. */
  public int partner(int node) {
    if (!gate(node).sharesCell()) {
      return NONE;
    }
    int rarest = fanin(node, 0);
    for (int pin = 1; pin < faninCounts[node]; pin++) {
      rarest = readerCounts[fanin(node, pin)] < readerCounts[rarest] ? fanin(node, pin) : rarest;
    }
    for (int edge = firstEdge(rarest); edge != NONE; edge = nextEdge(edge)) {
      int other = readerOf(edge);
      if (isGate(other) && gate(node).isPartnerOf(gate(other)) && haveSameFanins(node, other)) {
        return other;
      }
    }
    return NONE;
  }

  /** The gates that outputs depend on, each after its fanins and close to them. */
  public int[] order() {
    return order(0);
  }

  private int[] order(int firstOutput) {
    IntArrayList order = new IntArrayList();
    IntArrayList stack = new IntArrayList();
    boolean[] reached = new boolean[nodeCount];
    for (int index = 0; index < outputCount; index++) {
      stack.add(driver((firstOutput + index) % outputCount));
      while (!stack.isEmpty()) {
        int node = stack.popInt();
        if (node < 0) {
          order.add(~node);
        } else if (!reached[node] && isGate(node)) {
          reached[node] = true;
          stack.add(~node);
          for (int pin = faninCounts[node] - 1; pin >= 0; pin--) {
            stack.add(fanin(node, pin));
          }
        }
      }
    }
    return order.toIntArray();
  }

  /** The area that a gate's node accounts for: half of a cell that it shares. */
  public double areaOf(int node) {
    return partner(node) == NONE ? gate(node).area() : gate(node).area() / 2;
  }

  public double area() {
    double area = 0;
    for (int node = firstGate(); node < nodeCount; node++) {
      area += isGate(node) ? areaOf(node) : 0;
    }
    return area;
  }

  /** A copy of the gates that outputs depend on, numbered in {@link #order}. */
  public GateGraph compact() {
    return compact(0);
  }

  /** A compact copy whose numbering starts with the cone of some output. */
  public GateGraph compact(int firstOutput) {
    int[] order = order(firstOutput);
    GateGraph copy = withoutGates(order.length + order.length / 8);
    int[] images = new int[nodeCount];
    Arrays.setAll(images, node -> node);
    int[] pins = new int[PINS];
    for (int node : order) {
      for (int pin = 0; pin < faninCounts[node]; pin++) {
        pins[pin] = images[fanin(node, pin)];
      }
      images[node] = copy.addCopy(this, node, pins);
    }
    for (int index = 0; index < outputCount; index++) {
      copy.drive(index, images[driver(index)]);
    }
    return copy;
  }

  private boolean haveSameFanins(int node, int other) {
    int count = faninCounts[node];
    return Arrays.equals(
        fanins, node * PINS, node * PINS + count, fanins, other * PINS, other * PINS + count);
  }

  private void link(int edge, int driver) {
    int head = firstReaders[driver];
    fanins[edge] = driver;
    nextReaders[edge] = head;
    previousReaders[edge] = NONE;
    if (head != NONE) {
      previousReaders[head] = edge;
    }
    firstReaders[driver] = edge;
    readerCounts[driver]++;
  }

  private void unlink(int edge) {
    int next = nextReaders[edge];
    int previous = previousReaders[edge];
    if (previous == NONE) {
      firstReaders[fanins[edge]] = next;
    } else {
      nextReaders[previous] = next;
    }
    if (next != NONE) {
      previousReaders[next] = previous;
    }
    readerCounts[fanins[edge]]--;
  }

  private void grow(int capacity) {
    int old = gates.length;
    gates = Arrays.copyOf(gates, capacity);
    networkGates = Arrays.copyOf(networkGates, capacity);
    Arrays.fill(networkGates, old, capacity, NONE);
    sites = Arrays.copyOf(sites, capacity);
    Arrays.fill(sites, old, capacity, NONE);
    wireLoads = Arrays.copyOf(wireLoads, capacity);
    faninCounts = Arrays.copyOf(faninCounts, capacity);
    readerCounts = Arrays.copyOf(readerCounts, capacity);
    firstReaders = Arrays.copyOf(firstReaders, capacity);
    Arrays.fill(firstReaders, old, capacity, NONE);
    fanins = Arrays.copyOf(fanins, capacity * PINS);
    nextReaders = Arrays.copyOf(nextReaders, capacity * PINS);
    previousReaders = Arrays.copyOf(previousReaders, capacity * PINS);
  }
}
