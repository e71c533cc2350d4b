package synth.equiv.proof;

import java.util.List;
import synth.base.Workers;
import synth.equiv.algebra.SumLemmas;
import synth.equiv.engine.CaseSplit;
import synth.equiv.engine.GoalGroups;
import synth.equiv.engine.Prover;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Pairing;
import synth.equiv.match.Product;
import synth.ir.annotation.SumStructure;

/** An inductive proof under one correspondence, and how far it got. Goals index {@code points}. */
public record Attempt(
    Correspondence correspondence, Product product, List<Point> points, Prover.Outcome outcome) {
  public static Attempt run(
      Pairing pairing, Correspondence correspondence, List<SumStructure> sums, Workers workers) {
    Product product = new Product(pairing, correspondence, sums);
    List<Point> points = Points.of(product, correspondence);
    CaseSplit.LemmaSource lemmas =
        (copy, images) ->
            new SumLemmas(
                copy,
                product.referenceDatapath().copied(images),
                product.otherDatapaths().stream().map(other -> other.copied(images)).toList());
    int[] goals = points.stream().mapToInt(Point::goal).toArray();
    return new Attempt(
        correspondence,
        product,
        points,
        GoalGroups.prove(product.aig(), goals, lemmas, GoalGroups.USUAL_SIZE, workers));
  }

  public boolean isRefuted() {
    return !outcome.refutations().isEmpty();
  }
}
