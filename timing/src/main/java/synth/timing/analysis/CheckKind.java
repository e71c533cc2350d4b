package synth.timing.analysis;

/** What a path is held against at its end. */
public enum CheckKind {
  SETUP,
  HOLD,
  RECOVERY,
  REMOVAL,
  /** An enable, against the edge that begins a pulse of the clock that it gates. */
  GATING_SETUP,
  /** An enable, against the edge that ends such a pulse. */
  GATING_HOLD,
  /** An output delay. */
  OUTPUT,
  /** Another data pin, by {@code set_data_check}. */
  DATA,
  /** A maximum or minimum delay alone, in the middle of other paths. */
  PATH_DELAY,
  /** Nothing: the path is not constrained. */
  NONE
}
