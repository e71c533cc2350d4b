package synth.ir.annotation.hint;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import synth.ir.Annotation;
import synth.ir.InstancePath;

/**
 * Registers that may hold other values than in the source while some control bits hold certain
 * codes, because nothing can observe them then. The checker takes it as a hint.
 *
 * @param control the names of stored bits; the first is the least significant of a code
 */
public record DeadValues(List<String> control, List<Group> groups) implements Annotation {
  /**
   * The names of stored bits that are dead in the same codes.
   *
   * @param lostReset whether they are built without their asynchronous reset
   */
  public record Group(List<String> registers, List<Integer> codes, boolean lostReset) {}

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(renamed(path::qualify));
  }

  public DeadValues renamed(UnaryOperator<String> change) {
    return new DeadValues(
        control.stream().map(change).toList(),
        groups.stream()
            .map(
                group ->
                    new Group(
                        group.registers.stream().map(change).toList(),
                        group.codes,
                        group.lostReset))
            .toList());
  }
}
