package synth.timing;

/**
 * A place on a path of a {@link GateNetwork} as one number: a net, which stands for the output that
 * drives it, or the complement of an input pin.
 */
public final class TimingPoint {
  private TimingPoint() {}

  public static int ofPin(int pin) {
    return ~pin;
  }

  public static boolean isPin(int point) {
    return point < 0;
  }

  public static int pinOf(int point) {
    return ~point;
  }

  /** The net that a point is, or reads. */
  public static int netAt(GateNetwork network, int point) {
    return isPin(point) ? network.netOf(pinOf(point)) : point;
  }

  /** The gate whose input or output a point is. */
  public static int gateAt(GateNetwork network, int point) {
    return isPin(point) ? network.gateOf(pinOf(point)) : network.driver(point);
  }
}
