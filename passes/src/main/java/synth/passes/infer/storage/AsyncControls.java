package synth.passes.infer.storage;

import synth.ir.Circuit;
import synth.ir.Net;
import synth.passes.infer.analysis.Conditions;

/**
 * Gathers one bit's asynchronous controls, highest priority first, into a clear and a preset that
 * are never 1 together, so that their release cannot race.
 */
final class AsyncControls {
  private final Circuit circuit;
  private final Conditions conditions;
  private int anyActive = Net.ZERO;
  private int holding = Net.ZERO;
  private int clear = Net.ZERO;
  private int preset = Net.ZERO;
  private boolean loads;

  AsyncControls(Circuit circuit, Conditions conditions) {
    this.circuit = circuit;
    this.conditions = conditions;
  }

  /** While {@code active} is 1 and no earlier control is, the bit is updated like this. */
  void add(int active, Update update) {
    int acts = circuit.and(circuit.and(circuit.not(anyActive), active), update.when());
    anyActive = circuit.or(anyActive, active);
    holding = circuit.or(holding, circuit.and(active, circuit.not(update.when())));
    int value = update.next();
    if (acts == Net.ZERO || Net.isUnknown(value)) {
      return;
    } else if (!Net.isKnown(value)) {
      value =
          !conditions.canBeTrue(circuit.and(acts, value))
              ? Net.ZERO
              : !conditions.canBeTrue(circuit.and(acts, circuit.not(value))) ? Net.ONE : value;
      loads |= !Net.isKnown(value);
    }
    clear = circuit.or(clear, circuit.and(acts, circuit.not(value)));
    preset = circuit.or(preset, circuit.and(acts, value));
  }

  int anyActive() {
    return anyActive;
  }

  /** Is 1 while a control that does not write the bit is active. */
  int holding() {
    return holding;
  }

  int clear() {
    return clear;
  }

  int preset() {
    return preset;
  }

  /** Whether some control loads a variable value. */
  boolean loads() {
    return loads;
  }
}
