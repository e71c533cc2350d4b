package synth.passes.fsm;

/** Says why a state vector is synthesised as written. */
final class NotExtractableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotExtractableException(String reason) {
    super(reason);
  }
}
