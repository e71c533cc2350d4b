package synth.flow.eco;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Structure.Instance;
import synth.ir.annotation.SignalName;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/** The names by which the pins and nets of two networks are paired. */
final class NetworkNames {
  private NetworkNames() {}

  /** Visits the bits of a network's ports and named signals. */
  static void forEachNamedNet(GateNetwork network, BiConsumer<String, Integer> action) {
    List<SignalName> signals = new ArrayList<>(network.annotations(SignalName.class));
    for (Port port : network.ports()) {
      signals.add(new SignalName(port.name(), port.range(), port.outgoing()));
    }
    for (SignalName signal : signals) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        if (!Net.isConstant(signal.value().get(bit))) {
          action.accept(signal.bitName(bit), signal.value().get(bit));
        }
      }
    }
  }

  /** A gate's pins by their names. */
  static Map<String, Integer> inputs(GateNetwork network, int gate) {
    return byName(
        network.isCell(gate)
            ? network.cell(gate).inputNames()
            : bitNames(network, gate, pin -> pin.input().width(), network.inputCount(gate)),
        input -> network.pin(gate, input));
  }

  /** A gate's output nets by the names of their pins. */
  static Map<String, Integer> outputs(GateNetwork network, int gate) {
    return byName(
        network.isCell(gate)
            ? network.cell(gate).outputs().stream().map(pin -> pin.name()).toList()
            : bitNames(network, gate, Instance.Pin::outputWidth, network.outputCount(gate)),
        output -> network.output(gate, output));
  }

  private static List<String> bitNames(
      GateNetwork network, int gate, ToIntFunction<Instance.Pin> width, int count) {
    if (network.kind(gate) == Kind.OPAQUE && network.irCell(gate) instanceof Instance instance) {
      return instance.pins().stream()
          .flatMap(
              pin ->
                  IntStream.range(0, width.applyAsInt(pin))
                      .mapToObj(bit -> pin.name() + "[" + bit + "]"))
          .toList();
    }
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  private static Map<String, Integer> byName(List<String> names, IntUnaryOperator value) {
    Map<String, Integer> byName = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      byName.put(names.get(index), value.applyAsInt(index));
    }
    return byName;
  }
}
