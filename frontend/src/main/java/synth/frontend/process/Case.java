package synth.frontend.process;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.ir.Value;

/**
 * A case statement: the first arm with a matching label runs. For arms with plain conditions, the
 * selector is the constant 1 and each label is a condition.
 *
 * @param otherwise the default arm, if there is one
 * @param full the source claims that some arm matches, so that other values are free
 * @param parallel the source claims that no two arms match, so that none has priority
 */
public record Case(
    Value selector,
    List<Arm> arms,
    @Nullable Runnable otherwise,
    boolean full,
    boolean parallel,
    Location location) {
  /** Labels are as wide as the selector, and their X and Z bits match anything. */
  public record Arm(List<Value> labels, Runnable body) {}
}
