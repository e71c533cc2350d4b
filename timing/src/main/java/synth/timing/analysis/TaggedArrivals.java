package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.netAt;
import static synth.timing.TimingPoint.ofPin;
import static synth.timing.TimingPoint.pinOf;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import synth.timing.GateNetwork;
import synth.timing.clocks.ClockArrival;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.ExceptionTags;
import synth.timing.exceptions.PointSummary;
import synth.timing.graph.TimingEdge;

/**
 * The worst arrival of each tag at each edge of each net, counted from the tag's launching edge.
 * Each such arrival is an entry; the entries of one slot form a linked list.
 *
 * <p>Two things keep the lists short under many exceptions. A tag loses the states whose points do
 * not lie ahead. And an entry is dropped if, at every endpoint, some worse one is sure to count.
 */
final class TaggedArrivals {
  static final int NONE = -1;

  /** Lists up to this length are not worth pruning. */
  private static final int SHORT_LIST = 8;

  private final TimingContext context;
  private final GateNetwork network;
  private final MinMax analysis;
  private final DelayCalculator delays;
  private final ExceptionTags exceptions;
  private final int[] firstEntries;
  private final IntArrayList nextEntries = new IntArrayList();
  private final IntArrayList slots = new IntArrayList();
  private final IntArrayList tags = new IntArrayList();
  private final FloatArrayList times = new FloatArrayList();

  /** For an entry that starts a path, the complement of its index among the launches. */
  private final IntArrayList predecessors = new IntArrayList();

  private final List<ClockArrival> launches = new ArrayList<>();

  /** For each net, the awaited points that lie ahead; empty if none is awaited. */
  private final PointSummary[] ahead;

  /** For each edge of each tag, its entry in the slot that was last looked into for that edge. */
  private int[] entriesByTag = new int[0];

  private final int[] indexedSlots = {NONE, NONE};

  /** One way from an entry to a later one. */
  interface Link {
    void follow(int entry, int toSlot, int tag, float delay);
  }

  TaggedArrivals(PathSearch.Request request, Map<Startpoints.LatchInput, Double> borrowed) {
    context = request.context();
    analysis = request.analysis();
    exceptions = request.tags();
    network = context.network;
    delays = context.delays(analysis);
    ahead = awaitedPointsAhead();
    firstEntries = new int[2 * network.netCount()];
    Arrays.fill(firstEntries, NONE);
    Startpoints starts =
        new Startpoints(
            request,
            borrowed,
            (slot, tag, time, clock) -> {
              offer(slot, restrict(tag, ownerOf(slot)), time, ~launches.size());
              launches.add(clock);
            });
    Link extend = (entry, slot, tag, delay) -> offer(slot, tag, time(entry) + delay, entry);
    for (int gate : context.graph.order()) {
      starts.launch(gate);
      forEachLink(gate, extend);
      for (int slot = 0;
          request.prunes() && ahead.length > 0 && slot < 2 * network.outputCount(gate);
          slot++) {
        prune(slot(network.output(gate, 0), RISE) + slot);
      }
    }
  }

  private PointSummary[] awaitedPointsAhead() {
    Int2ObjectMap<PointSummary> awaited = exceptions.awaitedPoints();
    PointSummary[] byNet = new PointSummary[awaited.isEmpty() ? 0 : network.netCount()];
    Arrays.fill(byNet, PointSummary.NONE);
    awaited.forEach(
        (point, own) -> byNet[netAt(network, point)] = byNet[netAt(network, point)].with(own));
    int[] order = context.graph.order();
    for (int position = awaited.isEmpty() ? -1 : order.length - 1; position >= 0; position--) {
      int gate = order[position];
      PointSummary beyond = PointSummary.NONE;
      for (int output = 0; output < network.outputCount(gate); output++) {
        beyond = beyond.with(byNet[network.output(gate, output)]);
      }
      // One output may lead to another.
      Arrays.fill(
          byNet, network.output(gate, 0), network.output(gate, network.outputCount(gate)), beyond);
      for (int pin : context.graph.wiredPins(gate)) {
        byNet[network.netOf(pin)] = byNet[network.netOf(pin)].with(beyond);
      }
      for (int input = 0; input < network.inputCount(gate); input++) {
        if (context.graph.follows(network.pin(gate, input))) {
          byNet[network.input(gate, input)] = byNet[network.input(gate, input)].with(beyond);
        }
      }
    }
    return byNet;
  }

  private int restrict(int tag, int net) {
    return ahead.length == 0 ? tag : exceptions.restrict(tag, ahead[net]);
  }

  /** Shows each way from an entry at a gate's inputs to its outputs. */
  void forEachLink(int gate, Link link) {
    for (int pin : context.graph.wiredPins(gate)) {
      for (int edge = RISE; edge <= FALL; edge++) {
        follow(ofPin(pin), edge, slot(network.output(gate, 0), edge), 0, 0, link);
      }
    }
    for (TimingEdge timingEdge : context.arcs.timingEdges(gate, analysis)) {
      int net = timingEdge.fromNet(network, gate);
      if (!timingEdge.launches() && firstEntries[slot(net, timingEdge.fromEdge())] != NONE) {
        float delay = delays.of(gate, timingEdge, Scope.DATA, analysis);
        follow(
            timingEdge.fromPoint(network, gate),
            timingEdge.fromEdge(),
            slot(timingEdge.toNet(network, gate), timingEdge.toEdge()),
            delay,
            context.derates.isEmpty() ? delay : delays.of(gate, timingEdge, Scope.CLOCK, analysis),
            link);
      }
    }
  }

  private void follow(int point, int edge, int to, float dataDelay, float clockDelay, Link link) {
    int net = netAt(network, point);
    if ((isPin(point) && !context.graph.follows(pinOf(point))) || isCut(point, edge, to)) {
      return;
    }
    for (int entry = first(slot(net, edge)); entry != NONE; entry = next(entry)) {
      ExceptionTags.Launch launch = exceptions.launch(tag(entry));
      int tag = isPin(point) ? exceptions.pass(tag(entry), point, edge) : tag(entry);
      tag = exceptions.pass(tag, ownerOf(to), edgeOf(to));
      if (tag != ExceptionTags.FALSE_PATH && !(launch.isClock() && stopsClock(point, to, launch))) {
        link.follow(
            entry, to, restrict(tag, ownerOf(to)), launch.isClock() ? clockDelay : dataDelay);
      }
    }
  }

  private boolean isCut(int point, int edge, int to) {
    BoundExceptions cuts = context.exceptions;
    return cuts.isCutAfter(point)
        || cuts.isCutAfter(netAt(network, point))
        || (isPin(point) && cuts.isCutBefore(point))
        || cuts.isCutBefore(ownerOf(to))
        || context.constants.lacks(point, edge)
        || context.constants.lacks(ownerOf(to), edgeOf(to));
  }

  private boolean stopsClock(int point, int to, ExceptionTags.Launch launch) {
    int clockEdge = launch.clock().edge();
    return (isPin(point) && context.clockPoints.stopsAsData(point, clockEdge))
        || context.clockPoints.stopsAsData(ownerOf(to), clockEdge);
  }

  private void offer(int slot, int tag, float time, int predecessor) {
    int entry = find(slot, tag);
    if (entry == NONE) {
      entriesByTag[slot(tag, edgeOf(slot))] = tags.size();
      nextEntries.add(firstEntries[slot]);
      firstEntries[slot] = tags.size();
      slots.add(slot);
      tags.add(tag);
      times.add(time);
      predecessors.add(predecessor);
    } else if (analysis.sign() * time > analysis.sign() * time(entry)) {
      times.set(entry, time);
      predecessors.set(entry, predecessor);
    }
  }

  private int find(int slot, int tag) {
    int edge = edgeOf(slot);
    if (entriesByTag.length < 2 * exceptions.tagCount()) {
      entriesByTag = Arrays.copyOf(entriesByTag, 4 * exceptions.tagCount());
    }
    if (indexedSlots[edge] != slot) {
      indexedSlots[edge] = slot;
      for (int entry = first(slot); entry != NONE; entry = next(entry)) {
        entriesByTag[slot(tag(entry), edge)] = entry;
      }
    }
    int entry = entriesByTag[slot(tag, edge)];
    return entry < tags.size() && slotOf(entry) == slot && tag(entry) == tag ? entry : NONE;
  }

  /**
   * Takes the entries of each base from the worst on. Once no endpoint is affected by all of those
   * taken, a further one can only matter by an exception that tightens it.
   */
  private void prune(int slot) {
    IntArrayList entries = new IntArrayList();
    for (int entry = first(slot); entry != NONE; entry = next(entry)) {
      entries.add(entry);
    }
    if (entries.size() <= SHORT_LIST) {
      return;
    }
    entries.sort(
        (int first, int second) -> analysis.sign() * Float.compare(time(second), time(first)));
    Int2LongMap affectedByAll = new Int2LongOpenHashMap();
    affectedByAll.defaultReturnValue(-1);
    firstEntries[slot] = NONE;
    for (int entry : entries) {
      int base = exceptions.base(tag(entry));
      long common = affectedByAll.get(base);
      if (common != 0 || !exceptions.onlyRelaxes(tag(entry))) {
        affectedByAll.put(base, common & exceptions.affects(tag(entry)));
        nextEntries.set(entry, firstEntries[slot]);
        firstEntries[slot] = entry;
      } else {
        slots.set(entry, NONE);
      }
    }
  }

  /** Carries required times, given for the entries at endpoints, back to every entry. */
  void propagateRequired(float[] required) {
    MinMax tighter = analysis.opposite();
    Link tighten =
        (entry, slot, tag, delay) ->
            required[entry] =
                tighter.worse(required[entry], requiredOf(slot, tag, required) - delay);
    int[] order = context.graph.order();
    for (int position = order.length - 1; position >= 0; position--) {
      // A second round serves the arcs that lead from one output of a cell to another.
      for (int round = Math.min(2, network.outputCount(order[position])); round > 0; round--) {
        forEachLink(order[position], tighten);
      }
    }
  }

  /** A pruned entry is taken to be due as soon as any of those that made it needless. */
  private float requiredOf(int slot, int tag, float[] required) {
    int own = find(slot, tag);
    if (own != NONE) {
      return required[own];
    }
    float time = analysis.opposite().never();
    for (int entry = first(slot); entry != NONE; entry = next(entry)) {
      if (exceptions.base(tag(entry)) == exceptions.base(tag)
          && exceptions.onlyRelaxes(tag(entry))) {
        time = analysis.opposite().worse(time, required[entry]);
      }
    }
    return time;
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

  /** The entry before this one on its worst path, or {@link #NONE} where that starts. */
  int predecessor(int entry) {
    return Math.max(NONE, predecessors.getInt(entry));
  }

  /** The clock that launches the path which starts with an entry. */
  ClockArrival launchOf(int entry) {
    return launches.get(~predecessors.getInt(entry));
  }
}
