package synth.techmap.netlist;

import static synth.timing.GateNetwork.NONE;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.ir.Net;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;

/**
 * The drivers, loads, arrival times and required times around logic that is about to be covered.
 */
final class CoverBoundary {
  private CoverBoundary() {}

  /**
   * What the cells around the logic imply under one ideal clock. Each output net has one reader.
   */
  static Boundary ofCells(
      GateNetwork network,
      int[] inputs,
      int[] outputs,
      GateLibrary library,
      CellPinTiming pinTiming) {
    Boundary port = Boundary.plain(1, 1, library);
    List<Boundary.Source> sources = new ArrayList<>();
    for (int net : inputs) {
      int driver = network.driver(net);
      sources.add(
          driver != NONE && network.isCell(driver)
              ? pinTiming.source(network.cell(driver), network.outputOf(net))
              : port.source(0));
    }
    List<Boundary.Sink> sinks = new ArrayList<>();
    for (int net : outputs) {
      int pin = network.firstReader(net);
      sinks.add(
          pin != NONE && network.isCell(network.gateOf(pin))
              ? pinTiming.sink(network.cell(network.gateOf(pin)), network.inputOf(pin))
              : port.sink(0));
    }
    return new Boundary(sources, sinks);
  }

  /** Whether the constraints give some paths more or less time than the shortest period. */
  static boolean dependsOn(Constraints constraints) {
    return constraints.clocks().size() + constraints.period().stream().count() > 1
        || !constraints.all(Constraint.PathException.class).isEmpty()
        || constraints.all(Constraint.PortDelay.class).stream()
            .anyMatch(delay -> delay.time() != 0);
  }

  /**
   * Adds port delays, path exceptions and further clocks, which the timer has applied to a draft
   * cover. A path is then in time if its length is within {@code period}.
   */
  static Boundary constrained(
      Boundary plain, Timer draft, int[] inputs, int[] outputs, double period) {
    GateNetwork network = draft.graph().network();
    double[] requiredTimes = new double[network.netCount()];
    Arrays.fill(requiredTimes, Double.POSITIVE_INFINITY);
    draft.forEachCheck(
        (pin, edge, required, slack) ->
            requiredTimes[network.netOf(pin)] =
                Math.min(requiredTimes[network.netOf(pin)], required));
    List<Boundary.Source> sources = new ArrayList<>();
    for (int net : inputs) {
      sources.add(
          plain
              .source(sources.size())
              .delayed(isTimed(net, draft) ? portDelay(net, network, draft) : Boundary.UNTIMED));
    }
    List<Boundary.Sink> sinks = new ArrayList<>();
    for (int net : outputs) {
      double early = Double.isFinite(requiredTimes[net]) ? period - requiredTimes[net] : 0;
      sinks.add(plain.sink(sinks.size()).delayed(isTimed(net, draft) ? early : Boundary.UNTIMED));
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
