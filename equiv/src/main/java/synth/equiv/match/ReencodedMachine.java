package synth.equiv.match;

import java.util.List;
import synth.ir.annotation.hint.StateEncoding;

/**
 * Stored bits of both designs that are supposed to hold one of some pairs of codes at all times.
 *
 * @param oldBits indices of the reference's stored bits
 * @param newBits indices of the candidate's stored bits
 */
public record ReencodedMachine(
    String name, List<Integer> oldBits, List<Integer> newBits, List<StateEncoding.Codes> codes) {
  private static final int MAX_GUESSED_CODES = 256;

  /**
   * Whether this looks like an encoding, without a guide's word: few codes, each with one image.
   */
  public boolean isPlausible() {
    return !codes.isEmpty()
        && codes.size() <= MAX_GUESSED_CODES
        && codes.stream().map(StateEncoding.Codes::oldCode).distinct().count() == codes.size();
  }

  /** Whether the candidate has no state without a counterpart, so that it needs no reset. */
  public boolean coversEveryCode() {
    return newBits.size() < Integer.SIZE
        && codes.stream().map(StateEncoding.Codes::newCode).distinct().count()
            == 1L << newBits.size();
  }
}
