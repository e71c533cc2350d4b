package synth.equiv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Location;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.engine.FaninCone;
import synth.equiv.match.StateLink;
import synth.equiv.match.StateNames;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.InductionStep;
import synth.equiv.trace.Counterexample;
import synth.equiv.trace.SequentialSearch;
import synth.ir.annotation.hint.UnreachableStates;

/**
 * Explains a refuted step. The designs are called different only with a sequence that shows it
 * outside their registers; without one, it may be the correspondence that is wrong.
 */
final class Diagnosis {
  private static final int POINTS_LISTED = 8;
  private static final int OPERATORS_LISTED = 3;
  private static final String NO_VERDICT = "no proof and no counterexample for ";

  private final InductionStep step;
  private final SequentialSearch search;
  private final List<ComparePoint> refuted;

  /** The bits of the reference that refuted points read, but that have no counterpart. */
  private final List<StateElement> unmatched = new ArrayList<>();

  /** Whether the netlist claims to follow the reference only once a reset has acted. */
  private final boolean isFromReset;

  private Diagnosis(InductionStep step, List<UnreachableStates> unreachable) {
    this.step = step;
    isFromReset = !unreachable.isEmpty();
    refuted = step.refuted();
    FaninCone read =
        FaninCone.of(step.miter().aig(), refuted.stream().mapToInt(ComparePoint::goal).toArray());
    List<StateLink> links = step.correspondence().links();
    for (int state = 0; state < links.size(); state++) {
      if (links.get(state).equals(StateLink.FREE)
          && read.contains(step.miter().referenceState(state))) {
        unmatched.add(reference().states().get(state));
      }
    }
    List<StateElement> needingReset = new ArrayList<>(unmatched);
    step.correspondence()
        .machines()
        .forEach(
            machine ->
                machine.oldBits().forEach(bit -> needingReset.add(reference().states().get(bit))));
    StateNames names = new StateNames(reference());
    unreachable.stream()
        .flatMap(hint -> hint.bits().stream())
        .flatMap(name -> names.findOwn(name).stream())
        .forEach(bit -> needingReset.add(reference().states().get(bit)));
    search = new SequentialSearch(step, needingReset);
  }

  private Model reference() {
    return step.miter().pairing().reference();
  }

  static Conclusion of(InductionStep step, List<UnreachableStates> unreachable) {
    return new Diagnosis(step, unreachable).explain();
  }

  /** Names the largest operators that were not related to the netlist, and the open points. */
  static Conclusion outOfBudget(InductionStep step) {
    Stream<Note> operators =
        step.outcome().stuckOn().stream()
            .mapToObj(step.miter().pairing().reference().datapath().operations()::get)
            .sorted(Comparator.comparingInt(operation -> -operation.gates()))
            .map(
                operation ->
                    new Note(
                        operation.location(),
                        "the proof stuck on this %d-bit %s, whose result it could not find in the netlist"
                            .formatted(operation.result().size(), operation.noun())))
            .distinct()
            .limit(OPERATORS_LISTED);
    List<ComparePoint> open =
        step.outcome().open().intStream().mapToObj(step.points()::get).toList();
    return Conclusion.of(
        Verdict.UNDECIDED,
        Stream.concat(operators, notes(open, "the budget ran out for ", "").stream()).toList());
  }

  private Conclusion explain() {
    Optional<String> reset = search.reset();
    String afterReset = reset.map(levels -> " after reset (" + levels + ")").orElse("");
    Optional<Counterexample> certain =
        reference().states().isEmpty() ? Optional.empty() : search.fromAnyState();
    if (certain.isPresent() && reset.isPresent()) {
      return different(certain.get(), afterReset);
    } else if (certain.isEmpty() && search.storedDifference().isPresent() && mayCompensate()) {
      // The registers part and the outputs do not, as when logic has moved across them.
      return search.behavesAlikeAfterReset() ? provedFrom(reset) : inconclusive();
    }
    boolean local = unmatched.isEmpty() && step.correspondence().machines().isEmpty();
    Set<String> names = refuted.stream().map(ComparePoint::describe).collect(Collectors.toSet());
    Predicate<ComparePoint> watched = point -> !local || names.contains(point.describe());
    Optional<Counterexample> found =
        reset.isPresent() ? search.afterReset(watched) : Optional.empty();
    if (found.isPresent()) {
      return different(found.get(), afterReset);
    }
    boolean unreachable =
        certain.isEmpty() && (reset.isPresent() || !local) && search.holdsAfterReset(watched);
    if (unreachable && !local) {
      return provedFrom(reset);
    } else if (isFromReset) {
      return Conclusion.of(Verdict.UNDECIDED, notes(refuted, NO_VERDICT, ""))
          .doubted(
              "the guide's unreachable states give no proof, and no difference follows a reset");
    }
    found =
        search
            .afterPowerUp()
            .or(() -> certain)
            .or(() -> reset.isPresent() ? Optional.empty() : search.afterReset(watched));
    if (found.isEmpty()) {
      return inconclusive();
    } else if (unreachable) {
      return different(found.get(), ", but only from states that cannot be reached" + afterReset);
    }
    boolean hasState = !step.correspondence().links().isEmpty();
    return different(
        found.get(),
        !hasState
            ? ""
            : " after power-up" + (reset.isEmpty() ? "" : "; no way there from reset was found"));
  }

  /**
   * Whether a refuted point reads another signal that is refuted, and so may undo its difference.
   */
  private boolean mayCompensate() {
    Map<String, List<ComparePoint>> bySignal =
        refuted.stream().collect(Collectors.groupingBy(this::signalOf));
    return bySignal.entrySet().stream()
        .anyMatch(
            readers -> {
              FaninCone read =
                  FaninCone.of(
                      step.miter().aig(),
                      readers.getValue().stream().mapToInt(ComparePoint::goal).toArray());
              return refuted.stream()
                  .filter(
                      point ->
                          point.state() != ComparePoint.NO_STATE
                              && !signalOf(point).equals(readers.getKey()))
                  .anyMatch(point -> read.contains(step.miter().referenceState(point.state())));
            });
  }

  private String signalOf(ComparePoint point) {
    return point.state() == ComparePoint.NO_STATE
        ? ""
        : reference().states().get(point.state()).signalName();
  }

  private static Conclusion provedFrom(Optional<String> reset) {
    String start =
        reset
            .map(levels -> "from reset (" + levels + ")")
            .orElse("after " + SequentialSearch.RESET_CYCLES + " clock cycles");
    return Conclusion.of(
        Verdict.PROVED, List.of(new Note(Location.NONE, "the designs are equal " + start)));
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
    List<Note> notes = new ArrayList<>();
    Optional<Counterexample> stored =
        search.storedDifference().filter(trace -> search.doubted().isEmpty());
    stored.ifPresent(
        trace ->
            notes.add(
                new Note(
                    trace.symptom().location(),
                    trace.describe() + ", but no output was seen to differ")));
    notes.addAll(
        stored.isPresent() ? notes(refuted, "", " differs") : notes(refuted, NO_VERDICT, ""));
    notes.addAll(
        shortened(
            search.doubted().stream()
                .map(
                    bit ->
                        new Note(
                            bit.identity().location(),
                            "'%s' has no reset, and may have other codes in the netlist"
                                .formatted(bit.signalName())))
                .toList()));
    unmatched.stream()
        .limit(POINTS_LISTED)
        .forEach(
            bit ->
                notes.add(
                    new Note(
                        bit.identity().location(),
                        bit.describe() + " has no counterpart in the netlist")));
    return new Conclusion(Verdict.UNDECIDED, notes, stored);
  }

  private static List<Note> notes(List<ComparePoint> points, String prefix, String suffix) {
    return shortened(
        points.stream()
            .map(point -> new Note(point.location(), prefix + point.describe() + suffix))
            .toList());
  }

  /** The first few distinct notes, and a count of the others. */
  static List<Note> shortened(List<Note> given) {
    List<Note> all = given.stream().distinct().toList();
    List<Note> notes = new ArrayList<>(all.subList(0, Math.min(all.size(), POINTS_LISTED)));
    if (all.size() > notes.size()) {
      notes.add(new Note(Location.NONE, "and " + (all.size() - notes.size()) + " more"));
    }
    return notes;
  }
}
