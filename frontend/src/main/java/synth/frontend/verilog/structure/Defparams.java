package synth.frontend.verilog.structure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.frontend.verilog.declaration.ParameterValue;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/**
 * The {@code defparam} statements of one netlist, filed under the path of the instance they change.
 */
final class Defparams {
  private final Map<String, Map<String, ParameterValue.Written>> byInstance = new LinkedHashMap<>();

  void add(Item.Defparam defparam, VerilogEvaluator evaluator) {
    if (!(defparam.target() instanceof Expr.Member target)) {
      throw new InputException(
          defparam.location(), "bad-parameter", "a defparam must name a parameter of an instance");
    }
    String prefix = prefix(target.base(), evaluator);
    byInstance
        .computeIfAbsent(prefix, key -> new TreeMap<>())
        .put(target.name(), new ParameterValue.Written(defparam.value(), evaluator));
  }

  /**
   * The path that an expression names, with a closing dot. The instances on it are not built yet.
   */
  private static String prefix(Expr path, VerilogEvaluator evaluator) {
    if (path instanceof Expr.Member member) {
      return prefix(member.base(), evaluator) + member.name() + ".";
    } else if (path instanceof Expr.Index index) {
      String base = prefix(index.base(), evaluator);
      return base.substring(0, Math.max(0, base.length() - 1))
          + "["
          + evaluator.integer(index.index())
          + "].";
    }
    String name = VerilogNameResolver.spelling(path);
    VerilogScope owner = evaluator.scope().owner(name);
    if (owner == null
        && new VerilogNameResolver(evaluator).prefix(path) instanceof VerilogSymbol.Nested above) {
      return above.scope().qualify("");
    }
    return (owner == null ? name : owner.qualify(name)) + ".";
  }

  /** Takes the values for the instance with this path. */
  Map<String, ParameterValue.Written> take(String path) {
    return byInstance.isEmpty()
        ? Map.of()
        : Objects.requireNonNullElse(byInstance.remove(path + "."), Map.of());
  }

  void reportUnused(Diagnostics diagnostics) {
    byInstance.forEach(
        (prefix, values) ->
            values.forEach(
                (name, value) ->
                    diagnostics.error(
                        value.expression().location(),
                        "bad-parameter",
                        "'"
                            + prefix
                            + name
                            + "' is not a parameter of an instance below this defparam")));
  }
}
