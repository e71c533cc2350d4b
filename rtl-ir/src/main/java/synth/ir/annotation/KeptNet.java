package synth.ir.annotation;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.ir.Value;

/**
 * What mapping leaves of a kept net or pin: one net that the netlist must have under a name, as an
 * alias if it also has another.
 *
 * @param name the object's own, unless it has been renamed
 */
public record KeptNet(ObjectId object, String name, Value net) implements Annotation {
  public KeptNet(ObjectId object, Value net) {
    this(object, object.name(), net);
  }

  @Override
  public KeptNet map(IntUnaryOperator change) {
    return new KeptNet(object, name, net.map(change));
  }

  @Override
  public Optional<Annotation> under(InstancePath instance) {
    return Optional.of(new KeptNet(object.under(instance), instance.qualify(name), net));
  }
}
