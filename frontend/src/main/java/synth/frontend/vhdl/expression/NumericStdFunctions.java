package synth.frontend.vhdl.expression;

import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;

/** The functions of {@code numeric_std}, {@code numeric_bit} and their unsigned variants. */
record NumericStdFunctions(BuiltInCall call) {
  Datum evaluate() {
    Value bits = call.first().bits();
    ShiftOperators shifts = new ShiftOperators(call.numbers());
    return switch (call.name()) {
      case "+", "-", "*", "/", "rem", "mod", "abs", "minimum", "maximum" ->
          call.vector(hasEmptyVector() ? Value.EMPTY : arithmetic());
      case "=", "/=", "<", "<=", ">", ">=", "?<", "?<=", "?>", "?>=" ->
          call.bit(
              hasEmptyVector()
                  ? Net.of(call.name().equals("/="))
                  : RelationalOperators.relation(
                      call.numbers(), call.name(), compared(0), compared(1)));
      case "?=", "?/=" -> matching();
      case "std_match" ->
          call.bit(
              bits.width() == call.second().width() && bits.width() > 0
                  ? StdLogic.match(call.circuit(), bits, call.second().bits())
                  : Net.ZERO);
      case "shift_left", "sla" ->
          call.vector(shifts.shift(true, bits, call.second().number(), isSigned(), false));
      case "shift_right", "sra" ->
          isSigned() && (bits.width() == 1 || call.second().bits().isAll(Net.ZERO))
              ? call.first()
              : call.vector(shifts.shift(false, bits, call.second().number(), isSigned(), false));
      case "sll", "srl", "rol", "ror" ->
          call.vector(shifts.predefined(call.name(), bits, call.second().number()));
      case "rotate_left", "rotate_right" ->
          call.vector(shifts.rotate(call.name().endsWith("left"), bits, call.second().number()));
      case "resize" -> call.vector(resize(bits, call.size(1)));
      case "to_integer" -> toInteger(call, operand(0));
      case "find_leftmost", "find_rightmost" -> find(call.name().equals("find_leftmost"));
      case "to_01", "to_x01", "to_x01z", "to_ux01", "is_x" ->
          new StdLogicFunctions(call).evaluate();
      default -> call.vector(call.first().number().resize(call.size(1)));
    };
  }

  /** A vector as an integer. One with a metavalue is 0, as it is in simulation. */
  static Datum toInteger(BuiltInCall call, IntegerOperand number) {
    return (number.bits().isConstant() && !number.isKnown()) || number.width() == 0
        ? Datum.whole(call.resultType(), 0)
        : Datum.integer(
            call.resultType(),
            number.signed() ? number : new IntegerOperand(number.resize(Integer.SIZE - 1), false));
  }

  private Value arithmetic() {
    IntegerArithmetic numbers = call.numbers();
    IntegerOperand left = operand(0);
    if (call.arguments().size() == 1) {
      return (call.name().equals("abs") ? numbers.absolute(left) : numbers.negate(left))
          .resize(left.width());
    }
    IntegerOperand right = operand(1);
    int longer = Math.max(length(0), length(1));
    return switch (call.name()) {
      case "+" -> numbers.wrapped(Arithmetic.Kind.ADD, left, right, longer);
      case "-" -> numbers.wrapped(Arithmetic.Kind.SUBTRACT, left, right, longer);
      case "*" ->
          numbers.wrapped(Arithmetic.Kind.MULTIPLY, fitted(0), fitted(1), length(0) + length(1));
      case "/" -> {
        IntegerOperand quotient = numbers.divide(left.trimmed(), right.trimmed());
        yield call.first().type().isScalar()
            ? quotientOfInteger(left, right, quotient)
            : quotient.resize(length(0));
      }
      case "rem" -> fit(numbers.remainder(left.trimmed(), right.trimmed()), length(1));
      case "mod" -> fit(numbers.modulo(left.trimmed(), right.trimmed()), length(1));
      default -> {
        int less = numbers.less(fitted(0), fitted(1));
        boolean least = call.name().equals("minimum");
        yield numbers.choose(less, fitted(least ? 0 : 1), fitted(least ? 1 : 0)).resize(longer);
      }
    };
  }

  /**
   * An integer is divided in its fewest bits, so the most negative number of a width overflows at
   * -1.
   */
  private Value quotientOfInteger(
      IntegerOperand left, IntegerOperand right, IntegerOperand quotient) {
    Circuit circuit = call.circuit();
    Value bits = fit(quotient, length(0));
    int overflows = Net.ZERO;
    for (int width = length(0); width <= left.width() && left.sign() != Net.ZERO; width++) {
      overflows =
          circuit.or(overflows, call.numbers().equal(left, IntegerOperand.of(-1L << (width - 1))));
    }
    int sign = circuit.or(bits.msb(), circuit.and(overflows, circuit.all(right.bits())));
    return bits.with(bits.width() - 1, Value.of(sign));
  }

  private Value fit(IntegerOperand number, int length) {
    return resize(number.resize(Math.max(number.signedWidth(), length)), length);
  }

  /** A signed vector keeps its sign when it is cut short. */
  private Value resize(Value bits, int length) {
    return isSigned() && length < bits.width() && length > 0
        ? bits.slice(0, length - 1).append(Value.of(bits.msb()))
        : bits.resize(length, isSigned());
  }

  private Datum matching() {
    IntegerOperand left =
        call.first().type().isScalar()
            ? compared(0)
            : new IntegerOperand(call.first().bits(), isSigned());
    IntegerOperand right =
        call.second().type().isScalar()
            ? compared(1)
            : new IntegerOperand(call.second().bits(), isSigned());
    int width = Math.max(left.signedWidth(), right.signedWidth());
    int match =
        hasEmptyVector()
            ? Net.X
            : StdLogic.match(call.circuit(), left.resize(width), right.resize(width));
    return call.bit(call.name().equals("?=") ? match : call.circuit().not(match));
  }

  private Datum find(boolean leftmost) {
    Bounds bounds = call.first().array().bounds();
    IntegerOperand found = IntegerOperand.of(-1);
    for (int turn = 0; turn < bounds.length(); turn++) {
      int steps = leftmost ? (int) bounds.length() - 1 - turn : turn;
      int match =
          StdLogic.truth(
              StdLogic.match(
                  call.circuit(), call.first().element(steps).bits(), call.second().bits()));
      found = call.numbers().choose(match, IntegerOperand.of(bounds.at(steps)), found);
    }
    return Datum.integer(call.resultType(), found);
  }

  private IntegerOperand operand(int position) {
    Datum argument = call.arguments().get(position);
    return argument.type() instanceof VhdlType.Numeric
        ? argument.number()
        : new IntegerOperand(
            argument.plain(), argument.type() instanceof VhdlType.Array && isSigned());
  }

  /** An operand, with an integer cut to the length of the vector beside it. */
  private IntegerOperand fitted(int position) {
    return new IntegerOperand(operand(position).resize(length(position)), isSigned());
  }

  /** Only the matching relations of {@code std_ulogic} cut an integer short. */
  private IntegerOperand compared(int position) {
    return call.resultType().isLogic() ? fitted(position) : operand(position);
  }

  /** A vector's length; a scalar counts as long as the other operand. */
  private int length(int position) {
    return call.arguments()
        .get(call.arguments().get(position).type().isScalar() ? 1 - position : position)
        .width();
  }

  private boolean isSigned() {
    return call.arguments().stream()
        .anyMatch(argument -> argument.type() instanceof VhdlType.Array type && type.isSigned());
  }

  private boolean hasEmptyVector() {
    return call.arguments().stream().anyMatch(argument -> argument.width() == 0);
  }
}
