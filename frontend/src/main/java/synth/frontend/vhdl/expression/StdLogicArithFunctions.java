package synth.frontend.vhdl.expression;

import java.util.List;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;

/** The functions of {@code std_logic_arith}, {@code std_logic_unsigned} and {@code _signed}. */
record StdLogicArithFunctions(BuiltInCall call) {
  Datum evaluate() {
    IntegerArithmetic numbers = call.numbers();
    IntegerOperand left = operand(0);
    return switch (call.name()) {
      case "+", "-", "abs" -> {
        Value bits = call.arguments().size() == 1 ? unary(left) : additive();
        yield keepsRange(left)
            ? call.like(isVector(0) ? call.first() : call.second(), bits)
            : call.vector(bits);
      }
      case "*" ->
          call.vector(
              numbers.wrapped(Arithmetic.Kind.MULTIPLY, left, operand(1), length(0) + length(1)));
      case "=", "/=", "<", "<=", ">", ">=" ->
          call.bit(RelationalOperators.relation(numbers, call.name(), compared(0), compared(1)));
      case "shl", "shr" ->
          call.vector(
              new ShiftOperators(numbers)
                  .shift(
                      call.name().equals("shl"),
                      left.bits(),
                      new IntegerOperand(call.second().plain(), false),
                      left.signed(),
                      false));
      case "conv_integer" ->
          call.first().type() instanceof VhdlType.Numeric
              ? call.first()
              : NumericStdFunctions.toInteger(
                  call, new IntegerOperand(left.bits().map(StdLogic::truth), left.signed()));
      case "sxt" -> call.vector(left.bits().resize(call.size(1), true));
      default -> call.vector(left.resize(call.size(1)));
    };
  }

  /** Whether a sum or a unary operator has the range of its one vector, and not one down to 0. */
  private boolean keepsRange(IntegerOperand left) {
    List<Datum> vectors =
        call.arguments().stream().filter(operand -> operand.type().isVector()).toList();
    boolean unary = call.arguments().size() == 1;
    if (vectors.size() > 1 || vectors.get(0).type().toString().endsWith("logic_vector")) {
      return vectors.size() == 1;
    }
    return unary
        && (call.name().equals("+") || (call.name().equals("abs") && left.sign() == Net.ZERO));
  }

  private Value unary(IntegerOperand operand) {
    return switch (call.name()) {
      case "+" -> operand.bits();
      case "-" -> call.circuit().negate(operand.bits());
      default -> call.numbers().absolute(operand).resize(operand.width());
    };
  }

  private Value additive() {
    Arithmetic.Kind kind = call.name().equals("+") ? Arithmetic.Kind.ADD : Arithmetic.Kind.SUBTRACT;
    return call.numbers().wrapped(kind, operand(0), operand(1), Math.max(length(0), length(1)));
  }

  /**
   * The length that an operand adds to a result. Beside a signed one, an unsigned one gains a bit.
   */
  private int length(int position) {
    boolean besideSigned = isVector(1 - position) && operand(1 - position).signed();
    return !isVector(position)
        ? 0
        : besideSigned ? operand(position).signedWidth() : operand(position).width();
  }

  /** An integer is compared after being cut to the vector's length with a sign. */
  private IntegerOperand compared(int position) {
    return isVector(position)
        ? operand(position)
        : new IntegerOperand(operand(position).resize(operand(1 - position).signedWidth()), true)
            .trimmed();
  }

  private IntegerOperand operand(int position) {
    Datum argument = call.arguments().get(position);
    if (argument.type() instanceof VhdlType.Array type) {
      return new IntegerOperand(
          argument.plain(), type.isSigned() || call.function().family() == Family.ARITH_SIGNED);
    }
    return argument.type() instanceof VhdlType.Numeric
        ? argument.number()
        : new IntegerOperand(argument.plain(), false);
  }

  private boolean isVector(int position) {
    return call.arguments().get(position).type() instanceof VhdlType.Array;
  }
}
