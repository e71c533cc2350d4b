package synth.timing.analysis;

import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/**
 * Constraints bound to one network. The binding survives edits that keep what the constraints name.
 */
record Analysis(
    TimingGraph graph,
    Names names,
    Clocks clocks,
    ClockNetwork clockNetwork,
    Constants constants,
    Environment environment,
    PortDelays portDelays) {
  static Analysis bind(GateNetwork network, Library library, Constraints constraints) {
    TimingGraph graph = new TimingGraph(network);
    Names names = new Names(graph);
    Clocks clocks = new Clocks(constraints);
    return new Analysis(
        graph,
        names,
        clocks,
        new ClockNetwork(graph, clocks, names),
        new Constants(graph, constraints, names),
        new Environment(network, library, constraints, names),
        new PortDelays(constraints, clocks, names));
  }

  GateNetwork network() {
    return graph.network();
  }

  /** What drives a net from outside. Clocks are ideal. */
  Drive drive(int net) {
    for (int pin = network().firstReader(net);
        pin != GateNetwork.NONE;
        pin = network().nextReader(pin)) {
      if (graph.isClockPin(pin)) {
        return Drive.IDEAL;
      }
    }
    return environment.drive(net);
  }
}
