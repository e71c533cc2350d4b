package synth.gateopt.tune.edit;

import static synth.timing.RiseFall.slot;

import synth.timing.incremental.GateModel;
import synth.timing.incremental.NldmTable;

/** What tells the sizes of one gate apart: input load, and delay for each edge at two loads. */
record SizeMetrics(GateModel model, float inputLoad, float[] delays) {
  private static final float[] FANOUTS = {2, 24};
  private static final float TOLERANCE = 1.02f;

  static SizeMetrics of(GateModel model, float typicalLoad) {
    float inputLoad = 0;
    for (int slot = 0; slot < 2 * model.inputCount; slot++) {
      inputLoad += model.capacitances[slot];
    }
    NldmTable.Lookup lookup = new NldmTable.Lookup();
    float[] delays = new float[2 * FANOUTS.length];
    for (NldmTable table : model.tables) {
      for (int point = 0; point < FANOUTS.length; point++) {
        table.lookUp(0, FANOUTS[point] * typicalLoad, lookup);
        delays[slot(point, table.toEdge)] += lookup.delay + lookup.slew / 4;
      }
    }
    return new SizeMetrics(model, inputLoad, delays);
  }

  float heavyDelay() {
    return delays[delays.length - 1] + delays[delays.length - 2];
  }

  /** Whether this cell is as good as another in every respect, give or take a little. */
  boolean beats(SizeMetrics other) {
    for (int index = 0; index < delays.length; index++) {
      if (delays[index] > TOLERANCE * other.delays[index]) {
        return false;
      }
    }
    return model.area <= other.model.area
        && inputLoad <= TOLERANCE * TOLERANCE * TOLERANCE * other.inputLoad;
  }
}
