package synth.frontend.verilog.expression;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.UnaryOp;
import synth.frontend.verilog.value.Exponentiation;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Value;

/** The unary, binary and conditional operators, with the standard's rules for width and sign. */
record VerilogOperators(VerilogEvaluator evaluator) {
  VerilogOperand unary(Expr.Unary unary) {
    Location location = unary.location();
    UnaryOp operator = unary.operator();
    VerilogOperand operand = evaluator.bind(unary.operand());
    if (operator == UnaryOp.NOT) {
      return VerilogOperand.ofBit(() -> evaluator.circuit().not(evaluator.truth(operand, unary)));
    } else if (operand.isReal() && (operator == UnaryOp.MINUS || operator == UnaryOp.PLUS)) {
      return new RealArithmetic(evaluator, location)
          .apply(operand, number -> operator == UnaryOp.MINUS ? -number : number);
    }
    requireIntegral(operand, unary.operand());
    if (operator != UnaryOp.PLUS && operator != UnaryOp.MINUS && operator != UnaryOp.INVERT) {
      return VerilogOperand.ofBit(
          () -> reduce(operator, operand.value(), evaluator.circuitAt(location)));
    }
    return new VerilogOperand(
        VerilogType.vector(operand.width(), operand.isSigned()),
        operand.statedWidth(),
        (width, signed) -> {
          Value value = operand.at(width, signed);
          Circuit circuit = evaluator.circuitAt(location);
          return operator == UnaryOp.PLUS
              ? value
              : operator == UnaryOp.MINUS ? circuit.negate(value) : circuit.not(value);
        });
  }

  private static int reduce(UnaryOp operator, Value value, Circuit circuit) {
    Operator.Gate gate =
        switch (operator) {
          case AND, NAND -> Operator.Gate.AND;
          case OR, NOR -> Operator.Gate.OR;
          default -> Operator.Gate.XOR;
        };
    int result = circuit.reduce(gate, value);
    return operator == UnaryOp.NAND || operator == UnaryOp.NOR || operator == UnaryOp.XNOR
        ? circuit.not(result)
        : result;
  }

  private static void requireIntegral(VerilogOperand operand, Expr source) {
    if (!operand.type().isPacked()) {
      throw VerilogEvaluator.typeError(
          source, "this operator does not take " + VerilogEvaluator.describe(operand.type()));
    }
  }

  VerilogOperand binary(Expr.Binary binary) {
    BinaryOp operator = binary.operator();
    if (operator.sizing() == BinaryOp.Sizing.LOGICAL) {
      return VerilogOperand.ofBit(() -> logical(binary));
    } else if (operator.sizing() == BinaryOp.Sizing.COMPARED) {
      return new Comparisons(evaluator).comparison(binary);
    }
    VerilogOperand left = evaluator.bind(binary.left());
    VerilogOperand right = evaluator.bind(binary.right());
    if (left.isReal() || right.isReal()) {
      return new RealArithmetic(evaluator, binary.location()).binary(operator, left, right);
    }
    requireIntegral(left, binary.left());
    requireIntegral(right, binary.right());
    if (operator.sizing() == BinaryOp.Sizing.LEFT) {
      return new VerilogOperand(
          VerilogType.vector(left.width(), left.isSigned()),
          narrows(operator) ? 0 : left.statedWidth(),
          (width, signed) ->
              shiftOrPower(
                  binary, left.at(width, signed), signed, right.value(), right.isSigned()));
    }
    return new VerilogOperand(
        VerilogType.vector(
            Math.max(left.width(), right.width()), left.isSigned() && right.isSigned()),
        narrows(operator) ? 0 : Math.max(left.statedWidth(), right.statedWidth()),
        (width, signed) ->
            combine(binary, left.at(width, signed), right.at(width, signed), signed));
  }

  /** Whether the operator is commonly used to make a value fit in fewer bits. */
  private static boolean narrows(BinaryOp operator) {
    return switch (operator) {
      case SHIFT_RIGHT, SIGNED_SHIFT_RIGHT, DIVIDE, REMAINDER -> true;
      default -> false;
    };
  }

  private Value combine(Expr.Binary binary, Value left, Value right, boolean signed) {
    Circuit circuit = evaluator.circuitAt(binary.location());
    return switch (binary.operator()) {
      case AND -> circuit.and(left, right);
      case OR -> circuit.or(left, right);
      case XOR -> circuit.xor(left, right);
      case NAND -> circuit.not(circuit.and(left, right));
      case NOR -> circuit.not(circuit.or(left, right));
      case XNOR -> circuit.not(circuit.xor(left, right));
      default ->
          circuit.add(
              new Operator.Arithmetic(
                  kind(binary.operator(), signed), left, right, binary.architecture()));
    };
  }

  private static Operator.Arithmetic.Kind kind(BinaryOp operator, boolean signed) {
    return switch (operator) {
      case ADD -> Operator.Arithmetic.Kind.ADD;
      case SUBTRACT -> Operator.Arithmetic.Kind.SUBTRACT;
      case MULTIPLY -> Operator.Arithmetic.Kind.MULTIPLY;
      case DIVIDE ->
          signed ? Operator.Arithmetic.Kind.SIGNED_DIVIDE : Operator.Arithmetic.Kind.DIVIDE;
      default ->
          signed ? Operator.Arithmetic.Kind.SIGNED_REMAINDER : Operator.Arithmetic.Kind.REMAINDER;
    };
  }

  private Value shiftOrPower(
      Expr.Binary binary, Value left, boolean signed, Value right, boolean rightSigned) {
    Circuit circuit = evaluator.circuitAt(binary.location());
    return switch (binary.operator()) {
      case POWER -> new Exponentiation(circuit, left, signed).raise(right, rightSigned);
      case SHIFT_RIGHT -> circuit.shift(Operator.Shift.Kind.RIGHT, left, right);
      case SIGNED_SHIFT_RIGHT ->
          circuit.shift(
              signed ? Operator.Shift.Kind.SIGNED_RIGHT : Operator.Shift.Kind.RIGHT, left, right);
      default -> circuit.shift(Operator.Shift.Kind.LEFT, left, right);
    };
  }

  /** The right operand is not even typed if the left one is a constant that decides. */
  private int logical(Expr.Binary binary) {
    Circuit circuit = evaluator.circuit();
    BinaryOp operator = binary.operator();
    int left = evaluator.truth(binary.left());
    if (operator == BinaryOp.EQUIVALENT) {
      return circuit.not(circuit.xor(left, evaluator.truth(binary.right())));
    }
    boolean conjunction = operator == BinaryOp.LOGICAL_AND;
    int first = operator == BinaryOp.IMPLIES ? circuit.not(left) : left;
    if (first == Net.of(!conjunction)) {
      return first;
    }
    Supplier<Value> evaluate = () -> Value.of(evaluator.truth(binary.right()));
    int second =
        (SideEffects.in(binary.right())
                ? only(conjunction ? first : circuit.not(first), 1, evaluate)
                : evaluate.get())
            .get(0);
    circuit.setLocation(binary.location());
    return conjunction ? circuit.and(first, second) : circuit.or(first, second);
  }

  /** Evaluates something whose side effects must happen only if a condition holds. */
  private Value only(int condition, int width, Supplier<Value> evaluate) {
    HdlProcess process = evaluator.execution().process();
    if (process == null || Net.isConstant(condition)) {
      return evaluate.get();
    }
    Value[] result = {Value.filled(Net.X, width)};
    process.branch(condition, () -> result[0] = evaluate.get(), () -> {});
    return result[0];
  }

  VerilogOperand conditional(Expr.Conditional conditional, @Nullable VerilogType expected) {
    Location location = conditional.location();
    boolean typedByOther = expected == null && conditional.whenTrue() instanceof Expr.Pattern;
    VerilogOperand yes =
        evaluator.bind(
            conditional.whenTrue(),
            typedByOther ? evaluator.bind(conditional.whenFalse()).type() : expected);
    VerilogOperand no =
        evaluator.bind(conditional.whenFalse(), expected == null ? yes.type() : expected);
    if (yes.isReal() || no.isReal()) {
      RealArithmetic reals = new RealArithmetic(evaluator, location);
      return choose(
          conditional,
          BuiltinTypes.REAL,
          reals.apply(yes, number -> number),
          reals.apply(no, number -> number));
    } else if (yes.type().isString() || no.type().isString()) {
      StringOperations strings = new StringOperations(evaluator, location);
      return choose(conditional, BuiltinTypes.STRING, strings.join(yes), strings.join(no));
    } else if (yes.type().equals(no.type())
        || (!yes.type().isPacked() && VerilogConversions.areCompatible(yes.type(), no.type()))) {
      return choose(conditional, yes.type(), yes, no);
    }
    requireIntegral(yes, conditional.whenTrue());
    requireIntegral(no, conditional.whenFalse());
    return choose(
        conditional,
        VerilogType.vector(Math.max(yes.width(), no.width()), yes.isSigned() && no.isSigned()),
        yes,
        no);
  }

  private VerilogOperand choose(
      Expr.Conditional conditional, VerilogType type, VerilogOperand yes, VerilogOperand no) {
    return new VerilogOperand(
        type,
        Math.max(yes.statedWidth(), no.statedWidth()),
        (width, signed) -> {
          int condition = evaluator.truth(conditional.condition());
          if (Net.isKnown(condition)) {
            return (condition == Net.ONE ? yes : no).at(width, signed);
          }
          Value whenTrue =
              SideEffects.in(conditional.whenTrue())
                  ? only(condition, width, () -> yes.at(width, signed))
                  : yes.at(width, signed);
          Value whenFalse =
              SideEffects.in(conditional.whenFalse())
                  ? only(evaluator.circuit().not(condition), width, () -> no.at(width, signed))
                  : no.at(width, signed);
          return type instanceof VerilogType.Real
              ? new RealArithmetic(evaluator, conditional.location())
                  .choose(condition, whenTrue, whenFalse)
              : evaluator.circuitAt(conditional.location()).mux(condition, whenTrue, whenFalse);
        });
  }
}
