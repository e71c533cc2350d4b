package synth.timing.graph;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.netAt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/**
 * The nets of ideal networks. They have no load, and the slew and latency that the constraints give
 * them. A gate whose inputs are all ideal or constant has no delay, and its output is ideal too.
 */
public final class IdealNets {
  private final TimingGraph graph;
  private final GateNetwork network;
  private final BitSet sources = new BitSet();
  private final BitSet spreadingSources = new BitSet();
  private final Map<Key, Double> given = new HashMap<>();
  private final BitSet nets = new BitSet();
  private final BitSet gates = new BitSet();

  private record Key(Attribute.Kind kind, MinMax corner, int slot) {}

  public IdealNets(TimingGraph graph, Constraints constraints, TargetResolver names) {
    this.graph = graph;
    network = graph.network();
    nets(names, constraints.marked(Mark.Kind.IDEAL_NETWORK)).forEach(spreadingSources::set);
    nets(names, constraints.marked(Mark.Kind.IDEAL_NET)).forEach(sources::set);
    sources.or(spreadingSources);
    for (Attribute.Kind kind :
        List.of(Attribute.Kind.IDEAL_LATENCY, Attribute.Kind.IDEAL_TRANSITION)) {
      for (MinMax corner :
          sources.isEmpty() ? List.<MinMax>of() : List.of(MinMax.MIN, MinMax.MAX)) {
        for (Attribute each : constraints.attributes(kind, corner)) {
          nets(names, each.targets())
              .flatMap(net -> IntStream.of(slot(net, RISE), slot(net, FALL)))
              .filter(slot -> each.edges().includes(edgeOf(slot)))
              .forEach(slot -> given.put(new Key(kind, corner, slot), each.value()));
        }
      }
    }
  }

  private IntStream nets(TargetResolver names, List<Target> targets) {
    return targets.stream()
        .flatMapToInt(target -> names.pathPoints(target).intStream())
        .map(point -> netAt(network, point))
        .filter(net -> !Net.isConstant(net));
  }

  public void propagate(ConstantPropagation constants) {
    nets.clear();
    gates.clear();
    if (sources.isEmpty()) {
      return;
    }
    BitSet spreading = (BitSet) spreadingSources.clone();
    for (int gate : graph.order()) {
      int[] inputs = network.inputs(gate);
      boolean isWire = network.kind(gate) == Kind.BUS;
      if ((network.isLogic(gate) || isWire)
          && Arrays.stream(inputs)
              .anyMatch(net -> spreading.get(net) || (isWire && sources.get(net)))
          && Arrays.stream(inputs)
              .allMatch(
                  net -> spreading.get(net) || sources.get(net) || constants.isConstant(net))) {
        gates.set(gate);
        spreading.set(network.output(gate, 0), network.output(gate, network.outputCount(gate)));
      }
    }
    nets.or(sources);
    nets.or(spreading);
  }

  public boolean isEmpty() {
    return sources.isEmpty();
  }

  public boolean contains(int net) {
    return nets.get(net);
  }

  public boolean containsGate(int gate) {
    return gates.get(gate);
  }

  /** What the constraints give for an edge of an ideal net. */
  public float value(Attribute.Kind kind, MinMax corner, int slot, float otherwise) {
    Double value = given.get(new Key(kind, corner, slot));
    return value == null ? otherwise : value.floatValue();
  }
}
