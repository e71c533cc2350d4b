package synth.ir.annotation.hint;

import java.util.List;
import java.util.Optional;
import synth.ir.Annotation;
import synth.ir.InstancePath;

/**
 * States that some registers never take after their asynchronous reset, and in which the logic may
 * differ from the source. The checker takes it as a hint.
 *
 * @param bits the names of stored bits of the source
 * @param cubes lists of literals: twice a bit's index for its value 1, and one more for 0
 */
public record UnreachableStates(List<String> bits, List<List<Integer>> cubes)
    implements Annotation {
  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(new UnreachableStates(bits.stream().map(path::qualify).toList(), cubes));
  }
}
