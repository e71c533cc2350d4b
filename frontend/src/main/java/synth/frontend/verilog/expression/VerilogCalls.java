package synth.frontend.verilog.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.VerilogOperand;

/** Calls in expressions: of functions, of named expressions, and of built-in methods. */
public record VerilogCalls(VerilogEvaluator evaluator) {
  VerilogOperand bind(Expr.Call call) {
    VerilogSymbol callee = callee(call.callee());
    if (callee instanceof VerilogSymbol.Routine routine) {
      if (routine.syntax().result() == null) {
        throw VerilogEvaluator.typeError(
            call, "'" + routine.syntax().name() + "' is a task, and has no value");
      }
      return VerilogOperand.of(
          resultType(routine),
          () -> evaluator.execution().call(routine, call.arguments(), evaluator, call.location()));
    } else if (callee instanceof VerilogSymbol.Template template) {
      return evaluator
          .workspace()
          .nested(
              "'" + template.syntax().name() + "'", call.location(), () -> expand(template, call));
    } else if (callee == null && call.callee() instanceof Expr.Member method) {
      return new BuiltinMethods(evaluator, method, call.arguments()).bind();
    }
    throw VerilogEvaluator.typeError(
        call, "'" + VerilogNameResolver.spelling(call.callee()) + "' is not a function or a task");
  }

  /** What a called name means. Inside a function, its own name would otherwise be its result. */
  public @Nullable VerilogSymbol callee(Expr name) {
    VerilogSymbol symbol = new VerilogNameResolver(evaluator).prefix(name);
    if (symbol instanceof VerilogSymbol.Variable && name instanceof Expr.Name simple) {
      for (VerilogScope scope = evaluator.scope(); scope != null; scope = scope.parent()) {
        if (scope.owner(simple.name()) != null
            && scope.lookup(simple.name(), name.location())
                instanceof VerilogSymbol.Routine routine) {
          return routine;
        }
      }
    }
    return symbol;
  }

  /** The type of a function's result; for a task, one without bits. */
  public VerilogType resultType(VerilogSymbol.Routine routine) {
    DataType result = routine.syntax().result();
    return result == null
        ? new VerilogType.Opaque("a task")
        : routine
            .scope()
            .memo(
                routine.syntax().declarator(),
                VerilogType.class,
                () -> evaluator.outside().in(routine.scope()).type(result));
  }

  private VerilogOperand expand(VerilogSymbol.Template template, Expr.Call call) {
    VerilogScope body = template.scope().child("");
    List<Item.Data> formals = template.syntax().arguments();
    List<VerilogSymbol.Alias> actuals =
        match(
            formals, template.scope(), call.arguments(), template.syntax().name(), call.location());
    for (int index = 0; index < formals.size(); index++) {
      body.bind(formals.get(index).name(), actuals.get(index));
    }
    return evaluator.in(body).bind(requireNonNull(template.syntax().declarator().value()));
  }

  /** For each formal argument its actual, or else its default, with the scope to evaluate it in. */
  public List<VerilogSymbol.Alias> match(
      List<Item.Data> formals,
      VerilogScope declaring,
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
    List<VerilogSymbol.Alias> result = new ArrayList<>();
    for (int index = 0; index < formals.size(); index++) {
      Expr actual = actuals.get(index);
      Expr fallback = formals.get(index).declarator().value();
      if (actual != null) {
        result.add(new VerilogSymbol.Alias(actual, evaluator.scope()));
      } else if (fallback != null) {
        result.add(new VerilogSymbol.Alias(fallback, declaring));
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
