package synth.frontend.edif;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.frontend.directive.DirectiveKind;
import synth.ir.InstanceParameter;
import synth.ir.Net;
import synth.ir.Protection;
import synth.ir.Value;

/** Reads the properties of an instance as the parameters of a black box, or as directives. */
final class InstanceProperties {
  /** Tools write a vector as a string that holds a sized literal of Verilog. */
  private static final Pattern VECTOR =
      Pattern.compile("(?i)([1-9]\\d{0,5})'(s?)(?:b([01xz]+)|h(\\p{XDigit}+))");

  private InstanceProperties() {}

  static List<InstanceParameter> of(Form instance) {
    return instance.all("property").stream()
        .map(property -> new InstanceParameter(property.name(), value(property.part(1))))
        .toList();
  }

  /** What properties such as DONT_TOUCH ask for, by the table of all languages. */
  static Set<Protection> protections(Form instance) {
    Set<Protection> asked = EnumSet.noneOf(Protection.class);
    for (Form property : instance.all("property")) {
      DirectiveKind.find(property.name())
          .ifPresent(
              kind -> asked.addAll(kind.protections(List.of(property.part(1).part(0).text()))));
    }
    return asked;
  }

  private static InstanceParameter.Constant value(Form typed) {
    Form content = typed.part(0);
    if (content.isList() && content.text().endsWith("display")) {
      content = content.part(0);
    }
    if (typed.is("integer") && content.text().matches("[-+]?\\d+")) {
      BigInteger number = new BigInteger(content.text());
      int width = Math.max(Integer.SIZE, number.bitLength() + 1);
      return new InstanceParameter.Bits(Value.constant(number, width), true);
    } else if (typed.is("boolean")) {
      Value bit = Value.of(Net.of(content.is("true")));
      return new InstanceParameter.Vhdl(
          "std.standard.boolean",
          String.valueOf(content.is("true")),
          new InstanceParameter.Bits(bit, false));
    } else if (typed.is("number")) {
      String digits =
          content.is("e") ? content.part(0).text() + "e" + content.part(1).text() : content.text();
      if (digits.matches("[-+]?\\d+(e[-+]?\\d{1,3})?")) {
        return new InstanceParameter.Real(Double.parseDouble(digits));
      }
    } else if (typed.is("string")) {
      return string(content.text());
    }
    throw typed.fault(
        "a property of a black box must be an integer, a number, a boolean or a string");
  }

  private static InstanceParameter.Constant string(String text) {
    Matcher vector = VECTOR.matcher(text);
    if (!vector.matches()) {
      return new InstanceParameter.Text(text);
    }
    int width = Integer.parseInt(vector.group(1));
    Value bits =
        vector.group(3) == null
            ? Value.constant(new BigInteger(vector.group(4), 16), width)
            : Value.parse(vector.group(3).toLowerCase(Locale.ROOT)).resize(width, false);
    return new InstanceParameter.Bits(bits, !vector.group(2).isEmpty());
  }
}
