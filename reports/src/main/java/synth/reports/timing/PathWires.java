package synth.reports.timing;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.List;
import java.util.Optional;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.reports.table.Table;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;
import synth.timing.analysis.TimingPath.Point;
import synth.timing.constraints.MinMax;
import synth.timing.wires.PlacedWires;

/**
 * What wires add to a path.
 *
 * @param length the estimate for all the nets on it, in microns
 * @param delay how much quicker it would be without their load and resistance, in ns
 * @param share that as a share of the path's delay
 */
public record PathWires(double length, double delay, double share) {
  /** Empty for a hold path, and where wires are not placed. */
  public static Optional<PathWires> of(TimingPath path, Timer timer) {
    PlacedWires wires = timer.environment().placedWires();
    if (wires == null || path.minMax() != MinMax.MAX) {
      return Optional.empty();
    }
    GateNetwork network = timer.graph().network();
    List<Point> drivers =
        path.points().subList(0, path.points().size() - 1).stream()
            .filter(point -> !timer.isIdeal(point.net()))
            .toList();
    double delay = delayOfGates(drivers, timer, /* wires= */ 1) - delayOfGates(drivers, timer, 0);
    double length = 0;
    for (Point point : drivers) {
      if (network.kind(network.driver(point.net())) != GateNetwork.Kind.BUS) {
        length += wires.lengthOfNet(point.net());
        delay += timer.analysis(MinMax.MAX).wireDelay(point.net(), edgeOf(point));
      }
    }
    double whole = path.arrival() - path.launch().time() - path.launch().latency();
    return Optional.of(new PathWires(length, delay, whole > 0 ? delay / whole : 0));
  }

  private static int edgeOf(Point point) {
    return point.rising() ? RISE : FALL;
  }

  /** Times the path alone, with a share of each wire's load. */
  private static double delayOfGates(List<Point> drivers, Timer timer, double wires) {
    GateNetwork network = timer.graph().network();
    double delay = 0;
    double slew = 0;
    int from = GateNetwork.NONE;
    for (Point point : drivers) {
      int net = point.net();
      int gate = network.driver(net);
      float load =
          (float)
              Math.max(0, point.load() - (1 - wires) * timer.environment().wireCapacitance(net));
      if (network.isCell(gate)) {
        Optional<TimingArc> arc = arcOf(network, from, point);
        delay += lookUp(arc.map(each -> point.rising() ? each.rise() : each.fall()), slew, load);
        slew =
            lookUp(arc.map(each -> point.rising() ? each.riseSlew() : each.fallSlew()), slew, load);
      } else if (network.kind(gate) != GateNetwork.Kind.BUS) {
        delay += timer.drive(net).delay(edgeOf(point), load);
        slew = timer.drive(net).slew(edgeOf(point), load);
      }
      from = net;
    }
    return delay;
  }

  /** An arc to a point from the net before it; at the start of a path, from a clock. */
  private static Optional<TimingArc> arcOf(GateNetwork network, int from, Point point) {
    int gate = network.driver(point.net());
    return network.cell(gate).arcs().stream()
        .filter(arc -> arc.to().isOutput() && arc.to().index() == network.outputOf(point.net()))
        .filter(arc -> (point.rising() ? arc.rise() : arc.fall()) != null)
        .filter(
            arc ->
                from == GateNetwork.NONE
                    ? arc.kind().isClockEdge()
                    : arc.from().isOutput() || network.input(gate, arc.from().index()) == from)
        .findFirst();
  }

  private static double lookUp(Optional<LookupTable> table, double slew, double load) {
    return table.isPresent() ? table.get().at(slew, load) : 0;
  }

  /** As a sentence. */
  String text(int digits) {
    return Table.show(length, 0)
        + " um, which add "
        + Table.show(delay, digits)
        + " ns ("
        + Table.show(100 * share, 0)
        + "% of the path)";
  }
}
