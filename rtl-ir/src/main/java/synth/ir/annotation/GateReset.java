package synth.ir.annotation;

import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Value;

/**
 * A reset that opens the clock gates whose enables read their own registers. Until one has acted,
 * those enables are X in simulation, and no other input can bring the registers out of X.
 */
public record GateReset(Value net, boolean isActiveLow) implements Annotation {
  @Override
  public GateReset map(IntUnaryOperator change) {
    return new GateReset(net.map(change), isActiveLow);
  }
}
