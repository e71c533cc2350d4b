package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.grammar.VerilogParser.AssertionContext;
import synth.frontend.verilog.grammar.VerilogParser.AssignOperatorContext;
import synth.frontend.verilog.grammar.VerilogParser.AssignmentContext;
import synth.frontend.verilog.grammar.VerilogParser.BlockContext;
import synth.frontend.verilog.grammar.VerilogParser.CaseItemContext;
import synth.frontend.verilog.grammar.VerilogParser.CaseStatementContext;
import synth.frontend.verilog.grammar.VerilogParser.DoWhileContext;
import synth.frontend.verilog.grammar.VerilogParser.EdgeEventsContext;
import synth.frontend.verilog.grammar.VerilogParser.EventContext;
import synth.frontend.verilog.grammar.VerilogParser.EventsContext;
import synth.frontend.verilog.grammar.VerilogParser.ExpressionContext;
import synth.frontend.verilog.grammar.VerilogParser.ForLoopContext;
import synth.frontend.verilog.grammar.VerilogParser.ForStartContext;
import synth.frontend.verilog.grammar.VerilogParser.ForeachLoopContext;
import synth.frontend.verilog.grammar.VerilogParser.ForeachPartContext;
import synth.frontend.verilog.grammar.VerilogParser.IfStatementContext;
import synth.frontend.verilog.grammar.VerilogParser.JumpContext;
import synth.frontend.verilog.grammar.VerilogParser.LoopContext;
import synth.frontend.verilog.grammar.VerilogParser.LoopVariableContext;
import synth.frontend.verilog.grammar.VerilogParser.MemberContext;
import synth.frontend.verilog.grammar.VerilogParser.ProceduralDriveContext;
import synth.frontend.verilog.grammar.VerilogParser.PromiseContext;
import synth.frontend.verilog.grammar.VerilogParser.RefusedStatementContext;
import synth.frontend.verilog.grammar.VerilogParser.SimpleStatementContext;
import synth.frontend.verilog.grammar.VerilogParser.StatementContext;
import synth.frontend.verilog.grammar.VerilogParser.TargetContext;
import synth.frontend.verilog.grammar.VerilogParser.TimedStatementContext;
import synth.frontend.verilog.grammar.VerilogParser.TimingContext;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/** Builds procedural statements. */
final class StatementBuilder {
  private final ParseState state;

  StatementBuilder(ParseState state) {
    this.state = state;
  }

  /** The statements of a block, among which each declared name is one. */
  List<Stmt> sequence(List<StatementContext> contexts) {
    List<Stmt> result = new ArrayList<>();
    for (int index = 0; index < contexts.size(); index++) {
      StatementContext context = contexts.get(index);
      if (index > 0
          && isDisableFork(context)
          && endsInJoinAny(contexts.get(index - 1))
          && result.get(result.size() - 1) instanceof Stmt.Block fork) {
        List<Stmt> rest = sequence(contexts.subList(index + 1, contexts.size()));
        FirstToFinish.rewrite(fork, rest)
            .ifPresentOrElse(
                whole -> result.set(result.size() - 1, whole), () -> result.add(build(context)));
        break;
      } else if (isDeclaration(context)) {
        declarations(context).forEach(item -> result.add(new Stmt.Declare(item)));
      } else {
        result.add(build(context));
      }
    }
    return result;
  }

  private static boolean isDeclaration(StatementContext context) {
    return context.declaration() != null
        || (context.simpleStatement() != null && context.simpleStatement().declarators() != null);
  }

  private List<Item> declarations(StatementContext context) {
    if (context.declaration() != null) {
      return state.declarations.build(context.declaration());
    }
    SimpleStatementContext simple = context.simpleStatement();
    return state.declarations.variables(
        simple,
        state.types.reinterpret(state.expressions.target(simple.target())),
        simple.declarators());
  }

  Stmt build(StatementContext context) {
    Location location = state.at(context);
    ParseTree child = context.getChild(0);
    if (isDeclaration(context)) {
      throw state.error(
          context, "a declaration cannot stand here; is an operator or a ';' missing?");
    } else if (child instanceof SimpleStatementContext simple) {
      return simple(simple);
    } else if (child instanceof BlockContext block) {
      return block(block, "");
    } else if (child instanceof IfStatementContext branch) {
      Stmt.Promise promise = promise(branch.promise(), List.of());
      return new Stmt.If(
          location,
          promise,
          expression(branch.expression()),
          build(branch.statement(0)),
          branch.statement(1) == null ? null : build(branch.statement(1)));
    } else if (child instanceof CaseStatementContext select) {
      return caseStatement(select);
    } else if (child instanceof TimedStatementContext timed) {
      return timed(timed);
    } else if (child instanceof AssertionContext assertion) {
      return assertion(assertion);
    } else if (child instanceof JumpContext jump) {
      return jump(jump);
    } else if (child instanceof ProceduralDriveContext drive) {
      return drive(drive);
    } else if (child instanceof RefusedStatementContext refused) {
      String keyword = refused.what.getText();
      return new Stmt.Refused(
          location,
          keyword.startsWith("->")
              ? "a named event"
              : keyword.equals("randcase") ? "'randcase'" : "'" + keyword + " fork'");
    }
    return loopOrNothing(child, location);
  }

  /**
   * The hierarchical names in an assertion that only reports do not dissolve the instances that
   * they enter.
   */
  Stmt.Assertion assertion(AssertionContext context) {
    return state.keepingPathsIf(assertion -> !assertion.onlyReports(), () -> checked(context));
  }

  private Stmt.Assertion checked(AssertionContext context) {
    Location location = state.at(context);
    Optional<Expr> condition =
        context.concurrent != null || context.getStart().getText().equals("expect")
            ? Optional.empty()
            : SkippedTokens.of(context.balanced()).expression(state);
    return new Stmt.Assertion(
        location,
        new Stmt.If(
            location,
            Stmt.Promise.NONE,
            condition.orElseGet(
                () -> new Expr.Simulated(location, "the outcome of this assertion")),
            context.pass == null ? Stmt.empty(location) : build(context.pass),
            context.fail == null ? null : build(context.fail)));
  }

  private Expr expression(ExpressionContext context) {
    return state.expressions.build(context);
  }

  private Stmt loopOrNothing(ParseTree child, Location location) {
    if (child instanceof ForLoopContext loop) {
      return forLoop(loop);
    } else if (child instanceof ForeachLoopContext loop) {
      return foreach(loop);
    } else if (child instanceof DoWhileContext loop) {
      return new Stmt.Loop(
          location, expression(loop.expression()), false, build(loop.statement()), List.of());
    } else if (child instanceof LoopContext loop) {
      return loop.kind.getText().equals("repeat")
          ? new Stmt.Repeat(location, expression(loop.expression()), build(loop.statement()))
          : new Stmt.Loop(
              location,
              state.expressions.optional(loop.expression()),
              true,
              build(loop.statement()),
              List.of());
    }
    return Stmt.empty(location);
  }

  private Stmt simple(SimpleStatementContext context) {
    Location location = state.at(context);
    StatementContext labelled = context.statement();
    if (labelled != null) {
      if (!(state.expressions.target(context.target()) instanceof Expr.Name label)) {
        throw state.error(context, "expected a statement, not a case label; is an 'end' missing?");
      }
      return labelled.block() != null && labelled.block().blockName == null
          ? block(labelled.block(), label.name())
          : new Stmt.Block(location, label.name(), false, List.of(build(labelled)));
    }
    Stmt action = action(context.target(), context.assignOperator(), context.expression());
    TimingContext timing = context.timing();
    state.noteDelay(timing == null ? null : timing.delay());
    if (timing != null && timing.delay() == null) {
      return new Stmt.Refused(state.at(timing), "an event control inside an assignment");
    }
    return timing != null && action instanceof Stmt.Assign assign ? assign.withDelay() : action;
  }

  /** An assignment or, with no operator, a call or an increment. */
  Stmt action(
      TargetContext target, @Nullable AssignOperatorContext operator, ExpressionContext value) {
    Location location = state.at(target);
    Expr first = state.expressions.target(target);
    if (operator != null) {
      Expr assigned = state.expressions.assigned(first, operator, value);
      return new Stmt.Assign(location, first, assigned, operator.getText().equals("<="));
    }
    state.noteCall(first);
    return first instanceof Expr.Update update
        ? new Stmt.Assign(location, update.target(), update.value(), false)
        : new Stmt.Evaluate(location, first);
  }

  private static boolean isDisableFork(StatementContext context) {
    return context.refusedStatement() != null
        && context.refusedStatement().what.getText().equals("disable");
  }

  private static boolean endsInJoinAny(StatementContext context) {
    return context.block() != null && context.block().end.getText().equals("join_any");
  }

  private Stmt block(BlockContext context, String outerLabel) {
    boolean parallel = context.opening.getText().equals("fork");
    if (parallel == context.end.getText().equals("end")) {
      throw new InputException(
          state.at(context.end), "syntax", parallel ? "expected 'join'" : "expected 'end'");
    }
    String label = state.label(outerLabel + ParseState.nameOf(context.blockName), context.closing);
    Stmt block = new Stmt.Block(state.at(context), label, parallel, sequence(context.statement()));
    // What follows a join_none runs before the branches do.
    return context.end.getText().equals("join_none")
            && block.contains(Stmt.Assign.class::isInstance)
        ? new Stmt.Refused(
            state.at(context.end), "an assignment in a 'fork' that ends in 'join_none'")
        : block;
  }

  private static Stmt.Promise promise(
      @Nullable PromiseContext keyword, List<Directive> directives) {
    Set<String> claims = new HashSet<>(Set.of(ParseState.textOf(keyword)));
    for (Directive directive : directives) {
      if (!directive.name().equals("case")) {
        claims.add(directive.isOn() ? directive.name().replace("_case", "") : "");
      } else if (!directive.arguments().isEmpty()
          && Set.of("full", "parallel", "mux").containsAll(directive.arguments())) {
        claims.addAll(directive.arguments());
      } else {
        throw new InputException(
            directive.location(), "bad-directive", "'case' takes full, parallel or mux");
      }
    }
    return new Stmt.Promise(
        !Collections.disjoint(claims, Set.of("full", "unique", "priority")),
        !Collections.disjoint(claims, Set.of("parallel", "unique", "unique0")),
        claims.contains("mux"));
  }

  private Stmt caseStatement(CaseStatementContext context) {
    List<CaseItemContext> items = context.caseItem();
    Token headerEnd = items.isEmpty() ? context.getStop() : items.get(0).getStart();
    List<Directive> directives =
        state.directives.claim(context.getStart(), headerEnd, "full_case", "parallel_case", "case");
    List<Stmt.Case.Arm> arms = new ArrayList<>();
    Stmt otherwise = null;
    for (CaseItemContext item : items) {
      List<MemberContext> labels = item.caseLabels().member();
      if (!labels.isEmpty()) {
        arms.add(new Stmt.Case.Arm(state.expressions.members(labels), build(item.statement())));
      } else if (otherwise == null) {
        otherwise = build(item.statement());
      } else {
        throw state.error(item, "this case already has a default");
      }
    }
    Stmt.Case.Kind kind =
        switch (context.kind.getText()) {
          case "casez" -> Stmt.Case.Kind.CASEZ;
          case "casex" -> Stmt.Case.Kind.CASEX;
          default -> context.inside == null ? Stmt.Case.Kind.PLAIN : Stmt.Case.Kind.INSIDE;
        };
    return new Stmt.Case(
        state.at(context),
        kind,
        promise(context.promise(), directives),
        expression(context.expression()),
        arms,
        otherwise);
  }

  /** A block of the declarations and first assignments, and then the loop. */
  private Stmt forLoop(ForLoopContext context) {
    Location location = state.at(context);
    List<Stmt> statements = new ArrayList<>();
    DataType type = null;
    for (ForStartContext start : context.forStart()) {
      Expr value = expression(start.expression());
      if (start.Identifier() != null) {
        type =
            start.keywordType() != null
                ? state.types.keywordType(start.keywordType())
                : state.types.reinterpret(state.expressions.target(start.target()));
      }
      if (type == null) {
        statements.add(
            new Stmt.Assign(
                state.at(start), state.expressions.target(start.target()), value, false));
      } else {
        Token name = start.Identifier() != null ? start.Identifier().getSymbol() : start.getStart();
        Declarator declarator = new Declarator(state.at(name), name.getText(), List.of(), value);
        statements.add(
            new Stmt.Declare(Item.Data.variable(declarator, type, Item.Lifetime.AUTOMATIC)));
      }
    }
    List<Stmt> steps =
        context.step().stream()
            .map(step -> action(step.target(), step.assignOperator(), step.expression()))
            .toList();
    statements.add(
        new Stmt.Loop(
            location,
            state.expressions.optional(context.expression()),
            true,
            build(context.statement()),
            steps));
    return new Stmt.Block(location, "", false, statements);
  }

  private Stmt foreach(ForeachLoopContext context) {
    Expr array = state.expressions.name(context.name());
    List<ForeachPartContext> parts = context.foreachPart();
    for (ForeachPartContext part : parts.subList(0, parts.size() - 1)) {
      if (part.Identifier() != null) {
        array = state.expressions.member(array, part.getStop());
      } else if (part.loopVariable().size() == 1 && part.loopVariable(0).expression() != null) {
        array =
            new Expr.Index(array.location(), array, expression(part.loopVariable(0).expression()));
      } else {
        throw state.error(part, "expected an index");
      }
    }
    List<String> variables = new ArrayList<>();
    for (LoopVariableContext variable : parts.get(parts.size() - 1).loopVariable()) {
      if (variable.expression() != null
          && !(expression(variable.expression()) instanceof Expr.Name)) {
        throw state.error(variable, "expected the name of a loop variable");
      }
      variables.add(variable.getText());
    }
    return new Stmt.Foreach(state.at(context), array, variables, build(context.statement()));
  }

  private Stmt timed(TimedStatementContext context) {
    Location location = state.at(context);
    Stmt body = build(context.statement());
    if (context.delay() != null) {
      state.noteDelay(context.delay());
      return new Stmt.Delayed(location, body);
    } else if (context.expression() != null) {
      return new Stmt.WaitUntil(location, expression(context.expression()), body);
    }
    List<Stmt.Event> events = new ArrayList<>();
    Expr name = null;
    for (TerminalNode step : context.eventControl().Identifier()) {
      name =
          name == null
              ? new Expr.Name(state.at(step), "", step.getText())
              : state.expressions.member(name, step.getSymbol());
    }
    if (name != null) {
      events.add(new Stmt.Event(Stmt.Event.Edge.LEVEL, name, null));
    }
    addEvents(context.eventControl().events(), events);
    return new Stmt.Await(location, events, body);
  }

  private void addEvents(@Nullable EventsContext context, List<Stmt.Event> events) {
    for (EventContext event : context == null ? List.<EventContext>of() : context.event()) {
      EdgeEventsContext inner = event.edgeEvents();
      if (inner == null) {
        events.add(
            new Stmt.Event(
                edge(event.edge),
                expression(event.expression(0)),
                state.expressions.optional(event.expression(1))));
      } else {
        events.add(new Stmt.Event(edge(inner.edge), expression(inner.expression()), null));
        addEvents(inner.events(), events);
      }
    }
  }

  private static Stmt.Event.Edge edge(@Nullable Token keyword) {
    return switch (keyword == null ? "" : keyword.getText()) {
      case "posedge" -> Stmt.Event.Edge.RISING;
      case "negedge" -> Stmt.Event.Edge.FALLING;
      case "edge" -> Stmt.Event.Edge.BOTH;
      default -> Stmt.Event.Edge.LEVEL;
    };
  }

  private Stmt jump(JumpContext context) {
    Location location = state.at(context);
    return switch (context.kind.getText()) {
      case "disable" -> new Stmt.Disable(location, expression(context.expression()));
      case "return" -> new Stmt.Return(location, state.expressions.optional(context.expression()));
      default -> new Stmt.Break(location, context.kind.getText().equals("continue"));
    };
  }

  private Stmt drive(ProceduralDriveContext context) {
    Location location = state.at(context);
    AssignmentContext assignment = context.assignment();
    return switch (context.kind.getText()) {
      case "assign" ->
          new Stmt.Hold(
              location,
              state.expressions.operand(assignment.operand()),
              state.expressions.typical(assignment.minTypMax()));
      case "deassign" ->
          new Stmt.Hold(location, state.expressions.operand(context.operand()), null);
      default -> new Stmt.Refused(location, "'" + context.kind.getText() + "'");
    };
  }
}
