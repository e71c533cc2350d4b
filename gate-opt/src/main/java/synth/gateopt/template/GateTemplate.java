package synth.gateopt.template;

import synth.techmap.gates.Gate;

/**
 * A circuit of one to three gates over some variables, whose last gate is its output. Complemented
 * variables are taken as given: whether they cost an inverter depends on the place of use.
 *
 * @param wirings for each gate, four bits a pin: a literal, or {@link #FIRST_GATE} plus a gate
 * @param literals a mask of the literals that it reads; a literal is twice a variable, plus one if
 *     complemented
 */
public record GateTemplate(Gate[] gates, int[] wirings, double area, int literals) {
  /** The operand that stands for the output of the template's first gate. */
  public static final int FIRST_GATE = 2 * Gate.MAX_INPUTS;

  public int operand(int gate, int pin) {
    return (wirings[gate] >> (4 * pin)) & 15;
  }
}
