package synth.timing.analysis;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;
import static synth.timing.analysis.TimingEdge.node;

import synth.ir.Net;
import synth.timing.GateNetwork;

/**
 * The load and slew of every net, and from them the delay of any step. The worst slew is passed on.
 */
final class DelayCalculator {
  private final TimingContext analysis;
  private final GateNetwork network;
  private final float[] loads;
  private final float[] slews;

  DelayCalculator(TimingContext analysis) {
    this.analysis = analysis;
    network = analysis.network();
    loads = new float[2 * network.netCount()];
    slews = new float[loads.length];
    for (int node = node(Net.Z + 1, RISE); node < loads.length; node++) {
      loads[node] = analysis.environment().load(node / 2, node % 2);
    }
    for (int gate : analysis.graph().order()) {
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
    for (TimingEdge step : analysis.constants().steps(gate)) {
      int to = node(step.toNet(network, gate), step.toEdge());
      slews[to] = Math.max(slews[to], step.slew().at(inputSlew(gate, step), loads[to]));
    }
  }

  private void setSourceSlew(int gate, int net, int edge) {
    int node = node(net, edge);
    if (network.kind(gate) == GateNetwork.Kind.BUS) {
      for (int driver : network.inputs(gate)) {
        slews[node] = Math.max(slews[node], slews[node(driver, edge)]);
      }
    } else {
      slews[node] = analysis.drive(net).slew(edge, loads[node]);
    }
  }

  private float inputSlew(int gate, TimingEdge step) {
    int net = step.fromNet(network, gate);
    return step.launches() ? clockSlew(net, step.fromEdge()) : slews[node(net, step.fromEdge())];
  }

  /** The slew at a register's clock pin, which is ideal. */
  float clockSlew(int net, int pinEdge) {
    float slew = 0;
    for (int edge : analysis.clockNetwork().edgesAt(net, pinEdge)) {
      slew = Math.max(slew, analysis.clocks().slew(edge, pinEdge));
    }
    return slew;
  }

  /** The delay of a step, with that of the wire after it. */
  float of(int gate, TimingEdge step) {
    int to = node(step.toNet(network, gate), step.toEdge());
    return step.delay().at(inputSlew(gate, step), loads[to]) + wireDelay(to);
  }

  /** The delay that its load causes on a net that comes from outside. */
  float ofSource(int node) {
    return analysis.drive(node / 2).delay(node % 2, loads[node]) + wireDelay(node);
  }

  private float wireDelay(int node) {
    return loads[node] * analysis.environment().wireDelayPerLoad(network.fanout(node / 2));
  }

  float load(int node) {
    return loads[node];
  }

  float slew(int node) {
    return slews[node];
  }
}
