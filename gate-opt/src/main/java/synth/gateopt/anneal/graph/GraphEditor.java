package synth.gateopt.anneal.graph;

import static synth.gateopt.anneal.graph.GateGraph.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;

/**
 * Edits a gate graph while keeping its area, loads and a topological ranking up to date, and
 * removing gates that lose their last reader. Edits since {@link #begin} can be undone.
 */
public final class GraphEditor {
  /** Ranks start this far apart, so that new gates fit between without moving the others. */
  private static final int RANK_GAP = 32;

  /** More nodes than any one transaction adds. */
  private static final int HEADROOM = 256;

  public final GateGraph graph;
  public final int capacity;
  public final double[] loads;

  /** Each node ranks above its fanins. */
  public final int[] ranks;

  /** Null unless power is priced. Then the area includes that price. */
  public final @Nullable GraphPower power;

  private record Snapshot(int node, @Nullable Gate gate, int[] fanins) {}

  private final Boundary boundary;
  private final int[] inverterHints;
  private final IntArrayList vacant = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();
  private final List<Snapshot> journal = new ArrayList<>();
  private boolean recording;
  private double area;
  private double areaAtBegin;

  /** Takes over a compact graph. */
  public GraphEditor(GateGraph graph, Boundary boundary, GraphPower.@Nullable Inputs activity) {
    this.graph = graph;
    this.boundary = boundary;
    capacity = graph.nodeCount() + graph.nodeCount() / 4 + 2 * HEADROOM;
    loads = new double[capacity];
    ranks = new int[capacity];
    inverterHints = new int[capacity];
    power = activity == null ? null : new GraphPower(graph, activity, capacity);
    area = graph.area() + (power == null ? 0 : power.total());
    for (int node = 0; node < graph.nodeCount(); node++) {
      loads[node] += graph.wireLoad(node);
      addLoads(node, 1);
      if (graph.isGate(node)) {
        ranks[node] = highestFanin(node) + RANK_GAP;
        hint(node);
      }
    }
  }

  public double area() {
    return area;
  }

  public boolean hasRoom() {
    return graph.nodeCount() + HEADROOM < capacity;
  }

  /** The load that a pin of a gate or output puts on its driver. */
  public double pinLoad(int node, int pin) {
    return graph.isGate(node)
        ? graph.gate(node).timing().capacitances()[pin]
        : boundary.sink(graph.outputIndex(node)).load();
  }

  /** An inverter that reads a node, if one is known, or else {@code NONE}. */
  public int inverterOf(int node) {
    int hint = inverterHints[node];
    return graph.isGate(hint) && graph.gate(hint).isInverter() && graph.fanin(hint, 0) == node
        ? hint
        : NONE;
  }

  public int add(Gate gate, int... fanins) {
    int node = vacant.isEmpty() ? graph.addNode() : vacant.popInt();
    graph.setNetworkGate(node, NONE);
    graph.setSite(node, graph.site(fanins[0]));
    graph.setWireLoad(node, 0);
    loads[node] = 0;
    ranks[node] = 0;
    set(node, gate, fanins);
    return node;
  }

  /** Gives a node another gate and fanins. */
  public void set(int node, Gate gate, int[] fanins) {
    int[] former = remember(node);
    area -= ownArea(node);
    write(node, gate, fanins);
    area += ownArea(node);
    for (int fanin : former) {
      removeIfUnread(fanin);
    }
  }

  /** Makes one pin read another node. The former driver stays, even if it is now unread. */
  public void reconnect(int edge, int driver) {
    int reader = GateGraph.readerOf(edge);
    double load = pinLoad(reader, GateGraph.pinOf(edge));
    remember(reader);
    area -= ownArea(reader);
    loads[graph.fanin(reader, GateGraph.pinOf(edge))] -= load;
    loads[driver] += load;
    graph.reconnect(edge, driver);
    area += ownArea(reader);
    updatePower(reader);
    if (graph.isGate(reader)) {
      hint(reader);
      raise(reader);
    }
  }

  /** Makes all readers of a node read another. */
  public void replace(int node, int with) {
    while (graph.firstEdge(node) != NONE) {
      reconnect(graph.firstEdge(node), with);
    }
    removeIfUnread(node);
  }

  public void removeIfUnread(int root) {
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (graph.isGate(node) && graph.readerCount(node) == 0) {
        pending.addElements(pending.size(), remember(node));
        area -= ownArea(node);
        addLoads(node, -1);
        graph.vacate(node);
        updatePower(node);
        if (!recording) {
          vacant.add(node);
        }
      }
    }
  }

  public void begin() {
    recording = true;
    areaAtBegin = area;
  }

  public void commit() {
    journal.stream()
        .mapToInt(Snapshot::node)
        .filter(node -> !graph.isGate(node) && !graph.isOutput(node))
        .distinct()
        .forEach(vacant::add);
    journal.clear();
    recording = false;
  }

  public void rollBack() {
    for (int index = journal.size() - 1; index >= 0; index--) {
      Snapshot snapshot = journal.get(index);
      write(snapshot.node, snapshot.gate, snapshot.fanins);
    }
    area = areaAtBegin;
    commit();
  }

  /** What removing a node would save: nothing, if its cell has another output in use. */
  private double ownArea(int node) {
    return graph.isGate(node) && graph.partner(node) == NONE ? graph.gate(node).area() : 0;
  }

  private int[] remember(int node) {
    int[] fanins = graph.fanins(node);
    if (recording) {
      journal.add(new Snapshot(node, graph.isGate(node) ? graph.gate(node) : null, fanins));
    }
    return fanins;
  }

  private void write(int node, @Nullable Gate gate, int[] fanins) {
    addLoads(node, -1);
    if (gate != null) {
      graph.set(node, gate, fanins);
      hint(node);
      raise(node);
    } else if (graph.isOutput(node)) {
      graph.drive(graph.outputIndex(node), fanins[0]);
    } else {
      graph.vacate(node);
    }
    addLoads(node, 1);
    updatePower(node);
  }

  public void updatePower(int node) {
    area += power == null ? 0 : power.update(node);
  }

  /** Notes that a register has been flipped, or flipped back. */
  public void invertInput(int node) {
    if (power != null) {
      power.invertInput(node);
    }
  }

  private void addLoads(int node, int sign) {
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      loads[graph.fanin(node, pin)] += sign * pinLoad(node, pin);
    }
  }

  private void hint(int node) {
    if (graph.gate(node).isInverter() && inverterOf(graph.fanin(node, 0)) == NONE) {
      inverterHints[graph.fanin(node, 0)] = node;
    }
  }

  private int highestFanin(int node) {
    int highest = 0;
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      highest = Math.max(highest, ranks[graph.fanin(node, pin)]);
    }
    return highest;
  }

  /** Restores the ranking from a gate onwards. */
  private void raise(int root) {
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      int least = highestFanin(node) + 1;
      if (graph.isGate(node) && ranks[node] < least) {
        ranks[node] = least;
        for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
          pending.add(GateGraph.readerOf(edge));
        }
      }
    }
  }
}
