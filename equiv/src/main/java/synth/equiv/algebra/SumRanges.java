package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/**
 * Interval analysis, which shows that a sum does not overflow. The range of a word holds some
 * integer that is congruent to it, modulo 2^width.
 */
final class SumRanges {
  /** A word as a number: all its bits, signed or not, have a value in the range. */
  record Operand(List<Integer> bits, boolean signed, ValueRange range) {}

  private record Reading(List<Integer> bits, boolean signed) {}

  private final DatapathView datapath;
  private final Map<Reading, Optional<ValueRange>> chosenRanges = new HashMap<>();
  private final IdentityHashMap<Datapath.Sum, ValueRange> ranges = new IdentityHashMap<>();

  SumRanges(DatapathView datapath) {
    this.datapath = datapath;
    for (Datapath.Sum sum : datapath.sums()) {
      if (sum.result().stream().anyMatch(datapath::hasImage)) {
        ranges.put(sum, of(sum, sum.result().size()));
      }
    }
  }

  /** The range of the products of a sum, when its operands are read by {@link #operand}. */
  ValueRange of(Datapath.Sum sum, int width) {
    ValueRange total = ValueRange.ZERO;
    for (Datapath.Product product : sum.products()) {
      int bits = width - product.shift();
      if (bits > 0) {
        ValueRange left = operand(product.left(), bits).range();
        ValueRange right = operand(product.right(), bits).range();
        total = total.plus(left.times(right).times(ValueRange.of(product.weight())));
      }
    }
    return total;
  }

  /** The reading of a word's low bits that has the narrower range. */
  Operand operand(List<Integer> word, int width) {
    List<Integer> bits = word.subList(0, Math.min(width, word.size()));
    int end = withoutSignCopies(bits).size();
    boolean isFull = bits.size() == width;
    if (end == 0 || datapath.image(bits.get(end - 1)) == Aig.FALSE) {
      return new Operand(bits, false, rangeOf(bits.subList(0, Math.max(0, end - 1)), false));
    } else if (!isFull || word.equals(List.of(Aig.TRUE))) {
      return new Operand(bits, false, rangeOf(bits, false));
    }
    boolean signed =
        end < width || (ofDriver(bits, false).isEmpty() && ofDriver(bits, true).isPresent());
    return new Operand(bits, signed, rangeOf(bits.subList(0, end), signed));
  }

  private List<Integer> withoutSignCopies(List<Integer> bits) {
    int end = bits.size();
    while (end > 1 && isSame(bits.get(end - 1), bits.get(end - 2))) {
      end--;
    }
    return bits.subList(0, end);
  }

  private boolean isSame(int bit, int other) {
    return datapath.hasImage(bit) && datapath.image(bit) == datapath.image(other);
  }

  private ValueRange rangeOf(List<Integer> bits, boolean signed) {
    return ofDriver(bits, signed).orElseGet(() -> ofBits(bits, signed));
  }

  private Optional<ValueRange> ofDriver(List<Integer> bits, boolean signed) {
    return ofSum(bits, signed).or(() -> ofMultiplexer(bits, signed));
  }

  /** The range of some bits of a multiplexer, if its options say more than the bits do. */
  private Optional<ValueRange> ofMultiplexer(List<Integer> bits, boolean signed) {
    Reading reading = new Reading(bits, signed);
    if (!chosenRanges.containsKey(reading)) {
      Optional<ValueRange> range =
          datapath.optionsOf(bits).stream()
              .map(option -> rangeOf(option, signed))
              .reduce(ValueRange::hull)
              .filter(hull -> hull.span().compareTo(ofBits(bits, signed).span()) < 0);
      chosenRanges.put(reading, range);
    }
    return Objects.requireNonNull(chosenRanges.get(reading));
  }

  private ValueRange ofBits(List<Integer> word, boolean signed) {
    List<Integer> bits = signed ? withoutSignCopies(word) : word;
    ValueRange total = ValueRange.ZERO;
    for (int bit = 0; bit < bits.size(); bit++) {
      BigInteger weight = BigInteger.ONE.shiftLeft(bit);
      weight = signed && bit == bits.size() - 1 ? weight.negate() : weight;
      int image = datapath.image(bits.get(bit));
      if (image != Aig.FALSE) {
        total = total.plus(image == Aig.TRUE ? ValueRange.of(weight) : ValueRange.ofTerm(weight));
      }
    }
    return total;
  }

  /**
   * The range of zeros followed by some bits of a sum, if the sum fits in those and the ones below.
   */
  private Optional<ValueRange> ofSum(List<Integer> bits, boolean signed) {
    int zeros = (int) bits.stream().takeWhile(bit -> bit == Aig.FALSE).count();
    List<Integer> rest = bits.subList(zeros, bits.size());
    if (rest.isEmpty()) {
      return Optional.empty();
    }
    return datapath
        .sumOf(Aig.node(rest.get(0)))
        .flatMap(sum -> ofPart(sum, rest, signed))
        .map(range -> range.times(ValueRange.of(BigInteger.ONE.shiftLeft(zeros))));
  }

  private Optional<ValueRange> ofPart(Datapath.Sum sum, List<Integer> bits, boolean signed) {
    int dropped = Collections.indexOfSubList(sum.result(), bits);
    return Optional.ofNullable(dropped < 0 ? null : ranges.get(sum))
        .filter(range -> ValueRange.ofWord(dropped + bits.size(), signed).contains(range))
        .map(
            range ->
                new ValueRange(range.min().shiftRight(dropped), range.max().shiftRight(dropped)));
  }

  /** For each bit of a sum, itself or else the 0 or the sign bit that it always repeats. */
  int[] narrowed(Datapath.Sum sum) {
    int[] bits = sum.result().stream().mapToInt(bit -> bit).toArray();
    int used = bits.length;
    while (used > 0 && !datapath.hasImage(bits[used - 1])) {
      used--;
    }
    if (used > 0) {
      // The operands' bits above those are gone too, and with them that they are copies of a sign.
      ValueRange range = of(sum, used);
      boolean signed = range.min().signum() < 0;
      int width = Math.max(range.min().bitLength(), range.max().bitLength()) + (signed ? 1 : 0);
      for (int bit = width; bit < used; bit++) {
        bits[bit] = signed ? bits[width - 1] : Aig.FALSE;
      }
    }
    return bits;
  }
}
