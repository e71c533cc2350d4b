package synth.frontend.process;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.Memories;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;
import synth.ir.memory.IndexTable;

/**
 * A part of a value, chosen by constant and variable indices. What lies outside its parent reads as
 * X and takes no write.
 */
public final class Place {
  /** Reads bits of the whole value. */
  @FunctionalInterface
  public interface Source {
    Value read(int offset, int width);
  }

  /**
   * If {@code guard} is 1, the place's bits from {@code from} up are the whole's from {@code
   * offset} up.
   */
  public record Piece(int guard, int offset, int from, int width) {}

  /**
   * A place within the word of an array that a variable index names.
   *
   * @param address that index, unsigned
   * @param part the place within that word
   */
  record InWord(Value address, int wordWidth, Place part) {}

  /** A variable index that names one element of an array over {@code range}. */
  private record Index(Value value, boolean signed, Range range) {}

  private final Circuit circuit;
  private final @Nullable Place parent;
  private final int width;

  /** With one constant alternative, this is a plain slice. */
  private final IndexTable alternatives;

  /** What lies outside the parent reads as. */
  private final int outside;

  private final @Nullable Index index;

  private Place(Circuit circuit, @Nullable Place parent, int width, IndexTable alternatives) {
    this(circuit, parent, width, alternatives, Net.X, null);
  }

  private Place(
      Circuit circuit,
      @Nullable Place parent,
      int width,
      IndexTable alternatives,
      int outside,
      @Nullable Index index) {
    this.index = index;
    this.outside = outside;
    this.circuit = circuit;
    this.parent = parent;
    this.width = width;
    this.alternatives = alternatives;
  }

  public static Place whole(Circuit circuit, int width) {
    return new Place(circuit, null, width, IndexTable.fixed(0));
  }

  public int width() {
    return width;
  }

  /** Whether a constant index puts some of it outside its parent. */
  public boolean leavesParent() {
    long offset = alternatives.offsets()[0];
    return parent != null
        && alternatives.isFixed()
        && (offset < 0 || offset + width > parent.width);
  }

  /** The same place, which reads as 0 where it lies outside its parent. */
  public Place orZero() {
    return new Place(circuit, parent, width, alternatives, Net.ZERO, index);
  }

  /** Whether no variable index takes part. */
  public boolean isStatic() {
    return alternatives.isFixed() && (parent == null || parent.isStatic());
  }

  public Place slice(long offset, int sliceWidth) {
    return new Place(circuit, this, sliceWidth, IndexTable.fixed(offset));
  }

  /** One element of this place, seen as an array over {@code range}. */
  public Place element(Value index, boolean signed, Range range) {
    return elements(index, signed, range, 1, true);
  }

  /** {@code count} elements, from {@code index} towards higher indices or towards lower ones. */
  public Place elements(Value index, boolean signed, Range range, int count, boolean upward) {
    int stride = width / range.size();
    long toRightmost = upward == range.isAscending() ? (upward ? count - 1 : 1 - count) : 0;
    long low = Math.min(range.left(), range.right()) - (upward ? count - 1L : 0);
    long high = Math.max(range.left(), range.right()) + (upward ? 0 : count - 1L);
    IndexTable found;
    if (index.isKnown()) {
      BigInteger number = index.toBigInteger(signed);
      found =
          IndexTable.fixed(
              number.bitLength() > Integer.SIZE
                  ? IndexTable.NOWHERE
                  : range.positionOf(number.longValue() + toRightmost) * stride);
    } else if (index.hasUnknown()) {
      found = IndexTable.fixed(IndexTable.NOWHERE);
    } else {
      found =
          IndexTable.of(
              circuit, index, signed, low, high, at -> range.positionOf(at + toRightmost) * stride);
    }
    Index single = count == 1 && !found.isFixed() ? new Index(index, signed, range) : null;
    return new Place(circuit, this, stride * count, found, Net.X, single);
  }

  /** This place as part of one word, if a port of the signal as a memory can serve it. */
  Optional<InWord> inWord(ModuleBuilder module, Signal signal) {
    if (parent == null) {
      return Optional.empty();
    } else if (parent.parent != null) {
      return parent
          .inWord(module, signal)
          .map(
              word ->
                  new InWord(
                      word.address,
                      word.wordWidth,
                      new Place(circuit, word.part, width, alternatives, outside, null)));
    } else if (index == null
        || !Memories.wordsOf(signal).equals(Optional.of(index.range))
        || !module.memories().admit(signal)) {
      return Optional.empty();
    }
    // A negative index becomes one beyond any bound.
    Value address =
        index.signed
            ? index.value.resize(Math.max(index.value.width(), Integer.SIZE), true)
            : index.value;
    return Optional.of(new InWord(address, width, whole(circuit, width)));
  }

  /** This place of a signal, as it is outside any process. */
  public Value read(ModuleBuilder module, Signal signal) {
    return inWord(module, signal)
        .map(word -> read(word, module.memories().read(signal, word.address), module, signal))
        .orElseGet(() -> read(signal.nets()));
  }

  /** This place, given what a port has read for its word. */
  Value read(InWord word, Value data, ModuleBuilder module, Signal signal) {
    int exists =
        outside == Net.X ? Net.ONE : module.memories().logic(signal).isInRange(word.address);
    return word.part.read(circuit.mux(exists, data, Value.filled(outside, data.width())));
  }

  public Value read(Value whole) {
    return read(whole::slice);
  }

  public Value read(Source whole) {
    return read(whole, 0, width, outside);
  }

  private Value read(Source whole, int offset, int count, int fill) {
    Place outer = parent;
    if (outer == null) {
      return whole.read(offset, count);
    } else if (alternatives.isFixed()) {
      return clipped(
          (at, bits) -> outer.read(whole, at, bits, fill),
          outer.width,
          alternatives.offsets()[0] + offset,
          count,
          fill);
    }
    Value all = outer.read(whole, 0, outer.width, fill);
    List<Value> options = new ArrayList<>();
    for (long start : alternatives.offsets()) {
      options.add(clipped(all::slice, outer.width, start + offset, count, fill));
    }
    return circuit.mux(
        alternatives.inRange(),
        circuit.select(alternatives.selector(), options),
        Value.filled(fill, count));
  }

  private static Value clipped(Source source, int sourceWidth, long offset, int count, int fill) {
    long low = Math.max(offset, 0);
    long high = Math.min(offset + count, sourceWidth);
    if (high <= low) {
      return Value.filled(fill, count);
    }
    Value inside = source.read((int) low, (int) (high - low));
    return inside.width() == count
        ? inside
        : Value.filled(fill, count).with((int) (low - offset), inside);
  }

  /** Where a write to this place may land. */
  public List<Piece> pieces() {
    if (parent == null) {
      return List.of(new Piece(Net.ONE, 0, 0, width));
    }
    List<Piece> pieces = new ArrayList<>();
    for (Piece outer : parent.pieces()) {
      for (int choice = 0; choice < alternatives.offsets().length; choice++) {
        long start = alternatives.offsets()[choice];
        long low = Math.max(start, outer.from());
        long high = Math.min(start + width, outer.from() + outer.width());
        int guard =
            high > low ? circuit.and(outer.guard(), alternatives.guard(circuit, choice)) : Net.ZERO;
        if (guard != Net.ZERO) {
          pieces.add(
              new Piece(
                  guard,
                  (int) (outer.offset() + low - outer.from()),
                  (int) (low - start),
                  (int) (high - low)));
        }
      }
    }
    return pieces;
  }
}
