package synth.gateopt.anneal;

/**
 * How far one move looks. Each window gets a random size within the limits.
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
  static final RewiringLimits NEAR = new RewiringLimits(8, 10, 4, 3, 25, 0.1, 0);
  static final RewiringLimits FAR = new RewiringLimits(8, 12, 10, 6, 60, 0.35, 1);
}
