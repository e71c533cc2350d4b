package synth.equiv.proof;

import synth.base.Location;

/**
 * One thing that must be the same in both designs.
 *
 * @param subject the output, stored bit or machine, as messages name it
 * @param state the stored bit of the reference that it is about, or {@link #NO_STATE}
 * @param goal the literal that is true where the two differ
 * @param visible a literal under which that has an effect, as a wrong clock has only on new data
 */
public record ComparePoint(
    Aspect aspect, String subject, int state, Location location, int goal, int visible) {
  public static final int NO_STATE = -1;

  /** What is compared, in the order in which differences are best explained. */
  public enum Aspect {
    CLOCK("the clock of "),
    CLEAR("the asynchronous clear of "),
    PRESET("the asynchronous preset of "),
    DRIVER("the tri-state enable of "),
    VALUE(""),
    CONTENTION("the drive of "),
    NEXT("the next value of "),
    CONSTANT("the supposedly constant value of ");

    private final String prefix;

    Aspect(String prefix) {
      this.prefix = prefix;
    }
  }

  ComparePoint withGoal(int other) {
    return new ComparePoint(aspect, subject, state, location, other, visible);
  }

  public String describe() {
    return aspect.prefix + subject;
  }
}
