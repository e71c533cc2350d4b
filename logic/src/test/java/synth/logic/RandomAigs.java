package synth.logic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.truth.Truth6;

/** Seeded graphs, and their exhaustive truth tables as an oracle. */
public final class RandomAigs {
  private RandomAigs() {}

  /** A mix of AND, XOR and multiplexer gates whose last few are outputs. */
  public static Aig graph(long seed, int inputs, int gates) {
    SplittableRandom random = new SplittableRandom(seed);
    Aig aig = new Aig();
    int[] signals = Arrays.copyOf(Aigs.addInputs(aig, inputs), inputs + gates);
    for (int next = inputs; next < signals.length; next++) {
      int a = signals[random.nextInt(next)] ^ random.nextInt(2);
      int b = signals[random.nextInt(next)] ^ random.nextInt(2);
      int c = signals[random.nextInt(next)] ^ random.nextInt(2);
      signals[next] =
          switch (random.nextInt(6)) {
            case 0 -> aig.xor(a, b);
            case 1 -> aig.mux(a, b, c);
            default -> aig.and(a, b);
          };
      if (next >= signals.length - 1 - gates / 5) {
        aig.addOutput(signals[next] ^ random.nextInt(2));
      }
    }
    return aig;
  }

  /** The truth table of each output. */
  public static long[][] truthTables(Aig aig) {
    return truthTables(aig, Aigs.outputs(aig));
  }

  /** The truth table of every literal of the graph. */
  public static long[][] allTruthTables(Aig aig) {
    return truthTables(aig, IntStream.range(0, 2 * aig.nodeCount()).toArray());
  }

  /** The truth table of each literal. */
  public static long[][] truthTables(Aig aig, int... literals) {
    int words = 1 << Math.max(0, aig.inputCount() - 6);
    long[][] tables = new long[literals.length][words];
    Simulation simulation = new Simulation(aig);
    for (int word = 0; word < words; word++) {
      for (int input = 0; input < aig.inputCount(); input++) {
        simulation.setInput(input, input < 6 ? Truth6.variable(input) : -(word >> (input - 6) & 1));
      }
      simulation.run();
      for (int index = 0; index < literals.length; index++) {
        tables[index][word] = simulation.value(literals[index]);
      }
    }
    return tables;
  }
}
