package synth.passes.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.logic.aig.Aigs;
import synth.passes.datapath.Style;
import synth.passes.word.Bench;

class CarryChainTest {
  private final Bench bench = new Bench();
  private final Circuit circuit = bench.circuit;

  @Test
  void anAdderOfPlainGatesBecomesAPrefixAdder() {
    int carry = Net.ZERO;
    for (int bit = 0; bit < 32; bit++) {
      int a = bench.bit();
      int b = bench.bit();
      bench.output(circuit.xor(circuit.xor(a, b), carry));
      carry = circuit.or(circuit.and(a, b), circuit.and(circuit.xor(a, b), carry));
    }
    assertTrue(Aigs.depth(bench.lowered(Style.SMALL)) > 60);
    assertTrue(Aigs.depth(bench.lowered(Style.FAST)) <= 18);
  }

  @Test
  void chainsThatRepeatOneAnotherWaitForLogicOptimisation() {
    int[] requests = bench.input(24).toArray();
    for (int start = 0; start < requests.length; start++) {
      int idle = Net.ONE;
      for (int step = 0; step < requests.length - 1; step++) {
        idle = circuit.and(idle, requests[(start + step) % requests.length]);
      }
      bench.output(idle);
    }
    assertEquals(bench.lowered(Style.SMALL).andCount(), bench.lowered(Style.BALANCED).andCount());
  }

  @Test
  void chainsOfAnyPolarityKeepTheirFunction() {
    SplittableRandom random = new SplittableRandom(2);
    for (int chain = 0; chain < 8; chain++) {
      int signal = bench.bit();
      for (int gate = 0; gate < 40; gate++) {
        signal = circuit.and(random.nextInt(4) > 0 ? circuit.not(signal) : signal, bench.bit());
        if (random.nextInt(3) == 0) {
          bench.output(signal);
        }
      }
    }
    assertTrue(Aigs.depth(bench.lowered(Style.BALANCED)) < 20);
  }
}
