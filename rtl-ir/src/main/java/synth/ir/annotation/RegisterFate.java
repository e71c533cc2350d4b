package synth.ir.annotation;

import java.util.Optional;
import synth.ir.Annotation;

/**
 * Says what a pass did to the stored bit {@code name}. Reports list it and the checker takes it as
 * a hint. A bit that is gone with no fate was unused.
 *
 * @param other the bit that it was merged into, or the machine that was re-encoded; else empty
 */
public record RegisterFate(String name, Kind kind, String other) implements Annotation {
  /** What happened. {@code INVERTED} bits stay, and store the complement. */
  public enum Kind {
    CONSTANT_ZERO,
    CONSTANT_ONE,
    MERGED,
    MERGED_INVERTED,
    INVERTED,
    REENCODED
  }

  @Override
  public Optional<Annotation> under(String path) {
    return Optional.of(
        new RegisterFate(path + "." + name, kind, other.isEmpty() ? "" : path + "." + other));
  }
}
