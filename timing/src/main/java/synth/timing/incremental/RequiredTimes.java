package synth.timing.incremental;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;
import static synth.timing.incremental.SmoothMax.NEVER;
import static synth.timing.incremental.SmoothMax.UNCONSTRAINED;

import java.util.Arrays;
import synth.base.QuickMath;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.incremental.SinkGroup.Requirement;

/**
 * The backward half of {@link IncrementalTimer}: the smoothed required time of each edge of each
 * pin, kept as a straight line in the pin's slew.
 *
 * <p>A slow edge also degrades the slew of its gate's output, and so delays paths that enter by
 * other pins. That is its slew penalty, in weighted ns for each ns of slew.
 */
final class RequiredTimes {
  /** An arc whose slew is this much below the worst has no influence on the output's slew. */
  private static final float SLEW_MARGIN = 0.1f;

  /** The step of the finite difference for a setup time's slope, in ns. */
  private static final float SLEW_STEP = 0.01f;

  private final IncrementalTimer timer;
  private final GateNetwork network;

  /** For each edge of each endpoint, its required time before any setup time is taken off. */
  private float[] captureTimes = new float[0];

  private float[] intercepts = new float[0];
  private float[] slopes = new float[0];
  private float[] slewPenalties = new float[0];

  RequiredTimes(IncrementalTimer timer) {
    this.timer = timer;
    network = timer.network();
  }

  void reserve() {
    if (intercepts.length < 2 * network.pinCount()) {
      intercepts = Arrays.copyOf(intercepts, 3 * network.pinCount());
      slopes = Arrays.copyOf(slopes, intercepts.length);
      slewPenalties = Arrays.copyOf(slewPenalties, intercepts.length);
    }
  }

  void clearEndpoints() {
    captureTimes = new float[2 * network.pinCount()];
    Arrays.fill(captureTimes, UNCONSTRAINED);
  }

  void constrainEndpoint(int pin, int edge, double captureTime) {
    captureTimes[slot(pin, edge)] = Math.min(captureTimes[slot(pin, edge)], (float) captureTime);
  }

  void relaxEndpoint(int pin, int edge, double time) {
    captureTimes[slot(pin, edge)] += (float) time;
  }

  boolean isEndpoint(int pin) {
    return riseSlot(pin) < captureTimes.length
        && SmoothMax.isConstrained(
            QuickMath.min(captureTimes[riseSlot(pin)], captureTimes[fallSlot(pin)]));
  }

  /** The required time of an endpoint, were its gate the given cell. */
  float ofEndpoint(int pin, int edge, float slew, GateModel model) {
    float setup = NEVER;
    for (TimingArc arc : model.setups) {
      LookupTable table = edge == RISE ? arc.rise() : arc.fall();
      if (table != null && arc.to().index() == network.inputOf(pin)) {
        int clock = network.pin(network.gateOf(pin), arc.from().index());
        float clockSlew =
            timer.clockSlew(clock, arc.kind() == TimingArc.Kind.SETUP_RISING ? RISE : FALL);
        setup = QuickMath.max(setup, table.at(clockSlew, slew));
      }
    }
    // The capture time of any other check has its margin in it.
    return captureTimes[slot(pin, edge)] - (setup == NEVER ? 0 : setup);
  }

  float ofEndpoint(int pin, int edge, float slew) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        ? ofEndpoint(pin, edge, slew, timer.model(gate))
        : captureTimes[slot(pin, edge)];
  }

  float at(int pin, int edge, float slew) {
    return intercepts[slot(pin, edge)] + slopes[slot(pin, edge)] * slew;
  }

  void addTo(Requirement requirement, int pin, int edge) {
    requirement.slewPenalty += slewPenalties[slot(pin, edge)];
    requirement.add(at(pin, edge, requirement.slew), slopes[slot(pin, edge)], timer.smooth());
  }

  /** Works out the required times of those pins of a gate at which paths end. */
  void updateEndpoints(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      int pin = network.pin(gate, input);
      for (int edge = RISE; edge <= FALL && !timer.passes(pin); edge++) {
        store(pin, edge, ofCheck(pin, edge));
      }
    }
  }

  /** Works out the required times of its other pins from those of its readers. */
  void updatePassing(int gate) {
    int inputCount = network.inputCount(gate);
    Requirement[] terminals = new Requirement[2 * (inputCount + network.outputCount(gate))];
    boolean passes = false;
    for (int input = 0; input < inputCount; input++) {
      if (timer.passes(network.pin(gate, input))) {
        passes = true;
        terminals[riseSlot(input)] = ofCheck(network.pin(gate, input), RISE);
        terminals[fallSlot(input)] = ofCheck(network.pin(gate, input), FALL);
      }
    }
    if (!passes) {
      return;
    }
    for (int slot = riseSlot(inputCount); slot < terminals.length; slot++) {
      terminals[slot] = ofReaders(network.output(gate, ownerOf(slot) - inputCount), edgeOf(slot));
    }
    boolean isBus = !network.isCell(gate);
    if (!isBus) {
      propagateBack(gate, terminals);
    }
    for (int slot = 0; slot < 2 * inputCount; slot++) {
      if (terminals[slot] != null) {
        int source = isBus ? slot(inputCount, edgeOf(slot)) : slot;
        store(network.pin(gate, ownerOf(slot)), edgeOf(slot), terminals[source]);
      }
    }
  }

  private void store(int pin, int edge, Requirement requirement) {
    intercepts[slot(pin, edge)] =
        requirement.required - requirement.requiredPerSlew * requirement.slew;
    slopes[slot(pin, edge)] = requirement.requiredPerSlew;
    slewPenalties[slot(pin, edge)] = requirement.slewPenalty;
  }

  /** What the setup check or output delay at a pin requires, if it has one. */
  private Requirement ofCheck(int pin, int edge) {
    Requirement own = new Requirement();
    own.slew = timer.slew(network.netOf(pin), edge);
    if (slot(pin, edge) < captureTimes.length
        && SmoothMax.isConstrained(captureTimes[slot(pin, edge)])) {
      own.required = ofEndpoint(pin, edge, own.slew);
      own.requiredPerSlew =
          (ofEndpoint(pin, edge, own.slew + SLEW_STEP) - own.required) / SLEW_STEP;
    }
    return own;
  }

  Requirement ofReaders(int net, int edge) {
    Requirement readers = new Requirement();
    readers.slew = timer.slew(net, edge);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      addTo(readers, pin, edge);
    }
    return readers;
  }

  private void propagateBack(int gate, Requirement[] terminals) {
    GateModel model = timer.model(gate);
    NldmTable.Lookup lookup = new NldmTable.Lookup();
    for (int index = model.tables.length - 1; index >= 0; index--) {
      NldmTable table = model.tables[index];
      if (!timer.passes(gate, table)) {
        continue;
      }
      Requirement input = terminals[slot(table.from, table.fromEdge)];
      Requirement output = terminals[slot(model.inputCount + table.output, table.toEdge)];
      int net = network.output(gate, table.output);
      table.lookUp(input.slew, timer.load(net, table.toEdge), lookup);
      float required = output.required - (lookup.delay + timer.wireDelay(net, table.toEdge));
      float influence =
          output.slew > 0
              ? QuickMath.max(0, 1 - Math.abs(1 - lookup.slew / output.slew) / SLEW_MARGIN)
              : 0;
      float slewPassed = influence * lookup.slewPerSlew;
      input.add(
          required, slewPassed * output.requiredPerSlew - lookup.delayPerSlew, timer.smooth());
      if (influence > 0) {
        float all = timer.weightAt(output.required - timer.arrival(net, table.toEdge));
        float own =
            all == 0
                ? 0
                : timer.weightAt(
                    required - timer.arrival(timer.netAt(gate, table.from), table.fromEdge));
        input.slewPenalty +=
            slewPassed
                * (output.slewPenalty - QuickMath.max(0, all - own) * output.requiredPerSlew);
      }
    }
  }
}
