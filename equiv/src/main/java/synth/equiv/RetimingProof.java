package synth.equiv;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Workers;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.guide.Guide;
import synth.equiv.model.Model;
import synth.equiv.model.Subject;
import synth.equiv.retime.RetimedDesign;
import synth.ir.Design;
import synth.liberty.Library;
import synth.logic.aig.Aig;

/**
 * Proves a retimed netlist in three steps for each round: the reference against the design before
 * the moves, the moves themselves, and the design after them against the netlist. The guide gives
 * the design in the middle, and nothing of it is taken on trust.
 */
record RetimingProof(Subject reference, Subject candidate, Library library, Workers workers) {
  Conclusion check(Guide guide) {
    List<Note> doubts;
    try {
      Conclusion conclusion = prove(guide);
      if (conclusion.verdict() != Verdict.DIFFERENT) {
        return conclusion;
      }
      doubts = conclusion.notes();
    } catch (IllegalArgumentException | IndexOutOfBoundsException | InputException fault) {
      doubts =
          List.of(
              new Note(Location.NONE, "the guide's retiming is not valid: " + fault.getMessage()));
    }
    // It may be the guide that is wrong, so a difference counts only between the two real designs.
    Conclusion direct = compare(reference, candidate, guide);
    return direct.verdict() == Verdict.UNDECIDED
        ? Conclusion.of(Verdict.UNDECIDED, doubts).restingOn(Verdict.UNDECIDED, direct.notes())
        : direct;
  }

  private Conclusion prove(Guide guide) {
    List<Conclusion> steps = new ArrayList<>();
    Subject earlier = reference;
    int cycles = 0;
    for (Design shells : guide.retimed()) {
      RetimedDesign moved = RetimedDesign.of(shells);
      Guide hints =
          steps.isEmpty()
              ? Guide.of(moved.before())
              : Guide.since(earlier.design(), moved.before());
      Subject after = new Subject(moved.after(), reference.parameters(), reference.isVerilog());
      steps.add(
          compare(earlier, new Subject(moved.before(), Map.of(), reference.isVerilog()), hints)
              .restingOn(Verdict.UNDECIDED, loadingUnknowns(moved, after)));
      earlier = after;
      cycles += moved.cycles();
    }
    steps.add(compare(earlier, candidate, guide));
    List<Verdict> verdicts = steps.stream().map(Conclusion::verdict).toList();
    Verdict worst =
        Stream.of(Verdict.DIFFERENT, Verdict.UNDECIDED)
            .filter(verdicts::contains)
            .findFirst()
            .orElse(Verdict.PROVED);
    return Conclusion.of(
            worst, steps.stream().flatMap(step -> step.notes().stream()).distinct().toList())
        .restingOn(Verdict.PROVED, start(cycles));
  }

  private Conclusion compare(Subject earlier, Subject later, Guide hints) {
    return Equivalence.check(earlier, later, library, hints.withoutRetiming(), workers);
  }

  private static List<Note> start(int cycles) {
    String loads = cycles == 1 ? "one clock cycle that loads" : cycles + " clock cycles that load";
    return cycles == 0
        ? List.of()
        : List.of(
            new Note(
                Location.NONE,
                "registers were retimed forwards, so the designs are equal after "
                    + loads
                    + " them"));
  }

  /** An X that one register stores is one value, but the registers that replace it choose apart. */
  private List<Note> loadingUnknowns(RetimedDesign moved, Subject after) {
    return Diagnosis.shortened(
        Model.of(after, Model.Role.REFERENCE, library, Set.of()).states().stream()
            .filter(bit -> moved.registers().contains(bit.name()))
            .filter(
                bit ->
                    bit.controls().signals().stream()
                        .anyMatch(signal -> signal.unknown() != Aig.FALSE))
            .map(
                bit ->
                    new Note(
                        bit.identity().location(),
                        bit.describe() + " is in retimed logic, and may load an X"))
            .toList());
  }
}
