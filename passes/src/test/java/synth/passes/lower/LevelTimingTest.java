package synth.passes.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.datapath.Style;
import synth.passes.word.Bench;

class LevelTimingTest {
  @Test
  void eachDoublingOfALargeFanoutAddsALevelThatDepthCannotSave() {
    assertEquals(fixedLevels(1), fixedLevels(4));
    assertEquals(fixedLevels(4) + 1, fixedLevels(8));
    assertEquals(fixedLevels(4) + 4, fixedLevels(64));
  }

  private static int fixedLevels(int readers) {
    Bench bench = new Bench();
    int enable = bench.bit();
    for (int reader = 0; reader < readers; reader++) {
      bench.output(bench.circuit.and(enable, bench.bit()));
    }
    LogicModule module =
        Lowering.lower(bench.netlist(), Lowering.Options.plain(Style.BALANCED), Bench.context());
    return LevelTiming.of(module, Objective.of(Goal.BALANCED)).price().fixedLevels();
  }
}
