package synth.gateopt.anneal.options;

/**
 * The tuned numbers of annealing. They were fitted on the benchmark suite (docs/benchmarks.md).
 *
 * @param temperatureGrowth the first temperature, in inverter areas, for each factor of e in the
 *     number of sweeps. A hotter start leaves more local optima and needs longer to settle
 * @param finalTemperature the temperature at the end of cooling, as a share of the first
 * @param quenchStart the part of a run after which it takes almost nothing but gains
 * @param quenchTemperature the temperature from there on, as a share of the first
 * @param firstSmoothing the width of {@code PathWeights} in the first sweep, as a share of the
 *     longest path. Wider lets more paths count, which finds better structure and wastes more area
 * @param lastSmoothing the same in the last sweep
 * @param registerFlips the share of the registers whose polarity a sweep tries to flip
 * @param flipFailures after so many failures in a row, only one in so many registers with the same
 *     gates around them is tried, which saves time on memories
 * @param moveFailures the same for the other moves at gates that are not critical, if the limits
 *     ask for it
 * @param leastSweepGain the share of the area that a sweep must save to earn an optional next one
 * @param maxGrowth the most area that one move adds for the sake of speed, in inverters. More
 *     searches more templates
 * @param powerSaving the largest share of its cone's power that a move is expected to save. More
 *     searches more templates
 * @param estimateMargin the share of a move's new path weight that {@code ReplacementEstimate}
 *     leaves out to cover its error. More rejects fewer good moves, and times more bad ones
 * @param wholeGates a region with more gates is swept in partitions, on all threads, at a small
 *     loss at their borders
 * @param partitionGates the most gates in one of those
 * @param newWireShare the share of the wire to a new divisor that a move pays for. The next
 *     placement makes up for the rest
 */
public record AnnealingParameters(
    double temperatureGrowth,
    double finalTemperature,
    double quenchStart,
    double quenchTemperature,
    double firstSmoothing,
    double lastSmoothing,
    double registerFlips,
    int flipFailures,
    int moveFailures,
    double leastSweepGain,
    double maxGrowth,
    double powerSaving,
    double estimateMargin,
    int wholeGates,
    int partitionGates,
    double newWireShare) {
  public static final AnnealingParameters TUNED =
      new AnnealingParameters(
          /* temperatureGrowth= */ 0.055,
          /* finalTemperature= */ 0.3,
          /* quenchStart= */ 0.95,
          /* quenchTemperature= */ 0.02,
          /* firstSmoothing= */ 0.04,
          /* lastSmoothing= */ 0.01,

          /* registerFlips= */ 0.5,
          /* flipFailures= */ 8,
          /* moveFailures= */ 4,
          /* leastSweepGain= */ 0.01,
          /* maxGrowth= */ 2.5,
          /* powerSaving= */ 0.5,
          /* estimateMargin= */ 0.1,
          /* wholeGates= */ 2500,
          /* partitionGates= */ 5000,
          /* newWireShare= */ 0.7);
}
