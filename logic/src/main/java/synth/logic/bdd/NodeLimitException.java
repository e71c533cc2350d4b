package synth.logic.bdd;

/** A diagram outgrew its node limit. The functions built before are still valid. */
public final class NodeLimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NodeLimitException() {
    super(
        "the BDD node limit was reached",
        null,
        /* enableSuppression= */ false,
        /* writableStackTrace= */ false);
  }
}
