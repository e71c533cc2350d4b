package synth.frontend.verilog.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.scope.Type;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/** Calls in expressions: of functions, of named expressions, and of built-in methods. */
public record Calls(Evaluator evaluator) {
  Operand bind(Expr.Call call) {
    Symbol callee = callee(call.callee());
    if (callee instanceof Symbol.Routine routine) {
      if (routine.syntax().result() == null) {
        throw Evaluator.typeError(
            call, "'" + routine.syntax().name() + "' is a task, and has no value");
      }
      return Operand.of(
          resultType(routine),
          () -> evaluator.execution().call(routine, call.arguments(), evaluator, call.location()));
    } else if (callee instanceof Symbol.Template template) {
      return evaluator
          .workspace()
          .nested(
              "'" + template.syntax().name() + "'", call.location(), () -> expand(template, call));
    } else if (callee == null && call.callee() instanceof Expr.Member method) {
      return new Methods(evaluator, method, call.arguments()).bind();
    }
    throw Evaluator.typeError(
        call, "'" + Names.spelling(call.callee()) + "' is not a function or a task");
  }

  /** What a called name means. Inside a function, its own name would otherwise be its result. */
  public @Nullable Symbol callee(Expr name) {
    Symbol symbol = evaluator.symbol(name);
    if (symbol instanceof Symbol.Variable && name instanceof Expr.Name simple) {
      for (Scope scope = evaluator.scope(); scope != null; scope = scope.parent()) {
        if (scope.owner(simple.name()) != null
            && scope.lookup(simple.name(), name.location()) instanceof Symbol.Routine routine) {
          return routine;
        }
      }
    }
    return symbol;
  }

  /** The type of a function's result; for a task, one without bits. */
  public Type resultType(Symbol.Routine routine) {
    DataType result = routine.syntax().result();
    return result == null
        ? new Type.Opaque("a task")
        : routine
            .scope()
            .memo(
                routine.syntax().declarator(),
                Type.class,
                () -> evaluator.outside().in(routine.scope()).type(result));
  }

  private Operand expand(Symbol.Template template, Expr.Call call) {
    Scope body = template.scope().child("");
    List<Item.Data> formals = template.syntax().arguments();
    List<Symbol.Alias> actuals =
        match(
            formals, template.scope(), call.arguments(), template.syntax().name(), call.location());
    for (int index = 0; index < formals.size(); index++) {
      body.bind(formals.get(index).name(), actuals.get(index));
    }
    return evaluator.in(body).bind(requireNonNull(template.syntax().declarator().value()));
  }

  /** For each formal argument its actual, or else its default, with the scope to evaluate it in. */
  public List<Symbol.Alias> match(
      List<Item.Data> formals,
      Scope declaring,
      List<Argument> arguments,
      String name,
      Location location) {
    List<String> names = formals.stream().map(Item.Data::name).toList();
    List<@Nullable Expr> actuals = new ArrayList<>(Collections.nCopies(formals.size(), null));
    for (int index = 0; index < arguments.size(); index++) {
      Argument argument = arguments.get(index);
      int position = argument.isNamed() ? names.indexOf(argument.name()) : index;
      if (position < 0 || position >= formals.size()) {
        throw new InputException(
            argument.location(),
            "bad-arguments",
            argument.isNamed()
                ? "'"
                    + name
                    + "' has no argument '"
                    + argument.name()
                    + "'"
                    + Spelling.suggestion(argument.name(), names)
                : "'" + name + "' takes only " + formals.size() + " arguments");
      }
      actuals.set(position, argument.value());
    }
    List<Symbol.Alias> result = new ArrayList<>();
    for (int index = 0; index < formals.size(); index++) {
      Expr actual = actuals.get(index);
      Expr fallback = formals.get(index).declarator().value();
      if (actual != null) {
        result.add(new Symbol.Alias(actual, evaluator.scope()));
      } else if (fallback != null) {
        result.add(new Symbol.Alias(fallback, declaring));
      } else {
        throw new InputException(
            location,
            "bad-arguments",
            "this call of '" + name + "' has no value for '" + names.get(index) + "'");
      }
    }
    return result;
  }
}
