package synth.gateopt.template;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;
import synth.techmap.gates.Gate;
import synth.techmap.gates.PinFields;

/**
 * Lists the ways to give a gate's pins distinct operands, once for each order of symmetric pins.
 */
final class Wirings {
  private final Gate gate;
  private final int allowed;
  private final int required;
  private final boolean distinctVariables;
  private final int[] earlierPeers;
  private final IntArrayList found = new IntArrayList();

  private Wirings(Gate gate, int allowed, int required, boolean distinctVariables) {
    this.gate = gate;
    this.allowed = allowed;
    this.required = required;
    this.distinctVariables = distinctVariables;
    earlierPeers = new int[gate.inputCount()];
    for (int pin = 0; pin < earlierPeers.length; pin++) {
      earlierPeers[pin] = -1;
      for (int peer = 0; peer < pin; peer++) {
        earlierPeers[pin] = gate.isSymmetric(peer, pin) ? peer : earlierPeers[pin];
      }
    }
  }

  /**
   * The wirings, as in {@link GateTemplate}, from the operands in a mask.
   *
   * @param required the operands that each wiring must use
   * @param distinctVariables whether to leave out wirings with both phases of a variable
   */
  static int[] of(Gate gate, int allowed, int required, boolean distinctVariables) {
    Wirings wirings = new Wirings(gate, allowed | required, required, distinctVariables);
    wirings.extend(/* pin= */ 0, /* wiring= */ 0, /* used= */ 0);
    return wirings.found.toIntArray();
  }

  private void extend(int pin, int wiring, int used) {
    if (pin == gate.inputCount()) {
      if ((used & required) == required) {
        found.add(wiring);
      }
      return;
    }
    int lowest = earlierPeers[pin] < 0 ? 0 : PinFields.get(wiring, earlierPeers[pin]);
    for (int rest = allowed & ~used & -(1 << lowest); rest != 0; rest &= rest - 1) {
      int operand = Integer.numberOfTrailingZeros(rest);
      boolean excludesOtherPhase = distinctVariables && operand < GateTemplate.FIRST_GATE;
      int taken = (1 << operand) | (excludesOtherPhase ? 1 << Aig.not(operand) : 0);
      extend(pin + 1, wiring | PinFields.of(pin, operand), used | taken);
    }
  }
}
