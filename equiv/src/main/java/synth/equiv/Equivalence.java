package synth.equiv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import synth.base.Location;
import synth.base.Workers;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.guide.Guide;
import synth.equiv.match.Correspondence;
import synth.equiv.match.FunctionalMatch;
import synth.equiv.match.HintedMatch;
import synth.equiv.match.Pairing;
import synth.equiv.match.ReencodedMachine;
import synth.equiv.match.StateLink;
import synth.equiv.proof.CodeClosure;
import synth.equiv.proof.EncodingBaseCase;
import synth.equiv.proof.InductionStep;
import synth.equiv.trace.EncodingGuess;
import synth.ir.Design;
import synth.liberty.Library;

/**
 * Checks that a candidate refines a reference: from each of its power-up states, it behaves as the
 * reference can from some power-up state, for some choice of the reference's X values.
 */
public final class Equivalence {
  private Equivalence() {}

  /** Both designs have been through inference; the library gives their cells' behaviour. */
  public static Conclusion check(
      Design reference, Design candidate, Library library, Guide guide, Workers workers) {
    Pairing pairing = Pairing.of(reference, candidate, library);
    if (!pairing.differences().isEmpty()) {
      return Conclusion.of(
          Verdict.DIFFERENT,
          pairing.differences().stream()
              .map(difference -> new Note(difference.location(), difference.text()))
              .toList());
    }
    Correspondence hinted = HintedMatch.of(pairing, guide);
    List<InductionStep> refuted = new ArrayList<>();
    for (Supplier<Optional<Correspondence>> guess : guesses(pairing, hinted, guide)) {
      Optional<InductionStep> step =
          guess
              .get()
              .filter(
                  found -> refuted.stream().noneMatch(old -> old.correspondence().equals(found)))
              .map(found -> InductionStep.run(pairing, found, guide.sums(), workers));
      if (step.isPresent() && !step.get().isRefuted()) {
        return conclude(step.get());
      }
      step.ifPresent(refuted::add);
    }
    return Diagnosis.of(closest(refuted, hinted));
  }

  /** Ways to pair the stored bits, likeliest first. A netlist with a guide has sound names. */
  private static List<Supplier<Optional<Correspondence>>> guesses(
      Pairing pairing, Correspondence hinted, Guide guide) {
    List<Supplier<Optional<Correspondence>>> guesses = new ArrayList<>();
    guesses.add(() -> Optional.of(hinted));
    guesses.add(() -> Optional.of(FunctionalMatch.complete(pairing, hinted)));
    if (guide.equals(Guide.NONE)) {
      List<StateLink> nameless = Collections.nCopies(hinted.links().size(), StateLink.FREE);
      guesses.add(
          () ->
              Optional.of(
                  FunctionalMatch.complete(pairing, new Correspondence(nameless, List.of()))));
      guesses.add(() -> withGuessedMachines(pairing, hinted));
    }
    return guesses;
  }

  /** The step that explains a difference best. A guessed machine would only blur it. */
  private static InductionStep closest(List<InductionStep> refuted, Correspondence hinted) {
    return refuted.stream()
        .filter(step -> step.correspondence().machines().equals(hinted.machines()))
        .min(Comparator.comparingInt(step -> step.outcome().refutations().size() + freeBits(step)))
        .orElseThrow();
  }

  private static int freeBits(InductionStep step) {
    return Collections.frequency(step.correspondence().links(), StateLink.FREE);
  }

  /** Merged registers can only be placed once the codes are known, and the reverse. */
  private static Optional<Correspondence> withGuessedMachines(
      Pairing pairing, Correspondence byName) {
    Optional<Correspondence> guess =
        Optional.of(EncodingGuess.of(pairing, byName.links()))
            .filter(found -> !found.machines().isEmpty());
    for (int round = 0; round < 2; round++) {
      guess =
          guess.flatMap(found -> CodeClosure.of(pairing, FunctionalMatch.complete(pairing, found)));
    }
    return guess;
  }

  private static Conclusion conclude(InductionStep step) {
    if (!step.outcome().isProved()) {
      return Diagnosis.undecided(
          "the budget ran out for ",
          step.outcome().open().intStream().mapToObj(step.points()::get).toList());
    }
    Pairing pairing = step.miter().pairing();
    List<Note> notes = new ArrayList<>();
    Verdict verdict = Verdict.PROVED;
    for (ReencodedMachine machine : step.correspondence().machines()) {
      if (!machine.coversEveryCode()) {
        Location location =
            pairing.reference().states().get(machine.oldBits().get(0)).identity().location();
        Optional<String> start = EncodingBaseCase.describe(pairing, step.correspondence(), machine);
        String condition =
            start.orElse(
                "only on the assumption that it starts in one of its codes, as no reset was found");
        notes.add(
            new Note(location, "state machine '" + machine.name() + "' is equal " + condition));
        verdict = start.isPresent() ? verdict : Verdict.UNDECIDED;
      }
    }
    return Conclusion.of(verdict, notes);
  }
}
