package synth.equiv.model;

import java.util.Map;
import synth.ir.Design;

/**
 * One of the two designs of a comparison, after inference.
 *
 * @param parameters the values that its top was given, as the user wrote them
 * @param isVerilog whether all its sources are Verilog, in which the case of a name matters
 */
public record Subject(Design design, Map<String, String> parameters, boolean isVerilog) {
  /** A design whose names no writer has changed. */
  public static Subject of(Design design) {
    return new Subject(design, Map.of(), true);
  }
}
