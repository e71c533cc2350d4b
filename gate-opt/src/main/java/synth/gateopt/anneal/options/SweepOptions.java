package synth.gateopt.anneal.options;

import org.jspecify.annotations.Nullable;
import synth.timing.wires.PlacedWires;

/**
 * The temperature and prices of one sweep.
 *
 * @param temperature the mean of the random cost that each move may add, in area
 * @param areaPerTime the objective's price of one ns of the longest path; 0 to ignore delay
 * @param smoothing the width of the {@code PathWeights}, in ns
 * @param buffered whether loads are real, rather than yet to be buffered
 * @param leastWeight only gates with this share of the weight of all paths are visited
 * @param flowWeight see {@link RewiringLimits}
 * @param gateFlips the share of gates whose phase it tries to flip
 * @param wires the positions of the gates, if they have any
 */
public record SweepOptions(
    double temperature,
    double areaPerTime,
    double smoothing,
    boolean buffered,
    double leastWeight,
    double flowWeight,
    double gateFlips,
    RewiringLimits limits,
    @Nullable PlacedWires wires) {
  public boolean isTimed() {
    return areaPerTime > 0;
  }
}
