package synth.logic.sweep;

import java.util.List;
import java.util.SplittableRandom;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/** Runs a sequential circuit on random inputs, 64 times side by side, as if all clocks were one. */
final class StateSimulation {
  private final List<StorageBit> bits;
  private final Simulation simulation;
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] state;
  private final long[] inputs;

  /** The runs in which each input never changes, so that in some no reset interrupts. */
  private final long[] held;

  StateSimulation(Aig aig, List<StorageBit> bits) {
    this.bits = bits;
    simulation = new Simulation(aig);
    state = new long[bits.size()];
    inputs = new long[aig.inputCount()];
    held = new long[aig.inputCount()];
    for (int input = 0; input < inputs.length; input++) {
      inputs[input] = random.nextLong();
      held[input] = random.nextLong() & ~1L;
    }
  }

  /** A bit's value in each run. In the first run every input keeps changing. */
  long get(int bit) {
    return state[bit];
  }

  void set(int bit, boolean value) {
    state[bit] = value ? -1 : 0;
  }

  void step() {
    for (int input = 0; input < inputs.length; input++) {
      inputs[input] ^= random.nextLong() & ~held[input];
      simulation.setInput(input, inputs[input]);
    }
    for (int index = 0; index < state.length; index++) {
      simulation.setInput(bits.get(index).input(), state[index]);
    }
    simulation.run();
    for (int index = 0; index < state.length; index++) {
      StorageBit bit = bits.get(index);
      long loads = bit.latch() ? simulation.value(bit.trigger()) : -1;
      long next = (loads & simulation.value(bit.data())) | (~loads & state[index]);
      state[index] = (next | simulation.value(bit.preset())) & ~simulation.value(bit.clear());
    }
  }
}
