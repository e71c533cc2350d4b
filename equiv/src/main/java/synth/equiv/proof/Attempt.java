package synth.equiv.proof;

import java.util.List;
import synth.equiv.algebra.SumLemmas;
import synth.equiv.engine.Prover;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Pairing;
import synth.equiv.match.Product;
import synth.ir.SumStructure;

/** An inductive proof under one correspondence, and how far it got. Goals index {@code points}. */
public record Attempt(
    Correspondence correspondence, Product product, List<Point> points, Prover.Outcome outcome) {
  public static Attempt run(
      Pairing pairing, Correspondence correspondence, List<SumStructure> sums) {
    Product product = new Product(pairing, correspondence, sums);
    List<Point> points = Points.of(product, correspondence);
    SumLemmas lemmas =
        new SumLemmas(product.aig(), product.referenceDatapath(), product.otherDatapaths());
    int[] goals = points.stream().mapToInt(Point::goal).toArray();
    return new Attempt(correspondence, product, points, Prover.prove(product.aig(), goals, lemmas));
  }

  public boolean isRefuted() {
    return !outcome.refutations().isEmpty();
  }
}
