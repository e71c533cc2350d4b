package synth.timing.analysis;

import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/**
 * Constraints bound to one network. The binding survives edits that keep what the constraints name.
 */
record TimingContext(
    TimingGraph graph,
    TargetResolver names,
    ClockTable clocks,
    ClockNetwork clockNetwork,
    ConstantPropagation constants,
    DesignEnvironment environment,
    PortDelays portDelays) {
  static TimingContext bind(GateNetwork network, Library library, Constraints constraints) {
    TimingGraph graph = new TimingGraph(network);
    TargetResolver names = new TargetResolver(graph);
    ClockTable clocks = new ClockTable(constraints);
    return new TimingContext(
        graph,
        names,
        clocks,
        new ClockNetwork(graph, clocks, names),
        new ConstantPropagation(graph, constraints, names),
        new DesignEnvironment(network, library, constraints, names),
        new PortDelays(constraints, clocks, names));
  }

  GateNetwork network() {
    return graph.network();
  }

  /** What drives a net from outside. ClockTable are ideal. */
  InputDrive drive(int net) {
    for (int pin = network().firstReader(net);
        pin != GateNetwork.NONE;
        pin = network().nextReader(pin)) {
      if (graph.isClockPin(pin)) {
        return InputDrive.IDEAL;
      }
    }
    return environment.drive(net);
  }
}
