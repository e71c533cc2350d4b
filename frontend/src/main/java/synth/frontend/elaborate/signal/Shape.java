package synth.frontend.elaborate.signal;

import java.util.List;
import synth.ir.Range;

/** How a signal's bits are laid out and named. Bit 0 is the rightmost. */
public sealed interface Shape {
  /** A wider array is taken for a memory. */
  int WIDEST_PACKED = 4096;

  int width();

  /** Whether a simulator may number its bits in one row, and so otherwise than their names do. */
  default boolean mayBePacked() {
    return this instanceof Struct
        || (this instanceof Array array && array.element.width() > 1 && width() <= WIDEST_PACKED);
  }

  /** What follows the signal's name to name one bit: {@code [2].valid[0]}. */
  String suffix(int bit);

  /** The width of the pieces that are usually written whole. */
  default int wordWidth() {
    return width();
  }

  static Shape bit() {
    return new Bit();
  }

  static Shape vector(Range range) {
    return new Array(range, bit());
  }

  /** A vector {@code [width-1:0]}, which may be empty. */
  static Shape ofWidth(int width) {
    return width == 0 ? new Struct(List.of()) : vector(Range.ofWidth(width));
  }

  /** A scalar. */
  record Bit() implements Shape {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public String suffix(int bit) {
      return "";
    }
  }

  /** One dimension of a vector or array. */
  record Array(Range range, Shape element) implements Shape {
    @Override
    public int width() {
      return range.size() * element.width();
    }

    @Override
    public String suffix(int bit) {
      return "["
          + range.indexAt(bit / element.width())
          + "]"
          + element.suffix(bit % element.width());
    }

    @Override
    public int wordWidth() {
      return element instanceof Bit ? width() : element.wordWidth();
    }
  }

  /** One member of a {@link Struct}. */
  record Field(String name, Shape shape) {}

  /** A structure or record, with its first field on the left. */
  record Struct(List<Field> fields) implements Shape {
    @Override
    public int width() {
      return fields.stream().mapToInt(field -> field.shape().width()).sum();
    }

    @Override
    public String suffix(int bit) {
      int low = width();
      for (Field field : fields) {
        low -= field.shape().width();
        if (bit >= low) {
          return "." + field.name() + field.shape().suffix(bit - low);
        }
      }
      throw new IndexOutOfBoundsException(bit);
    }
  }
}
