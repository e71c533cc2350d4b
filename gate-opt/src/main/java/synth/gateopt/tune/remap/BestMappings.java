package synth.gateopt.tune.remap;

import org.jspecify.annotations.Nullable;

/**
 * The best mappings of one function: the quick one, which is best if it lies on the critical path,
 * and the small one, which serves wherever it is not the last input to arrive.
 */
final class BestMappings {
  /**
   * The share of time's price that counts in choosing a small mapping, so that ties go to the
   * quicker.
   */
  private static final float SMALL_PRICE_SHARE = 0.05f;

  @Nullable ConeMapping quick;
  @Nullable ConeMapping small;

  /** The area of the small mapping and the arrival of the quick one, at a typical load. */
  float leastArea = Float.POSITIVE_INFINITY;

  float leastTime;

  /** Whether some net has the function already. */
  boolean exists;

  private float quickCost = Float.POSITIVE_INFINITY;
  private float smallCost = Float.POSITIVE_INFINITY;

  /** Whether a mapping of this area and this cost of time would be kept. */
  boolean wants(float area, float timeCost) {
    return area + timeCost < quickCost || area + SMALL_PRICE_SHARE * timeCost < smallCost;
  }

  void offer(ConeMapping mapping, float load, float timePrice) {
    float time = (mapping.rise(load) + mapping.fall(load)) / 2;
    float area = mapping.area(load);
    if (area + timePrice * time < quickCost) {
      quickCost = area + timePrice * time;
      quick = mapping;
      leastTime = time;
    }
    if (area + SMALL_PRICE_SHARE * timePrice * time < smallCost) {
      smallCost = area + SMALL_PRICE_SHARE * timePrice * time;
      small = mapping;
      leastArea = area;
    }
  }
}
