package synth.ir;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** An immutable list of nets, least significant first. Slicing and joining need no cells. */
public final class Value {
  public static final Value EMPTY = new Value(new int[0]);

  private final int[] nets;

  private Value(int[] nets) {
    this.nets = nets;
  }

  public static Value of(int... nets) {
    return new Value(nets.clone());
  }

  /** The value whose bit {@code i} is {@code netAt(i)}, asked for in ascending order. */
  public static Value generate(int width, IntUnaryOperator netAt) {
    int[] nets = new int[width];
    Arrays.setAll(nets, netAt);
    return new Value(nets);
  }

  /** The nets from {@code first} up to {@code end}. */
  static Value consecutive(int first, int end) {
    int[] nets = new int[end - first];
    for (int bit = 0; bit < nets.length; bit++) {
      nets[bit] = first + bit;
    }
    return new Value(nets);
  }

  public static Value filled(int net, int width) {
    int[] nets = new int[width];
    Arrays.fill(nets, net);
    return new Value(nets);
  }

  /** A number in two's complement, truncated or extended to {@code width}. */
  public static Value constant(long number, int width) {
    int[] nets = new int[width];
    for (int bit = 0; bit < width; bit++) {
      nets[bit] = (int) (number >> Math.min(bit, Long.SIZE - 1)) & 1;
    }
    return new Value(nets);
  }

  public static Value constant(BigInteger number, int width) {
    return number.bitLength() < Long.SIZE
        ? constant(number.longValue(), width)
        : generate(width, bit -> Net.of(number.testBit(bit)));
  }

  /** The bits that tell so many things apart. */
  public static int indexWidth(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, count) - 1);
  }

  /** Reads the characters 0, 1, x and z, most significant first. */
  public static Value parse(String digits) {
    return generate(
        digits.length(),
        bit -> {
          int net = "01xz".indexOf(digits.charAt(digits.length() - 1 - bit));
          if (net < 0) {
            throw new IllegalArgumentException("not a constant: " + digits);
          }
          return net;
        });
  }

  /** Joins values, the first being the least significant. */
  public static Value join(List<Value> parts) {
    int width = 0;
    for (Value part : parts) {
      width += part.width();
    }
    int[] nets = new int[width];
    int offset = 0;
    for (Value part : parts) {
      System.arraycopy(part.nets, 0, nets, offset, part.width());
      offset += part.width();
    }
    return new Value(nets);
  }

  public int width() {
    return nets.length;
  }

  public int get(int bit) {
    return nets[bit];
  }

  public int msb() {
    return nets[nets.length - 1];
  }

  public int[] toArray() {
    return nets.clone();
  }

  public Value slice(int offset, int width) {
    if (offset + width > nets.length) {
      throw new IndexOutOfBoundsException("bits " + offset + " +: " + width + " of " + nets.length);
    }
    return width == nets.length
        ? this
        : new Value(Arrays.copyOfRange(nets, offset, offset + width));
  }

  /** This value with {@code part} in place of the bits from {@code offset} up. */
  public Value with(int offset, Value part) {
    int[] changed = nets.clone();
    System.arraycopy(part.nets, 0, changed, offset, part.width());
    return new Value(changed);
  }

  /** This value with {@code higher} joined above it. */
  public Value append(Value higher) {
    return join(List.of(this, higher));
  }

  public Value repeat(int times) {
    return generate(nets.length * times, bit -> nets[bit % nets.length]);
  }

  /** Each net once, in the order of its first place. */
  public Value distinct() {
    return new Value(Arrays.stream(nets).distinct().toArray());
  }

  /** Each net that is no constant, once. */
  public Value variables() {
    return new Value(Arrays.stream(nets).filter(net -> !Net.isConstant(net)).distinct().toArray());
  }

  public Value reverse() {
    return generate(nets.length, bit -> nets[nets.length - 1 - bit]);
  }

  /** Truncates, or extends with the sign or with zeros. */
  public Value resize(int width, boolean signed) {
    if (width <= nets.length) {
      return slice(0, width);
    }
    int[] extended = Arrays.copyOf(nets, width);
    Arrays.fill(extended, nets.length, width, signed && nets.length > 0 ? msb() : Net.ZERO);
    return new Value(extended);
  }

  public Value map(IntUnaryOperator change) {
    int[] changed = new int[nets.length];
    for (int bit = 0; bit < nets.length; bit++) {
      changed[bit] = change.applyAsInt(nets[bit]);
    }
    return new Value(changed);
  }

  /** This value with the bit of {@code fallback} wherever its own is X or Z. */
  public Value orElse(Value fallback) {
    return generate(nets.length, bit -> Net.isUnknown(nets[bit]) ? fallback.nets[bit] : nets[bit]);
  }

  public boolean any(IntPredicate test) {
    for (int net : nets) {
      if (test.test(net)) {
        return true;
      }
    }
    return false;
  }

  public boolean isAll(int net) {
    return isWithin(net, net);
  }

  /** Whether every bit is 0, 1, X or Z. */
  public boolean isConstant() {
    return isWithin(Net.ZERO, Net.Z);
  }

  /** Whether every bit is 0 or 1. */
  public boolean isKnown() {
    return isWithin(Net.ZERO, Net.ONE);
  }

  /** Constant functions ask this at each operator, where a lambda for each bit would show. */
  private boolean isWithin(int least, int greatest) {
    for (int net : nets) {
      if (net < least || net > greatest) {
        return false;
      }
    }
    return true;
  }

  /** Whether some bit is X or Z. */
  public boolean hasUnknown() {
    return any(Net::isUnknown);
  }

  /** The number that a {@linkplain #isKnown known} value stands for. */
  public BigInteger toBigInteger(boolean signed) {
    if (!isKnown()) {
      throw new IllegalStateException("not a number: " + this);
    }
    int sign = signed && nets.length > 0 ? msb() : Net.ZERO;
    if (nets.length < Long.SIZE) {
      long number = -sign;
      for (int bit = nets.length - 1; bit >= 0; bit--) {
        number = (number << 1) | nets[bit];
      }
      return BigInteger.valueOf(number);
    }
    byte[] bytes = new byte[nets.length / Byte.SIZE + 1];
    for (int bit = 0; bit < bytes.length * Byte.SIZE; bit++) {
      int net = bit < nets.length ? nets[bit] : sign;
      bytes[bytes.length - 1 - bit / Byte.SIZE] |= (byte) (net << (bit % Byte.SIZE));
    }
    return new BigInteger(bytes);
  }

  /** The least number that this value can be, judging by its constant bits. */
  public BigInteger min(boolean signed) {
    return withOthersAt(Net.ZERO, signed).toBigInteger(signed);
  }

  /** The greatest, likewise. */
  public BigInteger max(boolean signed) {
    return withOthersAt(Net.ONE, signed).toBigInteger(signed);
  }

  /** Sets the bits that are not 0 or 1 to a level, and such a sign bit to the opposite. */
  private Value withOthersAt(int level, boolean signed) {
    return generate(
        nets.length,
        bit ->
            Net.isKnown(nets[bit])
                ? nets[bit]
                : signed && bit == nets.length - 1 ? Net.not(level) : level);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Value value && Arrays.equals(nets, value.nets);
  }

  @Override
  public int hashCode() {
    int hash = nets.length;
    for (int net : nets) {
      hash = hash * 0x9E3779B1 + net;
    }
    return hash;
  }

  /** Most significant first: digits for a constant, else a list of nets in braces. */
  @Override
  public String toString() {
    List<String> bits = Arrays.stream(reverse().nets).mapToObj(Net::toString).toList();
    return isConstant()
        ? String.join("", bits)
        : bits.stream().collect(Collectors.joining(" ", "{", "}"));
  }
}
