package synth.logic.aig;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** The values of all nodes of a graph under 64 input patterns, one in each bit of a word. */
public final class Simulation {
  private final Aig aig;
  private final long[] values;

  /** Covers the nodes that the graph has now, with all inputs 0. */
  public Simulation(Aig aig) {
    this.aig = aig;
    values = new long[aig.nodeCount()];
  }

  public void setInput(int index, long patterns) {
    values[Aig.node(aig.input(index))] = patterns;
  }

  /** Gives some inputs the values of a solver's model, in all patterns. */
  public void setInputs(IntList model) {
    for (int literal : model.toIntArray()) {
      setInput(Aig.node(literal), ~Aig.complementMask(literal));
    }
  }

  /** Sets every input at random. */
  public void randomize(SplittableRandom random) {
    for (int index = 0; index < aig.inputCount(); index++) {
      setInput(index, random.nextLong());
    }
  }

  /** Computes every AND from the inputs. */
  public void run() {
    for (int node = 1; node < values.length; node++) {
      if (aig.isAnd(node)) {
        values[node] = value(aig.fanin0(node)) & value(aig.fanin1(node));
      }
    }
  }

  public long value(int literal) {
    return values[Aig.node(literal)] ^ Aig.complementMask(literal);
  }

  /** A signature that takes in one more word of values. */
  public static long signature(long signature, long word) {
    long mixed = (signature + word) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
