package synth.flow.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import synth.ir.Port;
import synth.liberty.Pin;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.timing.GateNetwork;
import synth.timing.constraints.Target;

/**
 * What is left in the netlist around some signals of the RTL. A path that passes one of {@code
 * before} and then one of {@code after} is the nearest thing to a path through the signals.
 *
 * @param before the ports and the outputs of storage that the signals depend on
 * @param after the first nets at or after them that simulation finds in the netlist, or endpoints
 */
public record Survivors(List<Target> before, List<Target> after) {
  static Survivors of(Set<String> bitNames, SignatureMatch match, SurvivingNodes cutPoints) {
    BitSet signals = match.rtl().nodesNamed(bitNames);
    GateNetwork network = match.gates().network();
    BitSet reached = match.rtl().fanout(signals, cutPoints::contains);
    List<Target> after = drivers(reached, network, cutPoints);
    after.addAll(endpoints(node -> reached.get(node) && !cutPoints.contains(node), match));
    return new Survivors(drivers(startpoints(signals, match.aig()), network, cutPoints), after);
  }

  private static BitSet startpoints(BitSet nodes, Aig aig) {
    BitSet cone = Aigs.withFanin(aig, nodes);
    return cone.stream()
        .filter(node -> !aig.isAnd(node))
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private static List<Target> drivers(BitSet nodes, GateNetwork network, SurvivingNodes cutPoints) {
    List<Target> drivers = new ArrayList<>();
    for (int net : nodes.stream().filter(cutPoints::contains).map(cutPoints::netOf).toArray()) {
      int gate = network.driver(net);
      String name = network.origin(gate).name();
      if (network.isCell(gate)) {
        drivers.add(
            Target.pin(
                name + "/" + network.cell(gate).outputs().get(network.outputOf(net)).name()));
      } else if (network.kind(gate) == GateNetwork.Kind.INPUT) {
        drivers.add(Target.port(name));
      }
    }
    return drivers;
  }

  /** The output ports, and the inputs of storage and instances, that read a lost node. */
  private static List<Target> endpoints(IntPredicate isLost, SignatureMatch match) {
    List<Target> endpoints = new ArrayList<>();
    GateNetwork network = match.gates().network();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      String name = network.origin(gate).name();
      if (network.isCell(gate) && match.nodesReadBy(gate).intStream().anyMatch(isLost)) {
        network.cell(gate).inputs().stream()
            .filter(pin -> pin.role() != Pin.Role.CLOCK)
            .forEach(pin -> endpoints.add(Target.pin(name + "/" + pin.name())));
      }
    }
    for (Port port : match.rtl().netlist().ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        if (isLost.test(Aig.node(match.rtl().literal(port.outgoing().get(bit))))) {
          endpoints.add(Target.port(port.bitName(bit)));
        }
      }
    }
    return endpoints;
  }
}
