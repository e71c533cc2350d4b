package synth.timing;

/**
 * The smallest rectangle around some pins, and how many they are. A pin at NaN has no position, and
 * is only counted.
 */
public final class BoundingBox {
  /** So many pins can be joined with half the perimeter of their box. */
  private static final int FEW_PINS = 3;

  /**
   * The length of a Steiner tree on random points, for each square root of their number and area.
   * It is below the limit for many points, since the half perimeter is counted too.
   */
  private static final float STEINER_GROWTH = 0.62f;

  private static final float ROOT_OF_FEW_PINS = (float) Math.sqrt(FEW_PINS);

  private float left;
  private float bottom;
  private float right;
  private float top;
  private int pins;

  public BoundingBox() {
    clear();
  }

  public void clear() {
    left = Float.POSITIVE_INFINITY;
    bottom = Float.POSITIVE_INFINITY;
    right = Float.NEGATIVE_INFINITY;
    top = Float.NEGATIVE_INFINITY;
    pins = 0;
  }

  public void add(float x, float y) {
    left = x < left ? x : left;
    right = x > right ? x : right;
    bottom = y < bottom ? y : bottom;
    top = y > top ? y : top;
    pins++;
  }

  public void add(BoundingBox other) {
    left = other.left < left ? other.left : left;
    right = other.right > right ? other.right : right;
    bottom = other.bottom < bottom ? other.bottom : bottom;
    top = other.top > top ? other.top : top;
    pins += other.pins;
  }

  public int pins() {
    return pins;
  }

  /** Whether no pin has a position. */
  public boolean isEmpty() {
    return left > right;
  }

  public float left() {
    return left;
  }

  public float right() {
    return right;
  }

  public float bottom() {
    return bottom;
  }

  public float top() {
    return top;
  }

  public float width() {
    return isEmpty() ? 0 : right - left;
  }

  public float height() {
    return isEmpty() ? 0 : top - bottom;
  }

  /** NaN if the box is empty. */
  public float centreX() {
    return (left + right) / 2;
  }

  public float centreY() {
    return (bottom + top) / 2;
  }

  /** An estimate of the shortest rectilinear tree that joins the pins. */
  public float steinerLength() {
    float halfPerimeter = width() + height();
    return pins <= FEW_PINS
        ? halfPerimeter
        : halfPerimeter
            + STEINER_GROWTH
                * ((float) Math.sqrt(pins) - ROOT_OF_FEW_PINS)
                * (float) Math.sqrt(width() * height());
  }
}
