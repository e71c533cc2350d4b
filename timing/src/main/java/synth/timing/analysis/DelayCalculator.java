package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.pinOf;

import java.util.Arrays;
import synth.ir.Net;
import synth.liberty.LookupTable;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.clocks.ClockArrival;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.MinMax;
import synth.timing.graph.DesignEnvironment;
import synth.timing.graph.TimingEdge;

/**
 * The load and slew of every net in one corner, and from them the delay of any timing edge. The
 * worst slew is passed on.
 */
final class DelayCalculator {
  /** How many registers in a row may clock each other with propagated clocks. */
  private static final int MAX_ROUNDS = 8;

  private final TimingContext context;
  private final GateNetwork network;
  private final MinMax corner;
  private final DesignEnvironment environment;
  private final float[] loads;
  private final float[] slews;

  DelayCalculator(TimingContext context, MinMax corner) {
    this.context = context;
    this.corner = corner;
    network = context.network;
    environment = context.environment(corner);
    loads = new float[2 * network.netCount()];
    slews = new float[loads.length];
    for (int slot = slot(Net.Z + 1, RISE); slot < loads.length; slot++) {
      loads[slot] = environment.load(ownerOf(slot), edgeOf(slot));
    }
    propagateSlews();
    // The order of the gates does not put a register after its clock's driver.
    for (int round = 1; context.clockPoints.hasPropagatedClocks() && round < MAX_ROUNDS; round++) {
      float[] before = slews.clone();
      propagateSlews();
      if (Arrays.equals(before, slews)) {
        break;
      }
    }
  }

  private void propagateSlews() {
    for (int gate : context.graph.order()) {
      int first = slot(network.output(gate, 0), RISE);
      int end = first + 2 * network.outputCount(gate);
      Arrays.fill(slews, first, end, corner.never());
      boolean ideal = context.ideal.containsGate(gate);
      for (TimingEdge timingEdge : context.arcs.slewEdges(gate, corner)) {
        int to = slot(timingEdge.toNet(network, gate), timingEdge.toEdge());
        float input = inputSlew(gate, timingEdge);
        slews[to] =
            corner.worse(slews[to], ideal ? input : lookUp(timingEdge.slew(), gate, input, to));
      }
      for (int slot = first; slot < end; slot++) {
        float slew = network.isCell(gate) ? slews[slot] : sourceSlew(gate, slot);
        slews[slot] = Float.isFinite(slew) ? Math.max(0, slew) : 0;
        if (context.ideal.contains(ownerOf(slot))) {
          float passed = context.ideal.containsGate(gate) ? slews[slot] : 0;
          slews[slot] = context.ideal.value(Attribute.Kind.IDEAL_TRANSITION, corner, slot, passed);
        }
      }
    }
  }

  private float lookUp(LookupTable table, int gate, float inputSlew, int to) {
    return table.at(inputSlew, loads[to], relatedLoad(table, gate, edgeOf(to)));
  }

  /** The load on the output that is a table's third axis; 0 if it has none. */
  float relatedLoad(LookupTable table, int gate, int edge) {
    int output = table.relatedOutput();
    return output == LookupTable.NO_OUTPUT ? 0 : loads[slot(network.output(gate, output), edge)];
  }

  private float sourceSlew(int gate, int slot) {
    float slew =
        network.kind(gate) == Kind.BUS
            ? corner.never()
            : context.drive(ownerOf(slot), corner).slew(edgeOf(slot), loads[slot]);
    for (int pin : context.graph.wiredPins(gate)) {
      slew = corner.worse(slew, slews[slot(network.netOf(pin), edgeOf(slot))]);
    }
    return slew;
  }

  private float inputSlew(int gate, TimingEdge timingEdge) {
    if (timingEdge.launches() && !timingEdge.arc().from().isOutput()) {
      return clockSlew(pinOf(timingEdge.fromPoint(network, gate)), timingEdge.fromEdge());
    }
    float slew = slews[slot(timingEdge.fromNet(network, gate), timingEdge.fromEdge())];
    return Float.isFinite(slew) ? slew : 0;
  }

  /** The slew at a register's clock pin: that of its net, unless its clocks are ideal. */
  float clockSlew(int pin, int pinEdge) {
    float slew = corner.never();
    for (ClockArrival clock : context.idealClocks().atRegister(pin, pinEdge)) {
      float own = slews[slot(network.netOf(pin), pinEdge)];
      slew =
          corner.worse(
              slew,
              clock.propagated() && Float.isFinite(own)
                  ? own
                  : context.clockPoints.slew(clock.edge(), pinEdge, corner));
    }
    return slew;
  }

  /** The delay of a timing edge alone, before any derate. */
  float ofGate(int gate, TimingEdge timingEdge) {
    int to = slot(timingEdge.toNet(network, gate), timingEdge.toEdge());
    return context.ideal.containsGate(gate)
        ? 0
        : lookUp(timingEdge.delay(), gate, inputSlew(gate, timingEdge), to);
  }

  /** The delay of a wire alone, before any derate. */
  float ofWire(int slot) {
    return context.ideal.contains(ownerOf(slot))
        ? context.ideal.value(Attribute.Kind.IDEAL_LATENCY, corner, slot, 0)
        : environment.wireDelay(ownerOf(slot), loads[slot]);
  }

  /** The derated delay of a timing edge and the wire after it, in a clock's path or in data's. */
  float of(int gate, TimingEdge timingEdge, Scope path, MinMax earlyLate) {
    int to = slot(timingEdge.toNet(network, gate), timingEdge.toEdge());
    return ofGate(gate, timingEdge)
            * context.derates.ofGate(gate, Scope.CELL_DELAY, path, edgeOf(to), earlyLate)
        + deratedWire(to, path, earlyLate);
  }

  /** The delay that its load causes on a net that comes from outside. */
  float ofSource(int slot, Scope path, MinMax earlyLate) {
    return context.drive(ownerOf(slot), corner).delay(edgeOf(slot), loads[slot])
            * context.derates.ofNet(ownerOf(slot), path, edgeOf(slot), earlyLate)
        + deratedWire(slot, path, earlyLate);
  }

  private float deratedWire(int slot, Scope path, MinMax earlyLate) {
    return ofWire(slot) * context.derates.ofNet(ownerOf(slot), path, edgeOf(slot), earlyLate);
  }

  float load(int slot) {
    return loads[slot];
  }

  float slew(int slot) {
    return slews[slot];
  }
}
