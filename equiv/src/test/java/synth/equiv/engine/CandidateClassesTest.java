package synth.equiv.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.logic.aig.Aig;

class CandidateClassesTest {
  private static final int RUN = 16;
  private static final int WIDTH = 3 * RUN;
  private static final int COMPARATORS = 100;

  /** Patterns that are mostly 1 match a run of ones, but few bits of the run of zeros after it. */
  @Test
  void mutationPartsMatchesOfSeveralRunsAndKeepsEqualNodesTogether() {
    Aig aig = new Aig();
    int[] matches = new int[COMPARATORS * WIDTH];
    for (int at = 0; at < matches.length; at++) {
      int bit = Aig.notIf(aig.addInput(), at % WIDTH / RUN == 1);
      matches[at] = at % WIDTH == 0 ? bit : aig.and(matches[at - 1], bit);
    }
    int again = aig.and(matches[3], matches[2]);
    CandidateClasses classes =
        new CandidateClasses(aig, new Stimulus(aig, 1), List.of(), patterns -> false);
    assertEquals(Aig.node(matches[3]), classes.first(Aig.node(again)));
    long alone =
        IntStream.of(matches).map(Aig::node).filter(node -> classes.first(node) == node).count();
    assertTrue(alone > COMPARATORS * (RUN + 4), alone + " nodes are alone");
  }
}
