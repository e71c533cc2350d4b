package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;

import synth.ir.Net;
import synth.timing.GateNetwork;

/**
 * The load and slew of every net, and from them the delay of any timing edge. The worst slew is
 * passed on.
 */
final class DelayCalculator {
  private final TimingContext context;
  private final GateNetwork network;
  private final float[] loads;
  private final float[] slews;

  DelayCalculator(TimingContext context) {
    this.context = context;
    network = context.network();
    loads = new float[2 * network.netCount()];
    slews = new float[loads.length];
    for (int slot = slot(Net.Z + 1, RISE); slot < loads.length; slot++) {
      loads[slot] = context.environment().load(ownerOf(slot), edgeOf(slot));
    }
    for (int gate : context.graph().order()) {
      if (network.isCell(gate)) {
        propagateSlews(gate);
      } else {
        for (int output = 0; output < network.outputCount(gate); output++) {
          setSourceSlew(gate, network.output(gate, output), RISE);
          setSourceSlew(gate, network.output(gate, output), FALL);
        }
      }
    }
  }

  private void propagateSlews(int gate) {
    for (TimingEdge timingEdge : context.constants().timingEdges(gate)) {
      int to = slot(timingEdge.toNet(network, gate), timingEdge.toEdge());
      slews[to] = Math.max(slews[to], timingEdge.slew().at(inputSlew(gate, timingEdge), loads[to]));
    }
  }

  private void setSourceSlew(int gate, int net, int edge) {
    int slot = slot(net, edge);
    if (network.kind(gate) == GateNetwork.Kind.BUS) {
      for (int driver : network.inputs(gate)) {
        slews[slot] = Math.max(slews[slot], slews[slot(driver, edge)]);
      }
    } else {
      slews[slot] = context.drive(net).slew(edge, loads[slot]);
    }
  }

  private float inputSlew(int gate, TimingEdge timingEdge) {
    int net = timingEdge.fromNet(network, gate);
    return timingEdge.launches()
        ? clockSlew(net, timingEdge.fromEdge())
        : slews[slot(net, timingEdge.fromEdge())];
  }

  /** The slew at a register's clock pin, which is ideal. */
  float clockSlew(int net, int pinEdge) {
    float slew = 0;
    for (int edge : context.clockNetwork().edgesAt(net, pinEdge)) {
      slew = Math.max(slew, context.clocks().slew(edge, pinEdge));
    }
    return slew;
  }

  /** The delay of a timing edge, with that of the wire after it. */
  float of(int gate, TimingEdge timingEdge) {
    int to = slot(timingEdge.toNet(network, gate), timingEdge.toEdge());
    return timingEdge.delay().at(inputSlew(gate, timingEdge), loads[to]) + wireDelay(to);
  }

  /** The delay that its load causes on a net that comes from outside. */
  float ofSource(int slot) {
    return context.drive(ownerOf(slot)).delay(edgeOf(slot), loads[slot]) + wireDelay(slot);
  }

  private float wireDelay(int slot) {
    return loads[slot] * context.environment().wireDelayPerLoad(network.fanout(ownerOf(slot)));
  }

  float load(int slot) {
    return loads[slot];
  }

  float slew(int slot) {
    return slews[slot];
  }
}
