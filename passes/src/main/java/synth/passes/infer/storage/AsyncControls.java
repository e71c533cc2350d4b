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

  /**
   * The earlier controls that override a clear, and a preset. One that gives the same value does
   * not: masking by it would add a hazard.
   */
  private int overridesClear = Net.ZERO;

  private int overridesPreset = Net.ZERO;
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
    if (acts != Net.ZERO && !Net.isConstant(value)) {
      value =
          !conditions.canBeTrue(circuit.and(acts, value))
              ? Net.ZERO
              : !conditions.canBeTrue(circuit.and(acts, circuit.not(value))) ? Net.ONE : value;
      loads |= !Net.isKnown(value);
    }
    boolean writes = acts != Net.ZERO && !Net.isUnknown(value);
    int clears = writes ? circuit.and(update.when(), circuit.not(value)) : Net.ZERO;
    int sets = writes ? circuit.and(update.when(), value) : Net.ZERO;
    clear = circuit.or(clear, circuit.and(unless(overridesClear, active), clears));
    preset = circuit.or(preset, circuit.and(unless(overridesPreset, active), sets));
    overridesClear = clears == Net.ONE ? overridesClear : circuit.or(overridesClear, active);
    overridesPreset = sets == Net.ONE ? overridesPreset : circuit.or(overridesPreset, active);
  }

  private int unless(int overriding, int active) {
    return circuit.and(circuit.not(overriding), active);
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
