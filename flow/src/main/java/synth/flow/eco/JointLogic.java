package synth.flow.eco;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.techmap.storage.PinLiteral;
import synth.timing.GateNetwork;

/**
 * The earlier module's logic beside the specification's, with inputs of its own for its registers.
 * It serves to find out how those registers hold their values.
 */
final class JointLogic {
  private static final int UNBUILT = -1;

  final Aig aig;
  private final GatePairing pairing;
  private final GateNetwork earlier;
  private final int[] literals;
  private final Map<Integer, Integer> states = new HashMap<>();
  private final Map<Integer, Integer> nextValues = new HashMap<>();
  private final Map<Integer, Integer> specifiedNextValues = new HashMap<>();

  JointLogic(GatePairing pairing) {
    this.pairing = pairing;
    earlier = pairing.earlier;
    Specification spec = pairing.spec;
    spec.fixedGates()
        .filter(spec::isRegister)
        .forEach(gate -> specifiedNextValues.put(gate, spec.controls(gate).nextValue(spec.aig)));
    aig = Aigs.withoutOutputs(spec.aig);
    literals = new int[earlier.netCount()];
    Arrays.fill(literals, Net.X, literals.length, UNBUILT);
    literals[Net.ONE] = Aig.TRUE;
    int[] registers =
        IntStream.range(0, earlier.gateCount())
            .filter(gate -> spec.cells.storage(earlier, gate).isPresent())
            .toArray();
    for (int gate : registers) {
      int state = aig.addInput();
      states.put(gate, state);
      for (PinLiteral output : spec.cells.storage(earlier, gate).orElseThrow().outputs()) {
        literals[earlier.output(gate, output.index())] = output.adapt(state);
      }
    }
    pairing.sources().forEach((net, literal) -> literals[net] = literal);
    for (int gate : earlier.topologicalOrder()) {
      if (pairing.isFree(gate)) {
        spec.cells.build(earlier, gate, pin -> ofNet(earlier.netOf(pin)), literals, aig);
      }
    }
    for (int gate : registers) {
      nextValues.put(
          gate,
          spec.cells
              .controls(earlier, gate, pin -> ofNet(earlier.netOf(pin)), state(gate), aig)
              .nextValue(aig));
    }
  }

  /** An earlier net. One that has no counterpart is 0. */
  int ofNet(int net) {
    return literals[net] == UNBUILT ? Aig.FALSE : literals[net];
  }

  /** The input that stands for what an earlier register stores. */
  int state(int earlierRegister) {
    return Objects.requireNonNull(states.get(earlierRegister));
  }

  int nextValue(int earlierRegister) {
    return Objects.requireNonNull(nextValues.get(earlierRegister));
  }

  int specifiedNextValue(int register) {
    return Objects.requireNonNull(specifiedNextValues.get(register));
  }

  /** Gives the earlier registers the values that the pairing says they have. */
  void copyStates(Simulation simulation) {
    pairing
        .states()
        .forEach((gate, literal) -> set(simulation, state(gate), simulation.value(literal)));
  }

  void set(Simulation simulation, int input, long values) {
    simulation.setInput(aig.inputIndex(Aig.node(input)), values);
  }
}
