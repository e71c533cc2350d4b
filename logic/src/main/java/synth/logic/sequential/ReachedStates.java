package synth.logic.sequential;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sweep.StorageBit;

/**
 * A sample of the states that some flip-flops reach from their asynchronous reset, while all other
 * inputs of the graph are free. A cube is a list of literals: twice a bit's index, plus one for 0.
 */
final class ReachedStates {
  private static final int SELDOM_HALVINGS = 3;

  private final Aig aig;
  private final List<StorageBit> bits;
  private final Budget budget;
  private final Simulation simulation;
  private final SplittableRandom random = new SplittableRandom(1);

  /** 64 states to an entry, as a word for each bit. */
  private final List<long[]> states = new ArrayList<>();

  ReachedStates(Aig aig, List<StorageBit> bits, Budget budget) {
    this.aig = aig;
    this.bits = bits;
    this.budget = budget;
    simulation = new Simulation(aig);
  }

  /** Runs from the reset, and shows each cycle to an observer. */
  void explore(int cycles, Consumer<Simulation> observer) {
    long[] reset = bits.stream().mapToLong(bit -> bit.preset() == Aig.FALSE ? 0 : -1).toArray();
    run(reset, cycles, observer);
  }

  /** Goes on from a known state with some inputs given, as a solver's model has them. */
  void exploreFrom(long[] state, IntList model, int cycles) {
    simulation.randomize(random);
    simulation.setInputs(model);
    run(step(state), cycles, ignored -> {});
  }

  private void run(long[] start, int cycles, Consumer<Simulation> observer) {
    long[] state = start;
    long[] inputs = random.longs(aig.inputCount()).toArray();
    for (int cycle = 0; cycle < cycles; cycle++) {
      states.add(state);
      for (int input = 0; input < inputs.length; input++) {
        // In half of the runs an input seldom changes, which lets counters run.
        long changes = random.nextLong();
        for (int halving = 0; halving < SELDOM_HALVINGS; halving++) {
          changes &= random.nextLong() | 0xFFFFFFFFL;
        }
        inputs[input] ^= changes;
        simulation.setInput(input, inputs[input]);
      }
      state = step(state);
      observer.accept(simulation);
    }
  }

  private long[] step(long[] state) {
    for (int bit = 0; bit < state.length; bit++) {
      simulation.setInput(bits.get(bit).input(), state[bit]);
    }
    simulation.run();
    budget.spend(aig.nodeCount() / 4);
    long[] next = new long[state.length];
    Arrays.setAll(next, bit -> simulation.value(bits.get(bit).data()));
    return next;
  }

  /** How far the sample has grown. */
  int size() {
    return states.size();
  }

  /** A state in a cube, in all 64 runs, among those added since the sample had some size. */
  Optional<long[]> find(IntList cube, int since) {
    for (int index = since; index < states.size(); index++) {
      long[] words = states.get(index);
      long runs = -1;
      for (int at = 0; at < cube.size() && runs != 0; at++) {
        runs &= words[Aig.node(cube.getInt(at))] ^ Aig.complementMask(cube.getInt(at));
      }
      if (runs != 0) {
        long first = Long.lowestOneBit(runs);
        budget.spend(index - since);
        return Optional.of(
            Arrays.stream(words).map(word -> (word & first) == 0 ? 0 : -1).toArray());
      }
    }
    budget.spend(states.size() - since);
    return Optional.empty();
  }

  /** Drops literals, the first ones first, for as long as the cube holds no known state. */
  IntList widen(IntList cube) {
    IntList widened = new IntArrayList(cube);
    for (int at = 0; at < widened.size(); ) {
      int literal = widened.removeInt(at);
      if (find(widened, 0).isPresent()) {
        widened.add(at++, literal);
      }
    }
    return widened;
  }
}
