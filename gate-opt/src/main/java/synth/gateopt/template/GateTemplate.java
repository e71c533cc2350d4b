package synth.gateopt.template;

import synth.techmap.gates.Gate;
import synth.techmap.gates.PinFields;

/**
 * A circuit of one to three gates over some variables, whose last gate is its output. Complemented
 * variables are taken as given: whether they cost an inverter depends on the place of use.
 *
 * @param wirings for each gate, the operand on each pin as {@link PinFields}: a literal, or {@link
 *     #FIRST_GATE} plus a gate
 * @param literals a mask of the literals that it reads; in those, a variable takes the place of an
 *     {@link Aig}'s node
 */
public record GateTemplate(Gate[] gates, int[] wirings, double area, int literals) {
  /** The operand that stands for the output of the template's first gate. */
  public static final int FIRST_GATE = 2 * Gate.MAX_INPUTS;

  public int operand(int gate, int pin) {
    return PinFields.get(wirings[gate], pin);
  }
}
