package synth.passes;

/**
 * What makes one circuit better than another. Every pass asks this one record for the price of
 * area, power, delay, negative slack and design rules. Its numbers were fitted on the benchmark
 * suite.
 *
 * <p>A cost is the logarithm of an area, so a difference of 0.01 is worth 1% of the area. Lower is
 * better, among circuits for one design under one objective.
 *
 * @param constrained whether paths have required times. Then negative slack counts first and area
 *     second, whatever the goal
 */
public record Objective(Goal goal, boolean constrained) {
  /** More than the cost of any circuit that meets its required times. */
  private static final double MISSED = 100;

  /** What each FO4 delay of negative slack costs on top of that. */
  private static final double NEGATIVE_SLACK_WEIGHT = 4;

  /** The slack, as a share of the longest path, that covers other timers' rounding. */
  private static final double SAFETY = 1e-4;

  /**
   * The percentage of area that one percent of negative slack is worth, if later passes are not
   * expected to recover it.
   */
  private static final double UNRECOVERABLE_WEIGHT = 7;

  /** More shortens the wires by about as many percent as it adds area. */
  private static final double WIRE_PRICE = 0.03;

  private static final double PIN_PRICE = 0.004;

  /** More saves little further power, and costs area and so wire. */
  private static final double POWER_WEIGHT = 2;

  private static final double REPAIR_PRICE_GROWTH = 5;

  /** The objective where no path has a required time. */
  public static Objective of(Goal goal) {
    return new Objective(goal, /* constrained= */ false);
  }

  /** The percentage of area that the goal pays for one percent of delay. */
  public double delayWeight() {
    return switch (goal) {
      case AREA, POWER -> 0;
      case BALANCED -> 0.5;
      case DELAY -> 5;
    };
  }

  /**
   * What power costs, in area: for an inverter at the default activity, this many times its own.
   * Every area in a cost includes that price.
   */
  public double powerWeight() {
    return goal == Goal.POWER ? POWER_WEIGHT : 0;
  }

  /** Whether delay counts at all. */
  public boolean isTimed() {
    return constrained || delayWeight() > 0;
  }

  /** How much longer than the shortest possible the paths of a first cover may be. */
  public double coverStretch() {
    return switch (constrained ? Goal.DELAY : goal) {
      case AREA, POWER -> Double.POSITIVE_INFINITY;
      case BALANCED -> 1.25;
      case DELAY -> 1.05;
    };
  }

  /** What a wire as long as the side of a square inverter costs, in inverters. */
  public static double wirePrice() {
    return WIRE_PRICE;
  }

  /** What a pin costs where nothing is known of wires, in inverters. It only decides ties. */
  public static double pinPrice() {
    return PIN_PRICE;
  }

  /** The price of delay that an optimiser starts from, before it has seen the circuit. */
  public DelayPrice delayPrice() {
    return new DelayPrice(
        this,
        constrained ? DelayPrice.FIRST_WEIGHT : delayWeight(),
        /* areaPerTime= */ 0,
        /* stiffness= */ 1);
  }

  /**
   * What a move pays for exceeding a limit on fanout, slew or load by its whole amount, in
   * inverters.
   */
  public double violationPrice() {
    return 60;
  }

  /**
   * The same when broken rules are repaired at the end. It rises with each round that mends
   * nothing, as rules come before timing.
   */
  public double repairPrice(int failedRounds) {
    return violationPrice() * StrictMath.pow(REPAIR_PRICE_GROWTH, failedRounds);
  }

  /** The cost of a circuit whose paths have no required times. */
  public double cost(double area, double longestPath) {
    return log(area) + delayWeight() * log(longestPath);
  }

  /**
   * The cost of a finished circuit under required times. The mean is over all endpoints, and not
   * positive.
   */
  public double constrainedCost(
      double area,
      double longestPath,
      double worstSlack,
      double meanNegativeSlack,
      double fo4Delay) {
    double shortfall = safetyMargin(longestPath) - worstSlack;
    return shortfall <= 0
        ? log(area)
        : log(area) + MISSED + NEGATIVE_SLACK_WEIGHT * (shortfall - meanNegativeSlack) / fo4Delay;
  }

  /**
   * The cost of a circuit that later passes will improve, so that a near miss may still end as the
   * smallest that meets timing.
   *
   * @param recoverable the negative slack that they are expected to remove, as a share of the
   *     longest path
   */
  public double expectedCost(
      double area, double longestPath, double worstSlack, double recoverable) {
    if (!constrained) {
      return cost(area, longestPath);
    }
    double shortfall = Math.max(0, -worstSlack / Math.max(longestPath, Float.MIN_NORMAL));
    return log(area) + shortfall + UNRECOVERABLE_WEIGHT * Math.max(0, shortfall - recoverable);
  }

  /**
   * What the nets that break design rules add to a cost.
   *
   * @param excess the sum of the shares by which they exceed their limits
   */
  public double violationsCost(int nets, double excess) {
    return StrictMath.log1p(nets + excess);
  }

  /** The slack from which a clock counts as met. */
  public static double safetyMargin(double longestPath) {
    return SAFETY * longestPath;
  }

  private static double log(double amount) {
    return StrictMath.log(Math.max(amount, Double.MIN_NORMAL));
  }
}
