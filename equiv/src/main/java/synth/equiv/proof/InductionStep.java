package synth.equiv.proof;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import synth.base.Workers;
import synth.equiv.engine.GoalGroups;
import synth.equiv.engine.Prover;
import synth.equiv.guide.Guide;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;

/**
 * An inductive proof under one correspondence, and how far it got. Goals index {@code points}.
 *
 * @param reset the levels of the reset from which it holds, if it rests on an invariant
 */
public record InductionStep(
    Correspondence correspondence,
    Miter miter,
    List<ComparePoint> points,
    Prover.Outcome outcome,
    Optional<String> reset) {
  public static InductionStep run(
      Pairing pairing,
      Correspondence correspondence,
      Guide guide,
      DeadRegisters dead,
      Workers workers) {
    Miter miter = new Miter(pairing, correspondence, guide.sums());
    ResetInvariant invariant = new ResetInvariant(miter, correspondence, guide.unreachable());
    List<ComparePoint> points =
        invariant.apply(dead.relax(ComparePoints.of(miter, correspondence), miter, correspondence));
    int[] goals = points.stream().mapToInt(ComparePoint::goal).toArray();
    return new InductionStep(
        correspondence,
        miter,
        points,
        GoalGroups.prove(miter.aig(), goals, miter.lemmas(), GoalGroups.USUAL_SIZE, workers),
        invariant.start());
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
