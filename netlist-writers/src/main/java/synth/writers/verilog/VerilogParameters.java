package synth.writers.verilog;

import java.util.List;
import java.util.stream.Collectors;
import synth.ir.InstanceParameter;

/** Spells the parameters of an instance of a black box. */
final class VerilogParameters {
  private VerilogParameters() {}

  /** The list with a space before it, or nothing. */
  static String list(List<InstanceParameter> parameters) {
    return parameters.isEmpty()
        ? ""
        : parameters.stream()
            .map(VerilogParameters::spell)
            .collect(Collectors.joining(", ", " #(", ")"));
  }

  private static String spell(InstanceParameter parameter) {
    String value = literal(parameter.value().plain());
    return parameter.name().isEmpty()
        ? value
        : "." + VerilogNames.identifier(parameter.name()) + "(" + value + ")";
  }

  private static String literal(InstanceParameter.Constant value) {
    if (value instanceof InstanceParameter.Bits vector) {
      return vector.isInteger() ? vector.bits().toBigInteger(true).toString() : vector.verilog();
    } else if (value instanceof InstanceParameter.Real real) {
      return Double.toString(real.number());
    }
    return ((InstanceParameter.Text) value)
        .text()
        .chars()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || c == '"' || c == '\\'
                    ? String.format("\\%03o", c)
                    : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
