package synth.ir.annotation.source;

import java.util.function.IntUnaryOperator;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Value;

/**
 * A directive that calls some nets set or reset controls.
 *
 * @param controls the named nets; if empty, whatever sets or resets the advised storage
 * @param process the location of the one process that is advised, or {@link Location#NONE} for all
 */
public record ResetAdvice(boolean synchronous, Value controls, Location process, Location location)
    implements Annotation {
  @Override
  public ResetAdvice map(IntUnaryOperator change) {
    return new ResetAdvice(synchronous, controls.map(change), process, location);
  }
}
