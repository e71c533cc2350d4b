package synth.logic.collapse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;
import synth.logic.collapse.DenseRegions.Region;
import synth.logic.cover.DivisorExtraction;
import synth.logic.cover.IrredundantCover;
import synth.logic.edit.AigEditor;
import synth.logic.edit.LevelLimits;

/**
 * Resynthesises {@link DenseRegions} from their functions alone, which local moves cannot do. A
 * region is collapsed to BDDs, sifted, and built anew by {@link Decomposition}, or if that saves
 * nothing, from irredundant covers with their common divisors extracted.
 */
public final class Collapsing {
  /**
   * How hard to try.
   *
   * @param tolerance how many times larger than the old form a new one may start, and still be
   *     worth improving
   */
  public record Options(int maxInputs, double tolerance) {}

  private static final int BDD_NODES_PER_GATE = 100;

  /** Sifting seldom shrinks a diagram of few variables by more than this. */
  private static final int SIFTING_GAIN = 4;

  /** Factoring and sharing seldom shrink a cover by more than this. */
  private static final int LITERALS_PER_GATE = 8;

  private record Replacement(Region region, Aig form) {}

  private final Aig aig;
  private final Options options;
  private final BiFunction<Aig, LevelLimits, Aig> improve;
  private final List<Replacement> accepted = new ArrayList<>();
  private Aig best;
  private int leastCost;

  private Collapsing(Aig aig, Options options, BiFunction<Aig, LevelLimits, Aig> improve) {
    this.aig = aig;
    this.options = options;
    this.improve = improve;
    best = aig;
    leastCost = AigEditor.cost(aig);
  }

  /**
   * An equivalent of a compact graph that costs no more and keeps to the limits. Each promising new
   * form is given to {@code improve} before it is judged.
   */
  public static Aig run(
      Aig aig, LevelLimits limits, Options options, BiFunction<Aig, LevelLimits, Aig> improve) {
    Collapsing collapsing = new Collapsing(aig, options, improve);
    int[] boundaryLevels = limits.boundaryLevels(aig);
    for (Region region : DenseRegions.find(aig, options.maxInputs())) {
      collapsing.rebuild(
          region,
          new LevelLimits(
              pick(boundaryLevels, region.inputs()), pick(boundaryLevels, region.roots())));
    }
    return Aigs.compact(collapsing.best);
  }

  private static int[] pick(int[] values, int[] nodes) {
    return Arrays.stream(nodes).map(node -> values[node]).toArray();
  }

  private void rebuild(Region region, LevelLimits limits) {
    int inputs = region.inputs().length;
    double affordable = options.tolerance() * region.ownGates();
    try {
      Bdd bdd = new Bdd(BDD_NODES_PER_GATE * region.aig().andCount());
      int[] functions = collapse(region.aig(), bdd);
      if (bdd.size(functions) > SIFTING_GAIN * affordable) {
        return;
      }
      bdd.sift(functions);
      if (bdd.size(functions) <= affordable
          && !accept(region, decompose(bdd, functions, inputs), limits)) {
        factor(bdd, functions, inputs, LITERALS_PER_GATE * affordable)
            .ifPresent(form -> accept(region, form, limits));
      }
    } catch (NodeLimitException e) {
      // The region has no small BDD, so it keeps its form.
    }
  }

  /** Judges a form in place, where it loses the old one's sharing with other logic. */
  private boolean accept(Region region, Aig form, LevelLimits limits) {
    if (form.andCount() > options.tolerance() * region.ownGates()) {
      return false;
    }
    Aig improved = improve.apply(form, limits);
    accepted.add(new Replacement(region, improved));
    Aig whole = limits.areMetBy(improved) ? assemble() : best;
    int cost = AigEditor.cost(whole);
    if (cost < leastCost) {
      best = whole;
      leastCost = cost;
      return true;
    }
    accepted.remove(accepted.size() - 1);
    return false;
  }

  private Aig assemble() {
    Aig result = new Aig();
    int[] images = Aigs.copyInputs(aig, result);
    boolean[] replaced = new boolean[images.length];
    for (Replacement replacement : accepted) {
      int[] roots = replacement.region().roots();
      int[] outputs =
          Aigs.append(replacement.form(), pick(images, replacement.region().inputs()), result);
      for (int index = 0; index < roots.length; index++) {
        images[roots[index]] = outputs[index];
        replaced[roots[index]] = true;
      }
    }
    for (int node = 1 + aig.inputCount(); node < images.length; node++) {
      images[node] = replaced[node] ? images[node] : Aigs.copyAnd(aig, node, images, result);
    }
    Aigs.copyOutputs(aig, images, result);
    return result;
  }

  private static int[] collapse(Aig region, Bdd bdd) {
    int[] images = new int[region.nodeCount()];
    for (int node = 1; node < images.length; node++) {
      images[node] =
          region.isInput(node)
              ? bdd.variable(region.inputIndex(node))
              : Aigs.copyAnd(region, node, images, bdd);
    }
    return Arrays.stream(Aigs.outputs(region)).map(output -> Aigs.image(images, output)).toArray();
  }

  private static Aig decompose(Bdd bdd, int[] functions, int inputs) {
    Aig form = new Aig();
    Aigs.addInputs(form, inputs);
    Decomposition decomposition = new Decomposition(bdd, form);
    for (int function : functions) {
      form.addOutput(decomposition.build(function));
    }
    return Aigs.compact(form);
  }

  private static Optional<Aig> factor(Bdd bdd, int[] functions, int inputs, double literalLimit) {
    IrredundantCover.Finder finder = new IrredundantCover.Finder(bdd);
    List<IrredundantCover> covers = new ArrayList<>();
    for (int function : functions) {
      IrredundantCover ones = finder.between(function, function);
      IrredundantCover zeros = finder.between(Bdd.not(function), Bdd.not(function));
      covers.add(zeros.literalCount() < ones.literalCount() ? zeros : ones);
    }
    if (covers.stream().mapToLong(IrredundantCover::literalCount).sum() > literalLimit) {
      return Optional.empty();
    }
    Aig form = new Aig();
    int[] sums =
        DivisorExtraction.build(
            covers.stream().map(IrredundantCover::cubes).toList(),
            Aigs.addInputs(form, inputs),
            form);
    for (int index = 0; index < sums.length; index++) {
      form.addOutput(Aig.notIf(sums[index], covers.get(index).function() != functions[index]));
    }
    return Optional.of(Aigs.compact(form));
  }
}
