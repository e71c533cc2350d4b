package synth.frontend.vhdl.expression;

import java.util.List;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Limits;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Circuit;
import synth.ir.Value;

/**
 * A call of a built-in function, with its arguments evaluated.
 *
 * @param name the function's name, or an operator's symbol without quotes
 */
public record BuiltInCall(
    Subprogram function,
    String name,
    List<Datum> arguments,
    IntegerArithmetic numbers,
    Location location) {
  /**
   * Builds the function's result from word-level cells, which fold if the arguments are constant.
   */
  public Datum evaluate() {
    Datum common = VectorFunctions.evaluateCommon(this);
    if (common != null) {
      return common;
    }
    return switch (function.family()) {
      case LOGIC -> new StdLogicFunctions(this).evaluate();
      case NUMERIC -> new NumericStdFunctions(this).evaluate();
      case ARITH, ARITH_SIGNED -> new StdLogicArithFunctions(this).evaluate();
      case MATH -> Datum.real(resultType(), MathRealFunctions.evaluate(this));
      default -> predefined();
    };
  }

  private Datum predefined() {
    if (arguments.isEmpty()) {
      throw unsupported();
    }
    return switch (name) {
      case "=", "/=", "<", "<=", ">", ">=", "?<", "?<=", "?>", "?>=" ->
          bit(new RelationalOperators(numbers, location).compare(name, first(), second()));
      case "?=", "?/=" -> new StdLogicFunctions(this).evaluate();
      case "??" -> bit(StdLogic.truth(first().bits().get(0)));
      case "minimum", "maximum" ->
          new RelationalOperators(numbers, location)
              .extreme(
                  name.equals("maximum"), arguments.size() == 1 ? first().elements() : arguments);
      case "sll", "srl", "sla", "sra", "rol", "ror" ->
          new Datum(
              first().layout(),
              new ShiftOperators(numbers).predefined(name, first().bits(), second().number()));
      default -> new ScalarArithmetic(this).evaluate();
    };
  }

  Circuit circuit() {
    return numbers.circuit();
  }

  Datum first() {
    return arguments.get(0);
  }

  Datum second() {
    return arguments.get(1);
  }

  VhdlType resultType() {
    return function.result().type();
  }

  /** A result of one bit; a boolean is never unknown. */
  Datum bit(int net) {
    return Datum.bit(resultType(), resultType().isLogic() ? net : StdLogic.truth(net));
  }

  /** A result indexed down to 0. */
  Datum vector(Value bits) {
    return Datum.vector(resultType(), bits);
  }

  /** A result indexed up from 1. */
  Datum fromOne(Value bits) {
    return Datum.vector(resultType(), Bounds.from(1, bits.width(), true), bits);
  }

  /** A result with the range of an operand. */
  Datum like(Datum operand, Value bits) {
    return Datum.vector(resultType(), operand.array().bounds(), bits);
  }

  /** The length that a size argument gives, as a number or as a vector of that length. */
  int size(int position) {
    Datum size = arguments.get(position);
    long length =
        size.type().isScalar()
            ? size.requireLong(location, "the size given to '" + name + "'")
            : size.width();
    return Limits.DEFAULT.checkWidth(Math.max(0, length), "the result of '" + name + "'", location);
  }

  InputException unsupported() {
    return new InputException(location, "unsupported", "'" + name + "' has no hardware meaning");
  }
}
