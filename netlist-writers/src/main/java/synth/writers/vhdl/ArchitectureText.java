package synth.writers.vhdl;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Range;
import synth.writers.Namespace;

/** The signals and helper assignments of one architecture, gathered while its body is spelt. */
final class ArchitectureText {
  private final Namespace names;
  private final VhdlStyle style;
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder assignments = new StringBuilder();
  private final Map<String, String> known = new HashMap<>();

  ArchitectureText(Namespace names, VhdlStyle style) {
    this.names = names;
    this.style = style;
  }

  String signal(String wish, @Nullable Range range) {
    String name = names.claim(wish);
    declare("  signal " + name + " : " + style.type(range) + ";\n");
    return name;
  }

  void declare(String text) {
    declarations.append(text);
  }

  void assign(String target, String value) {
    assignments.append("  ").append(target).append(" <= ").append(value).append(";\n");
  }

  /** Declares something the first time that it is needed; {@code $} in the text is its name. */
  String once(String wish, String text) {
    return known.computeIfAbsent(
        wish,
        absent -> {
          String name = names.claim(wish);
          declare(text.replace("$", name));
          return name;
        });
  }

  /** A signal with a constant value, since VHDL-87 takes only signals as actuals. */
  String constant(int net) {
    String digit =
        Net.isKnown(net) || style.hasLogicValues()
            ? Net.toString(net).toUpperCase(Locale.ROOT)
            : "0";
    return once("constant_" + digit, "  signal $ : " + style.type(null) + " := '" + digit + "';\n");
  }

  /** A signal that follows a bit so many delta cycles late. */
  String delayed(String bit, int deltas) {
    String current = bit;
    for (int delta = 0; delta < deltas; delta++) {
      String source = current;
      current = known.get(source + " late");
      if (current == null) {
        current = names.numbered("late");
        declare("  signal " + current + " : " + style.type(null) + ";\n");
        assign(current, source);
        known.put(source + " late", current);
      }
    }
    return current;
  }

  CharSequence declarations() {
    return declarations;
  }

  CharSequence assignments() {
    return assignments;
  }
}
