package synth.frontend.vhdl.value;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.parse.VhdlLiterals;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.VhdlType;
import synth.ir.Net;
import synth.ir.Value;

/** Values as text, and text as values. What is not constant shows as question marks. */
public final class Images {
  private Images() {}

  /** A scalar as {@code 'image} gives it. */
  public static String image(Datum value) {
    if (!value.isKnown()) {
      return "?";
    } else if (value.type() instanceof VhdlType.Enumerated type) {
      return value.toLong() < type.size() ? type.literals().get((int) value.toLong()).key() : "?";
    } else if (value.type().is(VhdlType.Numeric.Kind.REAL)) {
      return Double.toString(Double.longBitsToDouble(value.toLong())).replace('E', 'e');
    }
    List<Declaration.Literal> units = units(value.type());
    return value.toLong() + (units.isEmpty() ? "" : " " + units.get(0).name().key());
  }

  /** A scalar or a vector of characters as {@code to_string} gives it. */
  public static String text(Datum value) {
    if (value.layout() instanceof Layout.Array array) {
      boolean latin1 =
          array.element().type() instanceof VhdlType.Enumerated type
              && type.size() == 1 << Byte.SIZE;
      return value.elements().stream()
          .map(
              element ->
                  latin1 && element.isKnown()
                      ? String.valueOf((char) element.toLong())
                      : text(element))
          .collect(Collectors.joining());
    }
    String image = image(value);
    return image.startsWith("'") ? image.substring(1, 2) : image;
  }

  /** A vector of bits in digits of {@code size} bits each. */
  public static String digits(Datum vector, int size) {
    int count = (vector.width() + size - 1) / size;
    Value padded = vector.plain().resize(count * size, vector.array().type().isSigned());
    StringBuilder digits = new StringBuilder();
    for (int digit = count - 1; digit >= 0; digit--) {
      Value part = padded.slice(digit * size, size);
      digits.append(
          part.isKnown()
              ? Character.forDigit(part.toBigInteger(false).intValue(), 1 << size)
              : part.isAll(Net.Z) ? 'z' : 'x');
    }
    return digits.toString().toUpperCase(Locale.ROOT);
  }

  /** The scalar that a literal spells, if it spells one of this type. */
  public static Optional<Datum> value(VhdlType type, String written) {
    String text = written.trim();
    if (type instanceof VhdlType.Enumerated enumerated) {
      int position = enumerated.positionOf(Identifier.keyOf(text));
      return position < 0 ? Optional.empty() : Optional.of(Datum.whole(type, position));
    }
    Matcher parts = Pattern.compile("([+-]?)(\\d[\\w.#+-]*)(?:\\s+(\\w+))?").matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Number magnitude;
    try {
      magnitude = VhdlLiterals.number(parts.group(2), Location.NONE);
    } catch (InputException malformed) {
      return Optional.empty();
    }
    int sign = parts.group(1).equals("-") ? -1 : 1;
    if (type.is(VhdlType.Numeric.Kind.PHYSICAL)) {
      return units(type).stream()
          .filter(unit -> unit.name().key().equalsIgnoreCase(parts.group(3)))
          .findFirst()
          .map(
              unit ->
                  Datum.whole(
                      type, sign * Math.round(magnitude.doubleValue() * (double) unit.value())));
    } else if (type.is(VhdlType.Numeric.Kind.REAL)) {
      return Optional.of(Datum.real(type, sign * magnitude.doubleValue()));
    }
    return magnitude instanceof Long
        ? Optional.of(Datum.whole(type, sign * magnitude.longValue()))
        : Optional.empty();
  }

  /** The units of a physical type, the smallest first. */
  public static List<Declaration.Literal> units(VhdlType type) {
    return type.companions().stream()
        .filter(Declaration.Literal.class::isInstance)
        .map(Declaration.Literal.class::cast)
        .toList();
  }
}
