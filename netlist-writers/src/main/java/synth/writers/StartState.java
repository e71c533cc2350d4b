package synth.writers;

/** What the flip-flops and latches of cell models hold when a simulation starts. */
public enum StartState {
  ZERO,
  /** X, as in a foundry's models. */
  UNKNOWN
}
