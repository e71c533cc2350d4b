package synth.timing.analysis;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;
import static synth.timing.analysis.TimingEdge.node;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * The latest arrival of each tag at each edge of each net, counted from the tag's launching edge.
 * Each such arrival is an entry; the entries of one node form a linked list.
 */
final class TaggedArrivals {
  static final int NONE = -1;

  private final TimingContext analysis;
  private final GateNetwork network;
  private final DelayCalculator delays;
  private final ExceptionTags exceptions;
  private final boolean withUnclocked;
  private final int[] firstEntries;
  private final IntArrayList nextEntries = new IntArrayList();
  private final IntArrayList nodes = new IntArrayList();
  private final IntArrayList tags = new IntArrayList();
  private final IntArrayList predecessors = new IntArrayList();
  private final FloatArrayList times = new FloatArrayList();

  /** One way from an entry to a later one. */
  private interface Link {
    void follow(int entry, int toNode, int tag, float delay);
  }

  /**
   * {@code borrowed} tells how long after a latch opens its data arrives, by node of the data pin.
   */
  TaggedArrivals(
      TimingContext analysis,
      DelayCalculator delays,
      ExceptionTags exceptions,
      Int2DoubleMap borrowed) {
    this.analysis = analysis;
    this.delays = delays;
    this.exceptions = exceptions;
    network = analysis.network();
    withUnclocked = exceptions.constrainsUnclockedPaths();
    firstEntries = new int[2 * network.netCount()];
    Arrays.fill(firstEntries, NONE);
    Link extend = (entry, node, tag, delay) -> offer(node, tag, time(entry) + delay, entry);
    for (int gate : analysis.graph().order()) {
      if (network.kind(gate) == Kind.INPUT || network.kind(gate) == Kind.OPAQUE) {
        for (int output = 0; output < network.outputCount(gate); output++) {
          launchFromOutside(network.output(gate, output));
        }
      } else if (!network.isLogic(gate)) {
        launchFromStorage(gate, borrowed);
      }
      forEachLink(gate, extend);
    }
  }

  private void launchFromOutside(int net) {
    int[] clockEdges = analysis.clockNetwork().definedOn(net);
    for (int edge : clockEdges) {
      launch(node(net, RISE), edge, 0);
      launch(node(net, FALL), edge ^ 1, 0);
    }
    if (clockEdges.length == 0) {
      for (PortDelays.External delay : analysis.portDelays().before(net)) {
        int node = node(net, delay.dataEdge());
        launch(node, delay.clockEdge(), (float) delay.time() + delays.ofSource(node));
      }
    }
  }

  private void launchFromStorage(int gate, Int2DoubleMap borrowed) {
    for (TimingEdge step : analysis.constants().steps(gate)) {
      if (step.launches()) {
        for (int edge :
            analysis.clockNetwork().edgesAt(step.fromNet(network, gate), step.fromEdge())) {
          launch(node(step.toNet(network, gate), step.toEdge()), edge, delays.of(gate, step));
          if (!borrowed.isEmpty()) {
            launchBorrowed(gate, edge, borrowed);
          }
        }
      }
    }
  }

  private void launchBorrowed(int latch, int openingEdge, Int2DoubleMap borrowed) {
    for (TimingEdge step : analysis.constants().steps(latch)) {
      int data = node(network.pin(latch, step.arc().from().index()), step.fromEdge());
      if (!step.arc().from().isOutput() && borrowed.containsKey(data)) {
        launch(
            node(step.toNet(network, latch), step.toEdge()),
            openingEdge,
            (float) borrowed.get(data) + delays.of(latch, step));
      }
    }
  }

  private void launch(int node, int clockEdge, float delay) {
    if ((clockEdge != ClockTable.UNCLOCKED || withUnclocked)
        && !analysis.constants().isConstant(node / 2)) {
      int tag =
          exceptions.pass(exceptions.start(node / 2, node % 2, clockEdge), node / 2, node % 2);
      offer(node, tag, delay + (float) analysis.clocks().latency(clockEdge), NONE);
    }
  }

  private void forEachLink(int gate, Link link) {
    if (network.kind(gate) == Kind.BUS) {
      for (int input = 0; input < network.inputCount(gate); input++) {
        for (int edge = RISE; edge <= FALL; edge++) {
          follow(
              network.pin(gate, input),
              node(network.input(gate, input), edge),
              node(network.output(gate, 0), edge),
              0,
              link);
        }
      }
    }
    for (TimingEdge step : analysis.constants().steps(gate)) {
      int from = node(step.fromNet(network, gate), step.fromEdge());
      if (!step.launches() && firstEntries[from] != NONE) {
        int pin =
            step.arc().from().isOutput() ? NONE : network.pin(gate, step.arc().from().index());
        follow(
            pin, from, node(step.toNet(network, gate), step.toEdge()), delays.of(gate, step), link);
      }
    }
  }

  private void follow(int pin, int from, int to, float delay, Link link) {
    if (pin != NONE && !analysis.graph().passes(pin)) {
      return;
    }
    for (int entry = first(from); entry != NONE; entry = next(entry)) {
      int tag = pin == NONE ? tag(entry) : exceptions.pass(tag(entry), ~pin, from % 2);
      link.follow(entry, to, exceptions.pass(tag, to / 2, to % 2), delay);
    }
  }

  private void offer(int node, int tag, float time, int predecessor) {
    int entry = find(node, tag);
    if (entry == NONE) {
      nextEntries.add(firstEntries[node]);
      firstEntries[node] = tags.size();
      nodes.add(node);
      tags.add(tag);
      times.add(time);
      predecessors.add(predecessor);
    } else if (time > time(entry)) {
      times.set(entry, time);
      predecessors.set(entry, predecessor);
    }
  }

  private int find(int node, int tag) {
    int entry = first(node);
    while (entry != NONE && tag(entry) != tag) {
      entry = next(entry);
    }
    return entry;
  }

  /** Carries required times, given for the entries at endpoints, back to every entry. */
  void propagateRequired(float[] required) {
    Link tighten =
        (entry, node, tag, delay) ->
            required[entry] = Math.min(required[entry], required[find(node, tag)] - delay);
    int[] order = analysis.graph().order();
    for (int position = order.length - 1; position >= 0; position--) {
      // A second round serves the steps that lead from one output of a cell to another.
      for (int round = Math.min(2, network.outputCount(order[position])); round > 0; round--) {
        forEachLink(order[position], tighten);
      }
    }
  }

  int entryCount() {
    return tags.size();
  }

  int first(int node) {
    return firstEntries[node];
  }

  int next(int entry) {
    return nextEntries.getInt(entry);
  }

  int nodeOf(int entry) {
    return nodes.getInt(entry);
  }

  int tag(int entry) {
    return tags.getInt(entry);
  }

  float time(int entry) {
    return times.getFloat(entry);
  }

  /** The entry before this one on its path, or {@link #NONE} where the path starts. */
  int predecessor(int entry) {
    return predecessors.getInt(entry);
  }
}
