package synth.gateopt.anneal.options;

/**
 * How far one move looks: farther finds more and takes longer. Each window gets a random size
 * within the limits.
 *
 * @param downstream the most gates followed from the root in search of don't-cares
 * @param supports how many sets of divisors of each size are tried
 * @param wideSupports the same beyond four divisors, where only single gates are found, and rarely
 * @param searchSteps how long the search for {@code supports} of them may take
 * @param gateFlips the share of gates whose phase a sweep tries to flip
 * @param registerInterval one in this many sweeps tries to flip registers
 * @param criticalWeight the share of the weight of all paths that earns a gate a second visit after
 *     each sweep
 * @param flowWeight how much the first sweep prefers to read gates that have many readers. It falls
 *     to nothing in the last
 * @param samplesRepeats whether a large region, in which a structure repeats and does not gain, is
 *     searched at a sample of those places
 */
public record RewiringLimits(
    int minLeaves,
    int maxLeaves,
    int downstream,
    int supports,
    int wideSupports,
    int searchSteps,
    double gateFlips,
    int registerInterval,
    double criticalWeight,
    double flowWeight,
    boolean samplesRepeats) {
  private static final int WIDE = 5;

  public static final RewiringLimits NEAR =
      new RewiringLimits(
          /* minLeaves= */ 7,
          /* maxLeaves= */ 8,
          /* downstream= */ 2,
          /* supports= */ 6,
          /* wideSupports= */ 0,
          /* searchSteps= */ 50,
          /* gateFlips= */ 0.25,
          /* registerInterval= */ 3,
          /* criticalWeight= */ 0.02,
          /* flowWeight= */ 0.75,
          /* samplesRepeats= */ true);

  public static final RewiringLimits FAR =
      new RewiringLimits(
          /* minLeaves= */ 8,
          /* maxLeaves= */ 12,
          /* downstream= */ 10,
          /* supports= */ 6,
          /* wideSupports= */ 2,
          /* searchSteps= */ 60,
          /* gateFlips= */ 0.35,
          /* registerInterval= */ 1,
          /* criticalWeight= */ 0.005,
          /* flowWeight= */ 0.5,
          /* samplesRepeats= */ false);

  /** How many sets of some number of divisors are tried. */
  public int supports(int size) {
    return size < WIDE ? supports : wideSupports;
  }

  /** For a long run, in which there are later sweeps to make use of a flip. */
  public RewiringLimits withMoreFlips() {
    return new RewiringLimits(
        minLeaves,
        maxLeaves,
        downstream,
        supports,
        wideSupports,
        searchSteps,
        2 * gateFlips,
        /* registerInterval= */ 1,
        criticalWeight,
        flowWeight,
        samplesRepeats);
  }
}
