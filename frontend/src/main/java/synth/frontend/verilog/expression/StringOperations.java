package synth.frontend.verilog.expression;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.StringValues;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * The operators and methods of the type {@code string}, which work on characters rather than bits.
 * Its values must be constants wherever logic depends on them.
 */
record StringOperations(VerilogEvaluator evaluator, Location location) {
  private static final VerilogType CHARACTER = VerilogType.vector(Byte.SIZE, true);

  /** A value of any width as a string. */
  Value convert(Value bits) {
    return bits.isConstant() ? pad(StringValues.decode(bits)) : variable(BuiltinTypes.STRING);
  }

  Value pad(String text) {
    Value bits = StringValues.encode(text);
    if (bits.width() > BuiltinTypes.STRING.width()) {
      throw new InputException(
          location,
          "limit",
          "this string has more than " + BuiltinTypes.STRING.width() / Byte.SIZE + " characters");
    }
    return bits.resize(BuiltinTypes.STRING.width(), false);
  }

  private Value variable(VerilogType type) {
    return evaluator
        .workspace()
        .unbuildable(type.width(), location, "a string that is not constant");
  }

  private VerilogOperand apply(
      VerilogOperand string, VerilogType result, Function<String, Value> function) {
    return VerilogOperand.of(
            result,
            () -> {
              Value bits = string.value();
              return bits.isConstant()
                  ? function.apply(StringValues.decode(bits))
                  : variable(result);
            })
        .unsized();
  }

  /** The characters of a concatenation, without the padding of its parts. */
  VerilogOperand join(VerilogOperand concatenation) {
    return apply(concatenation, BuiltinTypes.STRING, this::pad);
  }

  /** The character at an index, counted from the left; 0 beyond the ends. */
  VerilogOperand character(VerilogOperand string, Expr index) {
    return apply(
        string,
        CHARACTER,
        text -> {
          if (text.isEmpty()) {
            return Value.constant(0, Byte.SIZE);
          }
          VerilogOperand position = evaluator.integral(index);
          Value wide =
              position
                  .value()
                  .resize(Math.max(position.width(), Integer.SIZE), position.isSigned());
          Circuit circuit = evaluator.circuitAt(location);
          return circuit.choice(
              Value.generate(text.length(), at -> circuit.equal(wide, at)),
              text.chars().mapToObj(code -> Value.constant(code, Byte.SIZE)).toList(),
              Value.constant(0, Byte.SIZE));
        });
  }

  /** A string with its padding on the right, so that the order of numbers is the alphabet's. */
  VerilogOperand leftAligned(VerilogOperand string) {
    int width = BuiltinTypes.STRING.width();
    return apply(
        string,
        VerilogType.vector(width, false),
        text ->
            Value.filled(Net.ZERO, width)
                .append(StringValues.encode(text))
                .slice(text.length() * Byte.SIZE, width));
  }

  /** The result of a method, if there is one with this name and so many arguments. */
  Optional<VerilogOperand> method(VerilogOperand string, String name, List<Expr> arguments) {
    return Optional.ofNullable(
        switch (name + "/" + arguments.size()) {
          case "len/0" ->
              apply(
                  string,
                  BuiltinTypes.INTEGER,
                  text -> Value.constant(text.length(), Integer.SIZE));
          case "atoi/0" -> number(string, 10);
          case "atohex/0" -> number(string, 16);
          case "atooct/0" -> number(string, 8);
          case "atobin/0" -> number(string, 2);
          case "compare/1" -> order(string, arguments.get(0), String::compareTo);
          case "icompare/1" -> order(string, arguments.get(0), String.CASE_INSENSITIVE_ORDER);
          case "getc/1" -> character(string, arguments.get(0));
          case "toupper/0" ->
              apply(string, BuiltinTypes.STRING, text -> pad(text.toUpperCase(Locale.ROOT)));
          case "tolower/0" ->
              apply(string, BuiltinTypes.STRING, text -> pad(text.toLowerCase(Locale.ROOT)));
          case "substr/2" -> apply(string, BuiltinTypes.STRING, text -> pad(part(text, arguments)));
          default -> null;
        });
  }

  /** The number that the leading digits spell; 0 if there are none. */
  private VerilogOperand number(VerilogOperand string, int radix) {
    return apply(
        string,
        BuiltinTypes.INTEGER,
        text ->
            Value.constant(
                text.replace("_", "")
                    .chars()
                    .map(code -> Character.digit(code, radix))
                    .takeWhile(digit -> digit >= 0)
                    .reduce(0, (sum, digit) -> sum * radix + digit),
                Integer.SIZE));
  }

  private VerilogOperand order(VerilogOperand string, Expr other, Comparator<String> order) {
    return apply(
        string,
        BuiltinTypes.INTEGER,
        text ->
            Value.constant(
                Integer.signum(order.compare(text, evaluator.text(other))), Integer.SIZE));
  }

  private String part(String text, List<Expr> bounds) {
    int first = evaluator.integer(bounds.get(0));
    int last = evaluator.integer(bounds.get(1));
    return first < 0 || last < first || last >= text.length()
        ? ""
        : text.substring(first, last + 1);
  }
}
