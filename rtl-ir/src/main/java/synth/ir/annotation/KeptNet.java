package synth.ir.annotation;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.ir.Value;

/**
 * What mapping leaves of a kept net or pin: one net that the netlist must have under this object's
 * name, as an alias if it also has another.
 */
public record KeptNet(ObjectId object, Value net) implements Annotation {
  @Override
  public KeptNet map(IntUnaryOperator change) {
    return new KeptNet(object, net.map(change));
  }

  @Override
  public Optional<Annotation> under(InstancePath instance) {
    return Optional.of(new KeptNet(object.under(instance), net));
  }
}
