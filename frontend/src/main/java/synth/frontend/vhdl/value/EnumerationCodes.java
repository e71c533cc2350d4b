package synth.frontend.vhdl.value;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.frontend.vhdl.tree.VhdlType;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Between an enumeration's positions and its bits, which differ if it is logic or has an encoding.
 */
public final class EnumerationCodes {
  private EnumerationCodes() {}

  static int width(VhdlType.Enumerated type) {
    if (type.isLogic()) {
      return 1;
    }
    return type.codes().isEmpty()
        ? Math.max(1, Layout.Scalar.magnitudeBits(type.size() - 1L))
        : type.codes().get(0).length();
  }

  /** The bits of the literal at a position; X if there is none. */
  public static Value code(VhdlType.Enumerated type, long position) {
    if (position < 0 || position >= type.size()) {
      return Value.filled(Net.X, width(type));
    } else if (type.isLogic()) {
      return Value.of(StdLogic.atPosition((int) position));
    }
    return type.codes().isEmpty()
        ? Value.constant(position, width(type))
        : Value.parse(type.codes().get((int) position).replaceAll("[du-]", "x"));
  }

  /** The position of a static value, or -1 if its bits are no literal's. */
  static long position(VhdlType.Enumerated type, Value bits) {
    if (type.isLogic()) {
      return StdLogic.positionOf(bits.get(0));
    } else if (type.codes().isEmpty()) {
      return bits.isKnown() ? new IntegerOperand(bits, false).toLong() : -1;
    }
    return IntStream.range(0, type.size())
        .filter(position -> code(type, position).equals(bits))
        .findFirst()
        .orElse(-1);
  }

  static IntegerOperand position(Circuit circuit, VhdlType.Enumerated type, Value bits) {
    if (type.isLogic()) {
      int net = bits.get(0);
      return StdLogic.isStatic(net)
          ? IntegerOperand.of(StdLogic.positionOf(net))
          : new IntegerOperand(Value.of(net, Net.ONE), false);
    } else if (type.codes().isEmpty()) {
      return new IntegerOperand(bits, false);
    }
    int width = Layout.Scalar.magnitudeBits(type.size());
    return new IntegerOperand(
        translate(
            circuit,
            type,
            at -> StdLogic.equal(circuit, bits, code(type, at)),
            at -> Value.constant(at, width)),
        false);
  }

  /** The value at a position, which need not be constant. */
  public static Datum at(Circuit circuit, VhdlType.Enumerated type, IntegerOperand position) {
    Value bits;
    if (position.isKnown()) {
      bits = code(type, position.toLong());
    } else if (!type.isLogic() && type.codes().isEmpty()) {
      bits = position.resize(width(type));
    } else {
      Value wide = position.resize(Long.SIZE / 2);
      bits =
          translate(
              circuit, type, at -> circuit.equal(wide, at), at -> StdLogic.plain(code(type, at)));
    }
    return new Datum(Layout.Scalar.of(type), bits);
  }

  private static Value translate(
      Circuit circuit, VhdlType.Enumerated type, IntUnaryOperator isAt, IntFunction<Value> result) {
    Value translated = result.apply(type.size() - 1);
    for (int position = type.size() - 2; position >= 0; position--) {
      translated = circuit.mux(isAt.applyAsInt(position), result.apply(position), translated);
    }
    return translated;
  }
}
