package synth.timing.incremental;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;
import static synth.timing.analysis.TimingEdge.node;
import static synth.timing.incremental.SmoothMax.NEVER;

import java.util.Arrays;
import synth.liberty.Table;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;

/**
 * The backward half of {@link IncrementalTimer}. For each edge of each pin it keeps the tail: the
 * smooth longest time to any endpoint, less that endpoint's deadline. A tail is kept as a straight
 * line in the pin's slew. A slow edge also spoils the slew of its gate's output, and so delays
 * paths that enter by other pins: that is its side effect, in weighted ns for each ns of slew.
 */
final class RequiredTimes {
  /** A step this much quicker than the slowest one has no say in the output's slew. */
  private static final float SLEW_MARGIN = 0.1f;

  private static final float SLEW_STEP = 0.01f;

  private final IncrementalTimer timer;
  private final GateNetwork network;

  /** For each edge of each endpoint, minus its deadline. */
  private final float[] deadlines;

  private float[] intercepts = new float[0];
  private float[] slopes = new float[0];
  private float[] sideEffects = new float[0];

  RequiredTimes(IncrementalTimer timer) {
    this.timer = timer;
    network = timer.network();
    deadlines = new float[2 * network.pinCount()];
  }

  void reserve() {
    if (intercepts.length < 2 * network.pinCount()) {
      intercepts = Arrays.copyOf(intercepts, 3 * network.pinCount());
      slopes = Arrays.copyOf(slopes, intercepts.length);
      sideEffects = Arrays.copyOf(sideEffects, intercepts.length);
    }
  }

  void clearDeadlines() {
    Arrays.fill(deadlines, NEVER);
  }

  void tightenDeadline(int pin, int edge, double deadline) {
    deadlines[node(pin, edge)] = Math.max(deadlines[node(pin, edge)], (float) -deadline);
  }

  void shiftDeadline(int pin, int edge, double later) {
    deadlines[node(pin, edge)] -= (float) later;
  }

  boolean isEndpoint(int pin) {
    return 2 * pin < deadlines.length
        && SmoothMax.happens(Math.max(deadlines[node(pin, RISE)], deadlines[node(pin, FALL)]));
  }

  /** The setup time of an endpoint less its deadline, were its gate the given cell. */
  float ofEndpoint(int pin, int edge, float slew, GateModel model) {
    float setup = NEVER;
    for (TimingArc arc : model.setups) {
      Table table = edge == RISE ? arc.rise() : arc.fall();
      if (table != null && arc.to().index() == network.inputOf(pin)) {
        int clock = network.pin(network.gateOf(pin), arc.from().index());
        float clockSlew =
            timer.clockSlew(clock, arc.kind() == TimingArc.Kind.SETUP_RISING ? RISE : FALL);
        setup = Math.max(setup, table.at(clockSlew, slew));
      }
    }
    return setup + deadlines[node(pin, edge)];
  }

  float ofEndpoint(int pin, int edge, float slew) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        ? ofEndpoint(pin, edge, slew, timer.model(gate))
        : deadlines[node(pin, edge)];
  }

  float at(int pin, int edge, float slew) {
    return intercepts[node(pin, edge)] + slopes[node(pin, edge)] * slew;
  }

  void addTo(SinkGroup.Demand demand, int pin, int edge) {
    demand.capacitance += timer.capacitance(pin, edge);
    demand.sideEffect += sideEffects[node(pin, edge)];
    demand.add(at(pin, edge, demand.slew), slopes[node(pin, edge)], timer.smooth());
  }

  /** Works out the tails of those pins of a gate at which paths stop. */
  void updateEnds(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      int pin = network.pin(gate, input);
      for (int edge = RISE; edge <= FALL && !timer.passes(pin); edge++) {
        store(pin, edge, ownDemand(pin, edge));
      }
    }
  }

  /** Works out the tails of its other pins from those of its readers. */
  void updatePassing(int gate) {
    int inputCount = network.inputCount(gate);
    SinkGroup.Demand[] demands = new SinkGroup.Demand[2 * (inputCount + network.outputCount(gate))];
    boolean passes = false;
    for (int input = 0; input < inputCount; input++) {
      if (timer.passes(network.pin(gate, input))) {
        passes = true;
        demands[node(input, RISE)] = ownDemand(network.pin(gate, input), RISE);
        demands[node(input, FALL)] = ownDemand(network.pin(gate, input), FALL);
      }
    }
    if (!passes) {
      return;
    }
    for (int slot = 2 * inputCount; slot < demands.length; slot++) {
      demands[slot] = readersDemand(network.output(gate, slot / 2 - inputCount), slot % 2);
    }
    boolean isBus = !network.isCell(gate);
    if (!isBus) {
      passBack(gate, demands);
    }
    for (int slot = 0; slot < 2 * inputCount; slot++) {
      if (demands[slot] != null) {
        int source = isBus ? node(inputCount, slot % 2) : slot;
        store(network.pin(gate, slot / 2), slot % 2, demands[source]);
      }
    }
  }

  private void store(int pin, int edge, SinkGroup.Demand demand) {
    intercepts[node(pin, edge)] = demand.tail - demand.tailPerSlew * demand.slew;
    slopes[node(pin, edge)] = demand.tailPerSlew;
    sideEffects[node(pin, edge)] = demand.sideEffect;
  }

  private SinkGroup.Demand ownDemand(int pin, int edge) {
    SinkGroup.Demand demand = new SinkGroup.Demand();
    demand.slew = timer.slew(network.netOf(pin), edge);
    if (isEndpoint(pin) && SmoothMax.happens(deadlines[node(pin, edge)])) {
      demand.tail = ofEndpoint(pin, edge, demand.slew);
      demand.tailPerSlew =
          (ofEndpoint(pin, edge, demand.slew + SLEW_STEP) - demand.tail) / SLEW_STEP;
    }
    return demand;
  }

  SinkGroup.Demand readersDemand(int net, int edge) {
    SinkGroup.Demand demand = new SinkGroup.Demand();
    demand.slew = timer.slew(net, edge);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      demand.sideEffect += sideEffects[node(pin, edge)];
      demand.add(at(pin, edge, demand.slew), slopes[node(pin, edge)], timer.smooth());
    }
    return demand;
  }

  private void passBack(int gate, SinkGroup.Demand[] demands) {
    GateModel model = timer.model(gate);
    NldmTable.Reading reading = new NldmTable.Reading();
    for (int index = model.surfaces.length - 1; index >= 0; index--) {
      NldmTable surface = model.surfaces[index];
      if (!timer.passes(gate, surface)) {
        continue;
      }
      SinkGroup.Demand before = demands[node(surface.from, surface.fromEdge)];
      SinkGroup.Demand after = demands[node(model.inputCount + surface.output, surface.toEdge)];
      int net = network.output(gate, surface.output);
      surface.read(before.slew, timer.load(net, surface.toEdge), reading);
      float tail = reading.delay + timer.wireDelay(net, surface.toEdge) + after.tail;
      float say =
          after.slew > 0
              ? Math.max(0, 1 - Math.abs(1 - reading.slew / after.slew) / SLEW_MARGIN)
              : 0;
      float slewPassed = say * reading.slewPerSlew;
      before.add(tail, reading.delayPerSlew + slewPassed * after.tailPerSlew, timer.smooth());
      if (say > 0) {
        float all = timer.share(timer.arrival(net, surface.toEdge) + after.tail);
        float own =
            timer.share(timer.arrival(timer.netAt(gate, surface.from), surface.fromEdge) + tail);
        before.sideEffect +=
            slewPassed * (after.sideEffect + Math.max(0, all - own) * after.tailPerSlew);
      }
    }
  }
}
