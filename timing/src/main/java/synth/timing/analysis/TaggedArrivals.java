package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.opposite;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * The latest arrival of each tag at each edge of each net, counted from the tag's launching edge.
 * Each such arrival is an entry; the entries of one slot form a linked list.
 */
final class TaggedArrivals {
  static final int NONE = -1;

  private final TimingContext context;
  private final GateNetwork network;
  private final DelayCalculator delays;
  private final ExceptionTags exceptions;
  private final boolean withUnclocked;
  private final int[] firstEntries;
  private final IntArrayList nextEntries = new IntArrayList();
  private final IntArrayList slots = new IntArrayList();
  private final IntArrayList tags = new IntArrayList();
  private final IntArrayList predecessors = new IntArrayList();
  private final FloatArrayList times = new FloatArrayList();

  /** One way from an entry to a later one. */
  private interface Link {
    void follow(int entry, int toSlot, int tag, float delay);
  }

  /**
   * {@code borrowed} tells how long after a latch opens its data arrives, by slot of the data pin.
   */
  TaggedArrivals(
      TimingContext context,
      DelayCalculator delays,
      ExceptionTags exceptions,
      Int2DoubleMap borrowed) {
    this.context = context;
    this.delays = delays;
    this.exceptions = exceptions;
    network = context.network();
    withUnclocked = exceptions.constrainsUnclockedPaths();
    firstEntries = new int[2 * network.netCount()];
    Arrays.fill(firstEntries, NONE);
    Link extend = (entry, slot, tag, delay) -> offer(slot, tag, time(entry) + delay, entry);
    for (int gate : context.graph().order()) {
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
    int[] clockEdges = context.clockNetwork().definedOn(net);
    for (int edge : clockEdges) {
      launch(slot(net, RISE), edge, 0);
      launch(slot(net, FALL), opposite(edge), 0);
    }
    if (clockEdges.length == 0) {
      for (PortDelays.External delay : context.portDelays().before(net)) {
        int slot = slot(net, delay.dataEdge());
        launch(slot, delay.clockEdge(), (float) delay.time() + delays.ofSource(slot));
      }
    }
  }

  private void launchFromStorage(int gate, Int2DoubleMap borrowed) {
    for (TimingEdge timingEdge : context.constants().timingEdges(gate)) {
      if (timingEdge.launches()) {
        for (int edge :
            context
                .clockNetwork()
                .edgesAt(timingEdge.fromNet(network, gate), timingEdge.fromEdge())) {
          launch(
              slot(timingEdge.toNet(network, gate), timingEdge.toEdge()),
              edge,
              delays.of(gate, timingEdge));
          if (!borrowed.isEmpty()) {
            launchBorrowed(gate, edge, borrowed);
          }
        }
      }
    }
  }

  private void launchBorrowed(int latch, int openingEdge, Int2DoubleMap borrowed) {
    for (TimingEdge timingEdge : context.constants().timingEdges(latch)) {
      int data = slot(network.pin(latch, timingEdge.arc().from().index()), timingEdge.fromEdge());
      if (!timingEdge.arc().from().isOutput() && borrowed.containsKey(data)) {
        launch(
            slot(timingEdge.toNet(network, latch), timingEdge.toEdge()),
            openingEdge,
            (float) borrowed.get(data) + delays.of(latch, timingEdge));
      }
    }
  }

  private void launch(int slot, int clockEdge, float delay) {
    if ((clockEdge != ClockTable.UNCLOCKED || withUnclocked)
        && !context.constants().isConstant(ownerOf(slot))) {
      int tag =
          exceptions.pass(
              exceptions.start(ownerOf(slot), edgeOf(slot), clockEdge),
              ownerOf(slot),
              edgeOf(slot));
      offer(slot, tag, delay + (float) context.clocks().latency(clockEdge), NONE);
    }
  }

  private void forEachLink(int gate, Link link) {
    if (network.kind(gate) == Kind.BUS) {
      for (int input = 0; input < network.inputCount(gate); input++) {
        for (int edge = RISE; edge <= FALL; edge++) {
          follow(
              network.pin(gate, input),
              slot(network.input(gate, input), edge),
              slot(network.output(gate, 0), edge),
              0,
              link);
        }
      }
    }
    for (TimingEdge timingEdge : context.constants().timingEdges(gate)) {
      int from = slot(timingEdge.fromNet(network, gate), timingEdge.fromEdge());
      if (!timingEdge.launches() && firstEntries[from] != NONE) {
        int pin =
            timingEdge.arc().from().isOutput()
                ? NONE
                : network.pin(gate, timingEdge.arc().from().index());
        follow(
            pin,
            from,
            slot(timingEdge.toNet(network, gate), timingEdge.toEdge()),
            delays.of(gate, timingEdge),
            link);
      }
    }
  }

  private void follow(int pin, int from, int to, float delay, Link link) {
    if (pin != NONE && !context.graph().passes(pin)) {
      return;
    }
    for (int entry = first(from); entry != NONE; entry = next(entry)) {
      int tag =
          pin == NONE
              ? tag(entry)
              : exceptions.pass(tag(entry), ExceptionTags.pinPoint(pin), edgeOf(from));
      link.follow(entry, to, exceptions.pass(tag, ownerOf(to), edgeOf(to)), delay);
    }
  }

  private void offer(int slot, int tag, float time, int predecessor) {
    int entry = find(slot, tag);
    if (entry == NONE) {
      nextEntries.add(firstEntries[slot]);
      firstEntries[slot] = tags.size();
      slots.add(slot);
      tags.add(tag);
      times.add(time);
      predecessors.add(predecessor);
    } else if (time > time(entry)) {
      times.set(entry, time);
      predecessors.set(entry, predecessor);
    }
  }

  private int find(int slot, int tag) {
    int entry = first(slot);
    while (entry != NONE && tag(entry) != tag) {
      entry = next(entry);
    }
    return entry;
  }

  /** Carries required times, given for the entries at endpoints, back to every entry. */
  void propagateRequired(float[] required) {
    Link tighten =
        (entry, slot, tag, delay) ->
            required[entry] = Math.min(required[entry], required[find(slot, tag)] - delay);
    int[] order = context.graph().order();
    for (int position = order.length - 1; position >= 0; position--) {
      // A second round serves the arcs that lead from one output of a cell to another.
      for (int round = Math.min(2, network.outputCount(order[position])); round > 0; round--) {
        forEachLink(order[position], tighten);
      }
    }
  }

  int entryCount() {
    return tags.size();
  }

  int first(int slot) {
    return firstEntries[slot];
  }

  int next(int entry) {
    return nextEntries.getInt(entry);
  }

  int slotOf(int entry) {
    return slots.getInt(entry);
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
