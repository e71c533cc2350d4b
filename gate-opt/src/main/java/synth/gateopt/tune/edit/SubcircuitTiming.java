package synth.gateopt.tune.edit;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;

import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.graph.DesignEnvironment;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.NldmTable;
import synth.timing.incremental.SinkGroup;
import synth.timing.incremental.SmoothMax;
import synth.timing.wires.PlacedWires;
import synth.timing.wires.WireModel;

/**
 * Times a subcircuit where it would stand, without touching the network. Its gates are looked up in
 * their tables; the leaves' drivers answer a change of load along their tangents.
 */
final class SubcircuitTiming {
  /** The least that breaking a design rule counts as, so that small violations are mended too. */
  private static final float LEAST_VIOLATION = 0.25f;

  /** Limits are aimed under by this much, as tangents are not exact. */
  private static final float LIMIT_MARGIN = 0.985f;

  private final IncrementalTimer timer;
  private final GateNetwork network;
  private final DesignEnvironment environment;
  private final WireModel wires;
  private final @Nullable SubcircuitWires placer;
  private final NldmTable.Lookup lookup = new NldmTable.Lookup();
  private float[] loads = new float[0];
  private float[] wireDelays = new float[0];
  private float[] arrivals = new float[0];
  private float[] slews = new float[0];
  private int[] fanouts = new int[0];
  private float[] fanoutLoads = new float[0];
  private float[] slewLimits = new float[0];
  private float[] loadLimits = new float[0];

  /** For each leaf, what the present subcircuit puts on it. */
  private final float[] presentLoads = new float[2 * Subcircuit.FIRST_OUTPUT];

  private final int[] presentFanouts = new int[Subcircuit.FIRST_OUTPUT];
  private final float[] presentFanoutLoads = new float[Subcircuit.FIRST_OUTPUT];
  private int presentLeaves;

  /**
   * The weight of the paths through the last subcircuit, and what it adds to those through the
   * leaves.
   */
  double weight;

  /** The sum of the shares by which the last subcircuit exceeds design rules. */
  double violation;

  /** The length of wire that the last subcircuit needs, in microns, if wires are placed. */
  float wireLength;

  /** The {@link SubcircuitWires.Wires#lengths} of the last subcircuit, and of the present one. */
  private float[] lengths = new float[0];

  private float[] presentLengths = new float[0];

  SubcircuitTiming(IncrementalTimer timer) {
    this.timer = timer;
    network = timer.network();
    environment = timer.environment();
    wires = environment.wires();
    PlacedWires placed = timer.placedWires();
    placer = placed == null ? null : new SubcircuitWires(placed, network);
  }

  /** Turns to a window, and evaluates its present subcircuit. */
  void open(EditWindow window) {
    presentLeaves = window.leafCount();
    sumLoads(presentLeaves, window.present());
    System.arraycopy(loads, 0, presentLoads, 0, 2 * presentLeaves);
    System.arraycopy(fanouts, 0, presentFanouts, 0, presentLeaves);
    System.arraycopy(fanoutLoads, 0, presentFanoutLoads, 0, presentLeaves);
    if (placer != null) {
      presentLengths = placer.of(window, window.present()).lengths();
    }
    evaluate(window, window.present());
  }

  void evaluate(EditWindow window, Subcircuit candidate) {
    weight = 0;
    violation = 0;
    for (; presentLeaves < window.leafCount(); presentLeaves++) {
      presentLoads[riseSlot(presentLeaves)] = 0;
      presentLoads[fallSlot(presentLeaves)] = 0;
      presentFanouts[presentLeaves] = 0;
      presentFanoutLoads[presentLeaves] = 0;
    }
    sumLoads(window.leafCount(), candidate);
    if (placer != null) {
      lengths = placer.of(window, candidate).lengths();
      wireLength = placer.of(window, candidate).totalLength();
    }
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      timeLeaf(leaf, window.leaves.get(leaf));
    }
    for (int index = 0; index < candidate.size(); index++) {
      timePart(candidate.part(index));
    }
    for (int index = 0; index < candidate.attachments.size(); index++) {
      Subcircuit.Attachment attachment = candidate.attachments.get(index);
      for (int edge = RISE; edge <= FALL; edge++) {
        int slot = slot(attachment.signal(), edge);
        weight += attachment.sinks().weight(edge, arrivals[slot], slews[slot]);
      }
    }
  }

  private void sumLoads(int leafCount, Subcircuit candidate) {
    if (fanouts.length < candidate.signalCount) {
      fanouts = new int[2 * candidate.signalCount];
      fanoutLoads = new float[fanouts.length];
      slewLimits = new float[fanouts.length];
      loadLimits = new float[fanouts.length];
      loads = new float[2 * fanouts.length];
      wireDelays = new float[loads.length];
      arrivals = new float[loads.length];
      slews = new float[loads.length];
    }
    clear(0, leafCount);
    clear(Subcircuit.FIRST_OUTPUT, candidate.signalCount);
    for (int index = 0; index < candidate.size(); index++) {
      Subcircuit.Part part = candidate.part(index);
      float[] capacitances = part.model().capacitances;
      for (int input = 0; input < part.inputs().length; input++) {
        addLoad(
            part.inputs()[input],
            capacitances[slot(input, RISE)],
            capacitances[slot(input, FALL)],
            1,
            part.model().slewLimits[input]);
        fanoutLoads[part.inputs()[input]] += part.model().fanoutLoads[input];
      }
    }
    for (int index = 0; index < candidate.attachments.size(); index++) {
      SinkGroup sinks = candidate.attachments.get(index).sinks();
      int signal = candidate.attachments.get(index).signal();
      addLoad(
          signal,
          sinks.capacitance(RISE),
          sinks.capacitance(FALL),
          sinks.count(),
          sinks.slewLimit());
      fanoutLoads[signal] += sinks.fanoutLoad();
      loadLimits[signal] = QuickMath.min(loadLimits[signal], sinks.loadLimit());
    }
  }

  private void clear(int firstSignal, int endSignal) {
    for (int signal = firstSignal; signal < endSignal; signal++) {
      loads[riseSlot(signal)] = 0;
      loads[fallSlot(signal)] = 0;
      fanouts[signal] = 0;
      fanoutLoads[signal] = 0;
      slewLimits[signal] = Float.POSITIVE_INFINITY;
      loadLimits[signal] = Float.POSITIVE_INFINITY;
    }
  }

  private void addLoad(int signal, float rise, float fall, int pins, float slewLimit) {
    loads[slot(signal, RISE)] += rise;
    loads[slot(signal, FALL)] += fall;
    fanouts[signal] += pins;
    slewLimits[signal] = slewLimit < slewLimits[signal] ? slewLimit : slewLimits[signal];
  }

  private void timeLeaf(int signal, EditWindow.Leaf leaf) {
    int net = leaf.net();
    if (fanouts[signal] == 0 && presentFanouts[signal] == 0) {
      return;
    }
    fanouts[signal] += network.fanout(net) - presentFanouts[signal];
    float wire =
        wires.capacitance(
            placer != null
                ? lengths[signal] - presentLengths[signal]
                : wires.length(fanouts[signal]) - wires.length(network.fanout(net)));
    for (int edge = RISE; edge <= FALL; edge++) {
      int slot = slot(signal, edge);
      float added = loads[slot] - presentLoads[slot] + wire;
      loads[slot] = timer.load(net, edge) + added;
      arrivals[slot] = timer.arrival(net, edge) + added * timer.arrivalPerLoad(net, edge);
      slews[slot] = QuickMath.max(0, timer.slew(net, edge) + added * timer.slewPerLoad(net, edge));
      if (added != 0 && leaf.others().count() > 0) {
        weight +=
            leaf.others().weight(edge, arrivals[slot], slews[slot])
                - leaf.others().weight(edge, timer.arrival(net, edge), timer.slew(net, edge));
      }
    }
    slewLimits[signal] = QuickMath.min(slewLimits[signal], leaf.others().slewLimit());
    loadLimits[signal] = QuickMath.min(loadLimits[signal], leaf.others().loadLimit());
    fanoutLoads[signal] += timer.fanoutLoad(net) - presentFanoutLoads[signal];
    if (!leaf.ideal()) {
      checkLimits(signal, timer.driverLimits(net));
    }
  }

  private void timePart(Subcircuit.Part part) {
    GateModel model = part.model();
    int first = slot(part.output(), RISE);
    boolean reused = part.reused() != GateNetwork.NONE;
    boolean stores = reused && !model.cell.isCombinational();
    for (int slot = 0; slot < 2 * model.outputCount; slot++) {
      loads[first + slot] +=
          model.capacitances[riseSlot(model.inputCount) + slot]
              + wires.capacitance(length(ownerOf(first + slot)));
      wireDelays[first + slot] =
          wires.delay(
              length(ownerOf(first + slot)), fanouts[ownerOf(first + slot)], loads[first + slot]);
      arrivals[first + slot] = SmoothMax.NEVER;
      slews[first + slot] = 0;
    }
    for (NldmTable table : model.tables) {
      int to = first + slot(table.output, table.toEdge);
      float arrival =
          reused
              ? timer.offset(slot(network.output(part.reused(), table.output), table.toEdge))
              : 0;
      if (table.launches) {
        table.lookUp(
            timer.clockSlew(network.pin(part.reused(), table.from), table.fromEdge),
            loads[to],
            lookup);
      } else {
        int source =
            table.from < model.inputCount
                ? part.inputs()[table.from]
                : part.output() + table.from - model.inputCount;
        table.lookUp(slews[slot(source, table.fromEdge)], loads[to], lookup);
        arrival +=
            stores && !timer.passes(part.reused(), table)
                ? SmoothMax.NEVER
                : arrivals[slot(source, table.fromEdge)];
      }
      arrival += lookup.delay + wireDelays[to];
      arrivals[to] = timer.smooth().max(arrivals[to], arrival);
      slews[to] = lookup.slew > slews[to] ? lookup.slew : slews[to];
    }
    for (int output = 0; output < model.outputCount; output++) {
      checkLimits(part.output() + output, model.limits[model.inputCount + output]);
    }
    weight += stores ? timer.endpointWeight(part.reused(), model) : 0;
  }

  /** The length of the wire of a part's output. */
  private float length(int signal) {
    return placer != null ? lengths[signal] : wires.length(fanouts[signal]);
  }

  private void checkLimits(int signal, Pin.Limits own) {
    Pin.Limits design = environment.designLimits();
    float load = worseEdge(loads, signal) / LIMIT_MARGIN;
    float slew = worseEdge(slews, signal) / LIMIT_MARGIN;
    check(
        load,
        own.capacitance() < loadLimits[signal] ? own.capacitance() : loadLimits[signal],
        design.capacitance());
    check(
        slew,
        own.transition() < slewLimits[signal] ? own.transition() : slewLimits[signal],
        design.transition());
    check(fanoutLoads[signal], own.fanout(), design.fanout());
  }

  private static float worseEdge(float[] values, int signal) {
    float rise = values[riseSlot(signal)];
    float fall = values[fallSlot(signal)];
    return rise > fall ? rise : fall;
  }

  private void check(float value, double limit, double otherLimit) {
    if (value > limit || value > otherLimit) {
      violation += LEAST_VIOLATION + value / Math.min(limit, otherLimit) - 1;
    }
  }
}
