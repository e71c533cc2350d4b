package synth.equiv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import synth.base.Location;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.engine.FaninCone;
import synth.equiv.match.StateLink;
import synth.equiv.model.StateElement;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.InductionStep;
import synth.equiv.trace.Counterexample;
import synth.equiv.trace.SequentialSearch;

/**
 * Explains a refuted step. The designs are called different only with a sequence that shows it;
 * without one, it may be the correspondence that is wrong.
 */
final class Diagnosis {
  private static final int POINTS_LISTED = 8;

  private final InductionStep step;
  private final SequentialSearch search;
  private final List<ComparePoint> refuted;

  /** The bits of the reference that refuted points read, but that have no counterpart. */
  private final List<StateElement> unmatched = new ArrayList<>();

  private Diagnosis(InductionStep step) {
    this.step = step;
    search = new SequentialSearch(step);
    refuted =
        step.outcome().refutations().stream()
            .map(refutation -> step.points().get(refutation.goal()))
            .sorted(Comparator.comparing(ComparePoint::aspect))
            .toList();
    FaninCone read =
        FaninCone.of(step.miter().aig(), refuted.stream().mapToInt(ComparePoint::goal).toArray());
    List<StateLink> links = step.correspondence().links();
    for (int state = 0; state < links.size(); state++) {
      if (links.get(state).equals(StateLink.FREE)
          && read.contains(step.miter().referenceState(state))) {
        unmatched.add(step.miter().pairing().reference().states().get(state));
      }
    }
  }

  static Conclusion of(InductionStep step) {
    return new Diagnosis(step).explain();
  }

  static Conclusion undecided(String prefix, List<ComparePoint> points) {
    return Conclusion.of(Verdict.UNDECIDED, notes(points, prefix, ""));
  }

  private Conclusion explain() {
    Optional<String> reset = search.reset();
    boolean local = unmatched.isEmpty() && step.correspondence().machines().isEmpty();
    Set<String> names = refuted.stream().map(ComparePoint::describe).collect(Collectors.toSet());
    Predicate<ComparePoint> watched = point -> !local || names.contains(point.describe());
    Optional<Counterexample> found =
        reset.isPresent() ? search.afterReset(watched) : Optional.empty();
    if (found.isPresent()) {
      return different(found.get(), " after reset (" + reset.get() + ")");
    }
    boolean unreachable = reset.isPresent() && search.holdsAfterReset(watched);
    if (unreachable && !local) {
      return Conclusion.of(
          Verdict.PROVED,
          List.of(
              new Note(Location.NONE, "the designs are equal from reset (" + reset.get() + ")")));
    }
    found =
        search
            .afterPowerUp()
            .or(() -> reset.isPresent() ? Optional.empty() : search.afterReset(watched));
    if (found.isEmpty()) {
      return inconclusive();
    } else if (unreachable) {
      return different(
          found.get(),
          ", but only from states that cannot be reached after reset (" + reset.get() + ")");
    }
    boolean hasState = !step.correspondence().links().isEmpty();
    return different(
        found.get(),
        !hasState
            ? ""
            : " after power-up" + (reset.isEmpty() ? "" : "; no way there from reset was found"));
  }

  private Conclusion different(Counterexample trace, String when) {
    List<Note> notes = new ArrayList<>();
    notes.add(new Note(trace.symptom().location(), trace.describe() + when));
    if (unmatched.isEmpty()) {
      notes.addAll(
          notes(
              refuted.stream()
                  .filter(point -> !point.describe().equals(trace.symptom().subject()))
                  .toList(),
              "",
              " differs"));
    }
    return new Conclusion(Verdict.DIFFERENT, notes, Optional.of(trace));
  }

  private Conclusion inconclusive() {
    List<Note> notes = new ArrayList<>(notes(refuted, "no proof and no counterexample for ", ""));
    unmatched.stream()
        .limit(POINTS_LISTED)
        .forEach(
            bit ->
                notes.add(
                    new Note(
                        bit.identity().location(),
                        bit.describe() + " has no counterpart in the netlist")));
    return Conclusion.of(Verdict.UNDECIDED, notes);
  }

  private static List<Note> notes(List<ComparePoint> points, String prefix, String suffix) {
    List<Note> all =
        points.stream()
            .map(point -> new Note(point.location(), prefix + point.describe() + suffix))
            .distinct()
            .toList();
    List<Note> notes = new ArrayList<>(all.subList(0, Math.min(all.size(), POINTS_LISTED)));
    if (all.size() > notes.size()) {
      notes.add(new Note(Location.NONE, "and " + (all.size() - notes.size()) + " more"));
    }
    return notes;
  }
}
