package synth.ir.annotation.hint;

import java.util.List;
import java.util.Optional;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.Value;

/**
 * Says how a state machine was re-encoded. The checker takes it as a hint.
 *
 * @param oldBits the names of the stored bits in the source, least significant first
 * @param newBits the names of the stored bits that replace them
 * @param states every old code that was kept; several share a new code after minimisation
 */
public record StateEncoding(
    String machine, List<String> oldBits, List<String> newBits, List<Codes> states)
    implements Annotation {
  /** The two codes of one state, made of 0 and 1 alone. */
  public record Codes(Value oldCode, Value newCode) {}

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(
        new StateEncoding(
            path.qualify(machine), under(path, oldBits), under(path, newBits), states));
  }

  private static List<String> under(InstancePath path, List<String> names) {
    return names.stream().map(path::qualify).toList();
  }
}
