package synth.frontend.vhdl.procedure;

import java.util.List;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Value;

/**
 * Values that signals decide, as strings. The digits of bits are logic. Other text has no fixed
 * length, so it may stand in a message but feed no gate.
 */
record VaryingText(VhdlInterpreter in, VhdlType string, Location location) {
  /** A value as {@code 'image} gives it. */
  Datum image(Datum value) {
    if (value.isStatic()) {
      return Datum.string(string, Images.image(value));
    }
    return isBits(value.layout())
        ? join(List.of(character('\''), digit(value.plain()), character('\'')))
        : unbuildable();
  }

  /** A value as {@code to_string} or one of its kin gives it. */
  Datum of(String function, Datum value) {
    if (value.type() == string) {
      return join(List.of(value.bits()));
    } else if (!isBits(
        value.layout() instanceof Layout.Array array ? array.element() : value.layout())) {
      return unbuildable();
    }
    int size = function.startsWith("to_h") ? 4 : function.startsWith("to_o") ? 3 : 1;
    int count = (value.width() + size - 1) / size;
    Value bits =
        value
            .plain()
            .resize(count * size, value.type() instanceof VhdlType.Array type && type.isSigned());
    return join(
        IntStream.range(0, count)
            .mapToObj(at -> digit(bits.slice((count - 1 - at) * size, size)))
            .toList());
  }

  private static boolean isBits(Layout layout) {
    return layout.type().isLogic()
        || (layout.type() instanceof VhdlType.Enumerated type
            && type.size() == 2
            && type.positionOf("'0'") == 0
            && type.positionOf("'1'") == 1);
  }

  private Value digit(Value bits) {
    return in.circuit()
        .select(
            bits,
            "0123456789ABCDEF"
                .chars()
                .limit(1L << bits.width())
                .mapToObj(VaryingText::character)
                .toList());
  }

  private static Value character(int code) {
    return Value.constant(code, Byte.SIZE);
  }

  private Datum unbuildable() {
    InputException refusal =
        new InputException(
            location,
            "not-constant",
            "signals decide this text and its length, so no gate can use it");
    return join(List.of(Value.filled(in.context().unbuildable(refusal), Byte.SIZE)));
  }

  private Datum join(List<Value> characters) {
    Value bits = Datum.join(characters);
    return Datum.vector(string, Bounds.from(1, bits.width() / Byte.SIZE, true), bits);
  }
}
