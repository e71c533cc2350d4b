package synth.gateopt.tune.edit;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;
import static synth.timing.analysis.TimingEdge.node;

import java.util.Arrays;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.analysis.DesignEnvironment;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.NldmTable;
import synth.timing.incremental.SinkGroup;
import synth.timing.incremental.SmoothMax;

/**
 * Times a draft where it would stand, without touching the network. Its gates are looked up in
 * their tables; the leaves' drivers answer a change of load along their tangents.
 */
final class SubcircuitTiming {
  /** The least that breaking a design rule counts as, so that small breaches are mended too. */
  private static final float LEAST_BREACH = 0.25f;

  /** Limits are aimed under by this much, as tangents are not exact. */
  private static final float LIMIT_MARGIN = 0.985f;

  private final IncrementalTimer timer;
  private final GateNetwork network;
  private final DesignEnvironment environment;
  private final NldmTable.Reading reading = new NldmTable.Reading();
  private float[] loads = new float[0];
  private float[] arrivals = new float[0];
  private float[] slews = new float[0];
  private int[] fanouts = new int[0];
  private float[] slewLimits = new float[0];

  /** For each leaf, what the present draft puts on it. */
  private final float[] presentLoads = new float[2 * Subcircuit.FIRST_OUTPUT];

  private final int[] presentFanouts = new int[Subcircuit.FIRST_OUTPUT];

  /**
   * The weight of the paths through the last draft, and what it adds to those through the leaves.
   */
  double weight;

  /** The sum of the shares by which the last draft exceeds design rules. */
  double breach;

  SubcircuitTiming(IncrementalTimer timer) {
    this.timer = timer;
    network = timer.network();
    environment = timer.environment();
  }

  /** Turns to a window, and appraises its present draft. */
  void open(EditWindow window) {
    sumLoads(Subcircuit.FIRST_OUTPUT, window.present());
    System.arraycopy(loads, 0, presentLoads, 0, presentLoads.length);
    System.arraycopy(fanouts, 0, presentFanouts, 0, presentFanouts.length);
    appraise(window, window.present());
  }

  void appraise(EditWindow window, Subcircuit draft) {
    weight = 0;
    breach = 0;
    sumLoads(window.leafCount(), draft);
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      timeLeaf(leaf, window.leaves.get(leaf));
    }
    for (int index = 0; index < draft.size(); index++) {
      timePart(draft.part(index));
    }
    for (int index = 0; index < draft.attachments.size(); index++) {
      Subcircuit.Attachment attachment = draft.attachments.get(index);
      for (int edge = RISE; edge <= FALL; edge++) {
        int node = node(attachment.signal(), edge);
        weight += attachment.sinks().weight(edge, arrivals[node], slews[node]);
      }
    }
  }

  private void sumLoads(int leafCount, Subcircuit draft) {
    if (fanouts.length < draft.signalCount) {
      fanouts = new int[2 * draft.signalCount];
      slewLimits = new float[fanouts.length];
      loads = new float[2 * fanouts.length];
      arrivals = new float[loads.length];
      slews = new float[loads.length];
    }
    clear(0, leafCount);
    clear(Subcircuit.FIRST_OUTPUT, draft.signalCount);
    for (int index = 0; index < draft.size(); index++) {
      Subcircuit.Part part = draft.part(index);
      float[] capacitances = part.model().capacitances;
      for (int input = 0; input < part.inputs().length; input++) {
        addLoad(
            part.inputs()[input],
            capacitances[node(input, RISE)],
            capacitances[node(input, FALL)],
            1,
            (float) part.model().limits[input].transition());
      }
    }
    for (int index = 0; index < draft.attachments.size(); index++) {
      SinkGroup sinks = draft.attachments.get(index).sinks();
      addLoad(
          draft.attachments.get(index).signal(),
          sinks.capacitance(RISE),
          sinks.capacitance(FALL),
          sinks.count(),
          sinks.slewLimit());
    }
  }

  private void clear(int firstSignal, int endSignal) {
    Arrays.fill(loads, 2 * firstSignal, 2 * endSignal, 0);
    Arrays.fill(fanouts, firstSignal, endSignal, 0);
    Arrays.fill(slewLimits, firstSignal, endSignal, Float.POSITIVE_INFINITY);
  }

  private void addLoad(int signal, float rise, float fall, int pins, float slewLimit) {
    loads[node(signal, RISE)] += rise;
    loads[node(signal, FALL)] += fall;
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
        environment.wireCapacitance(fanouts[signal])
            - environment.wireCapacitance(network.fanout(net));
    for (int edge = RISE; edge <= FALL; edge++) {
      int node = node(signal, edge);
      float added = loads[node] - presentLoads[node] + wire;
      loads[node] = timer.load(net, edge) + added;
      arrivals[node] = timer.arrival(net, edge) + added * timer.arrivalPerLoad(net, edge);
      slews[node] = Math.max(0, timer.slew(net, edge) + added * timer.slewPerLoad(net, edge));
      if (added != 0 && leaf.others().count() > 0) {
        weight +=
            leaf.others().weight(edge, arrivals[node], slews[node])
                - leaf.others().weight(edge, timer.arrival(net, edge), timer.slew(net, edge));
      }
    }
    slewLimits[signal] = Math.min(slewLimits[signal], leaf.others().slewLimit());
    if (!leaf.crowded()) {
      checkLimits(signal, timer.limits(net));
    }
  }

  private void timePart(Subcircuit.Part part) {
    GateModel model = part.model();
    int first = node(part.output(), RISE);
    boolean reused = part.reused() != GateNetwork.NONE;
    boolean stores = reused && !model.cell.isCombinational();
    for (int slot = 0; slot < 2 * model.outputCount; slot++) {
      loads[first + slot] +=
          model.capacitances[2 * model.inputCount + slot]
              + environment.wireCapacitance(fanouts[(first + slot) / 2]);
      arrivals[first + slot] = SmoothMax.NEVER;
      slews[first + slot] = 0;
    }
    for (NldmTable surface : model.surfaces) {
      int to = first + node(surface.output, surface.toEdge);
      float arrival =
          reused
              ? timer.offset(node(network.output(part.reused(), surface.output), surface.toEdge))
              : 0;
      if (surface.launches) {
        surface.read(
            timer.clockSlew(network.pin(part.reused(), surface.from), surface.fromEdge),
            loads[to],
            reading);
      } else {
        int source =
            surface.from < model.inputCount
                ? part.inputs()[surface.from]
                : part.output() + surface.from - model.inputCount;
        surface.read(slews[node(source, surface.fromEdge)], loads[to], reading);
        arrival +=
            stores && !timer.passes(part.reused(), surface)
                ? SmoothMax.NEVER
                : arrivals[node(source, surface.fromEdge)];
      }
      arrival += reading.delay + loads[to] * environment.wireDelayPerLoad(fanouts[to / 2]);
      arrivals[to] = timer.smooth().of(arrivals[to], arrival);
      slews[to] = reading.slew > slews[to] ? reading.slew : slews[to];
    }
    for (int output = 0; output < model.outputCount; output++) {
      checkLimits(part.output() + output, model.limits[model.inputCount + output]);
    }
    weight += stores ? timer.endpointShare(part.reused(), model) : 0;
  }

  private void checkLimits(int signal, Pin.Limits own) {
    Pin.Limits design = environment.designLimits();
    int node = node(signal, RISE);
    float load = (loads[node] > loads[node + 1] ? loads[node] : loads[node + 1]) / LIMIT_MARGIN;
    float slew = (slews[node] > slews[node + 1] ? slews[node] : slews[node + 1]) / LIMIT_MARGIN;
    check(load, own.capacitance(), design.capacitance());
    check(
        slew,
        own.transition() < slewLimits[signal] ? own.transition() : slewLimits[signal],
        design.transition());
    check(fanouts[signal], own.fanout(), design.fanout());
  }

  private void check(float value, double limit, double otherLimit) {
    if (value > limit || value > otherLimit) {
      breach += LEAST_BREACH + value / Math.min(limit, otherLimit) - 1;
    }
  }
}
