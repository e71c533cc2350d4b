package synth.frontend.verilog.expression;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.LongStream;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.UnaryOp;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;

/**
 * Warns of comparisons, case labels and selects that a constant decides, where that is likely a
 * slip. Loop and generate variables are left out, since some turns of good code do just that.
 */
record ConstantConditions(VerilogEvaluator evaluator) {
  /** Checks a comparison whose logic has come to {@code result}. */
  void checkComparison(
      Expr.Binary comparison, VerilogOperand left, VerilogOperand right, int result) {
    boolean equality = comparison.operator().precedence() == BinaryOp.EQUAL.precedence();
    if (equality ? Net.isKnown(result) : result == Net.ZERO) {
      String verdict = "this is " + (result == Net.ONE ? "always" : "never") + " true, as ";
      reason(equality, comparison.left(), left, comparison.right(), right)
          .or(() -> reason(equality, comparison.right(), right, comparison.left(), left))
          .ifPresent(
              text ->
                  evaluator
                      .workspace()
                      .warn(comparison.location(), "constant-comparison", verdict + text));
    }
  }

  /** Why the width of a signal decides its comparison with a constant, if it does. */
  private Optional<String> reason(
      boolean equality, Expr signal, VerilogOperand variable, Expr constant, VerilogOperand fixed) {
    if (signal instanceof Expr.Unary inverse
        && inverse.operator() == UnaryOp.INVERT
        && constant instanceof Expr.Literal literal
        && literal.bits().isKnown()
        && fixed.width() > variable.width()
        && !variable.isSigned()
        && !variable.value().isConstant()) {
      return Optional.of(
          "the operand of '~' grows to " + fixed.width() + " bits before it is inverted");
    } else if (!isSignal(signal, variable)
        || !isFixed(constant)
        || !fixed.type().isPacked()
        || !fixed.value().isKnown()
        || variable.value().isConstant()) {
      return Optional.empty();
    }
    Value number = fixed.value();
    boolean signed = variable.isSigned() && fixed.isSigned();
    BigInteger asked = number.toBigInteger(fixed.isSigned());
    if (fixed.width() > variable.width()
        && !number.resize(variable.width(), false).resize(number.width(), signed).equals(number)) {
      return Optional.of(holdsNot(signal, variable, asked));
    }
    // Good code tests against a parameter that some instances set to the end of the range.
    return equality || !(constant instanceof Expr.Literal)
        ? Optional.empty()
        : Optional.of(
            bitsOf(signal, variable)
                + " can hold no value "
                + (asked.signum() > 0 ? "above " : "below ")
                + asked);
  }

  /** Checks a case label, which has no pattern if it has an unknown bit that is no wildcard. */
  void checkLabel(
      Expr selector, VerilogOperand variable, Value tested, Expr label, Optional<Value> pattern) {
    if (tested.isConstant() || !(label instanceof Expr.Literal literal)) {
      return;
    }
    Value asked = pattern.orElse(null);
    if (asked == null) {
      evaluator
          .workspace()
          .warn(
              label.location(),
              "unknown-comparison",
              "this label never matches, as no signal is x or z in hardware; casez takes ? and z as wildcards");
    } else if (isSignal(selector, variable)
        && literal.bits().isKnown()
        && !asked
            .resize(variable.width(), false)
            .resize(asked.width(), tested.msb() != Net.ZERO)
            .equals(asked)) {
      evaluator
          .workspace()
          .warn(
              label.location(),
              "constant-comparison",
              "this label never matches, as "
                  + holdsNot(selector, variable, literal.bits().toBigInteger(false)));
    }
  }

  /**
   * Checks a select that has been evaluated, and whose constant indices run from {@code first} to
   * {@code last}.
   */
  void checkSelect(Expr select, Range declared, long first, long last) {
    boolean outside =
        LongStream.of(first, last)
            .map(declared::positionOf)
            .anyMatch(position -> position < 0 || position >= declared.size());
    if (outside && select.operands().stream().skip(1).allMatch(this::isFixed)) {
      evaluator
          .workspace()
          .warn(
              select.location(),
              "out-of-range",
              "the select ["
                  + (first == last
                      ? first
                      : declared.left() < declared.right()
                          ? Math.min(first, last) + ":" + Math.max(first, last)
                          : Math.max(first, last) + ":" + Math.min(first, last))
                  + "] leaves the range "
                  + declared
                  + " of '"
                  + VerilogNameResolver.spelling(select)
                  + "'; outside it, a read gives x and a write does nothing");
    }
  }

  private static String holdsNot(Expr signal, VerilogOperand variable, BigInteger number) {
    return bitsOf(signal, variable) + " cannot hold " + number;
  }

  private static String bitsOf(Expr signal, VerilogOperand variable) {
    return "the "
        + variable.width()
        + (variable.width() == 1 ? " bit" : " bits")
        + " of '"
        + VerilogNameResolver.spelling(signal)
        + "'";
  }

  private static boolean isSignal(Expr expression, VerilogOperand operand) {
    return VerilogReferences.isReference(expression)
        && operand.type().isPacked()
        && operand.width() > 0;
  }

  /** Whether it is made of literals and of the parameters of a module or package. */
  private boolean isFixed(Expr expression) {
    if (expression instanceof Expr.Name name) {
      VerilogScope owner = evaluator.scope().owner(name.name());
      return evaluator.symbol(name) instanceof VerilogSymbol.Constant
          && (!name.scope().isEmpty()
              || owner == null
              || owner.instance() != null
              || owner.enclosingInstance() == null);
    }
    return expression instanceof Expr.Literal
        || ((expression instanceof Expr.Binary || expression instanceof Expr.Unary)
            && expression.operands().stream().allMatch(this::isFixed));
  }
}
