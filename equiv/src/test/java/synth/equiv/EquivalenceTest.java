package synth.equiv;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import synth.base.Workers;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.Prover;
import synth.equiv.guide.Guide;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.equiv.model.Subject;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.ComparePoints;
import synth.equiv.proof.InductionStep;
import synth.equiv.trace.Counterexample;
import synth.ir.Design;
import synth.ir.format.NetlistText;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;

/** Verdicts on designs in the IR's text form, with no front end. */
class EquivalenceTest {
  private static final Library LIBRARY = GenericLibrary.load();

  private static Conclusion check(String reference, String candidate) {
    return Equivalence.check(
        design(reference), design(candidate), LIBRARY, Guide.NONE, Workers.SINGLE);
  }

  /** A module with the inputs a, b and c, whose output is the cell y. */
  private static Design design(String cells) {
    return Design.of(
        NetlistText.parse(
                """
        module "top"
        %%a = input 1 name "a"
        %%b = input 1 name "b"
        %%c = input 1 name "c"
        %s
        port output "y" %%y
        """
                    .formatted(cells.replace("; ", "\n")))
            .compact());
  }

  private static void assertVerdict(Verdict expected, String reference, String candidate) {
    Conclusion conclusion = check(reference, candidate);
    assertEquals(expected, conclusion.verdict(), conclusion.notes()::toString);
  }

  @Test
  void aDifferenceComesWithItsInputs() {
    Counterexample trace =
        check("%y = bitwise or %a %b", "%y = bitwise xor %a %b").counterexample().orElseThrow();
    assertEquals("output 'y' is 1 in the reference but 0 in the netlist", trace.describe());
    trace.inputs().stream()
        .filter(wave -> !wave.name().equals("c"))
        .forEach(wave -> assertEquals("1", wave.values().get(trace.steps() - 1)));
  }

  @Test
  void xIsFreeOnlyInTheReference() {
    String loose = "%y = bitwise and %a x";
    assertVerdict(Verdict.PROVED, loose, "%y = bitwise and %a %b");
    assertVerdict(Verdict.DIFFERENT, loose, "%y = bitwise or %a %b");
    assertVerdict(Verdict.DIFFERENT, "%y = bitwise and %a %b", loose);
  }

  @Test
  void zIsAValueOfItsOwn() {
    assertVerdict(Verdict.DIFFERENT, "%y = tri_state %a %b", "%y = bitwise and %a %b");
    assertVerdict(
        Verdict.PROVED, "%y = tri_state %a %b", "%d = bitwise and %a %b; %y = tri_state %a %d");
  }

  @Test
  void driversMayFightOnlyWhereTheReferenceLetsThem() {
    String bus =
        "%s = tri_state 1 %a; %t = tri_state %b %c; %w = bus wire {%s %t} name \"w\"; %y = bitwise or %w %b";
    assertVerdict(Verdict.PROVED, bus, bus);
    assertVerdict(Verdict.PROVED, bus, "%y = bitwise or %a %b");
    assertVerdict(Verdict.DIFFERENT, "%y = bitwise or %a %b", bus);
  }

  @Test
  void storageMustBeOfTheSameKindAndOnTheSameControls() {
    String flop = "%y = register %a 1 %b %c 0 x name \"r\"";
    assertVerdict(
        Verdict.PROVED,
        flop,
        "%n = not %b; %r = register %a 1 %n 0 %c x name \"other\"; %y = not %r");
    assertVerdict(Verdict.DIFFERENT, flop, "%y = latch %a %b %c 0 x name \"r\"");
    assertVerdict(Verdict.DIFFERENT, flop, "%n = not %a; %y = register %n 1 %b %c 0 x name \"r\"");
    assertVerdict(Verdict.DIFFERENT, flop, "%y = register %a 1 %b 0 %c x name \"r\"");
  }

  @Test
  void aProofThatRunsOutNamesTheOperatorsThatItDidNotMatch() {
    String sum = "%s:3 = arithmetic add {%a %b %c} {%c %a %b} any at \"t.v\":4:1; ";
    String product = "%p:3 = arithmetic multiply %s {%b %c %a} any at \"t.v\":5:1; ";
    Pairing pairing =
        Pairing.of(
            Subject.of(design(sum + product + "%y = reduce xor %p")),
            Subject.of(design(sum + "%y = reduce xor %s")),
            LIBRARY);
    Correspondence none = new Correspondence(List.of(), List.of());
    Miter miter = new Miter(pairing, none);
    List<ComparePoint> points = ComparePoints.of(miter, none);
    FaninCone open = FaninCone.of(miter.aig(), points.get(0).goal());
    Prover.Outcome outcome =
        new Prover.Outcome(
            List.of(), IntList.of(0), miter.lemmas().unmatchedOperations(miter.aig(), open));
    assertEquals(
        List.of(
            "t.v:5: the proof stuck on this 3-bit multiplier, whose result it could not find in the netlist",
            "the budget ran out for output 'y'"),
        Diagnosis.outOfBudget(new InductionStep(none, miter, points, outcome, Optional.empty()))
            .notes()
            .stream()
            .map(Conclusion.Note::toString)
            .toList());
  }

  @Test
  void aRaceIsNoCounterexample() {
    Conclusion conclusion =
        check(
            "%y = register %a 1 %a 0 0 x name \"r\"",
            "%n = not %a; %y = register %a 1 %n 0 0 x name \"r\"");
    assertEquals(Verdict.UNDECIDED, conclusion.verdict());
  }
}
