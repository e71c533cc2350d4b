package synth.writers.vhdl;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import synth.base.Location;
import synth.ir.InstanceParameter;

/** Spells the parameters of an instance of a black box as generics. */
record VhdlGenerics(
    List<InstanceParameter> parameters, VhdlNames rules, VhdlStyle style, Location location) {
  private record Typed(String type, String literal) {}

  /** The component's generic clause on a line of its own, or nothing. */
  String clause() {
    return parameters.isEmpty()
        ? ""
        : parameters.stream()
            .map(parameter -> name(parameter) + " : " + typed(parameter.value()).type)
            .collect(Collectors.joining("; ", "    generic (", ");\n"));
  }

  /** The generic map with a space before it, or nothing. */
  String map() {
    return parameters.isEmpty()
        ? ""
        : parameters.stream()
            .map(parameter -> name(parameter) + " => " + typed(parameter.value()).literal)
            .collect(Collectors.joining(", ", " generic map (", ")"));
  }

  private String name(InstanceParameter parameter) {
    return rules.legal(parameter.requireName("VHDL", location));
  }

  private Typed typed(InstanceParameter.Constant value) {
    if (value instanceof InstanceParameter.Vhdl own) {
      return new Typed(own.type(), own.literal());
    } else if (value instanceof InstanceParameter.Real real) {
      return new Typed("real", Double.toString(real.number()));
    } else if (value instanceof InstanceParameter.Text string) {
      return new Typed("string", quoted(string.text()));
    }
    InstanceParameter.Bits vector = (InstanceParameter.Bits) value;
    return vector.isInteger()
        ? new Typed("integer", vector.bits().toBigInteger(true).toString())
        : new Typed(style.vectorType(), quoted(vector.bits().toString().toUpperCase(Locale.ROOT)));
  }

  private static String quoted(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c < ' ' || c > '~'
                    ? "\" & character'val(" + c + ") & \""
                    : c == '"' ? "\"\"" : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
