package synth.ir.annotation;

import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Value;

/**
 * The input bit of a module that makes it shift. It does what its source does while that is off.
 */
public record ScanEnable(Value bit, boolean isActiveHigh) implements Annotation {
  @Override
  public ScanEnable map(IntUnaryOperator change) {
    return new ScanEnable(bit.map(change), isActiveHigh);
  }
}
