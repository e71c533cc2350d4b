package synth.ir.geometry;

/** A place on the die, or an offset from one. */
public record Point(double x, double y) {
  public static final Point ORIGIN = new Point(0, 0);
}
