package synth.logic.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

class RegisterCorrespondenceTest {
  private final Aig aig = new Aig();
  private final int clock = aig.addInput();
  private final int reset = aig.addInput();
  private final int data = aig.addInput();
  private final List<StorageBit> bits = new ArrayList<>();

  @Test
  void twoCountersAreOneButNoBitIsConstant() {
    int[] first = counter(24);
    counter(24);
    int[] found = RegisterCorrespondence.find(aig, bits);
    assertArrayEquals(first, Arrays.copyOfRange(found, 0, 24));
    assertArrayEquals(first, Arrays.copyOfRange(found, 24, 48));
  }

  @Test
  void aLongDelayLineHidesNeitherEqualCountersNorItsOwnCopy() {
    int[][] lines = {delayLine(5000), delayLine(5000)};
    int[] first = counter(8);
    counter(8);
    int[] found = RegisterCorrespondence.find(aig, bits);
    assertArrayEquals(lines[0], Arrays.copyOfRange(found, 0, 5000));
    assertArrayEquals(lines[0], Arrays.copyOfRange(found, 5000, 10_000));
    assertArrayEquals(first, Arrays.copyOfRange(found, 10_008, 10_016));
  }

  @Test
  void aRingThatOnlyLoadsZeroIsConstant() {
    int[] q = Aigs.addInputs(aig, 2);
    add(q[0], clock, aig.and(q[1], data), reset, Aig.FALSE, StorageBit.ANY);
    add(q[1], clock, aig.mux(data, q[0], q[1]), reset, Aig.FALSE, StorageBit.ANY);
    assertArrayEquals(new int[] {Aig.FALSE, Aig.FALSE}, RegisterCorrespondence.find(aig, bits));
  }

  @Test
  void aPresetOrAnInitialValueKeepsABitFromBeingConstant() {
    int[] q = Aigs.addInputs(aig, 2);
    add(q[0], clock, Aig.FALSE, Aig.FALSE, reset, StorageBit.ANY);
    add(q[1], clock, aig.and(q[1], data), Aig.FALSE, Aig.FALSE, 1);
    assertArrayEquals(q, RegisterCorrespondence.find(aig, bits));
  }

  @Test
  void copiesNeedTheSameClockAndMatchingControls() {
    int[] q = Aigs.addInputs(aig, 5);
    add(q[0], clock, data, reset, Aig.FALSE, StorageBit.ANY);
    add(q[1], clock, Aig.not(data), Aig.FALSE, reset, StorageBit.ANY);
    add(q[2], Aig.not(clock), data, reset, Aig.FALSE, StorageBit.ANY);
    add(q[3], clock, data, Aig.FALSE, Aig.FALSE, StorageBit.ANY);
    add(q[4], clock, Aig.not(data), reset, Aig.FALSE, StorageBit.ANY);
    assertArrayEquals(
        new int[] {q[0], Aig.not(q[0]), q[2], q[3], q[4]}, RegisterCorrespondence.find(aig, bits));
  }

  @Test
  void aLatchIsNoCopyOfAFlipFlop() {
    int[] q = Aigs.addInputs(aig, 2);
    add(q[0], clock, aig.and(data, clock), Aig.FALSE, Aig.FALSE, StorageBit.ANY);
    bits.add(
        new StorageBit(
            aig.inputIndex(Aig.node(q[1])),
            true,
            clock,
            data,
            Aig.FALSE,
            Aig.FALSE,
            StorageBit.ANY));
    assertEquals(q[1], RegisterCorrespondence.find(aig, bits)[1]);
  }

  private int[] delayLine(int length) {
    int[] q = Aigs.addInputs(aig, length);
    for (int stage = 0; stage < length; stage++) {
      add(q[stage], clock, stage == 0 ? data : q[stage - 1], Aig.FALSE, Aig.FALSE, StorageBit.ANY);
    }
    return q;
  }

  private int[] counter(int width) {
    int[] q = Aigs.addInputs(aig, width);
    int carry = data;
    for (int bit : q) {
      add(bit, clock, aig.and(aig.xor(bit, carry), reset), Aig.FALSE, Aig.FALSE, StorageBit.ANY);
      carry = aig.and(carry, bit);
    }
    return q;
  }

  private void add(int q, int trigger, int next, int clear, int preset, int initial) {
    bits.add(
        new StorageBit(aig.inputIndex(Aig.node(q)), false, trigger, next, clear, preset, initial));
  }
}
