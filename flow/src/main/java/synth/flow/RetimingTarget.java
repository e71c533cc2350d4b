package synth.flow;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.passes.retime.RetimingBoundary;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;

/** Tells retiming what lies around a module, from its design and from a mapping of it. */
final class RetimingTarget {
  private RetimingTarget() {}

  /** Whether a design has kept modules, and also shared wires or storage on several clocks. */
  static boolean hasUnsafePorts(Design design) {
    if (!Hierarchy.hasKeptModules(design)) {
      return false;
    }
    List<Cell> cells = Hierarchy.flatten(design).cells();
    return cells.stream()
            .anyMatch(cell -> cell instanceof Structure.Bus || cell instanceof Structure.TriState)
        || cells.stream()
                .filter(Structure.Storage.class::isInstance)
                .map(storage -> ((Structure.Storage) storage).trigger())
                .distinct()
                .count()
            > 1;
  }

  static RetimingBoundary surroundings(ModuleTarget target, GateNetwork mapped) {
    return new RetimingBoundary(
        target.clockGate().stream()
            .collect(Collectors.toMap(gate -> gate.cell().name(), gate -> gate.clock().name())),
        target.controlPorts().names().stream()
            .filter(name -> name.module().equals(mapped.header().name()))
            .map(ModuleControlPorts.Name::port)
            .collect(Collectors.toSet()),
        target.hasUnsafePorts(),
        margins(target, mapped));
  }

  /** What port delays, exceptions and other clocks make of the shortest period. */
  private static Map<String, Double> margins(ModuleTarget target, GateNetwork mapped) {
    Timer timer = new Timer(mapped, target.technology().library(), target.constraints());
    double period = target.constraints().shortestPeriod().orElse(0);
    Map<String, Double> margins = new HashMap<>();
    for (int gate = 0; gate < mapped.gateCount(); gate++) {
      if (mapped.kind(gate) == GateNetwork.Kind.INPUT) {
        int net = mapped.output(gate, 0);
        boolean timed = Float.isFinite(Math.min(timer.slack(net, RISE), timer.slack(net, FALL)));
        margins.put(
            nameOf(mapped, gate),
            timed ? Math.max(0, timer.arrival(net, RISE)) : Double.NEGATIVE_INFINITY);
      } else if (mapped.kind(gate) == GateNetwork.Kind.OUTPUT
          || mapped.origin(gate).id().kind() == ObjectId.Kind.REGISTER) {
        margins.put(nameOf(mapped, gate), Double.NEGATIVE_INFINITY);
      }
    }
    timer.forEachCheck(
        (pin, edge, required, slack) ->
            margins.merge(nameOf(mapped, mapped.gateOf(pin)), period - required, Math::max));
    double longest = Math.max(timer.longestPath(), Float.MIN_NORMAL);
    margins.replaceAll((name, margin) -> margin / longest);
    return margins;
  }

  private static String nameOf(GateNetwork mapped, int gate) {
    Origin origin = mapped.origin(gate);
    return origin.id().kind() == ObjectId.Kind.REGISTER ? origin.id().name() : origin.name();
  }
}
