package synth.logic.edit;

/**
 * Which replacements a pass takes, beside those that save area.
 *
 * @param zeroGain whether to take one that saves nothing, as it may open the way for others
 * @param noise the most, in units of cost, that is added at random to the saving of each offer
 */
public record Acceptance(boolean zeroGain, double noise) {
  /** Takes what saves area, or saves depth at no cost. */
  public static final Acceptance STRICT = new Acceptance(/* zeroGain= */ false, /* noise= */ 0);

  public static final Acceptance ZERO_GAIN = noisy(0);

  /** Takes zero-gain replacements, and at random some that lose up to so much. */
  public static Acceptance noisy(double noise) {
    return new Acceptance(/* zeroGain= */ true, noise);
  }
}
