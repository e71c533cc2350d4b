package synth.ir.hierarchy;

import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.ObjectId;

/**
 * What became of one object of the source.
 *
 * @param target the register that stands in for it, or the state vector that was re-encoded
 * @param cell what holds its id now: storage, an instance, or for a pin the driver of its net
 * @param name the hierarchical name of that cell, pin or net; empty if there is none
 */
public record Fate(Kind kind, @Nullable ObjectId target, @Nullable Cell cell, String name) {
  /** The outcomes. */
  public enum Kind {
    PRESENT,
    /** It is present, and stores the complement. */
    INVERTED,
    CONSTANT_ZERO,
    CONSTANT_ONE,
    /** It always equals what the source calls the target. */
    MERGED,
    MERGED_INVERTED,
    REENCODED,
    /** It was moved across logic, and new registers do its work. */
    RETIMED,
    /** An instance or a pin that went when its module was flattened. */
    FLATTENED,
    /** Nothing depends on it. */
    UNUSED
  }
}
