package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.grammar.VerilogParser.DataTypeContext;
import synth.frontend.verilog.grammar.VerilogParser.DeclaratorContext;
import synth.frontend.verilog.grammar.VerilogParser.DeclaratorsContext;
import synth.frontend.verilog.grammar.VerilogParser.DimensionContext;
import synth.frontend.verilog.grammar.VerilogParser.KeywordTypeContext;
import synth.frontend.verilog.grammar.VerilogParser.NamedTypeContext;
import synth.frontend.verilog.grammar.VerilogParser.SigningContext;
import synth.frontend.verilog.grammar.VerilogParser.StructMemberContext;
import synth.frontend.verilog.grammar.VerilogParser.StructTypeContext;
import synth.frontend.verilog.grammar.VerilogParser.TypeOrImplicitContext;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;

/** Builds types and declarators. */
final class TypeBuilder {
  /**
   * Names in a Verilog file that, where only a type can stand, must be SystemVerilog's keywords.
   */
  private static final Set<String> LATER_TYPES =
      Set.of("logic", "bit", "byte", "shortint", "int", "longint");

  private final ParseState state;

  TypeBuilder(ParseState state) {
    this.state = state;
  }

  DataType orImplicit(TypeOrImplicitContext context) {
    return context.dataType() != null
        ? dataType(context.dataType())
        : new DataType.Builtin(
            state.at(context), "", signing(context.signing()), dimensions(context.dimension()));
  }

  DataType dataType(DataTypeContext context) {
    return context.keywordType() != null
        ? keywordType(context.keywordType())
        : named(context.namedType());
  }

  DataType named(NamedTypeContext context) {
    Expr name = state.expressions.name(context.name());
    if (context.Identifier() != null) {
      name = new Expr.Member(name.location(), name, context.Identifier().getText());
    }
    return named(name, dimensions(context.dimension()));
  }

  private static DataType named(Expr name, List<DataType.Dimension> dimensions) {
    String word = name instanceof Expr.Name simple && simple.scope().isEmpty() ? simple.name() : "";
    if (LATER_TYPES.contains(word)) {
      return new DataType.Builtin(name.location(), word, DataType.Signing.UNSTATED, dimensions);
    } else if (KeywordTable.typeOf(word) != Token.INVALID_TYPE) {
      throw new InputException(
          name.location(),
          "syntax",
          "'" + word + "' is SystemVerilog, and needs a file whose name ends in .sv");
    }
    return new DataType.Named(name, dimensions);
  }

  /**
   * The type at the start of a statement, which the parser has read as a name with part selects.
   */
  DataType reinterpret(Expr expression) {
    List<DataType.Dimension> dimensions = new ArrayList<>();
    Expr name = expression;
    while (name instanceof Expr.Slice slice) {
      dimensions.add(0, new DataType.Dimension(slice.left(), slice.right()));
      name = slice.base();
    }
    if (!(name instanceof Expr.Name
        || (name instanceof Expr.Member member && member.base() instanceof Expr.Specialization))) {
      throw new InputException(
          expression.location(), "syntax", "expected ';' or an assignment after this");
    }
    return named(name, dimensions);
  }

  DataType keywordType(KeywordTypeContext context) {
    Location location = state.at(context);
    List<DataType.Dimension> dimensions = dimensions(context.dimension());
    if (context.builtinType() != null) {
      return new DataType.Builtin(
          location, context.getStart().getText(), signing(context.signing()), dimensions);
    } else if (context.typeOf() != null) {
      return new DataType.TypeOf(state.expressions.build(context.typeOf().expression()));
    } else if (context.enumType() != null) {
      DataTypeContext base = context.enumType().dataType();
      return new DataType.Enumeration(
          location,
          base == null ? DataType.of(location, "int") : dataType(base),
          context.enumType().declarator().stream().map(this::declarator).toList(),
          dimensions);
    }
    return struct(context.structType(), dimensions);
  }

  private DataType struct(StructTypeContext context, List<DataType.Dimension> dimensions) {
    if (context.tagged != null) {
      return new DataType.TypeOf(new Expr.Refused(state.at(context), "a tagged union"));
    }
    List<DataType.Field> fields = new ArrayList<>();
    for (StructMemberContext member : context.structMember()) {
      DataType type = dataType(member.dataType());
      declarators(member.declarators()).forEach(name -> fields.add(new DataType.Field(type, name)));
    }
    return new DataType.Struct(
        state.at(context),
        context.kind.getText().equals("union"),
        context.packed != null,
        signing(context.signing()),
        fields,
        dimensions);
  }

  private static DataType.Signing signing(@Nullable SigningContext context) {
    if (context == null) {
      return DataType.Signing.UNSTATED;
    }
    return context.getText().equals("signed") ? DataType.Signing.SIGNED : DataType.Signing.UNSIGNED;
  }

  List<DataType.Dimension> dimensions(List<DimensionContext> contexts) {
    return contexts.isEmpty() ? List.of() : contexts.stream().map(this::dimension).toList();
  }

  private DataType.Dimension dimension(DimensionContext context) {
    Expr left = state.expressions.optional(context.expression(0));
    return left == null || left instanceof Expr.TypeLiteral
        ? new DataType.Dimension(
            new Expr.Refused(state.at(context), "a dynamic or associative array"), null)
        : new DataType.Dimension(left, state.expressions.optional(context.expression(1)));
  }

  List<Declarator> declarators(DeclaratorsContext context) {
    return context.declarator().stream().map(this::declarator).toList();
  }

  Declarator declarator(DeclaratorContext context) {
    return new Declarator(
        state.at(context),
        context.getStart().getText(),
        dimensions(context.dimension()),
        context.minTypMax() == null ? null : state.expressions.typical(context.minTypMax()),
        context.getStart().getStartIndex());
  }
}
