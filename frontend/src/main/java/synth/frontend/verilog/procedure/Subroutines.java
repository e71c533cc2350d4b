package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import synth.base.Location;
import synth.frontend.elaborate.Signal;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.declaration.Declarations;
import synth.frontend.verilog.expression.Calls;
import synth.frontend.verilog.expression.Conversions;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.expression.Operand;
import synth.frontend.verilog.expression.Target;
import synth.frontend.verilog.expression.Updates;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.scope.Type;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Net;
import synth.ir.Value;

/** One call of a function or task, whose body runs in the caller's process. */
record Subroutines(Interpreter interpreter, Symbol.Routine routine, Location location) {
  /** Gives the function's result, or no bits. */
  Value call(List<Argument> arguments, Surroundings caller) {
    Item.Subroutine syntax = routine.syntax();
    Calls calls = new Calls(caller.evaluator());
    List<Symbol.Alias> actuals =
        calls.match(syntax.arguments(), routine.scope(), arguments, syntax.name(), location);
    Type result = calls.resultType(routine);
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
  private Surroundings enter(Surroundings caller) {
    Item.Subroutine syntax = routine.syntax();
    Evaluator outer = interpreter.evaluator(routine.scope());
    boolean automatic = syntax.automatic() || routine.scope().enclosingInstance() == null;
    Surroundings.Lifetime lifetime =
        automatic
            ? Surroundings.Lifetime.AUTOMATIC
            : isTask() ? Surroundings.Lifetime.STATIC : Surroundings.Lifetime.STATIC_FUNCTION;
    Scope scope =
        lifetime == Surroundings.Lifetime.STATIC
            ? routine.scope().memo(syntax, Scope.class, () -> staticScope(outer))
            : new BlockScopes(outer, true)
                .fill(routine.scope().child(syntax.name()), syntax.body());
    return new Surroundings(
        outer.in(scope),
        lifetime,
        isTask() ? caller.exits() : null,
        caller.site(),
        caller.counters());
  }

  private Scope staticScope(Evaluator outer) {
    Scope scope = routine.scope().child(routine.syntax().name());
    for (Item.Data formal : routine.syntax().arguments()) {
      Declarator name = formal.declarator();
      Declarator withoutDefault =
          new Declarator(name.location(), name.name(), name.dimensions(), null);
      new Declarations(outer.outside().in(scope))
          .declareSignal(
              Item.Data.variable(withoutDefault, formal.type(), Item.Lifetime.STATIC),
              Item.Data.VARIABLE,
              false);
    }
    return new BlockScopes(outer, false).fill(scope, routine.syntax().body());
  }

  private Value run(List<Symbol.Alias> actuals, Type resultType, Surroundings inside) {
    Item.Subroutine syntax = routine.syntax();
    Locals locals = interpreter.locals();
    Symbol.Variable result = resultType.width() == 0 ? null : declareResult(resultType, inside);
    List<Symbol> formals = copyIn(actuals, inside);
    Label end = new Label();
    interpreter
        .process()
        .block(
            end,
            () ->
                interpreter.sequence(
                    syntax.body(),
                    inside.withExit(Surroundings.RETURN, end).withExit(syntax.name(), end)));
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

  private Symbol.Variable declareResult(Type type, Surroundings inside) {
    Item.Subroutine syntax = routine.syntax();
    Signal signal =
        interpreter.workspace().module().temporary(syntax.name(), type.shape(), syntax.location());
    Symbol.Variable result = new Symbol.Variable(signal, type, Symbol.Variable.Kind.VARIABLE);
    if (type.isTwoState()) {
      interpreter.locals().set(result, Value.filled(Net.ZERO, type.width()));
    }
    inside.evaluator().scope().bind(syntax.name(), result);
    inside.evaluator().scope().bind(Surroundings.RESULT, result);
    return result;
  }

  /** All actuals are read before any formal is written, since a static task's may be among them. */
  private List<Symbol> copyIn(List<Symbol.Alias> actuals, Surroundings inside) {
    List<Symbol> formals = new ArrayList<>();
    List<Runnable> writes = new ArrayList<>();
    for (int index = 0; index < actuals.size(); index++) {
      Item.Data syntax = routine.syntax().arguments().get(index);
      Symbol.Alias actual = actuals.get(index);
      Symbol formal = formal(syntax, actual, inside);
      formals.add(formal);
      if (formal instanceof Symbol.Variable variable
          && syntax.direction() != Item.Direction.OUTPUT) {
        Value value =
            interpreter.evaluator(actual.scope()).assigned(actual.expression(), variable.type());
        writes.add(() -> interpreter.locals().set(variable, value));
      }
    }
    writes.forEach(Runnable::run);
    return formals;
  }

  private Symbol formal(Item.Data syntax, Symbol.Alias actual, Surroundings inside) {
    Scope scope = inside.evaluator().scope();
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
              : new Updates(interpreter.evaluator(actual.scope())).pin(given);
      Symbol alias = new Symbol.Alias(meant, actual.scope());
      scope.bind(syntax.name(), alias);
      return alias;
    }
    return inside.lifetime() == Surroundings.Lifetime.STATIC
        ? scope.member(syntax.name(), location)
        : interpreter.locals().declare(syntax, routine.syntax().body(), inside);
  }

  private void copyOut(List<Symbol.Alias> actuals, List<Symbol> formals) {
    for (int index = 0; index < actuals.size(); index++) {
      if (routine.syntax().arguments().get(index).direction() != Item.Direction.INPUT
          && formals.get(index) instanceof Symbol.Variable formal) {
        Evaluator caller = interpreter.evaluator(actuals.get(index).scope());
        Target target = caller.target(actuals.get(index).expression());
        Operand value = Operand.of(formal.type(), () -> interpreter.locals().get(formal));
        interpreter.write(target, new Conversions(caller).convert(value, target.type(), location));
      }
    }
  }
}
