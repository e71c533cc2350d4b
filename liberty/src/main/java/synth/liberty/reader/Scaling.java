package synth.liberty.reader;

import org.jspecify.annotations.Nullable;
import synth.liberty.OperatingConditions;

/**
 * Liberty's k-factors, which scale a library from its nominal corner to its operating conditions.
 *
 * @param own a cell's {@code scaling_factors} group, whose factors go before the library's
 */
record Scaling(
    Group library, @Nullable Group own, OperatingConditions nominal, OperatingConditions actual) {
  /** The scaling for one cell. */
  Scaling of(Group cell) {
    if (!cell.has("scaling_factors")) {
      return this;
    }
    return library.all("scaling_factors").stream()
        .filter(group -> group.name().equals(cell.text("scaling_factors")))
        .findFirst()
        .map(group -> new Scaling(library, group, nominal, actual))
        .orElse(this);
  }

  /** The factor on a quantity such as {@code cell_rise}, {@code setup_fall} or {@code pin_cap}. */
  double factor(String quantity) {
    return term("k_process_", quantity, actual.process() - nominal.process())
        * term("k_volt_", quantity, actual.voltage() - nominal.voltage())
        * term("k_temp_", quantity, actual.temperature() - nominal.temperature());
  }

  private double term(String prefix, String quantity, double deviation) {
    if (deviation == 0) {
      return 1;
    }
    double shared = library.number(prefix + quantity, 0);
    return 1 + deviation * (own == null ? shared : own.number(prefix + quantity, shared));
  }
}
