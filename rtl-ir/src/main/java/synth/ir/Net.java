package synth.ir;

/** A net is an {@code int}: one of four constants, or one output bit of a cell. */
public final class Net {
  public static final int ZERO = 0;
  public static final int ONE = 1;

  /** Free to choose, at each use on its own. */
  public static final int X = 2;

  /** Not driven. Inference turns it into tri-state drivers; logic that reads it sees X. */
  public static final int Z = 3;

  public static final int FIRST_DRIVEN = 4;

  private Net() {}

  public static int of(boolean value) {
    return value ? ONE : ZERO;
  }

  /** The other one of 0 and 1. */
  public static int not(int known) {
    return of(known == ZERO);
  }

  /** Whether the net is 0, 1, X or Z. */
  public static boolean isConstant(int net) {
    return net < FIRST_DRIVEN;
  }

  /** Whether the net is 0 or 1. */
  public static boolean isKnown(int net) {
    return net <= ONE;
  }

  /** Whether the net is X or Z. */
  public static boolean isUnknown(int net) {
    return net == X || net == Z;
  }

  public static String toString(int net) {
    return isConstant(net) ? "01xz".substring(net, net + 1) : "%" + net;
  }
}
