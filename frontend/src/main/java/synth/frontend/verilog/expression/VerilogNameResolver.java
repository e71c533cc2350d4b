package synth.frontend.verilog.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;

/** Resolves simple, package and hierarchical names. */
public record VerilogNameResolver(VerilogEvaluator evaluator) {
  /** What the expression names; null if it is no name, or selects part of a value. */
  @Nullable VerilogSymbol resolve(Expr expression) {
    if (expression instanceof Expr.Name name) {
      return name.scope().isEmpty()
          ? evaluator.scope().lookup(name.name(), name.location(), name.order())
          : packageOrClass(name).member(name.name(), name.location());
    } else if (expression instanceof Expr.Specialization specialization) {
      return new VerilogSymbol.Nested(members(resolve(specialization.template()), specialization));
    } else if (expression instanceof Expr.Member member) {
      return member(prefix(member.base()), member);
    } else if (expression instanceof Expr.Index index
        && prefix(index.base()) instanceof VerilogSymbol.Series series) {
      int position = evaluator.integer(index.index());
      VerilogSymbol element = series.elements().get(position);
      if (element == null) {
        throw new InputException(
            index.index().location(),
            "unknown-name",
            "there is no block or instance with the index " + position);
      }
      return element;
    } else if (expression instanceof Expr.Slice slice
        && prefix(slice.base()) instanceof VerilogSymbol.Series series) {
      return part(series, slice);
    }
    return null;
  }

  private VerilogScope packageOrClass(Expr.Name name) {
    VerilogScope scope = evaluator.scope();
    CompilationUnit unit = evaluator.workspace().environment();
    if (unit.hasPackage(name.scope()) || scope.owner(name.scope()) == null) {
      return unit.findPackage(name.scope(), name.location());
    }
    Expr template = new Expr.Name(name.location(), "", name.scope());
    return scope.memo(
        name,
        VerilogScope.class,
        () ->
            members(
                resolve(template), new Expr.Specialization(name.location(), template, List.of())));
  }

  private VerilogScope members(@Nullable VerilogSymbol template, Expr.Specialization syntax) {
    refuseIfUnusable(template, syntax.template());
    if (!(template instanceof VerilogSymbol.ClassName found)) {
      throw VerilogEvaluator.typeError(
          syntax, "'" + spelling(syntax.template()) + "' is neither a package nor a class");
    }
    VerilogScope scope = evaluator.scope();
    return scope.memo(
        syntax, VerilogScope.class, () -> found.specialize().apply(syntax.parameters(), scope));
  }

  private static @Nullable VerilogSymbol member(@Nullable VerilogSymbol base, Expr.Member member) {
    if (base instanceof VerilogSymbol.Series series) {
      // An array of interfaces, seen through a modport.
      Map<Integer, VerilogSymbol> views = new LinkedHashMap<>();
      series
          .elements()
          .forEach(
              (index, element) ->
                  views.put(index, Objects.requireNonNullElse(member(element, member), element)));
      // The elements share their parameters, so other tools let the index be left out.
      List<VerilogSymbol> distinct = views.values().stream().distinct().toList();
      return distinct.size() == 1 && distinct.get(0) instanceof VerilogSymbol.Constant
          ? distinct.get(0)
          : new VerilogSymbol.Series(views);
    }
    Supplier<VerilogScope> variables =
        base instanceof VerilogSymbol.Routine task ? task.variables() : null;
    if (variables != null) {
      return variables.get().member(member.name(), member.location());
    }
    return base instanceof VerilogSymbol.Nested nested
        ? nested.scope().member(member.name(), member.location())
        : null;
  }

  private VerilogSymbol part(VerilogSymbol.Series series, Expr.Slice slice) {
    long first = evaluator.integer(slice.left());
    long second = evaluator.integer(slice.right());
    long last =
        switch (slice.kind()) {
          case BOUNDS -> second;
          case UP -> first + second - 1;
          case DOWN -> first - second + 1;
        };
    Map<Integer, VerilogSymbol> chosen = new LinkedHashMap<>(series.elements());
    chosen
        .keySet()
        .removeIf(index -> index < Math.min(first, last) || index > Math.max(first, last));
    return new VerilogSymbol.Series(chosen);
  }

  /** What stands before a dot or a select. Its first name may be found in the instances above. */
  public @Nullable VerilogSymbol prefix(Expr base) {
    if (base instanceof Expr.Name name
        && name.scope().isEmpty()
        && evaluator.scope().owner(name.name()) == null) {
      VerilogSymbol above = upward(evaluator.scope(), name);
      if (above != null) {
        return above;
      }
    }
    return resolve(base);
  }

  private static @Nullable VerilogSymbol upward(VerilogScope from, Expr.Name name) {
    VerilogScope body = from.enclosingInstance();
    VerilogScope.Instance instance = body == null ? null : body.instance();
    if (body == null || instance == null) {
      return null;
    } else if (instance.definitionName().equals(name.name())) {
      return new VerilogSymbol.Nested(body);
    }
    VerilogScope container = instance.container();
    if (container == null && name.name().equals("$root")) {
      VerilogScope root = VerilogScope.outermost();
      root.bind(instance.definitionName(), new VerilogSymbol.Nested(body));
      return new VerilogSymbol.Nested(root);
    } else if (container == null) {
      return null;
    }
    VerilogSymbol found =
        container.owner(name.name()) == null
            ? null
            : container.lookup(name.name(), name.location());
    return found instanceof VerilogSymbol.Nested
            || found instanceof VerilogSymbol.Series
            || found instanceof VerilogSymbol.Routine
        ? found
        : upward(container, name);
  }

  static void refuseIfUnusable(@Nullable VerilogSymbol symbol, Expr name) {
    if (symbol instanceof VerilogSymbol.Unusable unusable) {
      throw new InputException(
          name.location(), "not-synthesizable", "'" + spelling(name) + "' " + unusable.reason());
    }
  }

  /** A reference without its selects, for messages. */
  public static String spelling(Expr reference) {
    if (reference instanceof Expr.Name name) {
      return name.name();
    } else if (reference instanceof Expr.Member member) {
      return spelling(member.base()) + "." + member.name();
    }
    return reference.operands().isEmpty() ? "this" : spelling(reference.operands().get(0));
  }
}
