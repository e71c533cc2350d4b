package synth.frontend.verilog.expression;

import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;

/** Assignments that are more than a write: those inside expressions, and those that read first. */
public record CompoundAssignments(VerilogEvaluator evaluator) {
  /** A target and its new value. */
  public record Sides(Expr target, Expr value) {}

  /**
   * The sides of an assignment. In {@code a[i++] += 1} the target is the operator's left side too,
   * and its indices are evaluated here, once for both.
   */
  public Sides settle(Expr target, Expr value) {
    if (!(value instanceof Expr.Binary binary
        && binary.left().equals(target)
        && SideEffects.in(target))) {
      return new Sides(target, value);
    }
    Expr pinned = pin(target);
    return new Sides(
        pinned, new Expr.Binary(binary.location(), binary.operator(), pinned, binary.right()));
  }

  /** A reference whose indices keep the values that they have now. */
  public Expr pin(Expr reference) {
    if (reference instanceof Expr.Index index) {
      return new Expr.Index(index.location(), pin(index.base()), now(index.index()));
    } else if (reference instanceof Expr.Slice slice) {
      return new Expr.Slice(
          slice.location(), pin(slice.base()), slice.kind(), now(slice.left()), slice.right());
    } else if (reference instanceof Expr.Member member) {
      return new Expr.Member(member.location(), pin(member.base()), member.name());
    } else if (reference instanceof Expr.Concatenation joined) {
      return new Expr.Concatenation(
          joined.location(), joined.parts().stream().map(this::pin).toList());
    }
    return reference;
  }

  private Expr now(Expr index) {
    VerilogOperand operand = evaluator.integral(index);
    return new Expr.Literal(index.location(), operand.value(), operand.isSigned(), true);
  }

  VerilogOperand bind(Expr.Update update) {
    VerilogType type = evaluator.bind(update.target()).type();
    return VerilogOperand.of(
        type,
        () -> {
          Sides sides = settle(update.target(), update.value());
          Value old = update.yieldsOld() ? evaluator.bind(sides.target).value() : null;
          Value next = evaluator.assigned(sides.value, type);
          evaluator.execution().write(evaluator.target(sides.target), next);
          return old == null ? next : old;
        });
  }

  /** Carries out a {@code $cast}, which an enumeration takes only from one of its members. */
  int cast(Expr destination, Expr source) {
    Lvalue target = evaluator.target(destination);
    VerilogOperand operand = evaluator.bind(source, target.type());
    Value given = operand.value();
    Value value =
        new VerilogConversions(evaluator)
            .convert(
                VerilogOperand.of(operand.type(), () -> given), target.type(), source.location());
    int fits =
        target.type() instanceof VerilogType.Enumeration type && operand.type().isPacked()
            ? isMember(given, operand.isSigned(), type)
            : Net.ONE;
    Runnable write = () -> evaluator.execution().write(target, value);
    HdlProcess process = evaluator.execution().process();
    if (process == null) {
      write.run();
    } else {
      process.branch(fits, write, () -> {});
    }
    return fits;
  }

  private int isMember(Value value, boolean signed, VerilogType.Enumeration type) {
    Circuit circuit = evaluator.circuit();
    int width = Math.max(value.width(), type.width());
    boolean bothSigned = signed && type.isSigned();
    return circuit.any(
        Value.of(
            type.members().stream()
                .map(StateVector.State::code)
                .filter(Value::isKnown)
                .mapToInt(
                    code ->
                        circuit.equal(
                            value.resize(width, bothSigned), code.resize(width, bothSigned)))
                .toArray()));
  }
}
