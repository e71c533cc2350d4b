package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import synth.base.Location;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.expression.CompoundAssignments;
import synth.frontend.verilog.expression.VerilogCalls;
import synth.frontend.verilog.expression.VerilogConversions;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Value;

/** One call of a function or task, whose body runs in the caller's process. */
record SubroutineCall(
    VerilogInterpreter interpreter, VerilogSymbol.Routine routine, Location location) {
  /** Gives the function's result, or no bits. */
  Value call(List<Argument> arguments, StatementFrame caller) {
    Item.Subroutine syntax = routine.syntax();
    VerilogCalls calls = new VerilogCalls(caller.evaluator());
    List<VerilogSymbol.Alias> actuals =
        calls.match(syntax.arguments(), routine.scope(), arguments, syntax.name(), location);
    VerilogType result = calls.resultType(routine);
    if (Directive.find(syntax.directives(), "map_to_module").isPresent()) {
      return new MappedCall(interpreter, routine, location).instantiate(actuals, result);
    }
    return interpreter
        .workspace()
        .nested(
            "the call of '" + syntax.name() + "'",
            location,
            () -> run(actuals, result, enter(caller)));
  }

  private boolean isTask() {
    return routine.syntax().result() == null;
  }

  /** A static task has one scope with real signals; any other call gets a scope of temporaries. */
  private StatementFrame enter(StatementFrame caller) {
    Item.Subroutine syntax = routine.syntax();
    VerilogEvaluator outer = interpreter.evaluator(routine.scope());
    Supplier<VerilogScope> variables = routine.variables();
    StatementFrame.Lifetime lifetime =
        variables != null
            ? StatementFrame.Lifetime.STATIC
            : syntax.automatic()
                ? StatementFrame.Lifetime.AUTOMATIC
                : StatementFrame.Lifetime.STATIC_FUNCTION;
    VerilogScope scope =
        variables != null
            ? variables.get()
            : new BlockScopes(outer, true)
                .fill(routine.scope().child(syntax.name()), syntax.body());
    return new StatementFrame(
        outer.in(scope),
        lifetime,
        isTask() ? caller.exits() : null,
        caller.site(),
        caller.counters());
  }

  private Value run(
      List<VerilogSymbol.Alias> actuals, VerilogType resultType, StatementFrame inside) {
    Item.Subroutine syntax = routine.syntax();
    AutomaticVariables locals = interpreter.locals();
    List<VerilogSymbol> formals = copyIn(actuals, inside);
    locals.enter(routine, formals, location);
    VerilogSymbol.Variable result =
        resultType.width() == 0 ? null : declareResult(resultType, inside);
    Label end = new Label();
    interpreter
        .process()
        .block(
            end,
            () ->
                runBody(inside.withExit(StatementFrame.RETURN, end).withExit(syntax.name(), end)));
    locals.leave();
    if (interpreter.process().isLive()) {
      copyOut(actuals, formals);
    }
    formals.forEach(locals::release);
    if (result == null) {
      return Value.EMPTY;
    } else if (interpreter.process().mayBeUnwritten(result.signal())) {
      interpreter
          .workspace()
          .warn(
              syntax.location(),
              "missing-result",
              "the function '" + syntax.name() + "' may return without a value");
    }
    Value value = locals.get(result);
    locals.release(result);
    return value;
  }

  private void runBody(StatementFrame inside) {
    Stmt.Block body = routine.syntax().body();
    InvariantPrefix prefix =
        isTask()
            ? null
            : routine.scope().memo(body, InvariantPrefix.class, () -> new InvariantPrefix(routine));
    if (prefix != null && prefix.isWorthwhile()) {
      prefix.run(interpreter, inside);
    } else {
      interpreter.sequence(body, inside);
    }
  }

  private VerilogSymbol.Variable declareResult(VerilogType type, StatementFrame inside) {
    Item.Subroutine syntax = routine.syntax();
    VerilogSymbol.Variable kept =
        inside.lifetime() == StatementFrame.Lifetime.AUTOMATIC
            ? null
            : interpreter.locals().keptResult(type);
    VerilogSymbol.Variable result =
        kept != null
            ? kept
            : new VerilogSymbol.Variable(
                interpreter
                    .workspace()
                    .module()
                    .temporary(syntax.name(), type.shape(), syntax.location()),
                type,
                VerilogSymbol.Variable.Kind.VARIABLE);
    if (kept == null && type.isTwoState()) {
      interpreter.locals().set(result, Value.filled(Net.ZERO, type.width()));
    }
    inside.evaluator().scope().bind(syntax.name(), result);
    inside.evaluator().scope().bind(StatementFrame.RESULT, result);
    return result;
  }

  /** All actuals are read before any formal is written, since a static task's may be among them. */
  private List<VerilogSymbol> copyIn(List<VerilogSymbol.Alias> actuals, StatementFrame inside) {
    List<VerilogSymbol> formals = new ArrayList<>();
    List<Runnable> writes = new ArrayList<>();
    for (int index = 0; index < actuals.size(); index++) {
      Item.Data syntax = routine.syntax().arguments().get(index);
      VerilogSymbol.Alias actual = actuals.get(index);
      VerilogSymbol formal = formal(syntax, actual, inside);
      formals.add(formal);
      if (formal instanceof VerilogSymbol.Variable variable
          && syntax.direction() != Item.Direction.OUTPUT) {
        Value value =
            interpreter.evaluator(actual.scope()).assigned(actual.expression(), variable.type());
        writes.add(() -> interpreter.locals().set(variable, value));
      }
    }
    writes.forEach(Runnable::run);
    return formals;
  }

  private VerilogSymbol formal(
      Item.Data syntax, VerilogSymbol.Alias actual, StatementFrame inside) {
    VerilogScope scope = inside.evaluator().scope();
    boolean isString =
        syntax.type() instanceof DataType.Builtin type
            && type.keyword().equals("string")
            && syntax.declarator().dimensions().isEmpty();
    if (syntax.direction() == Item.Direction.REF || isString) {
      // A string is mostly a message, and is not evaluated unless logic reads it.
      Expr given = actual.expression();
      Expr meant =
          syntax.direction() == Item.Direction.INPUT
              ? new Expr.Cast(location, new Expr.TypeLiteral(location, syntax.type()), given)
              : new CompoundAssignments(interpreter.evaluator(actual.scope())).pin(given);
      VerilogSymbol alias = new VerilogSymbol.Alias(meant, actual.scope());
      scope.bind(syntax.name(), alias);
      return alias;
    }
    return inside.lifetime() == StatementFrame.Lifetime.STATIC
        ? scope.member(syntax.name(), location)
        : interpreter.locals().declare(syntax, routine.syntax().body(), inside);
  }

  private void copyOut(List<VerilogSymbol.Alias> actuals, List<VerilogSymbol> formals) {
    for (int index = 0; index < actuals.size(); index++) {
      if (routine.syntax().arguments().get(index).direction() != Item.Direction.INPUT
          && formals.get(index) instanceof VerilogSymbol.Variable formal) {
        VerilogEvaluator caller = interpreter.evaluator(actuals.get(index).scope());
        Lvalue target = caller.target(actuals.get(index).expression());
        VerilogOperand value =
            VerilogOperand.of(formal.type(), () -> interpreter.locals().get(formal));
        interpreter.write(
            target, new VerilogConversions(caller).convert(value, target.type(), location));
      }
    }
  }
}
