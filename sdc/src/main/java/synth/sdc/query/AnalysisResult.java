package synth.sdc.query;

import java.util.Map;
import java.util.function.Supplier;
import synth.base.Spelling;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;

/** Something that has attributes but is no object of the design, such as a timing path. */
public record AnalysisResult(Map<String, Supplier<TclValue>> attributes) {
  /** The value that stands for it in a collection. */
  public TclValue named(String name) {
    return TclValue.naming(name, this);
  }

  /** A number without the digits that the timer's precision does not back. */
  public static TclValue number(double value) {
    return TclValue.ofNumber(Double.parseDouble(Float.toString((float) value)));
  }

  TclValue get(String name, boolean quiet) {
    Supplier<TclValue> value = attributes.get(name);
    if (value == null && !quiet) {
      throw new ArgumentException(
          "there is no attribute '" + name + "'" + Spelling.suggestion(name, attributes.keySet()));
    }
    return value == null ? TclValue.empty() : value.get();
  }
}
