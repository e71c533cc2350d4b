package synth.ir.memory;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;

/**
 * A variable index as a table: while {@code inRange} is 1, the selector's value picks an offset.
 * Bounds, directions and strides are worked into the table, so they cost no adder or multiplier.
 */
public record IndexTable(Value selector, long[] offsets, int inRange) {
  /** An offset so far out that nothing overlaps it. */
  public static final long NOWHERE = Long.MIN_VALUE / 2;

  private static final int SMALL_TABLE = 64;

  public static IndexTable fixed(long offset) {
    return new IndexTable(Value.EMPTY, new long[] {offset}, Net.ONE);
  }

  /** The table for an index that is in range from {@code low} to {@code high}. */
  public static IndexTable of(
      Circuit circuit,
      Value index,
      boolean signed,
      long low,
      long high,
      LongUnaryOperator offsetOf) {
    LongUnaryOperator checked = at -> at < low || at > high ? NOWHERE : offsetOf.applyAsLong(at);
    long largestTable = Math.max(SMALL_TABLE, 4 * (high - low + 1));
    if (index.width() < Long.SIZE) {
      for (Affine form : new Affine[] {Affine.of(circuit, index), Affine.identity(index)}) {
        if (form.variable().width() < Integer.SIZE
            && 1L << form.variable().width() <= largestTable) {
          long[] offsets = new long[1 << form.variable().width()];
          Arrays.setAll(
              offsets, value -> checked.applyAsLong(wrap(form.at(value), index.width(), signed)));
          return new IndexTable(form.variable(), offsets, Net.ONE);
        }
      }
    }
    return byLowBits(circuit, index, signed, low, high, checked);
  }

  /** Indices in range differ in their low bits, so only a write needs the rest. */
  private static IndexTable byLowBits(
      Circuit circuit,
      Value index,
      boolean signed,
      long low,
      long high,
      LongUnaryOperator offsetOf) {
    int bits = Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(high - low));
    long[] offsets = new long[1 << bits];
    Arrays.setAll(
        offsets, value -> offsetOf.applyAsLong(low + ((value - low) & (offsets.length - 1))));
    int width = Math.max(index.width(), Integer.SIZE) + 2;
    Value wide = index.resize(width, signed);
    int inRange =
        low == 0
            ? circuit.not(circuit.any(wide.slice(bits, width - bits)))
            : circuit.and(
                circuit.less(Value.constant(low - 1, width), wide, true),
                circuit.less(wide, Value.constant(high + 1, width), true));
    return new IndexTable(wide.slice(0, bits), offsets, inRange);
  }

  private static long wrap(long number, int width, boolean signed) {
    long top = number << (Long.SIZE - width);
    return signed ? top >> (Long.SIZE - width) : top >>> (Long.SIZE - width);
  }

  public boolean isFixed() {
    return selector.width() == 0;
  }

  /** The net that is 1 when this choice is taken. */
  public int guard(Circuit circuit, int choice) {
    return isFixed() ? Net.ONE : circuit.and(inRange, circuit.equal(selector, choice));
  }

  /** An index as {@code scale * variable + shift}, modulo its width. */
  private record Affine(Value variable, boolean signed, long scale, long shift) {
    /** Strips the extension off a value. */
    static Affine identity(Value value) {
      int width = value.width();
      while (width > 1 && value.get(width - 1) == Net.ZERO) {
        width--;
      }
      boolean signed = width == value.width();
      while (signed && width > 1 && value.get(width - 1) == value.get(width - 2)) {
        width--;
      }
      return new Affine(value.slice(0, width), signed, 1, 0);
    }

    static Affine of(Circuit circuit, Value value) {
      int first = value.get(0);
      if (!(circuit.netlist().driver(first) instanceof Arithmetic cell)
          || cell.width() < value.width()
          || !circuit
              .netlist()
              .outputs(circuit.netlist().driverId(first))
              .slice(0, value.width())
              .equals(value)
          || cell.left().isKnown() == cell.right().isKnown()) {
        return identity(value);
      }
      boolean constantFirst = cell.left().isKnown();
      BigInteger constant = (constantFirst ? cell.left() : cell.right()).toBigInteger(true);
      Affine inner =
          of(circuit, (constantFirst ? cell.right() : cell.left()).slice(0, value.width()));
      long number = constant.longValue();
      return switch (cell.kind()) {
        case ADD -> inner.then(1, number);
        case SUBTRACT -> constantFirst ? inner.then(-1, number) : inner.then(1, -number);
        case MULTIPLY -> inner.then(number, 0);
        default -> identity(value);
      };
    }

    Affine then(long factor, long addend) {
      return new Affine(variable, signed, scale * factor, shift * factor + addend);
    }

    long at(long bits) {
      return scale * wrap(bits, variable.width(), signed) + shift;
    }
  }
}
