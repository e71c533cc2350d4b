package synth.equiv.match;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.equiv.model.Model;
import synth.ir.InstanceParameter;

/** Compares what two designs pass to the parameters of one black box. */
final class BoxParameters {
  private BoxParameters() {}

  /** A value that only one side gives may be the default, which is not known. */
  static void compare(
      Model.Box reference, Model.Box candidate, NameRule rule, InterfaceFindings findings) {
    Map<String, InstanceParameter.Constant> expected = byName(reference);
    Map<String, InstanceParameter.Constant> actual = byName(candidate);
    Map<String, String> pairs =
        rule.pair(List.copyOf(expected.keySet()), List.copyOf(actual.keySet()));
    actual.forEach(
        (name, value) -> {
          InstanceParameter.Constant wanted = expected.remove(pairs.getOrDefault(name, ""));
          String subject = describe(name, reference);
          if (wanted == null) {
            findings.assumption(
                candidate.location(),
                subject
                    + " is set only in the netlist; the proof assumes that "
                    + text(value)
                    + " is its default");
          } else if (!areEqual(plain(wanted), plain(value))) {
            findings.difference(
                reference.location(),
                subject
                    + " is "
                    + text(wanted)
                    + " in the reference but "
                    + text(value)
                    + " in the netlist");
          }
        });
    expected.forEach(
        (name, value) ->
            findings.assumption(
                reference.location(),
                describe(name, reference)
                    + " is set only in the reference; the proof assumes that "
                    + text(value)
                    + " is its default"));
  }

  private static String describe(String parameter, Model.Box box) {
    return "parameter '" + parameter + "' of black box '" + box.name() + "'";
  }

  private static Map<String, InstanceParameter.Constant> byName(Model.Box box) {
    Map<String, InstanceParameter.Constant> values = new LinkedHashMap<>();
    for (InstanceParameter parameter : box.parameters()) {
      values.put(
          parameter.name().isEmpty() ? "#" + (values.size() + 1) : parameter.name(),
          parameter.value());
    }
    return values;
  }

  private static InstanceParameter.Constant plain(InstanceParameter.Constant value) {
    return value instanceof InstanceParameter.Vhdl typed ? typed.plain() : value;
  }

  /**
   * Values are compared as numbers, since tools write them at other widths, and strings as bits.
   */
  private static boolean areEqual(
      InstanceParameter.Constant first, InstanceParameter.Constant second) {
    if (first instanceof InstanceParameter.Bits one
        && second instanceof InstanceParameter.Bits other
        && one.bits().equals(other.bits())) {
      return true;
    }
    return first.equals(second)
        || number(first).flatMap(one -> number(second).map(one::compareTo)).orElse(1) == 0;
  }

  private static Optional<BigDecimal> number(InstanceParameter.Constant value) {
    if (value instanceof InstanceParameter.Bits vector && vector.bits().isKnown()) {
      return Optional.of(new BigDecimal(vector.bits().toBigInteger(vector.signed())));
    } else if (value instanceof InstanceParameter.Real real && Double.isFinite(real.number())) {
      return Optional.of(BigDecimal.valueOf(real.number()));
    } else if (value instanceof InstanceParameter.Text string) {
      return Optional.of(
          new BigDecimal(new BigInteger(1, string.text().getBytes(StandardCharsets.UTF_8))));
    }
    return Optional.empty();
  }

  private static String text(InstanceParameter.Constant value) {
    if (value instanceof InstanceParameter.Vhdl typed) {
      return typed.literal();
    } else if (value instanceof InstanceParameter.Text string) {
      return '"' + string.text() + '"';
    }
    return number(value)
        .map(BigDecimal::toString)
        .orElseGet(
            () ->
                value instanceof InstanceParameter.Bits vector
                    ? vector.bits().toString()
                    : value.toString());
  }
}
