package synth.passes.datapath.select;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.logic.aig.Aig;
import synth.passes.CostModel;
import synth.passes.datapath.ScratchAig;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;

/**
 * Multiplexers with one select line for each input. They can be an OR of ANDs or an AND of ORs,
 * which differ when no line is active, so no later pass can turn one into the other. The library's
 * costs decide here.
 */
public final class OneHot {
  /** Larger multiplexers take the shape that suits this size. */
  private static final int SAMPLE_INPUTS = 12;

  /** An AND of ORs if {@code dual}, whose first gates take {@code group} inputs each. */
  private record Shape(boolean dual, int group) {}

  private record Sample(Shape shape, int inputs) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(/* dual= */ false, /* group= */ 2),
          new Shape(/* dual= */ true, /* group= */ 2),
          new Shape(/* dual= */ false, /* group= */ 3));

  private final List<Shape> shapes;
  private final CostModel costs;
  private final Map<Sample, Double> areas = new HashMap<>();

  public OneHot(Style style, CostModel costs) {
    this.costs = costs;
    shapes = style == Style.SMALL ? SHAPES : SHAPES.subList(0, 2);
  }

  /**
   * The input whose line is active. One line is, or else the result is arbitrary, as it is for a
   * {@linkplain TimedAig#FREE free} input.
   */
  public int choose(TimedAig gates, int[] lines, int[] inputs) {
    Int2ObjectLinkedOpenHashMap<IntArrayList> linesOf = new Int2ObjectLinkedOpenHashMap<>();
    for (int index = 0; index < lines.length; index++) {
      if (inputs[index] != TimedAig.FREE && lines[index] != Aig.FALSE) {
        linesOf.computeIfAbsent(inputs[index], input -> new IntArrayList()).add(lines[index]);
      }
    }
    if (linesOf.size() <= 1) {
      return linesOf.isEmpty() ? TimedAig.FREE : linesOf.firstIntKey();
    } else if (linesOf.size() == 2) {
      return chooseOfTwo(gates, linesOf);
    }
    Shape shape = cheapestShape(linesOf);

    IntArrayList terms = new IntArrayList();
    linesOf.forEach(
        (input, own) -> {
          if (Aig.notIf(input, shape.dual) != Aig.FALSE) {
            terms.add(gates.and(gates.any(own.toIntArray()), Aig.notIf(input, shape.dual)));
          }
        });
    return Aig.notIf(anyInGroups(gates, terms, shape.group), shape.dual);
  }

  /** One select is enough, and it is that of the input with fewer or earlier lines. */
  private static int chooseOfTwo(
      TimedAig gates, Int2ObjectLinkedOpenHashMap<IntArrayList> linesOf) {
    int first = linesOf.firstIntKey();
    int second = linesOf.lastIntKey();
    int[] firstLines = linesOf.get(first).toIntArray();
    int[] secondLines = linesOf.get(second).toIntArray();
    boolean byFirst =
        firstLines.length != secondLines.length
            ? firstLines.length < secondLines.length
            : gates.latest(firstLines) <= gates.latest(secondLines);
    return byFirst
        ? gates.mux(gates.any(firstLines), first, second)
        : gates.mux(gates.any(secondLines), second, first);
  }

  /** The lines of the constant that a shape gives by default cost nothing; the other's do. */
  private Shape cheapestShape(Int2ObjectLinkedOpenHashMap<IntArrayList> linesOf) {
    int zeros = linesOf.containsKey(Aig.FALSE) ? linesOf.get(Aig.FALSE).size() : 0;
    int ones = linesOf.containsKey(Aig.TRUE) ? linesOf.get(Aig.TRUE).size() : 0;
    int inputs =
        Math.min(SAMPLE_INPUTS, linesOf.size() - Integer.signum(zeros) - Integer.signum(ones));
    return ScratchAig.cheapest(
        shapes,
        shape ->
            areas.computeIfAbsent(new Sample(shape, inputs), this::area)
                * (1 + (shape.dual ? zeros : ones) / (2.0 * inputs)));
  }

  /** Lines serve many bits, so either polarity of theirs is taken to be there. */
  private double area(Sample sample) {
    return ScratchAig.area(
        sample.shape,
        costs,
        (scratch, shape) -> {
          TimedAig gates = scratch.gates();

          IntArrayList terms = new IntArrayList();
          for (int input = 0; input < sample.inputs; input++) {
            terms.add(
                gates.and(
                    Aig.notIf(gates.input(0), shape.dual), Aig.notIf(gates.input(0), shape.dual)));
          }
          return new int[] {Aig.notIf(anyInGroups(gates, terms, shape.group), shape.dual)};
        });
  }

  private static int anyInGroups(TimedAig gates, IntArrayList terms, int group) {
    int[] sorted = terms.toIntArray();
    if (group == 2) {
      return gates.any(sorted);
    }
    int[] groups = new int[(sorted.length + group - 1) / group];
    Arrays.setAll(
        groups,
        index ->
            gates.any(
                Arrays.copyOfRange(
                    sorted, index * group, Math.min(sorted.length, (index + 1) * group))));
    return gates.any(groups);
  }
}
