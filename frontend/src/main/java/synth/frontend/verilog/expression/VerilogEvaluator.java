package synth.frontend.verilog.expression;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.StringValues;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;
import synth.ir.annotation.source.SimulationDetail;

/** Evaluates expressions in one scope. Constants are hardware whose nets happen to be constant. */
public record VerilogEvaluator(VerilogContext workspace, VerilogScope scope, Execution execution) {
  /** The same evaluator in another scope. */
  public VerilogEvaluator in(VerilogScope other) {
    return new VerilogEvaluator(workspace, other, execution);
  }

  /** The same evaluator outside any process. */
  public VerilogEvaluator outside() {
    return new VerilogEvaluator(workspace, scope, execution.outside());
  }

  public Circuit circuit() {
    return workspace.module().circuit();
  }

  /** The circuit, ready to add cells for a place in the source. */
  Circuit circuitAt(Location location) {
    circuit().setLocation(location);
    return circuit();
  }

  int checkWidth(long bits, Location location) {
    return workspace.module().limits().checkWidth(bits, "this", location);
  }

  public VerilogOperand bind(Expr expression) {
    return bind(expression, null);
  }

  /** Types an expression. An assignment pattern in it takes the {@code expected} type. */
  public VerilogOperand bind(Expr expression, @Nullable VerilogType expected) {
    if (VerilogReferences.isReference(expression)) {
      return new VerilogReferences(this).operand(expression);
    } else if (expression instanceof Expr.Literal literal) {
      Value bits = literal.bits();
      boolean fills = !literal.sized() && Net.isUnknown(bits.msb());
      return new VerilogOperand(
          VerilogType.vector(bits.width(), literal.signed()),
          0,
          (width, signed) -> bits.resize(width, signed || fills));
    } else if (expression instanceof Expr.Binary binary) {
      return new VerilogOperators(this).binary(binary);
    } else if (expression instanceof Expr.Unary unary) {
      return new VerilogOperators(this).unary(unary);
    } else if (expression instanceof Expr.Conditional conditional) {
      return new VerilogOperators(this).conditional(conditional, expected);
    } else if (expression instanceof Expr.Concatenation concatenation) {
      return new Concatenations(this).concatenation(concatenation, expected);
    } else if (expression instanceof Expr.Replication replication) {
      return new Concatenations(this).replication(replication);
    } else if (expression instanceof Expr.Call call) {
      return new VerilogCalls(this).bind(call);
    } else if (expression instanceof Expr.SystemCall call) {
      return new SystemFunctions(this, call).bind();
    }
    return bindRare(expression, expected);
  }

  private VerilogOperand bindRare(Expr expression, @Nullable VerilogType expected) {
    if (expression instanceof Expr.Fill fill) {
      return new VerilogOperand(
          BuiltinTypes.LOGIC, 0, (width, signed) -> Value.filled(fill.net(), width));
    } else if (expression instanceof Expr.Real real) {
      return RealArithmetic.operand(real.value());
    } else if (expression instanceof Expr.Text text) {
      Value bits = StringValues.encode(text.value().isEmpty() ? "\0" : text.value());
      return VerilogOperand.of(new VerilogType.Text(bits.width() / Byte.SIZE, false), () -> bits)
          .unsized();
    } else if (expression instanceof Expr.Streaming stream) {
      return new Concatenations(this).stream(stream, expected);
    } else if (expression instanceof Expr.Pattern pattern && expected != null) {
      return VerilogOperand.of(
          expected, () -> new AssignmentPatterns(this).build(pattern, expected));
    } else if (expression instanceof Expr.Inside inside) {
      return VerilogOperand.ofBit(() -> new Comparisons(this).inside(inside));
    } else if (expression instanceof Expr.Cast cast) {
      return new VerilogConversions(this).cast(cast);
    } else if (expression instanceof Expr.Update update) {
      return new CompoundAssignments(this).bind(update);
    } else if (expression instanceof Expr.Simulated simulated) {
      return VerilogOperand.of(
          BuiltinTypes.LOGIC,
          () -> workspace.unbuildable(1, simulated.location(), simulated.what()));
    } else if (expression instanceof Expr.Refused refused) {
      throw VerilogContext.refusal(refused.location(), refused.what());
    }
    throw typeError(
        expression,
        expression instanceof Expr.Pattern
            ? "nothing gives this assignment pattern a type; write the type before it"
            : "expected a value here");
  }

  /** An operand that must be a number, and no real one. */
  public VerilogOperand integral(Expr expression) {
    VerilogOperand operand = bind(expression);
    if (!operand.type().isPacked()) {
      throw typeError(
          expression, "this must be an integer or a vector, not " + describe(operand.type()));
    }
    return operand;
  }

  /** The value that assigning an expression to something of this type gives it. */
  public Value assigned(Expr expression, VerilogType type) {
    return new VerilogConversions(this)
        .convert(bind(expression, type), type, expression.location());
  }

  /** The value for an assignment statement, with a warning if it loses bits. */
  public Value assigned(Expr expression, Lvalue target) {
    if (givesX(expression)) {
      workspace().module().note(SimulationDetail.Kind.ASSIGNED_X, expression.location());
    }
    return new VerilogConversions(this)
        .assign(bind(expression, target.type()), target, expression.location());
  }

  private static boolean givesX(Expr value) {
    if (value instanceof Expr.Literal literal) {
      return literal.bits().any(net -> net == Net.X);
    } else if (value instanceof Expr.Fill fill) {
      return fill.net() == Net.X;
    }
    return !(value instanceof Expr.Binary
            || value instanceof Expr.Inside
            || VerilogReferences.isReference(value))
        && value.operands().stream().anyMatch(VerilogEvaluator::givesX);
  }

  /** The net that is 1 when an expression counts as true. */
  public int truth(Expr expression) {
    return truth(bind(expression), expression);
  }

  int truth(VerilogOperand operand, Expr source) {
    if (operand.isReal()) {
      return new RealArithmetic(this, source.location())
          .test(operand, operand, (number, same) -> number != 0);
    } else if (!operand.type().isPacked()) {
      throw typeError(source, describe(operand.type()) + " cannot be a condition");
    }
    Value value = operand.value();
    return value.width() == 1 && value.get(0) != Net.Z ? value.get(0) : circuit().any(value);
  }

  public Lvalue target(Expr expression) {
    return new VerilogReferences(this).target(expression);
  }

  public VerilogType type(DataType syntax) {
    return new TypeResolver(this).resolve(syntax);
  }

  /** The type of a declared name, with its unpacked dimensions. */
  public VerilogType type(DataType syntax, Declarator declarator) {
    return new TypeResolver(this)
        .withDimensions(type(syntax), declarator.dimensions(), false, false);
  }

  /** The type that an expression names, or null if it is a value. */
  public @Nullable VerilogType typeNamedBy(Expr expression) {
    return new TypeResolver(this).namedBy(expression);
  }

  public Range range(DataType.Dimension dimension) {
    return new TypeResolver(this).range(dimension);
  }

  /** What a name, perhaps a hierarchical one, stands for; null if it selects part of a value. */
  public @Nullable VerilogSymbol symbol(Expr expression) {
    return new VerilogNameResolver(this).resolve(expression);
  }

  /** A constant of the expression's own type. */
  public VerilogSymbol.Constant constant(Expr expression) {
    VerilogOperand operand = bind(expression);
    return new VerilogSymbol.Constant(operand.type(), requireConstant(operand.value(), expression));
  }

  public Value requireConstant(Value value, Expr source) {
    if (!value.isConstant()) {
      throw new InputException(source.location(), "not-constant", "this must be a constant");
    }
    return value;
  }

  /** A constant that is a number without x or z. */
  public BigInteger number(Expr expression) {
    VerilogOperand operand = bind(expression);
    VerilogType type = operand.type().isPacked() ? operand.type() : BuiltinTypes.INTEGER;
    Value value =
        requireConstant(
            new VerilogConversions(this).convert(operand, type, expression.location()), expression);
    if (!value.isKnown()) {
      throw new InputException(
          expression.location(), "not-constant", "this must be a number without x or z");
    }
    return value.toBigInteger(type.isSigned());
  }

  /**
   * A constant that is a bound, a size or a count. As in simulators, 32 bits wrap to a signed
   * number.
   */
  public int integer(Expr expression) {
    BigInteger number = number(expression);
    if (number.bitLength() > Integer.SIZE) {
      throw new InputException(
          expression.location(), "width-limit", "this does not fit in 32 bits");
    }
    return number.intValue();
  }

  /** A constant string. */
  public String text(Expr expression) {
    return StringValues.decode(constant(expression).value());
  }

  static InputException typeError(Expr source, String text) {
    return new InputException(source.location(), "type-mismatch", text);
  }

  static String describe(VerilogType type) {
    if (type instanceof VerilogType.Opaque opaque) {
      return opaque.description();
    } else if (type instanceof VerilogType.Real) {
      return "a real number";
    } else if (type.isString()) {
      return "a string";
    } else if (type.isPacked()) {
      return "a vector of " + type.width() + " bits";
    }
    return (type instanceof VerilogType.Array
            ? "an unpacked array of "
            : "an unpacked structure of ")
        + type.width()
        + " bits";
  }
}
