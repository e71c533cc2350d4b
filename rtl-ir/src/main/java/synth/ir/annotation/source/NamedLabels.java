package synth.ir.annotation.source;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.Value;

/**
 * The labels of a case statement that are names of constants. If the selector turns out to be a
 * machine's state, reports call its states by them; unlike declared states, they change no logic.
 */
public record NamedLabels(Value selector, List<StateVector.State> labels) implements Annotation {
  @Override
  public NamedLabels map(IntUnaryOperator change) {
    return new NamedLabels(selector.map(change), labels);
  }

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(this);
  }
}
