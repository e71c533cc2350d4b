package synth.gateopt.network;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.techmap.gates.Boundary;
import synth.techmap.netlist.MappedModule;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;

/**
 * Adds port delays, path exceptions and further clocks to the boundary of logic that is about to be
 * covered. The timer needs a netlist to apply them to, so it is given a draft cover.
 */
public final class ConstrainedBoundary {
  /** Follows the border's nets into the draft's netlist. */
  private record Border(Value inputs, Value outputs) implements Annotation {
    @Override
    public Border map(IntUnaryOperator change) {
      return new Border(inputs.map(change), outputs.map(change));
    }
  }

  private ConstrainedBoundary() {}

  /** Whether the constraints give some paths more or less time than the shortest period. */
  public static boolean isNeeded(Constraints constraints) {
    return constraints.clocks().size() > 1
        || !constraints.all(Constraint.PathException.class).isEmpty()
        || constraints.all(Constraint.PortDelay.class).stream()
            .anyMatch(delay -> delay.time() != 0);
  }

  /** The boundary in which a path is in time if its length is within the shortest period. */
  public static Boundary of(
      Boundary plain, MappedModule draft, Technology technology, Constraints constraints) {
    Netlist shell = draft.shell().copy();
    shell.annotate(new Border(draft.inputs(), draft.outputs()));
    Netlist netlist =
        new MappedModule(shell, draft.graph(), draft.inputs(), draft.outputs())
            .toNetlist(technology.gates());
    Border border = netlist.annotations(Border.class).get(0);
    GateNetwork network = GateNetwork.of(netlist, technology.library());
    Timer timer = new Timer(network, technology.library(), constraints);
    double[] requiredTimes = new double[network.netCount()];
    Arrays.fill(requiredTimes, Double.POSITIVE_INFINITY);
    timer.forEachCheck(
        (pin, edge, required, slack) ->
            requiredTimes[network.netOf(pin)] =
                Math.min(requiredTimes[network.netOf(pin)], required));
    List<Boundary.Source> sources = new ArrayList<>();
    for (int net : border.inputs.toArray()) {
      sources.add(
          plain
              .source(sources.size())
              .delayed(isTimed(net, timer) ? portDelay(net, network, timer) : Boundary.UNTIMED));
    }
    double period = constraints.shortestPeriod().orElse(0);
    List<Boundary.Sink> sinks = new ArrayList<>();
    for (int net : border.outputs.toArray()) {
      double early = Double.isFinite(requiredTimes[net]) ? period - requiredTimes[net] : 0;
      sinks.add(plain.sink(sinks.size()).delayed(isTimed(net, timer) ? early : Boundary.UNTIMED));
    }
    return new Boundary(sources, sinks);
  }

  private static boolean isTimed(int net, Timer timer) {
    return Net.isConstant(net)
        || Double.isFinite(Math.min(timer.slack(net, RISE), timer.slack(net, FALL)));
  }

  private static double portDelay(int net, GateNetwork network, Timer timer) {
    if (Net.isConstant(net) || network.kind(network.driver(net)) != GateNetwork.Kind.INPUT) {
      return 0;
    }
    return Math.max(
        0, timer.arrival(net, RISE) - timer.drive(net).delay(RISE, timer.load(net, RISE)));
  }
}
