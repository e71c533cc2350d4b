package synth.gateopt.anneal;

/**
 * The conditions of one sweep.
 *
 * @param temperature the mean of the random cost that each move may add, in area
 * @param areaPerTime the area that one unit of the longest path is worth; 0 to ignore delay
 * @param softness see {@link PathWeights}
 * @param buffered whether loads are real, rather than yet to be buffered
 * @param leastShare only gates with this share of the weight of all paths are visited
 */
record SweepOptions(
    double temperature,
    double areaPerTime,
    double softness,
    boolean buffered,
    double leastShare,
    RewiringLimits reach) {
  boolean isTimed() {
    return areaPerTime > 0;
  }
}
