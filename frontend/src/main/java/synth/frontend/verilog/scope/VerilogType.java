package synth.frontend.verilog.scope;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.signal.Shape;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;

/**
 * A resolved type. Every value is one flat vector, in which the leftmost element or field is the
 * most significant, whether the type is packed or not.
 */
public sealed interface VerilogType {
  int width();

  default boolean isSigned() {
    return false;
  }

  /** Whether it can be used as a number. */
  default boolean isPacked() {
    return true;
  }

  /** Whether it has no x and z, and so starts at zero. */
  default boolean isTwoState() {
    return false;
  }

  /** Whether it is the type {@code string}, which a literal in quotes is not. */
  default boolean isString() {
    return false;
  }

  /** The value that the defaults of its fields give a variable; null if there are none. */
  default @Nullable Value fieldDefaults() {
    if (this instanceof Array array) {
      Value element = array.element().fieldDefaults();
      return element == null ? null : element.repeat(array.range().size());
    }
    Value result = null;
    for (Field field : this instanceof Struct struct ? struct.fields() : List.<Field>of()) {
      Value initial = field.initial() == null ? field.type().fieldDefaults() : field.initial();
      if (initial != null) {
        result =
            (result == null ? Value.filled(Net.X, width()) : result).with(field.offset(), initial);
      }
    }
    return result;
  }

  /** How the bits of a signal of this type are named. */
  default Shape shape() {
    return Shape.ofWidth(width());
  }

  static VerilogType vector(int width, boolean signed) {
    return width == 0
        ? new Text(0, false)
        : new Array(Range.ofWidth(width), new Bit(false, false), true, signed);
  }

  /** A scalar. */
  record Bit(boolean isSigned, boolean isTwoState) implements VerilogType {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public Shape shape() {
      return Shape.bit();
    }
  }

  /** One dimension of a vector or an array. */
  record Array(Range range, VerilogType element, boolean isPacked, boolean isSigned)
      implements VerilogType {
    @Override
    public int width() {
      return range.size() * element.width();
    }

    @Override
    public boolean isTwoState() {
      return element.isTwoState();
    }

    @Override
    public Shape shape() {
      return new Shape.Array(range, element.shape());
    }
  }

  /** A member of a structure or union, whose lowest bit is at {@code offset}. */
  record Field(String name, VerilogType type, int offset, @Nullable Value initial) {}

  /** A structure or union. */
  record Struct(List<Field> fields, int width, boolean union, boolean isPacked, boolean isSigned)
      implements VerilogType {
    @Override
    public boolean isTwoState() {
      return fields.stream().allMatch(field -> field.type().isTwoState());
    }

    @Override
    public Shape shape() {
      return union
          ? Shape.ofWidth(width)
          : new Shape.Struct(
              fields.stream()
                  .map(field -> new Shape.Field(field.name(), field.type().shape()))
                  .toList());
    }

    public Field field(String name, Location location) {
      for (Field field : fields) {
        if (field.name().equals(name)) {
          return field;
        }
      }
      throw new InputException(
          location,
          "unknown-name",
          "there is no field '"
              + name
              + "'"
              + Spelling.suggestion(name, fields.stream().map(Field::name).toList()));
    }
  }

  /** An enumeration, with its members in declared order. */
  record Enumeration(VerilogType base, List<StateVector.State> members) implements VerilogType {
    @Override
    public int width() {
      return base.width();
    }

    @Override
    public boolean isSigned() {
      return base.isSigned();
    }

    @Override
    public boolean isTwoState() {
      return base.isTwoState();
    }

    @Override
    public Shape shape() {
      return base.shape();
    }
  }

  /** A real number, held as the bits of a double or a float. */
  record Real(int width) implements VerilogType {

    @Override
    public boolean isPacked() {
      return false;
    }
  }

  /** The characters of a literal, or the room for those of a {@code string}. */
  record Text(int length, boolean isString) implements VerilogType {
    @Override
    public boolean isTwoState() {
      return isString;
    }

    @Override
    public int width() {
      return length * Byte.SIZE;
    }
  }

  /**
   * A stream or a pattern as a target. A stream takes the leftmost bits of a value of any type.
   *
   * @param members the types of a pattern's entries, from the left; none for a stream
   */
  record Unpacking(int width, List<VerilogType> members) implements VerilogType {}

  /** A type without hardware values, such as {@code void} or {@code event}. */
  record Opaque(String description) implements VerilogType {
    @Override
    public int width() {
      return 0;
    }

    @Override
    public boolean isPacked() {
      return false;
    }
  }

  /** The outermost dimension; any other packed type counts as a vector of its bits. */
  default Optional<Array> asArray() {
    if (this instanceof Array array) {
      return Optional.of(array);
    } else if (this instanceof Enumeration enumeration) {
      return enumeration.base().asArray();
    }
    return isPacked() && width() > 0 ? vector(width(), false).asArray() : Optional.empty();
  }

  /** The bounds that a port of this type has in a netlist; null for a scalar. */
  default @Nullable Range portRange() {
    Shape shape = shape();
    if (shape instanceof Shape.Array array && array.element() instanceof Shape.Bit) {
      return array.range();
    }
    return shape instanceof Shape.Bit ? null : Range.ofWidth(width());
  }
}
