package synth.sdc;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;

/**
 * Converts the numbers of SDC commands, which are in the library's units unless they set others.
 */
final class Units {
  private static final String PREFIXES = "fpnum";

  private final SdcScope scope;
  private double nanoseconds = Double.NaN;
  private double picofarads = Double.NaN;

  Units(SdcScope scope) {
    this.scope = scope;
  }

  /** A time in ns. */
  double time(double given) {
    return given * (Double.isNaN(nanoseconds) ? scope.library().header().timeUnit() : nanoseconds);
  }

  /** A capacitance in pF. */
  double capacitance(double given) {
    return given
        * (Double.isNaN(picofarads) ? scope.library().header().capacitanceUnit() : picofarads);
  }

  void set(Call call) {
    call.options().text("-time").ifPresent(unit -> nanoseconds = scale(unit, "ns"));
    call.options().text("-capacitance").ifPresent(unit -> picofarads = scale(unit, "pf"));
  }

  /** How many of the unit {@code base} there are in one such as {@code 10ps}. */
  private static double scale(String unit, String base) {
    Matcher parts =
        Pattern.compile("([0-9]{1,9}(?:\\.[0-9]*)?)? *([" + PREFIXES + "])" + base.charAt(1))
            .matcher(unit.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new ArgumentException("'" + unit + "' is no unit like " + base);
    }
    int steps = PREFIXES.indexOf(parts.group(2)) - PREFIXES.indexOf(base.charAt(0));
    return (parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1)))
        * Math.pow(1000, steps);
  }
}
