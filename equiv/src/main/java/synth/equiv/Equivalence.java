package synth.equiv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.base.Location;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.guide.Guide;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Discovery;
import synth.equiv.match.HintedMatch;
import synth.equiv.match.Machine;
import synth.equiv.match.Pairing;
import synth.equiv.proof.Attempt;
import synth.equiv.proof.CodeClosure;
import synth.equiv.proof.MachineStart;
import synth.equiv.trace.MachineGuess;
import synth.ir.Design;
import synth.liberty.Library;

/**
 * Checks that a candidate refines a reference: from each of its power-up states, it behaves as the
 * reference can from some power-up state, for some choice of the reference's X values.
 */
public final class Equivalence {
  private Equivalence() {}

  /** Both designs have been through inference; the library gives their cells' behaviour. */
  public static Conclusion check(Design reference, Design candidate, Library library, Guide guide) {
    Pairing pairing = Pairing.of(reference, candidate, library);
    if (!pairing.misfits().isEmpty()) {
      return Conclusion.of(
          Verdict.DIFFERENT,
          pairing.misfits().stream()
              .map(misfit -> new Note(misfit.location(), misfit.text()))
              .toList());
    }
    Correspondence hinted = HintedMatch.of(pairing, guide);
    Attempt first = Attempt.run(pairing, hinted, guide.sums());
    if (!first.isRefuted()) {
      return conclude(first);
    }
    Correspondence discovered = Discovery.complete(pairing, hinted);
    Attempt second =
        discovered.equals(hinted) ? first : Attempt.run(pairing, discovered, guide.sums());
    if (!second.isRefuted()) {
      return conclude(second);
    }
    boolean firstIsCloser =
        first.outcome().refutations().size() <= second.outcome().refutations().size();
    return withGuessedMachines(pairing, hinted)
        .map(guessed -> Attempt.run(pairing, guessed, guide.sums()))
        .filter(third -> !third.isRefuted())
        .map(Equivalence::conclude)
        .orElseGet(() -> Diagnosis.of(firstIsCloser ? first : second));
  }

  /** Merged registers can only be placed once the codes are known, and the reverse. */
  private static Optional<Correspondence> withGuessedMachines(
      Pairing pairing, Correspondence byName) {
    if (!byName.machines().isEmpty()) {
      return Optional.empty();
    }
    Optional<Correspondence> guess =
        Optional.of(MachineGuess.of(pairing, byName.links()))
            .filter(found -> !found.machines().isEmpty());
    for (int round = 0; round < 2; round++) {
      guess = guess.flatMap(found -> CodeClosure.of(pairing, Discovery.complete(pairing, found)));
    }
    return guess;
  }

  private static Conclusion conclude(Attempt attempt) {
    if (!attempt.outcome().isProved()) {
      return Diagnosis.undecided(
          "the budget ran out for ",
          attempt.outcome().open().intStream().mapToObj(attempt.points()::get).toList());
    }
    Pairing pairing = attempt.product().pairing();
    List<Note> notes = new ArrayList<>();
    Verdict verdict = Verdict.PROVED;
    for (Machine machine : attempt.correspondence().machines()) {
      if (!machine.coversEveryCode()) {
        Location location =
            pairing.reference().states().get(machine.oldBits().get(0)).identity().location();
        Optional<String> start = MachineStart.describe(pairing, attempt.correspondence(), machine);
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
