package synth.equiv.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.sat.Verdict;
import synth.logic.truth.Truth6;

/** The engines that take inner nodes for free variables. */
class CutPointProofsTest {
  private static final int INPUTS = 6;
  private static final int CONFLICTS = 100;

  private final Random random = new Random(1);

  @Test
  void aWindowProvesACarryOnTopOfDeepLogic() {
    Aig aig = new Aig();
    int[] bits = Aigs.addInputs(aig, 128);
    for (int step = 0; step < 2000; step++) {
      int mixed = aig.and(bits[random.nextInt(128)], Aig.not(bits[random.nextInt(128)]));
      bits[step % 128] = aig.xor(bits[step % 128], mixed);
    }
    int[] operands = IntStream.of(bits).map(bit -> aig.xor(bit, aig.addInput())).toArray();
    int ripple = Aig.FALSE;
    for (int bit = 0; bit < 128; bit += 2) {
      ripple = aig.mux(aig.xor(operands[bit], operands[bit + 1]), ripple, operands[bit]);
    }
    int[] group = lookAhead(aig, operands, 0, 128);
    WindowProof windows = new WindowProof(aig);
    assertTrue(windows.provesEqual(ripple, group[0], CONFLICTS));
    assertFalse(windows.provesEqual(ripple, aig.or(group[0], group[1]), CONFLICTS));
  }

  @Test
  void theDiagramOfOneCarryServesTheNextButNotItsNeighbour() {
    Aig aig = new Aig();
    int[] bits = Aigs.addInputs(aig, 128);
    int[] ripple = new int[65];
    for (int column = 0; column < 64; column++) {
      int first = bits[2 * column];
      ripple[column + 1] = aig.mux(aig.xor(first, bits[2 * column + 1]), ripple[column], first);
    }
    WindowProof windows = new WindowProof(aig);
    int[] low = lookAhead(aig, bits, 0, 64);
    int[] all = lookAhead(aig, bits, 0, 128);
    assertFalse(windows.extendsEarlierProof(ripple[64], all[0], CONFLICTS));
    assertTrue(windows.provesEqual(ripple[32], low[0], CONFLICTS));
    assertFalse(windows.extendsEarlierProof(ripple[64], aig.or(all[0], all[1]), CONFLICTS));
    assertTrue(windows.extendsEarlierProof(ripple[64], all[0], CONFLICTS));
  }

  /** Wide ANDs are 1 too rarely for simulation, and SAT cannot steer the parities below. */
  @Test
  void oneLocalAnswerLeavesOnlyTheEqualAmongRareNodes() {
    Aig aig = new Aig();
    int[] bits = Aigs.addInputs(aig, 96);
    for (int step = 0; step < 3000; step++) {
      int mixed = aig.and(bits[random.nextInt(96)], Aig.not(bits[random.nextInt(96)]));
      bits[step % 96] = aig.xor(aig.xor(bits[step % 96], bits[(step + 37) % 96]), mixed);
    }
    for (int key : Aigs.addInputs(aig, 5)) {
      Arrays.setAll(bits, bit -> aig.xor(bits[bit], key));
    }
    int[] rising = new int[40];
    for (int start = 0; start < rising.length; start++) {
      rising[start] = Arrays.stream(bits, start, start + 48).reduce(Aig.TRUE, aig::and);
    }
    int falling = IntStream.range(0, 48).map(at -> bits[20 + 47 - at]).reduce(Aig.TRUE, aig::and);
    BitSet shared = new BitSet();
    Arrays.stream(bits).map(Aig::node).forEach(shared::set);
    WindowSat local = new WindowSat(aig, shared);
    assertEquals(Verdict.SATISFIABLE, local.differ(falling, Aig.FALSE, Window.MOST_GATES, 2000));
    assertEquals(
        List.of(rising[20]),
        Arrays.stream(rising).filter(twin -> local.agree(falling, twin)).boxed().toList());
    assertEquals(Verdict.UNSATISFIABLE, local.differ(falling, rising[20], Window.MOST_GATES, 2000));
  }

  @Test
  void windowsAndSweepsAboveACutFindOnlyTrueEqualities() {
    int found = 0;
    for (int trial = 0; trial < 30; trial++) {
      Aig aig = new Aig();
      Aigs.addInputs(aig, INPUTS);
      while (aig.andCount() < 60) {
        aig.and(random.nextInt(2, 2 * aig.nodeCount()), random.nextInt(2, 2 * aig.nodeCount()));
      }
      Simulation all = new Simulation(aig);
      IntStream.range(0, INPUTS).forEach(input -> all.setInput(input, Truth6.variable(input)));
      all.run();
      WindowProof windows = new WindowProof(aig);
      WindowSat local = new WindowSat(aig, new BitSet());
      for (int pair = 0; pair < 200; pair++) {
        int first = random.nextInt(2, 2 * aig.nodeCount());
        int second = random.nextInt(2, 2 * aig.nodeCount());
        assertTrue(
            all.value(first) == all.value(second)
                || !(windows.provesEqual(first, second, CONFLICTS)
                    || local.differ(first, second, Window.MOST_GATES, CONFLICTS)
                        == Verdict.UNSATISFIABLE));
      }
      int[] nodes = IntStream.range(0, aig.nodeCount()).toArray();
      BitSet cut = new BitSet();
      random.ints(5, INPUTS + 1, 30).forEach(cut::set);
      List<Lemmas.Equality> equalities =
          CutPointSweep.run(
              aig,
              IntStream.of(nodes).map(Aig::literal).toArray(),
              cut,
              new BitSet(),
              Assumption.NONE,
              new SatEngine.Limits(100, 0),
              nodes);
      equalities.forEach(pair -> assertEquals(all.value(pair.first()), all.value(pair.second())));
      found += equalities.size();
    }
    assertTrue(found > 100, found + " equalities");
  }

  /** Whether the columns of some pairs of bits generate a carry, and whether they propagate one. */
  private static int[] lookAhead(Aig aig, int[] bits, int from, int to) {
    if (to - from == 2) {
      return new int[] {aig.and(bits[from], bits[from + 1]), aig.or(bits[from], bits[from + 1])};
    }
    int[] low = lookAhead(aig, bits, from, (from + to) / 2);
    int[] high = lookAhead(aig, bits, (from + to) / 2, to);
    return new int[] {aig.or(high[0], aig.and(high[1], low[0])), aig.and(high[1], low[1])};
  }
}
