package synth.frontend.verilog.expression;

import java.math.RoundingMode;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Value;

/** Assignments and casts: what a value becomes in another type. */
public record VerilogConversions(VerilogEvaluator evaluator) {
  /** The value that an assignment gives to something of this type. */
  public Value convert(VerilogOperand operand, VerilogType type, Location location) {
    if (type instanceof VerilogType.Unpacking pattern
        && !pattern.members().isEmpty()
        && AssignmentPatterns.hasMembers(operand.type())) {
      return new AssignmentPatterns(evaluator).split(operand, pattern.members(), location);
    } else if (type instanceof VerilogType.Unpacking && operand.width() >= type.width()) {
      return operand.value().slice(operand.width() - type.width(), type.width());
    } else if (type.isString() && operand.type().isPacked() && !operand.type().isString()) {
      return new StringOperations(evaluator, location).convert(operand.value());
    } else if (type instanceof VerilogType.Real) {
      return new RealArithmetic(evaluator, location).toReal(operand, type.width());
    } else if (operand.isReal() && type.isPacked()) {
      return new RealArithmetic(evaluator, location)
          .toInteger(operand, type.width(), RoundingMode.HALF_UP);
    } else if (type.isPacked() && operand.type().isPacked()) {
      return fit(extended(operand, type), type);
    } else if (operand.type() instanceof VerilogType.Text text
        && !text.isString()
        && type instanceof VerilogType.Array array
        && array.element().isPacked()
        && array.element().width() == Byte.SIZE) {
      // A literal fills an unpacked array of bytes from the left.
      return Value.filled(Net.ZERO, type.width())
          .append(operand.value())
          .slice(operand.width(), type.width());
    } else if (!areCompatible(operand.type(), type)) {
      throw new InputException(
          location,
          "type-mismatch",
          "expected "
              + VerilogEvaluator.describe(type)
              + " but found "
              + VerilogEvaluator.describe(operand.type()));
    }
    return operand.value();
  }

  static boolean areCompatible(VerilogType left, VerilogType right) {
    if (left.isPacked() != right.isPacked() || left.width() != right.width()) {
      return false;
    } else if (!left.isPacked()
        && left instanceof VerilogType.Array a
        && right instanceof VerilogType.Array b) {
      return areCompatible(a.element(), b.element());
    }
    return left.isPacked()
        || (left.getClass() == right.getClass() && !(left instanceof VerilogType.Opaque));
  }

  private static Value extended(VerilogOperand operand, VerilogType type) {
    return operand.at(Math.max(type.width(), operand.width()), operand.isSigned());
  }

  private Value fit(Value wide, VerilogType type) {
    Value value = wide.slice(0, type.width());
    return type.isTwoState() ? evaluator.workspace().twoStateValues().of(value) : value;
  }

  /** Converts for an assignment statement, and warns if bits that the source states are lost. */
  Value assign(VerilogOperand operand, Lvalue target, Location location) {
    VerilogType type = target.type();
    if (!type.isPacked()
        || type instanceof VerilogType.Unpacking
        || !operand.type().isPacked()
        || operand.width() <= type.width()) {
      return convert(operand, type, location);
    }
    Value wide = operand.value();
    Value lost = wide.slice(type.width(), wide.width() - type.width());
    boolean matters =
        lost.isConstant()
            ? lost.isKnown()
                && !lost.isAll(lost.msb())
                && !target.parts().get(0).variable().signal().isTemporary()
            : operand.statedWidth() > type.width();
    if (matters) {
      Lvalue.Part part = target.parts().get(0);
      Signal signal = part.variable().signal();
      evaluator
          .workspace()
          .module()
          .warnIfUsed(
              target.parts().size() == 1 && !signal.isTemporary() && part.place().isStatic()
                  ? part.place().read(signal.nets())
                  : Value.EMPTY,
              location,
              "truncation",
              "this value does not fit in the "
                  + type.width()
                  + (type.width() == 1 ? " bit of " : " bits of ")
                  + (target.parts().size() == 1 ? "'" + target.name() + "'" : "its targets")
                  + ", and loses its upper bits");
    }
    return fit(wide, type);
  }

  VerilogOperand cast(Expr.Cast cast) {
    Location location = cast.location();
    VerilogType type = evaluator.typeNamedBy(cast.target());
    if (type == null) {
      int width = evaluator.checkWidth(Math.max(0, evaluator.integer(cast.target())), location);
      if (width == 0) {
        throw VerilogEvaluator.typeError(cast, "the size of a cast must be positive");
      }
      VerilogOperand operand = evaluator.bind(cast.operand());
      VerilogType sized = VerilogType.vector(width, operand.isSigned() || operand.isReal());
      return VerilogOperand.of(sized, () -> convert(operand, sized, location));
    }
    VerilogOperand operand = evaluator.bind(cast.operand(), type);
    if (type instanceof VerilogType.Opaque) {
      return VerilogOperand.of(type, () -> operand.value().slice(0, 0));
    }
    boolean bitStream =
        !(type.isPacked() && operand.type().isPacked())
            && !operand.isReal()
            && !(type instanceof VerilogType.Real);
    return VerilogOperand.of(
        type,
        () ->
            bitStream && operand.width() == type.width()
                ? operand.value()
                : convert(operand, type, location));
  }
}
