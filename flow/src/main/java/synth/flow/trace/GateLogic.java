package synth.flow.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Port;
import synth.ir.Value;
import synth.liberty.CellLogic;
import synth.liberty.Library;
import synth.liberty.Storage;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;

/**
 * The gates of a mapped module, built in the graph of its RTL and on the same inputs. What has no
 * counterpart in the RTL is an input of its own, so equal literals always mean equal nets.
 */
final class GateLogic {
  private static final int UNBUILT = -1;

  private final Aig aig;
  private final GateNetwork network;
  private final Function<String, Optional<CellLogic>> cells;
  private final int[] literals;
  private final int[] order;

  GateLogic(Netlist mapped, Library library, Aig aig, RtlLogic rtl, StoredBits storedBits) {
    this.aig = aig;
    network = GateNetwork.of(mapped, library);
    cells = CellLogic.byName(library);
    literals = new int[network.netCount()];
    Arrays.fill(literals, Net.X, literals.length, UNBUILT);
    literals[Net.ONE] = Aig.TRUE;
    order = Arrays.stream(network.topologicalOrder()).filter(this::isSynthesized).toArray();
    Map<String, Value> rtlInputs = new HashMap<>();
    rtl.netlist().ports().forEach(port -> rtlInputs.put(port.name(), port.incoming()));
    for (Port port : mapped.ports()) {
      share(port.incoming(), rtlInputs.getOrDefault(port.name(), Value.EMPTY), rtl);
    }
    for (int id = 0; id < mapped.cellCount(); id++) {
      ObjectId object = mapped.origin(id).id();
      int source = object.kind() == ObjectId.Kind.INSTANCE ? rtl.cellNamed(object.name()) : -1;
      if (source >= 0) {
        share(mapped.outputs(id), rtl.netlist().outputs(source), rtl);
      }
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (isStoredBit(gate)) {
        buildStorage(gate, storedBits);
      }
    }
    for (int gate : order) {
      build(gate, literals);
    }
    Arrays.setAll(literals, net -> literals[net] == UNBUILT ? aig.addInput() : literals[net]);
  }

  GateNetwork network() {
    return network;
  }

  /** The logic gates that synthesis made, each after its drivers. */
  int[] order() {
    return order;
  }

  boolean isSynthesized(int gate) {
    return gate != GateNetwork.NONE
        && network.isLogic(gate)
        && network.origin(gate).id().kind() != ObjectId.Kind.INSTANCE;
  }

  /** Whether a gate holds bits of the RTL, or of a new state code. */
  boolean isStoredBit(int gate) {
    return network.isCell(gate)
        && network.origin(gate).id().kind() == ObjectId.Kind.REGISTER
        && network.cell(gate).isSequential()
        && !network.cell(gate).isBlackBox();
  }

  int literal(int net) {
    return literals[net];
  }

  /**
   * Builds a gate on the literals that {@code images} has for its inputs, and puts its own there.
   */
  void build(int gate, int[] images) {
    int[] inputs = network.inputs(gate);
    for (int input = 0; input < inputs.length; input++) {
      int net = inputs[input];
      inputs[input] = images[net] == UNBUILT ? aig.addInput() : images[net];
      if (!Net.isConstant(net)) {
        images[net] = inputs[input];
      }
    }
    setOutputs(gate, inputs, images);
  }

  private void buildStorage(int gate, StoredBits storedBits) {
    ObjectId id = network.origin(gate).id();
    List<Storage> bits = network.cell(gate).storage();
    int[] inputs = new int[network.inputCount(gate) + bits.size()];
    for (int bit = 0; bit < bits.size(); bit++) {
      inputs[network.inputCount(gate) + bit] =
          storedBits.inNetlist(bits.size() == 1 ? id : id.storedBit(bits.get(bit).state()));
    }
    setOutputs(gate, inputs, literals);
  }

  private void setOutputs(int gate, int[] inputs, int[] images) {
    int[] outputs = cells.apply(network.cell(gate).name()).orElseThrow().append(inputs, aig);
    System.arraycopy(outputs, 0, images, network.output(gate, 0), network.outputCount(gate));
  }

  private void share(Value nets, Value inRtl, RtlLogic rtl) {
    for (int bit = 0; nets.width() == inRtl.width() && bit < nets.width(); bit++) {
      literals[nets.get(bit)] = rtl.literal(inRtl.get(bit));
    }
  }
}
