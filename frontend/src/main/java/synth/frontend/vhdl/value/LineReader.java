package synth.frontend.vhdl.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.frontend.vhdl.tree.VhdlType;
import synth.ir.Value;

/** Takes values off the front of a line of text, as {@code textio} does. */
public final class LineReader {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d[\\d_]*(#[\\w.]+#|\\.\\d[\\d_]*)?([eE][+-]?\\d+)?");
  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern PHYSICAL = Pattern.compile(NUMBER.pattern() + "\\s+\\w+");

  private String rest;

  public LineReader(String line) {
    rest = line;
  }

  public String rest() {
    return rest;
  }

  /** The next run of at most so many characters that are not blank. */
  public String word(int limit) {
    rest = rest.stripLeading();
    return take(Math.min(limit, rest.split("\\s", 2)[0].length()));
  }

  /**
   * The next value, if one of this layout is there; a vector's digits have {@code digitSize} bits.
   */
  public Optional<Datum> read(Layout layout, int digitSize) {
    VhdlType scalar = layout instanceof Layout.Array array ? array.element().type() : layout.type();
    if (scalar instanceof VhdlType.Enumerated type && type.hasCharacters()) {
      boolean latin1 = type.size() == 1 << Byte.SIZE;
      return latin1 ? characters(layout) : digits(layout, type, digitSize);
    }
    rest = rest.stripLeading();
    Matcher token =
        (scalar instanceof VhdlType.Enumerated
                ? WORD
                : scalar.is(VhdlType.Numeric.Kind.PHYSICAL) ? PHYSICAL : NUMBER)
            .matcher(rest);
    return token.lookingAt() ? Images.value(scalar, take(token.end())) : Optional.empty();
  }

  private Optional<Datum> characters(Layout layout) {
    int count = layout.width() / Byte.SIZE;
    if (rest.length() < count) {
      return Optional.empty();
    }
    return Optional.of(
        new Datum(
            layout,
            Datum.join(
                take(count).chars().mapToObj(code -> Value.constant(code, Byte.SIZE)).toList())));
  }

  private Optional<Datum> digits(Layout layout, VhdlType.Enumerated element, int digitSize) {
    rest = rest.stripLeading();
    List<Value> digits = new ArrayList<>();
    while (digits.size() * digitSize < layout.width()) {
      rest = rest.startsWith("_") && !digits.isEmpty() ? rest.substring(1) : rest;
      char digit = rest.isEmpty() ? ' ' : take(1).charAt(0);
      int number = Character.digit(digit, 1 << digitSize);
      int position = element.positionOf("'" + digit + "'");
      if (number < 0 && position < 0) {
        return Optional.empty();
      }
      digits.add(
          number >= 0
              ? Value.constant(number, digitSize)
              : EnumerationCodes.code(element, position).repeat(digitSize));
    }
    return Optional.of(new Datum(layout, Datum.join(digits).slice(0, layout.width())));
  }

  private String take(int count) {
    String taken = rest.substring(0, count);
    rest = rest.substring(count);
    return taken;
  }
}
