package synth.ir.annotation;

import java.util.Optional;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.ObjectId;

/**
 * A pin of an instance that must outlast flattening. It then becomes a kept net with the pin's id
 * and name, through which pass just the paths that passed through the pin.
 */
public record KeptPin(ObjectId pin) implements Annotation {
  @Override
  public Optional<Annotation> under(InstancePath instance) {
    return Optional.of(new KeptPin(pin.under(instance)));
  }
}
