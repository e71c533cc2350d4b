package synth.equiv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import synth.base.Location;
import synth.base.Workers;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.guide.ChangedName;
import synth.equiv.guide.Guide;
import synth.equiv.match.Correspondence;
import synth.equiv.match.FunctionalMatch;
import synth.equiv.match.HintedMatch;
import synth.equiv.match.InterfaceFindings;
import synth.equiv.match.Pairing;
import synth.equiv.match.ReencodedMachine;
import synth.equiv.match.RegisterCopies;
import synth.equiv.match.StaleRegisters;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Subject;
import synth.equiv.model.Ternary;
import synth.equiv.proof.CodeClosure;
import synth.equiv.proof.CopyBaseCase;
import synth.equiv.proof.DeadRegisters;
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
  private final Guide guide;
  private final Workers workers;

  private Equivalence(Guide guide, Workers workers) {
    this.guide = guide;
    this.workers = workers;
  }

  /** Both designs have been through inference; the library gives their cells' behaviour. */
  public static Conclusion check(
      Design reference, Design candidate, Library library, Guide guide, Workers workers) {
    return check(Subject.of(reference), Subject.of(candidate), library, guide, workers);
  }

  /** The same for designs that were read from files. */
  public static Conclusion check(
      Subject reference, Subject candidate, Library library, Guide guide, Workers workers) {
    if (guide.scan().isPresent()) {
      return new ScanProof(reference, candidate, library, workers).check(guide, guide.scan().get());
    } else if (!guide.retimed().isEmpty()) {
      return new RetimingProof(reference, candidate, library, workers).check(guide);
    }
    Subject restored =
        new Subject(
            ChangedName.undo(guide.names(), candidate.design()),
            candidate.parameters(),
            candidate.isVerilog());
    Pairing pairing = StaleRegisters.refresh(Pairing.of(reference, restored, library), guide);
    InterfaceFindings findings = pairing.interfaces().findings();
    if (!findings.differences().isEmpty()) {
      return Conclusion.of(Verdict.DIFFERENT, notes(findings.differences()));
    } else if (!findings.ambiguities().isEmpty()) {
      return Conclusion.of(Verdict.UNDECIDED, notes(findings.ambiguities()));
    }
    Conclusion conclusion =
        ModuleProof.succeeds(pairing, library, guide, workers)
            ? Conclusion.of(Verdict.PROVED, List.of())
            : new Equivalence(guide, workers).decide(pairing);
    return conclusion
        .restingOn(Verdict.PROVED, premises(pairing))
        .restingOn(Verdict.UNDECIDED, notes(findings.assumptions()));
  }

  /** Whether a pairing is proved whatever drives it, and from any power-up state. */
  static boolean holdsAlways(Pairing pairing, Guide guide, Workers workers) {
    return pairing.interfaces().findings().isEmpty()
        && new Equivalence(guide, workers)
            .prove(pairing, new ArrayList<>())
            .map(Equivalence::conclude)
            .filter(found -> found.verdict() == Verdict.PROVED && found.notes().isEmpty())
            .isPresent();
  }

  private static List<Note> notes(List<InterfaceFindings.Finding> findings) {
    return Diagnosis.shortened(
        findings.stream().map(finding -> new Note(finding.location(), finding.text())).toList());
  }

  /** What the sources ask a proof to take on trust. */
  private static List<Note> premises(Pairing pairing) {
    Stream<Note> claims =
        Stream.of(pairing.reference(), pairing.candidate())
            .flatMap(model -> model.declarations().assumptions().stream())
            .map(
                claim ->
                    new Note(
                        claim.location(),
                        "the proof assumes that this case is "
                            + claim.kind().name().toLowerCase(Locale.ROOT)
                            + ", which logic alone does not make it"));
    Stream<Note> boxes =
        pairing.reference().declarations().boxes().stream()
            .filter(box -> !box.isPhysicalOnly())
            .map(box -> "'" + box.module() + "'")
            .distinct()
            .reduce((first, second) -> first + ", " + second)
            .map(
                modules ->
                    new Note(
                        Location.NONE,
                        "the proof assumes that black boxes behave alike in both designs: "
                            + modules))
            .stream();
    return Stream.concat(claims, boxes).distinct().toList();
  }

  private Conclusion decide(Pairing pairing) {
    List<InductionStep> refuted = new ArrayList<>();
    return prove(pairing, refuted)
        .map(Equivalence::conclude)
        .or(() -> proveWithCopies(pairing))
        .or(
            () ->
                pairing
                    .withoutClockGates()
                    .flatMap(
                        ungated ->
                            prove(ungated, new ArrayList<>())
                                .map(Equivalence::conclude)
                                .or(() -> proveWithCopies(ungated))))
        .orElseGet(() -> Diagnosis.of(closest(refuted), guide.unreachable()));
  }

  /** Tries each way to pair the stored bits until one is not refuted, and lists those that are. */
  private Optional<InductionStep> prove(Pairing pairing, List<InductionStep> refuted) {
    Correspondence hinted = HintedMatch.of(pairing, guide);
    DeadRegisters dead =
        DeadRegisters.of(
            pairing.candidate(), guide, hinted.invertedIn(pairing.reference()), workers);
    for (Supplier<Optional<Correspondence>> guess : guesses(pairing, hinted)) {
      Optional<InductionStep> step =
          guess
              .get()
              .filter(
                  found -> refuted.stream().noneMatch(old -> old.correspondence().equals(found)))
              .map(found -> InductionStep.run(pairing, found, guide, dead, workers));
      if (step.isPresent() && !step.get().isRefuted()) {
        return step;
      }
      step.ifPresent(refuted::add);
    }
    return Optional.empty();
  }

  /** Proves the netlist with one register in place of each set of clones, if it has any. */
  private Optional<Conclusion> proveWithCopies(Pairing pairing) {
    RegisterCopies.Found found =
        RegisterCopies.find(pairing.candidate(), HintedMatch.of(pairing, guide));
    Model candidate = found.candidate();
    List<List<Integer>> groups = found.groups();
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    return prove(pairing.withCandidate(candidate.withTied(groups)), new ArrayList<>())
        // Registers that the reference lacks are no clones, and it says nothing of their start.
        .filter(
            step ->
                groups.stream()
                    .map(group -> group.get(0))
                    .allMatch(step.correspondence().matched()::get))
        .map(Equivalence::conclude)
        .map(
            conclusion -> {
              List<List<Integer>> unsettled = CopyBaseCase.unsettled(candidate, groups);
              return unsettled.isEmpty()
                  ? conclusion.restingOn(
                      Verdict.PROVED,
                      copies(
                          candidate,
                          groups,
                          "are equal from reset, or from when they are first written"))
                  : conclusion.restingOn(
                      Verdict.UNDECIDED,
                      copies(
                          candidate,
                          unsettled,
                          "are equal only on the assumption that they power up alike"));
            });
  }

  private static List<Note> copies(Model candidate, List<List<Integer>> groups, String condition) {
    return Diagnosis.shortened(
        groups.stream()
            .map(
                group -> {
                  StateElement first = candidate.states().get(group.get(0));
                  return new Note(
                      first.identity().location(),
                      "the " + group.size() + " copies of " + first.describe() + " " + condition);
                })
            .toList());
  }

  /** Ways to pair the stored bits, likeliest first. A netlist with a guide has sound names. */
  private List<Supplier<Optional<Correspondence>>> guesses(Pairing pairing, Correspondence hinted) {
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

  /** The refuted step that explains a difference best. A guessed machine would only blur it. */
  private static InductionStep closest(List<InductionStep> refuted) {
    Correspondence hinted = refuted.get(0).correspondence();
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
      return Diagnosis.outOfBudget(step);
    }
    Pairing pairing = step.miter().pairing();
    List<Note> notes = new ArrayList<>();
    step.reset()
        .ifPresent(
            levels ->
                notes.add(
                    new Note(Location.NONE, "the designs are equal from reset (" + levels + ")")));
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
    return Conclusion.of(verdict, notes)
        .restingOn(Verdict.PROVED, otherInitialValues(step))
        .restingOn(Verdict.UNDECIDED, ownLoops(step));
  }

  /** A loop of gates may oscillate, even if it decides no output. */
  private static List<Note> ownLoops(InductionStep step) {
    Pairing pairing = step.miter().pairing();
    BitSet matched = step.correspondence().matched();
    return Diagnosis.shortened(
        pairing
            .candidateLoopsWithNewNames()
            .filter(state -> !matched.get(state))
            .mapToObj(pairing.candidate().states()::get)
            .map(
                loop ->
                    new Note(
                        loop.identity().location(),
                        "only the netlist has a loop of gates through '"
                            + loop.name()
                            + "'; the proof assumes that it does not oscillate"))
            .toList());
  }

  /** Initial values are not built, so RTL that differs in them alone is the same hardware. */
  private static List<Note> otherInitialValues(InductionStep step) {
    Pairing pairing = step.miter().pairing();
    List<Note> notes = new ArrayList<>();
    for (int state = 0; state < pairing.reference().states().size(); state++) {
      StateElement bit = pairing.reference().states().get(state);
      StateLink link = step.correspondence().links().get(state);
      if (link.kind() == StateLink.Kind.CANDIDATE
          && !bit.initial().equals(Ternary.X)
          && pairing
              .candidate()
              .states()
              .get(link.index())
              .initial()
              .equals(bit.initial().invertedIf(!link.inverted()))) {
        notes.add(
            new Note(
                bit.identity().location(),
                bit.describe()
                    + " has another initial value in the netlist, which the proof ignores as silicon does"));
      }
    }
    return Diagnosis.shortened(notes);
  }
}
