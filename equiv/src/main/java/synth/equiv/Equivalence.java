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
import synth.equiv.match.Discovery;
import synth.equiv.match.HintedMatch;
import synth.equiv.match.Link;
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
  public static Conclusion check(
      Design reference, Design candidate, Library library, Guide guide, Workers workers) {
    Pairing pairing = Pairing.of(reference, candidate, library);
    if (!pairing.misfits().isEmpty()) {
      return Conclusion.of(
          Verdict.DIFFERENT,
          pairing.misfits().stream()
              .map(misfit -> new Note(misfit.location(), misfit.text()))
              .toList());
    }
    Correspondence hinted = HintedMatch.of(pairing, guide);
    List<Attempt> refuted = new ArrayList<>();
    for (Supplier<Optional<Correspondence>> guess : guesses(pairing, hinted, guide)) {
      Optional<Attempt> attempt =
          guess
              .get()
              .filter(
                  found -> refuted.stream().noneMatch(old -> old.correspondence().equals(found)))
              .map(found -> Attempt.run(pairing, found, guide.sums(), workers));
      if (attempt.isPresent() && !attempt.get().isRefuted()) {
        return conclude(attempt.get());
      }
      attempt.ifPresent(refuted::add);
    }
    return Diagnosis.of(closest(refuted, hinted));
  }

  /** Ways to pair the stored bits, likeliest first. A netlist with a guide has sound names. */
  private static List<Supplier<Optional<Correspondence>>> guesses(
      Pairing pairing, Correspondence hinted, Guide guide) {
    List<Supplier<Optional<Correspondence>>> guesses = new ArrayList<>();
    guesses.add(() -> Optional.of(hinted));
    guesses.add(() -> Optional.of(Discovery.complete(pairing, hinted)));
    if (guide.equals(Guide.NONE)) {
      List<Link> nameless = Collections.nCopies(hinted.links().size(), Link.FREE);
      guesses.add(
          () -> Optional.of(Discovery.complete(pairing, new Correspondence(nameless, List.of()))));
      guesses.add(() -> withGuessedMachines(pairing, hinted));
    }
    return guesses;
  }

  /** The attempt that explains a difference best. A guessed machine would only blur it. */
  private static Attempt closest(List<Attempt> refuted, Correspondence hinted) {
    return refuted.stream()
        .filter(attempt -> attempt.correspondence().machines().equals(hinted.machines()))
        .min(
            Comparator.comparingInt(
                attempt -> attempt.outcome().refutations().size() + freeBits(attempt)))
        .orElseThrow();
  }

  private static int freeBits(Attempt attempt) {
    return Collections.frequency(attempt.correspondence().links(), Link.FREE);
  }

  /** Merged registers can only be placed once the codes are known, and the reverse. */
  private static Optional<Correspondence> withGuessedMachines(
      Pairing pairing, Correspondence byName) {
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
