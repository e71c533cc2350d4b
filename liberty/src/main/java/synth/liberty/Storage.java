package synth.liberty;

/**
 * One stored bit of a cell, from its {@code ff}, {@code latch} or {@code statetable} group.
 * Controls are active high, and the constant 0 where the cell has none.
 *
 * @param state the variable by which functions read the bit
 * @param invertedState the variable by which they read its complement
 * @param trigger a flip-flop takes {@code data} when this rises; a latch follows it while this is 1
 * @param data the next state, which may read the present one
 * @param stateWhenBoth the value of {@code state} while clear and preset are both active
 * @param invertedWhenBoth the value of {@code invertedState} then
 */
public record Storage(
    Kind kind,
    String state,
    String invertedState,
    BooleanExpression trigger,
    BooleanExpression data,
    BooleanExpression clear,
    BooleanExpression preset,
    Conflict stateWhenBoth,
    Conflict invertedWhenBoth) {
  /** Whether an edge or a level loads the bit. */
  public enum Kind {
    FLIP_FLOP,
    LATCH
  }

  /** What clear and preset do together. */
  public enum Conflict {
    LOW,
    HIGH,
    UNCHANGED,
    UNKNOWN
  }
}
