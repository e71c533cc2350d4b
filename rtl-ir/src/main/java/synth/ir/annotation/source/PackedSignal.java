package synth.ir.annotation.source;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.Value;

/** A structure or an array of vectors, which a simulator may dump as one vector down to 0. */
public record PackedSignal(String name, Value value) implements Annotation {
  @Override
  public PackedSignal map(IntUnaryOperator change) {
    return new PackedSignal(name, value.map(change));
  }

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(new PackedSignal(path.qualify(name), value));
  }
}
