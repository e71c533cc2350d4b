package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.ir.Range;

/** Turns written types into resolved ones. */
record TypeResolver(VerilogEvaluator evaluator) {
  VerilogType resolve(DataType syntax) {
    if (syntax instanceof DataType.Builtin builtin) {
      return builtin(builtin);
    } else if (syntax instanceof DataType.Named named) {
      VerilogType type = namedBy(named.name());
      if (type == null) {
        if (evaluator.symbol(named.name()) instanceof VerilogSymbol.ClassName) {
          throw VerilogContext.refusal(
              named.name().location(),
              "'"
                  + VerilogNameResolver.spelling(named.name())
                  + "' is a class, and an object of it");
        }
        VerilogNameResolver.refuseIfUnusable(evaluator.symbol(named.name()), named.name());
        throw VerilogEvaluator.typeError(
            named.name(), "'" + VerilogNameResolver.spelling(named.name()) + "' is not a type");
      }
      return withDimensions(type, named.dimensions(), true, false);
    } else if (syntax instanceof DataType.Struct struct) {
      return withDimensions(struct(struct), struct.dimensions(), true, false);
    } else if (syntax instanceof DataType.Enumeration enumeration) {
      return withDimensions(
          new EnumTypes(evaluator).resolve(enumeration), enumeration.dimensions(), true, false);
    }
    Expr operand = ((DataType.TypeOf) syntax).operand();
    VerilogType named = namedBy(operand);
    return named == null ? evaluator.bind(operand).type() : named;
  }

  @Nullable VerilogType namedBy(Expr expression) {
    if (expression instanceof Expr.TypeLiteral literal) {
      return resolve(literal.type());
    }
    List<DataType.Dimension> dimensions = new ArrayList<>();
    Expr name = expression;
    while (name instanceof Expr.Slice slice) {
      dimensions.add(0, new DataType.Dimension(slice.left(), slice.right()));
      name = slice.base();
    }
    return evaluator.symbol(name) instanceof VerilogSymbol.TypeName found
        ? withDimensions(found.type(), dimensions, true, false)
        : null;
  }

  private VerilogType builtin(DataType.Builtin syntax) {
    boolean signed = syntax.signing() == DataType.Signing.SIGNED;
    boolean signedByDefault = syntax.signing() != DataType.Signing.UNSIGNED;
    List<DataType.Dimension> dimensions = syntax.dimensions();
    return switch (syntax.keyword()) {
      case "", "reg", "logic", "bit" ->
          withDimensions(
              new VerilogType.Bit(signed && dimensions.isEmpty(), syntax.keyword().equals("bit")),
              dimensions,
              true,
              signed);
      // Old sources give an integer a range, which then sets its width.
      case "integer" ->
          dimensions.isEmpty()
              ? VerilogType.vector(Integer.SIZE, signedByDefault)
              : withDimensions(BuiltinTypes.LOGIC, dimensions, true, signedByDefault);
      case "time" -> VerilogType.vector(Long.SIZE, signed);
      case "byte" -> twoState(Byte.SIZE, signedByDefault, dimensions);
      case "shortint" -> twoState(Short.SIZE, signedByDefault, dimensions);
      case "int" -> twoState(Integer.SIZE, signedByDefault, dimensions);
      case "longint" -> twoState(Long.SIZE, signedByDefault, dimensions);
      case "real", "realtime" -> BuiltinTypes.REAL;
      case "shortreal" -> BuiltinTypes.SHORT_REAL;
      case "string" -> BuiltinTypes.STRING;
      case "covergroup" -> BuiltinTypes.COVERGROUP;
      case "checker" -> BuiltinTypes.CHECKER;
      case "checker with outputs" -> new VerilogType.Opaque("a checker with outputs");
      case "event" -> new VerilogType.Opaque("a named event");
      default -> new VerilogType.Opaque("a value of type " + syntax.keyword());
    };
  }

  private VerilogType twoState(int width, boolean signed, List<DataType.Dimension> dimensions) {
    return withDimensions(
        new VerilogType.Array(Range.ofWidth(width), new VerilogType.Bit(false, true), true, signed),
        dimensions,
        true,
        false);
  }

  VerilogType withDimensions(
      VerilogType element, List<DataType.Dimension> dimensions, boolean packed, boolean signed) {
    VerilogType type = element;
    for (int index = dimensions.size() - 1; index >= 0; index--) {
      Expr left = dimensions.get(index).left();
      if (packed && !type.isPacked()) {
        throw VerilogEvaluator.typeError(
            left, "a packed array cannot hold " + VerilogEvaluator.describe(type));
      } else if (type.width() == 0) {
        return type;
      }
      Range range = range(dimensions.get(index));
      evaluator.checkWidth((long) range.size() * type.width(), left.location());
      type = new VerilogType.Array(range, type, packed, signed && index == 0);
    }
    return type;
  }

  Range range(DataType.Dimension dimension) {
    if (dimension.right() == null
        && dimension.left() instanceof Expr.Name name
        && evaluator.symbol(name) instanceof VerilogSymbol.TypeName) {
      throw new InputException(
          name.location(), "not-synthesizable", "an associative array cannot be synthesised");
    }
    int left = evaluator.integer(dimension.left());
    Expr second = dimension.right();
    if (second == null && left <= 0) {
      throw VerilogEvaluator.typeError(
          dimension.left(), "the size of an array must be positive, and is " + left);
    }
    Range range =
        second == null ? new Range(0, left - 1) : new Range(left, evaluator.integer(second));
    evaluator.checkWidth(
        Math.abs((long) range.left() - range.right()) + 1, dimension.left().location());
    return range;
  }

  private VerilogType struct(DataType.Struct syntax) {
    List<VerilogType.Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    long width = 0;
    for (int index = syntax.fields().size() - 1; index >= 0; index--) {
      Declarator name = syntax.fields().get(index).declarator();
      VerilogType type = evaluator.type(syntax.fields().get(index).type(), name);
      if (!names.add(name.name())) {
        throw new InputException(
            name.location(), "duplicate-name", "there are two fields named '" + name.name() + "'");
      } else if (type.width() == 0 || (syntax.packed() && !type.isPacked())) {
        throw new InputException(
            name.location(),
            "type-mismatch",
            "the field '" + name.name() + "' cannot be " + VerilogEvaluator.describe(type));
      }
      Expr initial = name.value();
      fields.add(
          0,
          new VerilogType.Field(
              name.name(),
              type,
              syntax.union() ? 0 : (int) width,
              initial == null
                  ? null
                  : evaluator.requireConstant(evaluator.assigned(initial, type), initial)));
      width =
          evaluator.checkWidth(
              syntax.union() ? Math.max(width, type.width()) : width + type.width(),
              name.location());
    }
    return new VerilogType.Struct(
        List.copyOf(fields),
        (int) width,
        syntax.union(),
        syntax.packed(),
        syntax.signing() == DataType.Signing.SIGNED);
  }
}
