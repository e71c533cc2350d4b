package synth.gateopt.anneal.graph;

import synth.techmap.gates.Gate;

/**
 * What may take the place of a gate: a short sequence of new gates, called steps, the last of which
 * drives its readers; or with no steps, an existing node. An operand is a node, or the {@linkplain
 * #operandOf output of an earlier step}.
 */
public final class Replacement {
  public static final int MAX_STEPS = 12;

  public final Gate[] gates = new Gate[MAX_STEPS];
  public final int[][] operands = new int[MAX_STEPS][Gate.MAX_INPUTS];
  public int steps;

  /** The node that replaces the gate, if there are no steps. */
  public int wire;

  /** The gates of the {@link GateMffc} that stay. */
  public long retained;

  /** The operand that reads a step. It is negative, to tell it from a node. */
  public static int operandOf(int step) {
    return ~step;
  }

  public static boolean isStep(int operand) {
    return operand < 0;
  }

  public static int stepOf(int operand) {
    return ~operand;
  }

  /** The operand that drives the readers of the replaced gate. */
  public int output() {
    return steps == 0 ? wire : operandOf(steps - 1);
  }

  public void clear(long retainedGates) {
    steps = 0;
    retained = retainedGates;
  }

  /** Adds a step whose operands are yet to be set, and returns it. */
  public int add(Gate gate) {
    gates[steps] = gate;
    return steps++;
  }

  public double area() {
    double area = 0;
    for (int step = 0; step < steps; step++) {
      area += gates[step].area();
    }
    return area;
  }

  public void swap(int step, int first, int second) {
    int operand = operands[step][first];
    operands[step][first] = operands[step][second];
    operands[step][second] = operand;
  }

  public void copyFrom(Replacement other) {
    steps = other.steps;
    wire = other.wire;
    retained = other.retained;
    for (int step = 0; step < steps; step++) {
      gates[step] = other.gates[step];
      System.arraycopy(other.operands[step], 0, operands[step], 0, Gate.MAX_INPUTS);
    }
  }
}
