package synth.frontend.vhdl.value;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.tree.VhdlType;

/**
 * An elaborated subtype: its bounds, and how its values lie in bits. The leftmost element or the
 * first field is the most significant.
 */
public sealed interface Layout {
  /** The width of what still lacks bounds. */
  long OPEN = -1;

  VhdlType type();

  /** The number of bits, or {@link #OPEN}. It saturates far above any limit. */
  long bits();

  default int width() {
    return (int) bits();
  }

  default boolean isConstrained() {
    return bits() != OPEN;
  }

  /** This layout, with the bounds that it lacks taken from another. */
  Layout completedBy(Layout other);

  /** A scalar. An integer has the fewest bits for its range; a real's bounds are raw bits. */
  record Scalar(VhdlType type, Bounds range, long bits, boolean signed) implements Layout {
    /** The layout of a whole type. An access value is the number of what it designates. */
    public static Scalar of(VhdlType type) {
      if (type instanceof VhdlType.Enumerated enumerated) {
        return of(type, new Bounds(0, enumerated.size() - 1L, true));
      } else if (type.is(VhdlType.Numeric.Kind.REAL)) {
        long largest = Double.doubleToLongBits(Double.MAX_VALUE);
        return of(type, new Bounds(largest | Long.MIN_VALUE, largest, true));
      }
      int width = type instanceof VhdlType.Numeric numeric ? numeric.width() : Integer.SIZE;
      return of(type, new Bounds(-1L << (width - 1), ~(-1L << (width - 1)), true));
    }

    public static Scalar of(VhdlType type, Bounds range) {
      if (type instanceof VhdlType.Enumerated enumerated) {
        return new Scalar(type, range, EnumerationCodes.width(enumerated), false);
      } else if (type.is(VhdlType.Numeric.Kind.REAL)) {
        return new Scalar(type, range, Double.SIZE, false);
      }
      boolean signed = Math.min(range.left(), range.right()) < 0;
      int magnitude = Math.max(magnitudeBits(range.left()), magnitudeBits(range.right()));
      return new Scalar(type, range, signed ? magnitude + 1 : Math.max(1, magnitude), signed);
    }

    static int magnitudeBits(long value) {
      return Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value);
    }

    @Override
    public Layout completedBy(Layout other) {
      return this;
    }
  }

  /** One dimension of an array. */
  record Array(VhdlType.Array type, @Nullable Bounds range, Layout element, long bits)
      implements Layout {
    public static Array of(VhdlType.Array type, @Nullable Bounds range, Layout element) {
      long bits =
          range == null || !element.isConstrained()
              ? OPEN
              : Math.min(range.length(), Integer.MAX_VALUE)
                  * Math.min(element.bits(), Integer.MAX_VALUE);
      return new Array(type, range, element, bits);
    }

    /** The bounds of a constrained array. */
    public Bounds bounds() {
      return Objects.requireNonNull(range);
    }

    public int length() {
      return (int) bounds().length();
    }

    public Array with(Bounds newBounds) {
      return of(type, newBounds, element);
    }

    @Override
    public Layout completedBy(Layout other) {
      Array given = (Array) other;
      return isConstrained()
          ? this
          : of(type, range == null ? given.range : range, element.completedBy(given.element));
    }
  }

  /** A record. */
  record Struct(VhdlType.Struct type, List<Layout> fields, long bits) implements Layout {
    public static Struct of(VhdlType.Struct type, List<Layout> fields) {
      long bits =
          fields.stream().allMatch(Layout::isConstrained)
              ? fields.stream().mapToLong(field -> Math.min(field.bits(), Integer.MAX_VALUE)).sum()
              : OPEN;
      return new Struct(type, List.copyOf(fields), bits);
    }

    /** The lowest bit of a field. */
    public int offset(int position) {
      int offset = 0;
      for (int later = position + 1; later < fields.size(); later++) {
        offset += fields.get(later).width();
      }
      return offset;
    }

    @Override
    public Layout completedBy(Layout other) {
      List<Layout> given = ((Struct) other).fields;
      return isConstrained()
          ? this
          : of(
              type,
              IntStream.range(0, fields.size())
                  .mapToObj(at -> fields.get(at).completedBy(given.get(at)))
                  .toList());
    }
  }
}
