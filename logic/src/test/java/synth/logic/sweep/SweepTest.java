package synth.logic.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;

class SweepTest {
  @Test
  void leavesNoTwoEqualNodes() {
    for (int seed = 0; seed < 20; seed++) {
      Aig aig = RandomAigs.graph(seed, 12, 300);
      Aig reduced = SatSweeper.reduce(aig, SatSweeper.Options.THOROUGH);
      assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(reduced));
      Set<String> functions = new HashSet<>();
      for (long[] table : RandomAigs.allTruthTables(reduced)) {
        assertTrue(functions.add(Arrays.toString(table)));
      }
    }
  }

  @Test
  void tellsApartWideGatesThatRandomPatternsNeverExcite() {
    Aig aig = new Aig();
    int[] inputs = Aigs.addInputs(aig, 40);
    int forwards = Aig.TRUE;
    int backwards = Aig.TRUE;
    for (int index = 0; index < 40; index++) {
      forwards = aig.and(forwards, inputs[index] ^ (index & 1));
      backwards = aig.and(backwards, inputs[39 - index] ^ (~index & 1));
    }
    aig.addOutput(forwards);
    aig.addOutput(backwards);
    Aig reduced = SatSweeper.reduce(aig, SatSweeper.Options.QUICK);
    assertEquals(reduced.output(0), reduced.output(1));
    assertEquals(39, reduced.andCount());
  }

  @Test
  void alternativesAreEqualEarlierAndUnread() {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
      Aig aig = RandomAigs.graph(seed, 6, 150);
      Aig swept = SatSweeper.reduce(aig, SatSweeper.Options.QUICK);
      ChoiceAig choices = StructuralChoices.merge(List.of(swept, aig), SatSweeper.Options.QUICK);
      Aig merged = choices.aig();
      assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(merged));
      long[][] tables = RandomAigs.allTruthTables(merged);
      Set<Integer> read = new HashSet<>();
      Arrays.stream(Aigs.outputs(merged)).forEach(output -> read.add(Aig.node(output)));
      for (int node = merged.nodeCount() - 1; merged.isAnd(node); node--) {
        read.add(Aig.node(merged.fanin0(node)));
        read.add(Aig.node(merged.fanin1(node)));
      }
      for (int node = 1; node < merged.nodeCount(); node++) {
        int alternative = choices.alternative(node);
        if (alternative != Aig.FALSE) {
          found++;
          assertTrue(Aig.node(alternative) < node);
          assertTrue(read.add(Aig.node(alternative)));
          assertArrayEquals(tables[2 * node], tables[alternative]);
        }
      }
    }
    assertTrue(found > 40);
  }
}
