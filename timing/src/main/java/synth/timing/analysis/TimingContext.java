package synth.timing.analysis;

import static synth.timing.RiseFall.slot;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.graph.ConstantPropagation;
import synth.timing.graph.Derates;
import synth.timing.graph.DesignEnvironment;
import synth.timing.graph.EnabledArcs;
import synth.timing.graph.IdealNets;
import synth.timing.graph.InputDrive;
import synth.timing.graph.TargetResolver;
import synth.timing.graph.TimingGraph;

/**
 * Constraints bound to one network, and the delays and clocks that follow from them. The binding
 * survives edits that keep what the constraints name. What only hold analysis needs is made on
 * demand.
 */
final class TimingContext {
  final GateNetwork network;
  final Constraints constraints;
  final TimingGraph graph;
  final TargetResolver names;
  final ClockTable clocks;
  final ClockPoints clockPoints;
  final ConstantPropagation constants;
  final EnabledArcs arcs;
  final IdealNets ideal;
  final Derates derates;
  final BoundExceptions exceptions;
  private final Library library;
  private final Map<MinMax, DesignEnvironment> environments = new EnumMap<>(MinMax.class);
  private final Map<MinMax, PortDelays> portDelays = new EnumMap<>(MinMax.class);
  private final Map<MinMax, DelayCalculator> delays = new EnumMap<>(MinMax.class);
  private final Map<MinMax, ClockNetwork> clockNetworks = new EnumMap<>(MinMax.class);
  private @Nullable ClockNetwork idealClocks;

  TimingContext(GateNetwork network, Library library, Constraints constraints) {
    this.network = network;
    this.library = library;
    this.constraints = constraints.copy();
    graph = new TimingGraph(network, library);
    names = new TargetResolver(graph, constraints);
    clocks = new ClockTable(constraints);
    clockPoints = new ClockPoints(constraints, clocks, names);
    constants = new ConstantPropagation(graph, constraints, names);
    arcs = new EnabledArcs(graph, constants, constraints, names);
    ideal = new IdealNets(graph, constraints, names);
    derates = new Derates(network, constraints, names);
    exceptions = new BoundExceptions(constraints, clocks, names);
  }

  /** Forgets all that depends on the gates as they were. */
  void update() {
    if (network.isPlaced()) {
      network.placement().settle();
    }
    graph.sort();
    constants.propagate();
    arcs.update();
    if (arcs.openLatches()) {
      graph.sort();
    }
    ideal.propagate(constants);
    delays.clear();
    clockNetworks.clear();
    idealClocks = null;
  }

  DesignEnvironment environment(MinMax corner) {
    return environments.computeIfAbsent(
        corner,
        unused -> new DesignEnvironment(network, library, constraints, names, ideal, corner));
  }

  PortDelays portDelays(MinMax analysis) {
    return portDelays.computeIfAbsent(analysis, unused -> new PortDelays(this, analysis));
  }

  DelayCalculator delays(MinMax corner) {
    return delays.computeIfAbsent(corner, unused -> new DelayCalculator(this, corner));
  }

  /** Which clocks reach which pins. Its latencies lack the delays of propagated clocks. */
  ClockNetwork idealClocks() {
    if (idealClocks == null) {
      idealClocks = ClockNetwork.ideal(this, MinMax.MAX);
    }
    return idealClocks;
  }

  ClockNetwork clockNetwork(MinMax analysis) {
    return clockNetworks.computeIfAbsent(
        analysis,
        unused -> {
          if (clockPoints.hasPropagatedClocks()) {
            return ClockNetwork.propagated(this, analysis);
          }
          return analysis == MinMax.MAX ? idealClocks() : ClockNetwork.ideal(this, analysis);
        });
  }

  /** What drives a net from outside. Nothing slows a clock that is ideal. */
  InputDrive drive(int net, MinMax corner) {
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (graph.isClockPin(pin) && !idealClocks().carriesClock(net)) {
        return InputDrive.IDEAL;
      }
    }
    return environment(corner).drive(net);
  }

  /** The slew with which a capturing clock reaches a pin. */
  float captureSlew(ClockArrival clock, int pin, int pinEdge, MinMax analysis) {
    MinMax corner = clockPoints.captureCorner(analysis);
    return clock.propagated()
        ? delays(corner).slew(slot(network.netOf(pin), pinEdge))
        : clockPoints.slew(clock.edge(), pinEdge, corner);
  }
}
