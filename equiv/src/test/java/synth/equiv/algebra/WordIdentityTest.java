package synth.equiv.algebra;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.equiv.model.Datapath;
import synth.ir.annotation.hint.SumStructure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.truth.Truth6;

class WordIdentityTest {
  private static final int INPUTS = 6;
  private static final int WIDTH = 6;

  private final Random random = new Random(1);

  /** A hint that merges an inner sum into an outer one is false if the inner one overflows. */
  @Test
  void aMergedSumIsProvedOnlyIfItIsEqualForEveryInput() {
    int proved = 0;
    int unequal = 0;
    for (int trial = 0; trial < 1500; trial++) {
      List<List<Integer>> inner = randomColumns(random.nextInt(2, 5));
      List<List<Integer>> outer = randomColumns(WIDTH);
      boolean signed = random.nextBoolean();
      int shift = random.nextInt(2);
      List<List<Integer>> nested = new ArrayList<>();
      List<List<Integer>> merged = new ArrayList<>();
      for (int column = 0; column < WIDTH; column++) {
        nested.add(new ArrayList<>(outer.get(column)));
        merged.add(new ArrayList<>(outer.get(column)));
        int bit = column - shift;
        if (bit >= 0 && (bit < inner.size() || signed)) {
          nested.get(column).add(Aig.literal(1 + INPUTS + Math.min(bit, inner.size() - 1)));
          merged.get(column).addAll(bit < inner.size() ? inner.get(bit) : List.of());
        }
      }
      Aig aig = new Aig();
      Aigs.addInputs(aig, INPUTS);
      Datapath first = build(aig, List.of(inner, nested));
      Datapath second = build(aig, List.of(merged));
      int[] same = IntStream.range(0, aig.nodeCount()).map(Aig::literal).toArray();
      WordIdentity identity =
          new WordIdentity(
              DatapathView.of(first, same),
              first.words().get(1),
              DatapathView.of(second, same),
              second.words().get(0),
              0);
      boolean isEqual = holdsEverywhere(aig, identity);
      boolean isProved = identity.prove(aig, identity.sharedNodes());
      assertTrue(isEqual || !isProved, "trial " + trial);
      proved += isProved ? 1 : 0;
      unequal += isEqual ? 0 : 1;
    }
    assertTrue(proved > 100 && unequal > 100, proved + " proved, " + unequal + " unequal");
  }

  private List<List<Integer>> randomColumns(int width) {
    return IntStream.range(0, width)
        .map(column -> random.nextInt(column < 2 ? 4 : 2))
        .mapToObj(height -> random.ints(height, 1, 2 * INPUTS + 2).boxed().toList())
        .toList();
  }

  private static Datapath build(Aig aig, List<List<List<Integer>>> heaps) {
    SumStructure structure =
        new SumStructure(
            IntStream.range(0, INPUTS).mapToObj(Integer::toString).toList(),
            heaps.stream()
                .<SumStructure.Step>map(columns -> new SumStructure.Heap(columns, List.of()))
                .toList());
    return HintedDatapath.build(structure, aig, name -> aig.input(Integer.parseInt(name)))
        .datapath();
  }

  private static boolean holdsEverywhere(Aig aig, WordIdentity identity) {
    Simulation simulation = new Simulation(aig);
    IntStream.range(0, INPUTS).forEach(input -> simulation.setInput(input, Truth6.variable(input)));
    simulation.run();
    return identity.equalities().stream()
        .allMatch(pair -> simulation.value(pair.first()) == simulation.value(pair.second()));
  }
}
