package synth.writers.edif;

import java.math.BigDecimal;
import java.util.List;
import synth.base.Location;
import synth.ir.InstanceParameter;
import synth.writers.Namespace;

/** Spells the parameters of an instance as properties. A vector is a string such as "4'b0101". */
final class EdifProperties {
  private EdifProperties() {}

  /** The properties, each with a space before it. */
  static String of(List<InstanceParameter> parameters, Location location) {
    Namespace identifiers = EdifNames.newScope();
    StringBuilder text = new StringBuilder();
    for (InstanceParameter parameter : parameters) {
      String name = parameter.requireName("EDIF", location);
      text.append(" (property " + EdifNames.define(identifiers.claim(name), name));
      text.append(" " + value(parameter.value()) + ")");
    }
    return text.toString();
  }

  private static String value(InstanceParameter.Constant value) {
    if (value instanceof InstanceParameter.Vhdl typed) {
      return typed.type().endsWith("standard.boolean")
          ? "(boolean (" + typed.literal() + "))"
          : value(typed.plain());
    } else if (value instanceof InstanceParameter.Real real) {
      BigDecimal number = BigDecimal.valueOf(real.number());
      return "(number (e " + number.unscaledValue() + " " + -number.scale() + "))";
    } else if (value instanceof InstanceParameter.Text string) {
      return "(string " + EdifNames.quote(string.text()) + ")";
    }
    InstanceParameter.Bits vector = (InstanceParameter.Bits) value;
    return vector.isInteger()
        ? "(integer " + vector.bits().toBigInteger(true) + ")"
        : "(string " + EdifNames.quote(vector.verilog()) + ")";
  }
}
