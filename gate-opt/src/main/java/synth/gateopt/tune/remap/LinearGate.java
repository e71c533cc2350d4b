package synth.gateopt.tune.remap;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;

import java.util.Objects;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateTiming;
import synth.timing.GateNetwork;
import synth.timing.incremental.SmoothMax;

/**
 * A gate's area and straight-line delays. Symmetric inputs share their mean, as their order is
 * chosen later.
 */
final class LinearGate {
  final Gate gate;
  final float area;

  /** Whether the gate can keep to the design's limit on slew at all. */
  final boolean keepsSlewLimit;

  /** The mean over edges of the delay for each pF. */
  final float slope;

  /** For each input, the mean over edges of the delay at no load. */
  final float[] meanDelays;

  final float[] capacitances;
  private final float[] delays;

  LinearGate(Gate gate, boolean keepsSlewLimit) {
    this.gate = gate;
    this.keepsSlewLimit = keepsSlewLimit;
    area = (float) gate.area();
    slope = (float) gate.timing().meanSlope();
    meanDelays = new float[gate.inputCount()];
    capacitances = new float[gate.inputCount()];
    delays = new float[2 * gate.inputCount()];
    for (int slot = 0; slot < delays.length; slot++) {
      int input = ownerOf(slot);
      int count = 0;
      for (int other = 0; other < gate.inputCount(); other++) {
        if (other == input || gate.isSymmetric(Math.min(other, input), Math.max(other, input))) {
          delays[slot] += (float) gate.timing().intrinsic(other, edgeOf(slot));
          count++;
        }
      }
      delays[slot] /= count;
      meanDelays[input] += delays[slot] / 2;
      capacitances[input] = (float) gate.timing().capacitances()[input];
    }
  }

  /**
   * This gate over the small mappings of its inputs, but the quick ones where those are later than
   * a time.
   */
  ConeMapping over(
      BestMappings[] inputs, float latest, float typicalLoad, long truth, SmoothMax smooth) {
    GateTiming timing = gate.timing();
    ConeMapping[] sources = new ConeMapping[meanDelays.length];
    float total = area;
    float rise = SmoothMax.NEVER;
    float fall = SmoothMax.NEVER;
    for (int input = 0; input < sources.length; input++) {
      ConeMapping source = Objects.requireNonNull(inputs[input].small);
      if ((source.rise(typicalLoad) + source.fall(typicalLoad)) / 2 + meanDelays[input] > latest) {
        source = Objects.requireNonNull(inputs[input].quick);
      }
      sources[input] = source;
      boolean follows = timing.isPositiveIn(input);
      boolean opposes = timing.isNegativeIn(input);
      float rises = source.rise(capacitances[input]);
      float falls = source.fall(capacitances[input]);
      float either = rises > falls ? rises : falls;
      total += source.area(capacitances[input]);
      rise =
          smooth.max(
              rise, delays[slot(input, RISE)] + (!opposes ? rises : follows ? either : falls));
      fall =
          smooth.max(
              fall, delays[slot(input, FALL)] + (!opposes ? falls : follows ? either : rises));
    }
    return new ConeMapping(
        truth,
        GateNetwork.NONE,
        gate,
        sources,
        total,
        rise,
        fall,
        (float) timing.slopes()[RISE],
        (float) timing.slopes()[FALL],
        0);
  }
}
