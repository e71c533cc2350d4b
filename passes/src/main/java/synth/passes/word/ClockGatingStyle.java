package synth.passes.word;

/**
 * The limits on clock gating.
 *
 * @param minBits the fewest registers that get a gate
 * @param maxFanout the most registers and gates that one gate drives
 * @param stages the most gates in a row
 * @param cell the gate's library cell; empty for the smallest
 */
public record ClockGatingStyle(int minBits, int maxFanout, int stages, String cell) {
  /** A gate costs about as much as the multiplexers of two or three bits. */
  public static final ClockGatingStyle USUAL =
      new ClockGatingStyle(
          /* minBits= */ 3, /* maxFanout= */ 1024, /* stages= */ 2, /* cell= */ "");
}
