package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;
import synth.liberty.LibraryCell.Mark;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;

/** Traces the clocks from their sources, to tell which clock edges make each net rise. */
final class ClockNetwork {
  private static final int[] NO_EDGES = {};

  private final TimingGraph graph;
  private final GateNetwork network;
  private final ClockTable clocks;
  private final Int2ObjectMap<BitSet> sources = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<BitSet> risingEdges = new Int2ObjectOpenHashMap<>();

  ClockNetwork(TimingGraph graph, ClockTable clocks, TargetResolver names) {
    this.graph = graph;
    this.clocks = clocks;
    network = graph.network();
    for (int clock = 0; clock < clocks.count(); clock++) {
      for (int net : names.nets(clocks.get(clock).sources()).toIntArray()) {
        sources.computeIfAbsent(net, unused -> new BitSet()).set(ClockTable.edge(clock, true));
      }
    }
  }

  void trace(ConstantPropagation constants) {
    risingEdges.clear();
    risingEdges.putAll(sources);
    for (int gate : sources.isEmpty() ? NO_EDGES : graph.order()) {
      if (readsClock(gate)) {
        for (TimingEdge timingEdge : constants.timingEdges(gate)) {
          pass(gate, timingEdge);
        }
      }
    }
  }

  private boolean readsClock(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      if (risingEdges.containsKey(network.input(gate, input))) {
        return true;
      }
    }
    return false;
  }

  private void pass(int gate, TimingEdge timingEdge) {
    BitSet edges = risingEdges.get(timingEdge.fromNet(network, gate));
    int to = timingEdge.toNet(network, gate);
    boolean passes =
        timingEdge.arc().from().isOutput()
            || graph.passes(network.pin(gate, timingEdge.arc().from().index()));
    if (edges != null
        && passes
        && timingEdge.arc().kind() == TimingArc.Kind.COMBINATIONAL
        && !sources.containsKey(to)) {
      BitSet reached = risingEdges.computeIfAbsent(to, unused -> new BitSet());
      for (int edge : edges.stream().toArray()) {
        reached.set(edge ^ timingEdge.fromEdge() ^ timingEdge.toEdge());
      }
    }
  }

  boolean carriesClock(int net) {
    return risingEdges.containsKey(net);
  }

  /** The clock edges that a net rises on, if clocks are defined on it. */
  int[] definedOn(int net) {
    BitSet edges = sources.get(net);
    return edges == null ? NO_EDGES : edges.stream().toArray();
  }

  /** The clock edges that cause an edge at a register's clock net; at least {@code UNCLOCKED}. */
  int[] edgesAt(int net, int pinEdge) {
    BitSet rising = risingEdges.get(net);
    if (rising == null) {
      return new int[] {
        ClockTable.edge(clocks.impliedClock(), (pinEdge == RISE) != isInverted(net))
      };
    }
    int[] edges = new int[rising.cardinality()];
    for (int edge = rising.nextSetBit(0), index = 0;
        edge >= 0;
        edge = rising.nextSetBit(edge + 1)) {
      edges[index++] = edge ^ pinEdge;
    }
    return edges;
  }

  /** Whether an odd number of inverters leads to a net from where the implied clock starts. */
  private boolean isInverted(int net) {
    boolean inverted = false;
    for (int gate = network.driver(net); gate != GateNetwork.NONE && network.isCell(gate); ) {
      boolean gating = network.cell(gate).has(Mark.CLOCK_GATE);
      int next = GateNetwork.NONE;
      for (int input = 0; input < network.inputCount(gate); input++) {
        int pin = network.pin(gate, input);
        if (graph.passes(pin) && (gating || network.inputCount(gate) == 1)) {
          next = network.driver(network.netOf(pin));
        }
      }
      inverted ^= network.cell(gate).isInverter();
      gate = next;
    }
    return inverted;
  }
}
