package synth.equiv;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import synth.base.Location;
import synth.equiv.trace.Counterexample;

/**
 * What a check of equivalence found.
 *
 * @param notes for a proof, its conditions; for a difference, where it lies; else the open points
 */
public record Conclusion(
    Verdict verdict, List<Note> notes, Optional<Counterexample> counterexample) {
  /** The three answers. */
  public enum Verdict {
    PROVED,
    DIFFERENT,
    UNDECIDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One sentence, about a place in the source if there is one. */
  public record Note(Location location, String text) {
    @Override
    public String toString() {
      return location.isKnown() ? location.fileAndLine() + ": " + text : text;
    }
  }

  /**
   * This with more conditions, under which a proof counts as {@code atBest}. A difference needs
   * none.
   */
  public Conclusion restingOn(Verdict atBest, List<Note> conditions) {
    return verdict == Verdict.DIFFERENT || conditions.isEmpty()
        ? this
        : new Conclusion(
            verdict == Verdict.PROVED ? atBest : verdict,
            Stream.concat(notes.stream(), conditions.stream()).toList(),
            counterexample);
  }

  /** The same findings as undecided, for a reason. */
  public Conclusion doubted(String reason) {
    return new Conclusion(
        Verdict.UNDECIDED,
        Stream.concat(notes.stream(), Stream.of(new Note(Location.NONE, reason))).toList(),
        counterexample);
  }

  static Conclusion of(Verdict verdict, List<Note> notes) {
    return new Conclusion(verdict, notes, Optional.empty());
  }
}
