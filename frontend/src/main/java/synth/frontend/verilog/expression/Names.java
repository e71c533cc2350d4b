package synth.frontend.verilog.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.syntax.Expr;

/** Resolves simple, package and hierarchical names. */
public record Names(Evaluator evaluator) {
  /** What the expression names; null if it is no name, or selects part of a value. */
  @Nullable Symbol resolve(Expr expression) {
    if (expression instanceof Expr.Name name) {
      return name.scope().isEmpty()
          ? evaluator.scope().lookup(name.name(), name.location())
          : evaluator
              .workspace()
              .environment()
              .findPackage(name.scope(), name.location())
              .member(name.name(), name.location());
    } else if (expression instanceof Expr.Member member) {
      return member(prefix(member.base()), member);
    } else if (expression instanceof Expr.Index index
        && prefix(index.base()) instanceof Symbol.Series series) {
      int position = evaluator.integer(index.index());
      Symbol element = series.elements().get(position);
      if (element == null) {
        throw new InputException(
            index.index().location(),
            "unknown-name",
            "there is no block or instance with the index " + position);
      }
      return element;
    } else if (expression instanceof Expr.Slice slice
        && prefix(slice.base()) instanceof Symbol.Series series) {
      return part(series, slice);
    }
    return null;
  }

  private static @Nullable Symbol member(@Nullable Symbol base, Expr.Member member) {
    if (base instanceof Symbol.Series series) {
      // An array of interfaces, seen through a modport.
      Map<Integer, Symbol> views = new LinkedHashMap<>();
      series
          .elements()
          .forEach(
              (index, element) ->
                  views.put(index, Objects.requireNonNullElse(member(element, member), element)));
      return new Symbol.Series(views);
    }
    return base instanceof Symbol.Nested nested
        ? nested.scope().member(member.name(), member.location())
        : null;
  }

  private Symbol part(Symbol.Series series, Expr.Slice slice) {
    long first = evaluator.integer(slice.left());
    long second = evaluator.integer(slice.right());
    long last =
        switch (slice.kind()) {
          case BOUNDS -> second;
          case UP -> first + second - 1;
          case DOWN -> first - second + 1;
        };
    Map<Integer, Symbol> chosen = new LinkedHashMap<>(series.elements());
    chosen
        .keySet()
        .removeIf(index -> index < Math.min(first, last) || index > Math.max(first, last));
    return new Symbol.Series(chosen);
  }

  /** What stands before a dot or a select. Its first name may be found in the instances above. */
  public @Nullable Symbol prefix(Expr base) {
    if (base instanceof Expr.Name name
        && name.scope().isEmpty()
        && evaluator.scope().owner(name.name()) == null) {
      Symbol above = upward(evaluator.scope(), name);
      if (above != null) {
        return above;
      }
    }
    return resolve(base);
  }

  private static @Nullable Symbol upward(Scope from, Expr.Name name) {
    Scope body = from.enclosingInstance();
    Scope.Instance instance = body == null ? null : body.instance();
    if (body == null || instance == null) {
      return null;
    } else if (instance.definitionName().equals(name.name())) {
      return new Symbol.Nested(body);
    }
    Scope container = instance.container();
    if (container == null && name.name().equals("$root")) {
      Scope root = Scope.outermost();
      root.bind(instance.definitionName(), new Symbol.Nested(body));
      return new Symbol.Nested(root);
    } else if (container == null) {
      return null;
    }
    Symbol found =
        container.owner(name.name()) == null
            ? null
            : container.lookup(name.name(), name.location());
    return found instanceof Symbol.Nested || found instanceof Symbol.Series
        ? found
        : upward(container, name);
  }

  static void refuseIfUnusable(@Nullable Symbol symbol, Expr name) {
    if (symbol instanceof Symbol.Unusable unusable) {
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
