package synth.ir.geometry;

/** A rectangle whose sides are parallel to the axes. */
public record Rectangle(double left, double bottom, double right, double top) {
  /** The rectangle with two opposite corners. */
  public static Rectangle between(Point first, Point second) {
    return new Rectangle(
        Math.min(first.x(), second.x()),
        Math.min(first.y(), second.y()),
        Math.max(first.x(), second.x()),
        Math.max(first.y(), second.y()));
  }

  public static Rectangle around(Point centre, double width, double height) {
    return new Rectangle(
        centre.x() - width / 2,
        centre.y() - height / 2,
        centre.x() + width / 2,
        centre.y() + height / 2);
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return top - bottom;
  }

  public double area() {
    return width() * height();
  }

  public Point centre() {
    return new Point((left + right) / 2, (bottom + top) / 2);
  }

  public boolean contains(Point point) {
    return point.x() >= left && point.x() <= right && point.y() >= bottom && point.y() <= top;
  }

  /** The smallest rectangle around both. */
  public Rectangle union(Rectangle other) {
    return new Rectangle(
        Math.min(left, other.left),
        Math.min(bottom, other.bottom),
        Math.max(right, other.right),
        Math.max(top, other.top));
  }

  /** The area that lies in both. */
  public double overlap(Rectangle other) {
    return Math.max(0, Math.min(right, other.right) - Math.max(left, other.left))
        * Math.max(0, Math.min(top, other.top) - Math.max(bottom, other.bottom));
  }

  /** The point of the edge that is nearest to a point inside. */
  public Point nearestOnEdge(double x, double y) {
    return Math.min(x - left, right - x) < Math.min(y - bottom, top - y)
        ? new Point(x - left < right - x ? left : right, y)
        : new Point(x, y - bottom < top - y ? bottom : top);
  }
}
