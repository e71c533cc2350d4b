package synth.flow.eco;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.annotation.KeptNet;
import synth.liberty.CellLogic.Controls;
import synth.logic.aig.Aig;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;

/**
 * A freshly mapped module as fixed gates and the functions between them. The fixed gates are ports,
 * storage, instances, and the logic that must stay as it is built, such as that of a clock.
 */
final class Specification {
  private static final int UNBUILT = -1;

  final GateNetwork network;
  final CellFunctions cells;

  /** Its inputs are the stored bits and the outputs of the other fixed gates. */
  final Aig aig = new Aig();

  private final BitSet free = new BitSet();
  private final int[] literals;
  private final int[] states;

  Specification(GateNetwork network, CellFunctions cells) {
    this.network = network;
    this.cells = cells;
    literals = new int[network.netCount()];
    Arrays.fill(literals, Net.Z + 1, literals.length, UNBUILT);
    literals[Net.ONE] = Aig.TRUE;
    states = new int[network.gateCount()];
    for (int gate = 0; gate < network.gateCount(); gate++) {
      free.set(gate, network.isLogic(gate) && isUnprotected(network.origin(gate)));
    }
    for (KeptNet kept : network.annotations(KeptNet.class)) {
      if (!kept.net().isConstant()) {
        free.clear(network.driver(kept.net().get(0)));
      }
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (!isFree(gate)) {
        addInputs(gate);
      }
    }
    for (int gate : network.topologicalOrder(pin -> isFree(network.gateOf(pin)))) {
      if (isFree(gate)) {
        cells.build(network, gate, this::ofPin, literals, aig);
      }
    }
  }

  private static boolean isUnprotected(Origin origin) {
    return origin.id().kind() == ObjectId.Kind.LOGIC
        && origin.mayRestructure()
        && origin.mayRemove();
  }

  private void addInputs(int gate) {
    Optional<StorageCell> storage = cells.storage(network, gate);
    states[gate] = storage.isPresent() ? aig.addInput() : UNBUILT;
    for (int output = 0; output < network.outputCount(gate); output++) {
      literals[network.output(gate, output)] =
          storage.isPresent()
              ? storage.get().outputs().get(output).adapt(states[gate])
              : aig.addInput();
    }
  }

  boolean isFree(int gate) {
    return free.get(gate);
  }

  /** The gates that a patched module has too, in order. */
  IntStream fixedGates() {
    return IntStream.range(0, network.gateCount()).filter(gate -> !isFree(gate));
  }

  /** Whether a gate is a flip-flop or latch whose cell synthesis chose. */
  boolean isRegister(int gate) {
    return network.origin(gate).id().kind() == ObjectId.Kind.REGISTER
        && cells.storage(network, gate).isPresent();
  }

  int ofNet(int net) {
    return literals[net];
  }

  int ofPin(int pin) {
    return literals[network.netOf(pin)];
  }

  /** The bit that a register stores. */
  int state(int gate) {
    return states[gate];
  }

  Controls controls(int register) {
    return cells.controls(network, register, this::ofPin, states[register], aig);
  }

  /** The registers by the names of the bits that they store. */
  Map<String, Integer> registers() {
    Map<String, Integer> registers = new HashMap<>();
    fixedGates()
        .filter(this::isRegister)
        .forEach(gate -> registers.put(network.origin(gate).id().name(), gate));
    return registers;
  }
}
