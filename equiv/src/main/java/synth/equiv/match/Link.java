package synth.equiv.match;

/** The value that a stored bit of the reference is supposed to have in every state. */
public record Link(Kind kind, int index, boolean inverted) {
  /** Nothing is supposed, so the bit may have any value. */
  public static final Link FREE = new Link(Kind.FREE, 0, false);

  /** The bit belongs to one of the machines. */
  public static final Link MACHINE = new Link(Kind.MACHINE, 0, false);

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

  public static Link constant(boolean value) {
    return new Link(Kind.CONSTANT, 0, value);
  }

  public static Link candidate(int state) {
    return new Link(Kind.CANDIDATE, state, false);
  }

  public static Link reference(int state) {
    return new Link(Kind.REFERENCE, state, false);
  }

  public Link invertedIf(boolean invert) {
    return invert && kind != Kind.FREE ? new Link(kind, index, !inverted) : this;
  }
}
