package synth.frontend.vhdl.syntax;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.Location;

/** A comment that speaks to synthesis, such as {@code -- pragma translate_off}. */
public record VhdlDirective(String name, String argument, Location location) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:--|/\\*)\\s*(?:ambit\\s+synthesis|rtl_synthesis|cadence|synopsys|synthesis|pragma)"
              + "\\s+(?:synthesis\\s+)?(\\w+)\\s*=?\\s*(.*?)\\s*(?:\\*/)?",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern SPACED =
      Pattern.compile("translate\\s+(?=o(n|ff)\\b)", Pattern.CASE_INSENSITIVE);
  private static final Set<String> OFF = Set.of("off", "translate_off", "synthesis_off");
  private static final Set<String> ON = Set.of("on", "translate_on", "synthesis_on");
  private static final Set<String> OTHERS =
      Set.of(
          "architecture",
          "template",
          "map_to_module",
          "return_port_name",
          "builtin_type_conversion",
          "builtin_zero_extend",
          "builtin_sign_extend",
          "keep",
          "dont_touch",
          "keep_hierarchy",
          "black_box",
          "full_case",
          "parallel_case",
          "case");

  public static Optional<VhdlDirective> parse(String comment, Location location) {
    Matcher matcher = FORM.matcher(SPACED.matcher(comment).replaceFirst("translate_"));
    return matcher.matches()
        ? Optional.of(
            new VhdlDirective(
                matcher.group(1).toLowerCase(Locale.ROOT), matcher.group(2), location))
        : Optional.empty();
  }

  public boolean turnsOff() {
    // A comment such as "synthesis off the critical path" is prose.
    return OFF.contains(name)
        && (name.contains("_") || argument.isEmpty() || !Character.isLetter(argument.charAt(0)));
  }

  public boolean turnsOn() {
    return ON.contains(name);
  }

  public boolean isKnown() {
    return turnsOn() || turnsOff() || OTHERS.contains(name);
  }
}
