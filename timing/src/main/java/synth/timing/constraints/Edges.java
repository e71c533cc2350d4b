package synth.timing.constraints;

import synth.timing.RiseFall;

/** The transitions to which a constraint applies. */
public enum Edges {
  RISE,
  FALL,
  BOTH;

  /** What the flags {@code -rise} and {@code -fall} select; neither means both. */
  public static Edges of(boolean rise, boolean fall) {
    return rise == fall ? BOTH : rise ? RISE : FALL;
  }

  public boolean includes(boolean rising) {
    return this != (rising ? FALL : RISE);
  }

  /** The same for an edge as {@link RiseFall} numbers it. */
  public boolean includes(int edge) {
    return includes(edge == RiseFall.RISE);
  }
}
