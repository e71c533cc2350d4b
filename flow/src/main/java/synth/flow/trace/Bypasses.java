package synth.flow.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import synth.ir.Port;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;

/** Finds where synthesis has folded a signal into a reader, though it kept a net for others. */
final class Bypasses {
  private Bypasses() {}

  /** A register, instance or port that a signal's bit leads to in the RTL, and its net does not. */
  static Optional<String> first(String bitName, int net, SignatureMatch match) {
    RtlLogic rtl = match.rtl();
    GateNetwork network = match.gates().network();
    BitSet nodes = rtl.fanout(rtl.nodesNamed(Set.of(bitName)), node -> false);
    BitSet nets = fanout(net, match.gates());
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (match.nodesReadBy(gate).intStream().anyMatch(nodes::get)
          && Arrays.stream(network.inputs(gate)).noneMatch(nets::get)) {
        return Optional.of(network.origin(gate).name());
      }
    }
    for (Port port : network.ports()) {
      Value inRtl = rtl.outputNamed(port.name());
      for (int bit = 0; bit < Math.min(inRtl.width(), port.outgoing().width()); bit++) {
        if (nodes.get(Aig.node(rtl.literal(inRtl.get(bit))))
            && !nets.get(port.outgoing().get(bit))) {
          return Optional.of(port.bitName(bit));
        }
      }
    }
    return Optional.empty();
  }

  private static BitSet fanout(int net, GateLogic gates) {
    GateNetwork network = gates.network();
    BitSet reached = new BitSet();
    reached.set(net);
    for (int gate : gates.order()) {
      if (Arrays.stream(network.inputs(gate)).anyMatch(reached::get)) {
        reached.set(network.output(gate, 0), network.output(gate, 0) + network.outputCount(gate));
      }
    }
    return reached;
  }
}
