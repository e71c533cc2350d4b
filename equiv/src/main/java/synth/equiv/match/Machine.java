package synth.equiv.match;

import java.util.List;
import synth.ir.StateEncoding;

/**
 * Stored bits of both designs that are supposed to hold one of some pairs of codes at all times.
 *
 * @param oldBits indices of the reference's stored bits
 * @param newBits indices of the candidate's stored bits
 */
public record Machine(
    String name, List<Integer> oldBits, List<Integer> newBits, List<StateEncoding.Codes> codes) {
  /** Registers that take more pairs of values than this are data, unless a guide says otherwise. */
  public static final int MAX_GUESSED_CODES = 256;

  /** Whether the candidate has no state without a counterpart, so that it needs no reset. */
  public boolean coversEveryCode() {
    return newBits.size() < Integer.SIZE
        && codes.stream().map(StateEncoding.Codes::newCode).distinct().count()
            == 1L << newBits.size();
  }
}
