package synth.passes;

/** How much work optimisation may spend. */
public enum Effort {
  LOW,
  MEDIUM,
  HIGH
}
