package synth.frontend.vhdl.expression;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.ir.Circuit;
import synth.ir.Operator.Gate;
import synth.ir.Value;

/** The logical operators and the string conversions, which all packages define alike. */
final class VectorFunctions {
  private VectorFunctions() {}

  /** The result, or null if the call is of another function. */
  static @Nullable Datum evaluateCommon(BuiltInCall call) {
    return switch (call.name()) {
      case "not" -> logicalResult(call, call.first(), call.circuit().not(call.first().plain()));
      case "and", "or", "xor", "nand", "nor", "xnor" -> logical(call, call.name());
      case "and_reduce", "or_reduce", "xor_reduce", "nand_reduce", "nor_reduce", "xnor_reduce" ->
          logical(call, call.name().substring(0, call.name().indexOf('_')));
      case "to_string", "to_bstring", "to_binary_string" ->
          Datum.string(call.resultType(), text(call));
      case "to_ostring", "to_octal_string" ->
          Datum.string(call.resultType(), Images.digits(call.first(), 3));
      case "to_hstring", "to_hex_string" ->
          Datum.string(call.resultType(), Images.digits(call.first(), 4));
      default -> null;
    };
  }

  private static Datum logical(BuiltInCall call, String operator) {
    Circuit circuit = call.circuit();
    Gate gate = operator.startsWith("x") ? Gate.XOR : operator.endsWith("and") ? Gate.AND : Gate.OR;
    boolean inverted = operator.startsWith("n") || operator.equals("xnor");
    if (call.arguments().size() == 1) {
      int reduced = circuit.reduce(gate, call.first().plain());
      return call.bit(inverted ? circuit.not(reduced) : reduced);
    }
    Datum model = call.first().type().isScalar() ? call.second() : call.first();
    Value bits =
        circuit.bitwise(
            gate, spread(call.first(), model, call), spread(call.second(), model, call));
    return logicalResult(call, model, inverted ? circuit.not(bits) : bits);
  }

  private static Value spread(Datum operand, Datum model, BuiltInCall call) {
    if (operand.type().isScalar()) {
      return Value.filled(operand.net(), model.width());
    } else if (operand.width() != model.width()) {
      throw new InputException(
          call.location(),
          "length-mismatch",
          "the operands of '"
              + call.name()
              + "' have "
              + model.width()
              + " and "
              + operand.width()
              + " elements");
    }
    return operand.plain();
  }

  private static Datum logicalResult(BuiltInCall call, Datum model, Value bits) {
    if (model.type().isScalar()) {
      return Datum.bit(model.type(), bits.get(0));
    }
    return switch (call.function().family()) {
      case LOGIC -> call.fromOne(bits);
      case NUMERIC ->
          call.arguments().stream().noneMatch(operand -> operand.type().isScalar())
              ? call.vector(bits)
              : model.array().element().type().isLogic()
                  ? call.fromOne(bits)
                  : call.like(model, bits);
      default -> new Datum(model.layout(), bits);
    };
  }

  private static String text(BuiltInCall call) {
    if (call.arguments().size() == 1 || !call.first().isKnown()) {
      return Images.text(call.first());
    }
    double number = call.first().requireDouble(call.location());
    if (call.second().type().is(VhdlType.Numeric.Kind.PHYSICAL)) {
      return Images.units(call.second().type()).stream()
          .filter(unit -> unit.value() == call.second().toLong())
          .findFirst()
          .map(
              unit ->
                  BigDecimal.valueOf(number / (double) unit.value())
                          .stripTrailingZeros()
                          .toPlainString()
                      + " "
                      + unit.name().key())
          .orElse("?");
    }
    String format =
        call.second().type().isScalar() ? "%." + call.size(1) + "f" : Images.text(call.second());
    return format.equals("%.0f") || !format.matches("%-?([1-9]\\d{0,2})?(\\.\\d{1,3})?[efg]")
        ? Images.text(call.first())
        : String.format(Locale.ROOT, format.replaceFirst("%-(?=\\D)", "%"), number);
  }
}
