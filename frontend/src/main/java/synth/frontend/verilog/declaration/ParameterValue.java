package synth.frontend.verilog.declaration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.expression.VerilogConversions;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Value;

/** A value for a parameter: an expression with the place to evaluate it, or a finished constant. */
public sealed interface ParameterValue {
  /** An expression, which is sized to the parameter that takes it. */
  record Written(Expr expression, VerilogEvaluator evaluator) implements ParameterValue {}

  /** A {@link VerilogSymbol.Constant} or a {@link VerilogSymbol.TypeName}. */
  record Given(VerilogSymbol symbol) implements ParameterValue {}

  /** Text from the command line, with the means to parse it. A string needs no quotes there. */
  record Typed(String text, Function<String, Expr> parser) implements ParameterValue {
    private static final String NUMBER =
        "(?i)-?\\d[\\d_]*(\\.\\d+)?(e-?\\d+)?([+*]+\\d+)*|[\\d_]*'s?[bodh][\\w?]+";

    @Override
    public VerilogSymbol resolve(Item.Parameter parameter, VerilogEvaluator declaring) {
      boolean isString =
          (parameter.declarator().value() instanceof Expr.Text && !text.matches(NUMBER))
              || (parameter.type() instanceof DataType.Builtin type
                  && type.keyword().equals("string"));
      Expr value =
          isString && !text.startsWith("\"")
              ? new Expr.Text(parameter.location(), text)
              : parser.apply(text);
      return new Written(value, declaring).resolve(parameter, declaring);
    }
  }

  /** What the parameter stands for when it has this value. */
  default VerilogSymbol resolve(Item.Parameter parameter, VerilogEvaluator declaring) {
    if (parameter.isType()) {
      return new VerilogSymbol.TypeName(type(parameter));
    }
    boolean untyped =
        parameter.type() instanceof DataType.Builtin builtin
            && builtin.dimensions().isEmpty()
            && builtin.isImplicit();
    if (untyped && !parameter.declarator().dimensions().isEmpty()) {
      throw new InputException(
          parameter.location(),
          "type-mismatch",
          "the array '" + parameter.name() + "' needs a type for its elements");
    }
    VerilogType declared = untyped ? null : declaring.type(parameter.type(), sized(parameter));
    if (declared instanceof VerilogType.Opaque opaque) {
      return new VerilogSymbol.Unusable(
          "is " + opaque.description() + ", which cannot be synthesised");
    }
    VerilogOperand operand = operand(parameter, declared);
    VerilogType type =
        declared == null ? inferred(operand.type(), (DataType.Builtin) parameter.type()) : declared;
    VerilogEvaluator evaluator = this instanceof Written written ? written.evaluator : declaring;
    Location location =
        this instanceof Written written ? written.expression.location() : parameter.location();
    Value value = new VerilogConversions(evaluator).convert(operand, type, location);
    if (!value.isConstant()) {
      throw new InputException(
          location,
          "not-constant",
          "the value of the parameter '" + parameter.name() + "' must be constant");
    }
    return new VerilogSymbol.Constant(type, value);
  }

  /** The parameter's declarator, in which a first dimension without a size takes the value's. */
  private Declarator sized(Item.Parameter parameter) {
    Declarator name = parameter.declarator();
    if (name.dimensions().isEmpty() || !(name.dimensions().get(0).left() instanceof Expr.Refused)) {
      return name;
    }
    int size;
    if (this instanceof Written written && written.expression instanceof Expr.Pattern pattern) {
      Expr count = pattern.count();
      boolean keyed = pattern.entries().stream().anyMatch(entry -> entry.key() != null);
      size =
          keyed
              ? 0
              : pattern.entries().size() * (count == null ? 1 : written.evaluator.integer(count));
    } else {
      size =
          operand(parameter, null).type() instanceof VerilogType.Array array && !array.isPacked()
              ? array.range().size()
              : 0;
    }
    if (size <= 0) {
      return name;
    }
    List<DataType.Dimension> dimensions = new ArrayList<>(name.dimensions());
    dimensions.set(
        0,
        new DataType.Dimension(
            new Expr.Literal(name.location(), Value.constant(size, Integer.SIZE), true, false),
            null));
    return new Declarator(name.location(), name.name(), dimensions, name.value());
  }

  private VerilogType type(Item.Parameter parameter) {
    VerilogType type =
        this instanceof Written written
            ? written.evaluator.typeNamedBy(written.expression)
            : ((Given) this).symbol instanceof VerilogSymbol.TypeName name ? name.type() : null;
    if (type == null) {
      Location location =
          this instanceof Written written ? written.expression.location() : parameter.location();
      throw new InputException(
          location, "type-mismatch", "the parameter '" + parameter.name() + "' needs a type");
    }
    return type;
  }

  private VerilogOperand operand(Item.Parameter parameter, @Nullable VerilogType declared) {
    if (this instanceof Written written) {
      return written.evaluator.bind(written.expression, declared);
    } else if (((Given) this).symbol instanceof VerilogSymbol.Constant constant) {
      return VerilogOperand.of(constant.type(), constant::value);
    }
    throw new InputException(
        parameter.location(),
        "type-mismatch",
        "the parameter '" + parameter.name() + "' needs a value, not a type");
  }

  /**
   * A parameter without a type takes its value's, with a plain vector's range counted from zero.
   */
  private static VerilogType inferred(VerilogType given, DataType.Builtin written) {
    if (given.isPacked() && written.signing() != DataType.Signing.UNSTATED) {
      return VerilogType.vector(given.width(), written.signing() == DataType.Signing.SIGNED);
    }
    boolean plain =
        given instanceof VerilogType.Array array
            && array.isPacked()
            && array.element() instanceof VerilogType.Bit;
    return plain ? VerilogType.vector(given.width(), given.isSigned()) : given;
  }
}
