package synth.timing.power;

/**
 * What some cells use, in mW.
 *
 * @param internal inside them, at the edges on their pins
 * @param switching to charge the nets that they drive
 */
public record Power(double internal, double switching, double leakage) {
  public static final Power NONE = new Power(0, 0, 0);

  public Power plus(Power other) {
    return new Power(
        internal + other.internal, switching + other.switching, leakage + other.leakage);
  }

  public double total() {
    return internal + switching + leakage;
  }
}
