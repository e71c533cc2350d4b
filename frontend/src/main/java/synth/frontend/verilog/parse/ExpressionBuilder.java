package synth.frontend.verilog.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Nesting;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.grammar.VerilogParser.ArgumentContext;
import synth.frontend.verilog.grammar.VerilogParser.ArgumentsContext;
import synth.frontend.verilog.grammar.VerilogParser.AssignOperatorContext;
import synth.frontend.verilog.grammar.VerilogParser.BracesContext;
import synth.frontend.verilog.grammar.VerilogParser.ExpressionContext;
import synth.frontend.verilog.grammar.VerilogParser.MemberContext;
import synth.frontend.verilog.grammar.VerilogParser.MinTypMaxContext;
import synth.frontend.verilog.grammar.VerilogParser.NameContext;
import synth.frontend.verilog.grammar.VerilogParser.OperandContext;
import synth.frontend.verilog.grammar.VerilogParser.OperationContext;
import synth.frontend.verilog.grammar.VerilogParser.PatternContext;
import synth.frontend.verilog.grammar.VerilogParser.PatternEntryContext;
import synth.frontend.verilog.grammar.VerilogParser.PostfixCastContext;
import synth.frontend.verilog.grammar.VerilogParser.PostfixContext;
import synth.frontend.verilog.grammar.VerilogParser.PrimaryContext;
import synth.frontend.verilog.grammar.VerilogParser.ScopeStepContext;
import synth.frontend.verilog.grammar.VerilogParser.TargetContext;
import synth.frontend.verilog.grammar.VerilogParser.UnaryOperatorContext;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.UnaryOp;
import synth.ir.Operator;
import synth.ir.Value;

/** Builds expressions, giving the parser's flat lists of operators their precedence. */
final class ExpressionBuilder {
  private final ParseState state;

  ExpressionBuilder(ParseState state) {
    this.state = state;
  }

  Expr build(ExpressionContext context) {
    Expr first = operand((OperandContext) context.getChild(0));
    if (context.getChildCount() == 1) {
      return first;
    } else if (context.getChildCount() > Nesting.LIMIT) {
      throw Nesting.tooDeep(state.at(context));
    }
    return climb(first, new ArrayDeque<>(context.operation()), 0);
  }

  @Nullable Expr optional(@Nullable ExpressionContext context) {
    return context == null ? null : build(context);
  }

  Expr typical(MinTypMaxContext context) {
    return build(context.expression(context.getChildCount() > 1 ? 1 : 0));
  }

  private static int precedence(OperationContext operation) {
    if (operation.binaryOperator() != null) {
      return BinaryOp.of(operation.getStart().getText()).precedence();
    }
    return operation.operand() == null
        ? BinaryOp.LESS.precedence()
        : BinaryOp.CONDITIONAL_PRECEDENCE;
  }

  /**
   * Applies to {@code first} the waiting operations that bind at least as tightly as {@code floor}.
   */
  private Expr climb(Expr first, Deque<OperationContext> rest, int floor) {
    Expr left = first;
    while (!rest.isEmpty() && precedence(rest.getFirst()) >= floor) {
      OperationContext operation = rest.removeFirst();
      Location location = state.at(operation);
      if (operation.operand() == null) {
        left = new Expr.Inside(location, left, members(operation.member()));
        continue;
      }
      int level = precedence(operation);
      Operator.Arithmetic.Architecture architecture = architecture(operation);
      Expr right =
          climb(
              operand(operation.operand()),
              rest,
              level > BinaryOp.CONDITIONAL_PRECEDENCE ? level + 1 : level);
      left =
          operation.binaryOperator() == null
              ? new Expr.Conditional(location, left, build(operation.expression()), right)
              : new Expr.Binary(
                  location, BinaryOp.of(operation.getStart().getText()), left, right, architecture);
    }
    return left;
  }

  private Operator.Arithmetic.Architecture architecture(OperationContext operation) {
    List<Directive> given =
        operation.binaryOperator() == null
            ? List.of()
            : state.directives.claim(
                operation.getStart(), operation.operand().getStart(), "architecture");
    if (given.isEmpty()) {
      return Operator.Arithmetic.Architecture.ANY;
    }
    return switch (given.get(0).subject()) {
      case "rpl" -> Operator.Arithmetic.Architecture.RIPPLE;
      case "cla" -> Operator.Arithmetic.Architecture.LOOKAHEAD;
      case "csel" -> Operator.Arithmetic.Architecture.CARRY_SELECT;
      case "booth" -> Operator.Arithmetic.Architecture.BOOTH;
      case "non_booth" -> Operator.Arithmetic.Architecture.NON_BOOTH;
      default ->
          throw new InputException(
              given.get(0).location(),
              "bad-directive",
              "the architecture must be rpl, cla, csel, booth or non_booth");
    };
  }

  List<Expr> members(List<MemberContext> members) {
    List<Expr> result = new ArrayList<>();
    for (MemberContext member : members) {
      result.add(
          member.getChildCount() == 1
              ? build(member.expression(0))
              : new Expr.Interval(
                  state.at(member), bound(member.expression(0)), bound(member.expression(1))));
    }
    return result;
  }

  private @Nullable Expr bound(ExpressionContext context) {
    return context.getStart().getText().equals("$") ? null : build(context);
  }

  Expr operand(OperandContext context) {
    Expr result;
    PrimaryContext primary = context.primary();
    if (primary != null && context.getChildCount() == 1) {
      return primary(primary);
    } else if (primary != null) {
      result = postfixes(primary(primary), context.postfix());
    } else {
      result =
          new Expr.TypeLiteral(state.at(context), state.types.keywordType(context.keywordType()));
      result = context.postfixCast() == null ? result : cast(result, context.postfixCast());
    }
    List<UnaryOperatorContext> prefixes = context.unaryOperator();
    if (context.getChildCount() > Nesting.LIMIT) {
      throw Nesting.tooDeep(state.at(context));
    }
    for (int index = prefixes.size() - 1; index >= 0; index--) {
      Token symbol = prefixes.get(index).getStart();
      result =
          symbol.getText().equals("++") || symbol.getText().equals("--")
              ? increment(result, symbol, false)
              : new Expr.Unary(state.at(symbol), UnaryOp.of(symbol.getText()), result);
    }
    return result;
  }

  /** The start of a statement. */
  Expr target(TargetContext context) {
    Expr first;
    if (context.name() != null) {
      first = name(context.name());
    } else if (context.discarded != null) {
      first = new Expr.TypeLiteral(state.at(context), DataType.of(state.at(context), "void"));
    } else {
      first = context.braces() != null ? braces(context.braces()) : pattern(context.pattern());
    }
    Expr result = postfixes(first, context.postfix());
    return context.increment == null ? result : increment(result, context.increment, false);
  }

  /** The value that {@code =} or a compound assignment such as {@code +=} gives its target. */
  Expr assigned(Expr target, AssignOperatorContext operator, ExpressionContext value) {
    String symbol = operator.getText();
    return symbol.equals("=") || symbol.equals("<=")
        ? build(value)
        : new Expr.Binary(
            state.at(operator),
            BinaryOp.of(symbol.substring(0, symbol.length() - 1)),
            target,
            build(value));
  }

  private Expr increment(Expr target, Token symbol, boolean yieldsOld) {
    Location location = state.at(symbol);
    Expr one = new Expr.Literal(location, Value.constant(1, 2), true, false);
    BinaryOp operator = symbol.getText().equals("++") ? BinaryOp.ADD : BinaryOp.SUBTRACT;
    return new Expr.Update(
        location, target, new Expr.Binary(location, operator, target, one), yieldsOld);
  }

  private Expr primary(PrimaryContext context) {
    if (context.literal != null) {
      return literal(context.literal);
    } else if (context.getChild(0) instanceof NameContext name) {
      return name(name);
    } else if (context.minTypMax() == null) {
      return context.braces() != null ? braces(context.braces()) : pattern(context.pattern());
    }
    Expr inner = typical(context.minTypMax());
    if (context.assignOperator() == null) {
      return inner;
    }
    Expr value = assigned(inner, context.assignOperator(), context.expression());
    return new Expr.Update(inner.location(), inner, value, false);
  }

  Expr literal(Token token) {
    Location location = state.at(token);
    String text = token.getText();
    return switch (token.getType()) {
      case VerilogParser.Number -> VerilogLiterals.number(text, location, state.diagnostics);
      case VerilogParser.RealNumber ->
          VerilogLiterals.real(text, state.timeUnitAt(token), location);
      case VerilogParser.StringLiteral -> VerilogLiterals.string(text, location);
      case VerilogParser.FillNumber ->
          new Expr.Fill(location, "01xz".indexOf(Character.toLowerCase(text.charAt(1))));
      default ->
          text.endsWith("signed") || text.equals("const")
              ? new Expr.SystemCall(location, "$" + text, List.of())
              : new Expr.Refused(
                  location, text.equals("$") ? "a queue or an open bound" : "a class object");
    };
  }

  Expr name(NameContext context) {
    String first = context.getStart().getText();
    if (context.getChildCount() > 1) {
      return scoped(context);
    }
    return context.getStart().getType() == VerilogParser.Identifier || first.equals("$root")
        ? new Expr.Name(state.at(context), "", first, context.getStart().getStartIndex())
        : new Expr.SystemCall(state.at(context), first, List.of());
  }

  /** A name in a package or a class. */
  private Expr scoped(NameContext context) {
    Location location = state.at(context);
    String first = context.getStart().getText();
    Expr result = new Expr.Name(location, "", first);
    for (ScopeStepContext step : context.scopeStep()) {
      String name = step.Identifier().getText();
      result =
          step.arguments() == null && step.equals(context.scopeStep(0))
              ? new Expr.Name(location, first, name)
              : new Expr.Member(
                  location,
                  new Expr.Specialization(location, result, arguments(step.arguments())),
                  name);
    }
    return result;
  }

  private Expr postfixes(Expr first, List<PostfixContext> postfixes) {
    Expr result = first;
    for (PostfixContext postfix : postfixes) {
      result = postfix(result, postfix);
    }
    return result;
  }

  private Expr postfix(Expr base, PostfixContext context) {
    Location location = base.location();
    if (context.increment != null) {
      return increment(base, context.increment, true);
    } else if (context.postfixCast() != null) {
      return cast(base, context.postfixCast());
    } else if (context.arguments() != null) {
      List<Argument> arguments = arguments(context.arguments());
      state.noteCall(base);
      return base instanceof Expr.SystemCall system
          ? new Expr.SystemCall(location, system.name(), Argument.values(arguments))
          : new Expr.Call(location, base, arguments);
    } else if (context.expression(0) == null) {
      return member(base, context.getStop());
    } else if (context.separator == null) {
      return new Expr.Index(location, base, build(context.expression(0)));
    }
    Expr.Slice.Kind kind =
        switch (context.separator.getText()) {
          case "+:" -> Expr.Slice.Kind.UP;
          case "-:" -> Expr.Slice.Kind.DOWN;
          default -> Expr.Slice.Kind.BOUNDS;
        };
    return new Expr.Slice(
        location, base, kind, build(context.expression(0)), build(context.expression(1)));
  }

  Expr member(Expr base, Token name) {
    state.notePath(base);
    return new Expr.Member(base.location(), base, name.getText());
  }

  private Expr cast(Expr target, PostfixCastContext context) {
    Expr operand =
        context.pattern() != null ? pattern(context.pattern()) : build(context.expression());
    if (target instanceof Expr.SystemCall keyword && keyword.arguments().isEmpty()) {
      return keyword.name().equals("$const")
          ? operand
          : new Expr.SystemCall(target.location(), keyword.name(), List.of(operand));
    }
    return new Expr.Cast(target.location(), target, operand);
  }

  List<Argument> arguments(@Nullable ArgumentsContext context) {
    List<ArgumentContext> given = context == null ? List.of() : context.argument();
    if (given.size() == 1 && given.get(0).getChildCount() == 0) {
      return List.of();
    }
    List<Argument> result = new ArrayList<>(given.size());
    for (ArgumentContext argument : given) {
      Location location = state.at(argument);
      Expr value = argument.minTypMax() == null ? null : typical(argument.minTypMax());
      String name =
          argument.wildcard != null ? Argument.WILDCARD : ParseState.textOf(argument.Identifier());
      boolean implied = argument.Identifier() != null && argument.open == null;
      result.add(
          new Argument(
              location,
              name,
              implied
                  ? new Expr.Name(location, "", name, argument.getStart().getStartIndex())
                  : value));
    }
    return result;
  }

  Expr braces(BracesContext context) {
    Location location = state.at(context);
    if (context.stream != null) {
      return braces(context.braces()) instanceof Expr.Concatenation parts
          ? new Expr.Streaming(
              location,
              context.stream.getText().equals("<<"),
              optional(context.expression(0)),
              parts.parts())
          : new Expr.Refused(location, "this form of streaming");
    } else if (context.braces() != null) {
      return new Expr.Replication(location, build(context.expression(0)), braces(context.braces()));
    }
    List<Expr> parts = context.expression().stream().map(this::build).toList();
    return parts.isEmpty()
        ? new Expr.Refused(location, "an empty concatenation")
        : new Expr.Concatenation(location, parts);
  }

  private Expr pattern(PatternContext context) {
    Location location = state.at(context);
    List<Expr.Pattern.Entry> entries = new ArrayList<>();
    if (context.braces() != null) {
      context
          .braces()
          .expression()
          .forEach(value -> entries.add(new Expr.Pattern.Entry(null, build(value))));
      if (context.braces().braces() != null) {
        throw state.error(context.braces(), "a repeated pattern must list its values");
      }
      return new Expr.Pattern(
          location, build(context.patternEntry(0).expression(0)), entries, null);
    }
    Expr fallback = null;
    for (PatternEntryContext entry : context.patternEntry()) {
      Expr first = build(entry.expression(0));
      if (entry.isDefault != null) {
        fallback = first;
      } else if (entry.expression(1) == null) {
        entries.add(new Expr.Pattern.Entry(null, first));
      } else {
        entries.add(new Expr.Pattern.Entry(first, build(entry.expression(1))));
      }
    }
    return new Expr.Pattern(location, null, entries, fallback);
  }
}
