package synth.gateopt.tune.remap;

import org.jspecify.annotations.Nullable;

/**
 * The best sketches of one function: the quick one, which is best if it lies on the urgent path,
 * and the small one, which serves wherever it is not the last input to arrive.
 */
final class BestMappings {
  /**
   * The share of time's worth that counts in choosing a small sketch, so that ties go to the
   * quicker.
   */
  private static final float SMALL_URGENCY = 0.05f;

  @Nullable ConeMapping quick;
  @Nullable ConeMapping small;

  /** The area of the small sketch and the arrival of the quick one, at a typical load. */
  float leastArea = Float.POSITIVE_INFINITY;

  float leastTime;

  /** Whether some net has the function already. */
  boolean exists;

  private float quickCost = Float.POSITIVE_INFINITY;
  private float smallCost = Float.POSITIVE_INFINITY;

  /** Whether a sketch of this area and this cost of time would be kept. */
  boolean wants(float area, float timeCost) {
    return area + timeCost < quickCost || area + SMALL_URGENCY * timeCost < smallCost;
  }

  void offer(ConeMapping sketch, float load, float worth) {
    float time = (sketch.rise(load) + sketch.fall(load)) / 2;
    float area = sketch.area(load);
    if (area + worth * time < quickCost) {
      quickCost = area + worth * time;
      quick = sketch;
      leastTime = time;
    }
    if (area + SMALL_URGENCY * worth * time < smallCost) {
      smallCost = area + SMALL_URGENCY * worth * time;
      small = sketch;
      leastArea = area;
    }
  }
}
