package synth.gateopt.anneal.options;

/**
 * How far one move looks: farther finds more and takes longer. Each window gets a random size
 * within the limits.
 *
 * @param downstream the most gates followed from the root in search of don't-cares
 * @param supports how many sets of divisors of each size are tried
 * @param searchSteps how long the search for those of one size may take
 * @param gateFlips the share of gates whose phase a sweep tries to flip
 * @param criticalRounds how often the critical gates are visited again after each sweep
 */
public record RewiringLimits(
    int minLeaves,
    int maxLeaves,
    int downstream,
    int supports,
    int searchSteps,
    double gateFlips,
    int criticalRounds) {
  public static final RewiringLimits NEAR =
      new RewiringLimits(
          /* minLeaves= */ 8,
          /* maxLeaves= */ 10,
          /* downstream= */ 4,
          /* supports= */ 3,
          /* searchSteps= */ 25,
          /* gateFlips= */ 0.1,
          /* criticalRounds= */ 0);

  public static final RewiringLimits FAR =
      new RewiringLimits(
          /* minLeaves= */ 8,
          /* maxLeaves= */ 12,
          /* downstream= */ 10,
          /* supports= */ 6,
          /* searchSteps= */ 60,
          /* gateFlips= */ 0.35,
          /* criticalRounds= */ 1);
}
