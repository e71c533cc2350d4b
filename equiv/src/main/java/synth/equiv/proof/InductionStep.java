package synth.equiv.proof;

import java.util.Comparator;
import java.util.List;
import synth.base.Workers;
import synth.equiv.engine.GoalGroups;
import synth.equiv.engine.Prover;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.ir.annotation.SumStructure;

/** An inductive proof under one correspondence, and how far it got. Goals index {@code points}. */
public record InductionStep(
    Correspondence correspondence, Miter miter, List<ComparePoint> points, Prover.Outcome outcome) {
  public static InductionStep run(
      Pairing pairing,
      Correspondence correspondence,
      List<SumStructure> sums,
      DeadRegisters dead,
      Workers workers) {
    Miter miter = new Miter(pairing, correspondence, sums);
    List<ComparePoint> points =
        dead.relax(ComparePoints.of(miter, correspondence), miter, correspondence);
    int[] goals = points.stream().mapToInt(ComparePoint::goal).toArray();
    return new InductionStep(
        correspondence,
        miter,
        points,
        GoalGroups.prove(miter.aig(), goals, miter.lemmas(), GoalGroups.USUAL_SIZE, workers));
  }

  /** The points that were found to differ, in the order in which differences are best explained. */
  public List<ComparePoint> refuted() {
    return outcome.refutations().stream()
        .map(refutation -> points.get(refutation.goal()))
        .sorted(Comparator.comparing(ComparePoint::aspect))
        .toList();
  }

  public boolean isRefuted() {
    return !outcome.refutations().isEmpty();
  }
}
