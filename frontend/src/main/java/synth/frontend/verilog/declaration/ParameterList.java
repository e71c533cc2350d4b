package synth.frontend.verilog.declaration;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/**
 * The parameters among the items of the module or class {@code owner}, as an instance sees them.
 */
public record ParameterList(String owner, List<Item> items) {
  /** Those that can be overridden, in order. */
  public List<String> names() {
    return items.stream()
        .filter(item -> item instanceof Item.Parameter parameter && !parameter.local())
        .map(item -> ((Item.Parameter) item).name())
        .toList();
  }

  /** The name of the parameter that is given by name or, if that is empty, by position. */
  public String formal(String name, int position, Location location) {
    List<String> names = names();
    if (name.isEmpty() ? position < names.size() : names.contains(name)) {
      return name.isEmpty() ? names.get(position) : name;
    }
    throw new InputException(location, "bad-parameter", complaint(name));
  }

  private String complaint(String name) {
    boolean local =
        items.stream()
            .anyMatch(
                item -> item instanceof Item.Parameter parameter && parameter.name().equals(name));
    String problem =
        name.isEmpty()
            ? "has only " + names().size() + (names().size() == 1 ? " parameter" : " parameters")
            : local
                ? "does not let its local parameter '" + name + "' be overridden"
                : "has no parameter '" + name + "'" + Spelling.suggestion(name, names());
    return "'" + owner + "' " + problem;
  }

  /** The values that some arguments give, by name. */
  public Map<String, ParameterValue> match(List<Argument> arguments, VerilogEvaluator evaluator) {
    Map<String, ParameterValue> values = new TreeMap<>();
    List<String> names = names();
    for (int index = 0; index < arguments.size(); index++) {
      Argument argument = arguments.get(index);
      if (argument.isNamed() && !names.contains(argument.name())) {
        evaluator
            .workspace()
            .reject(argument.location(), "bad-parameter", complaint(argument.name()));
        continue;
      }
      String name = argument.isNamed() ? argument.name() : formal("", index, argument.location());
      Expr value = argument.value();
      if (value != null && values.put(name, new ParameterValue.Written(value, evaluator)) != null) {
        throw new InputException(
            argument.location(), "bad-parameter", "the parameter '" + name + "' is given twice");
      }
    }
    return values;
  }
}
