package synth.equiv.match;

/** The value that a stored bit of the reference is supposed to have in every state. */
public record StateLink(Kind kind, int index, boolean inverted) {
  /** Nothing is supposed, so the bit may have any value. */
  public static final StateLink FREE = new StateLink(Kind.FREE, 0, false);

  /** The bit belongs to one of the machines. */
  public static final StateLink MACHINE = new StateLink(Kind.MACHINE, 0, false);

  /** What {@code index} counts. */
  public enum Kind {
    FREE,
    /** The constant 0, or 1 if inverted. */
    CONSTANT,
    /** A stored bit of the candidate. */
    CANDIDATE,
    /** A free bit of the reference. */
    REFERENCE,
    /** A state machine, whose codes tie the bit to the candidate. */
    MACHINE
  }

  public static StateLink constant(boolean value) {
    return new StateLink(Kind.CONSTANT, 0, value);
  }

  public static StateLink candidate(int state) {
    return new StateLink(Kind.CANDIDATE, state, false);
  }

  public static StateLink reference(int state) {
    return new StateLink(Kind.REFERENCE, state, false);
  }

  public StateLink invertedIf(boolean invert) {
    return invert && kind != Kind.FREE ? new StateLink(kind, index, !inverted) : this;
  }
}
