package synth.liberty;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell's power tables. Energy is in pJ and power in mW, which go with ns, pF and V.
 *
 * @param voltage the swing of its outputs; 0 if the library gives none
 * @param leakageByState empty if {@link LibraryCell#leakage} is all that the library gives
 * @param fault why its tables could not be read, or empty
 */
public record CellPower(
    double voltage,
    List<StateLeakage> leakageByState,
    List<InternalEnergy> internal,
    String fault) {
  public static final CellPower NONE = new CellPower(0, List.of(), List.of(), "");

  /** What the cell leaks while a condition on its pins holds, summed over its supplies. */
  public record StateLeakage(BooleanExpression when, double power) {}

  /**
   * The energy that one edge at a pin spends inside the cell, summed over its supplies.
   *
   * @param related the input that causes the edge at an output, if the library names one
   * @param rise by the slew at that input, or else at the pin, and the load on the pin
   */
  public record InternalEnergy(
      String pin,
      @Nullable String related,
      BooleanExpression when,
      List<LookupTable> rise,
      List<LookupTable> fall) {
    /** The energy of a rising or a falling edge. */
    public double at(boolean rises, double slew, double load) {
      double sum = 0;
      for (LookupTable table : rises ? rise : fall) {
        sum += table.at(slew, load);
      }
      return sum;
    }
  }

  /** These tables for slews that are measured between other thresholds. */
  public CellPower withSlewsTimes(double factor) {
    return new CellPower(
        voltage,
        leakageByState,
        internal.stream()
            .map(
                energy ->
                    new InternalEnergy(
                        energy.pin,
                        energy.related,
                        energy.when,
                        scaled(energy.rise, factor),
                        scaled(energy.fall, factor)))
            .toList(),
        fault);
  }

  private static List<LookupTable> scaled(List<LookupTable> tables, double slewFactor) {
    return tables.stream().map(table -> table.scaled(slewFactor, 1, 1)).toList();
  }
}
