package synth.passes;

/** What optimisation prefers when no clock constrains it. */
public enum Goal {
  AREA,
  BALANCED,
  DELAY,
  /** As little power as the clock allows. */
  POWER
}
