package synth.ir.annotation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.ObjectId;

/**
 * One thing that a pass did to a stored bit. {@code Fates} adds these up to what became of each
 * object. A bit that is gone with no fate was unused.
 *
 * @param target the bit that it was merged into, or the state vector that was re-encoded
 */
public record RegisterFate(ObjectId register, Kind kind, @Nullable ObjectId target)
    implements Annotation {
  /** What happened. {@code INVERTED} bits stay, and store the complement. */
  public enum Kind {
    CONSTANT_ZERO,
    CONSTANT_ONE,
    MERGED,
    MERGED_INVERTED,
    INVERTED,
    REENCODED,
    RETIMED,
    /** It stays, but is clocked only when the target is about to let it be seen. */
    GATED
  }

  /** A fate as a guide file has it, by hierarchical names; {@code other} may be empty. */
  public RegisterFate(String name, Kind kind, String other) {
    this(
        ObjectId.register(InstancePath.TOP, name),
        kind,
        other.isEmpty() ? null : ObjectId.register(InstancePath.TOP, other));
  }

  public static RegisterFate constant(ObjectId register, boolean value) {
    return new RegisterFate(register, value ? Kind.CONSTANT_ONE : Kind.CONSTANT_ZERO, null);
  }

  public static RegisterFate merged(ObjectId register, ObjectId survivor, boolean complemented) {
    return new RegisterFate(register, complemented ? Kind.MERGED_INVERTED : Kind.MERGED, survivor);
  }

  public static RegisterFate inverted(ObjectId register) {
    return new RegisterFate(register, Kind.INVERTED, null);
  }

  public static RegisterFate reencoded(ObjectId register, String machine) {
    return new RegisterFate(register, Kind.REENCODED, ObjectId.register(InstancePath.TOP, machine));
  }

  public static RegisterFate retimed(ObjectId register) {
    return new RegisterFate(register, Kind.RETIMED, null);
  }

  /** The names of the bits that some fates leave inverted. */
  public static Set<String> invertedBits(List<RegisterFate> fates) {
    Set<String> inverted = new HashSet<>();
    for (RegisterFate fate : fates) {
      if (fate.kind == Kind.INVERTED && !inverted.remove(fate.name())) {
        inverted.add(fate.name());
      }
    }
    return inverted;
  }

  /** The hierarchical name of the bit. */
  public String name() {
    return register.name();
  }

  /** The hierarchical name of the target, or empty. */
  public String other() {
    return target == null ? "" : target.name();
  }

  @Override
  public Optional<Annotation> under(InstancePath instance) {
    return Optional.of(from(instance));
  }

  /** This fate as seen from outside {@code instance}. */
  public RegisterFate from(InstancePath instance) {
    return new RegisterFate(
        register.under(instance), kind, target == null ? null : target.under(instance));
  }
}
