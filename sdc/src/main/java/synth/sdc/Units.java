package synth.sdc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.liberty.Library;
import synth.sdc.query.SdcScope;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.Options;

/**
 * Converts the numbers of SDC commands, which are in the library's units unless they set others.
 */
public final class Units {
  private static final MathContext DIGITS = new MathContext(9);
  private static final String PREFIXES = "fpnum k";

  /** What a number measures. */
  public enum Quantity {
    TIME,
    CAPACITANCE,
    RESISTANCE,
    NUMBER;

    /** The ns or pF in a library's unit. Resistance is in kilohms. */
    public double libraryUnit(Library.Header library) {
      return this == TIME
          ? library.timeUnit()
          : this == CAPACITANCE ? library.capacitanceUnit() : 1;
    }
  }

  private final SdcScope scope;

  public Units(SdcScope scope) {
    this.scope = scope;
  }

  /** A number as SDC text, without the noise of a conversion. */
  public static String format(double value) {
    return new BigDecimal(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  /** A number in ns, pF or kilohms. */
  double read(Quantity quantity, double number) {
    double ofLibrary = quantity.libraryUnit(scope.library().header());
    return number * scope.queries().units().getOrDefault(quantity.name(), ofLibrary);
  }

  public double time(double number) {
    return read(Quantity.TIME, number);
  }

  public void set(Call call) {
    set(call, Quantity.TIME, "ns");
    set(call, Quantity.CAPACITANCE, "pf");
    set(call, Quantity.RESISTANCE, "kohm");
  }

  private void set(Call call, Quantity quantity, String base) {
    call.options()
        .text("-" + Options.spell(quantity))
        .ifPresent(unit -> scope.queries().units().put(quantity.name(), scale(unit, base)));
  }

  /** How many of the unit {@code base} there are in one such as {@code 10ps}. */
  private static double scale(String unit, String base) {
    Matcher parts =
        Pattern.compile("([0-9]{1,9}(?:\\.[0-9]*)?)? *([fpnumk]?)" + base.substring(1))
            .matcher(unit.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new ArgumentException("'" + unit + "' is no unit like " + base);
    }
    // Libraries in ns and fF measure in megohms.
    int steps =
        unit.contains("MO") || unit.contains("Mo")
            ? 1
            : PREFIXES.indexOf(parts.group(2).isEmpty() ? " " : parts.group(2))
                - PREFIXES.indexOf(base.charAt(0));
    return (parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1)))
        * Math.pow(1000, steps);
  }
}
