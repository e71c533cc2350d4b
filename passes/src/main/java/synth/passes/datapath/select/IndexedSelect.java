package synth.passes.datapath.select;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.List;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.CostModel;
import synth.passes.datapath.ScratchAig;
import synth.passes.datapath.TimedAig;

/**
 * Picks one of several words by its number: memory reads and indexed part selects.
 *
 * <p>Each stage decodes some bits of the index for one-hot multiplexers, whose inputs cost about
 * half as much as those of a binary tree; narrow words take more stages, to keep decoders small.
 * Where options overlap, a binary tree shares its nodes and becomes a logarithmic shifter.
 */
public final class IndexedSelect {
  // Costs in small gates.
  private static final double BINARY_MUX = 2;
  private static final double ONE_HOT_INPUT = 1.05;
  private static final double DECODER_LINE = 1.5;

  /** How the stages are laid out. */
  enum Layout {
    DECODED,
    LOW_BIT_FIRST,
    HIGH_BIT_FIRST
  }

  private final OneHot oneHot;

  public IndexedSelect(OneHot oneHot) {
    this.oneHot = oneHot;
  }

  /**
   * The option at {@code index}. Missing options and {@linkplain TimedAig#FREE free} bits are
   * arbitrary.
   */
  public int[] select(TimedAig gates, int[] index, int[][] options) {
    Layout layout =
        ScratchAig.cheapest(
            overlap(options) ? List.of(Layout.values()) : List.of(Layout.DECODED),
            CostModel.nodeCount(),
            (scratch, candidate) ->
                build(
                    scratch.gates(),
                    scratch.inputFor(index),
                    Arrays.stream(options).map(scratch::inputFor).toArray(int[][]::new),
                    candidate));
    return build(gates, index, options, layout);
  }

  private static boolean overlap(int[][] options) {
    IntOpenHashSet seen = new IntOpenHashSet();
    return Arrays.stream(options)
        .flatMapToInt(Arrays::stream)
        .anyMatch(literal -> literal <= Aig.TRUE || !seen.add(literal));
  }

  int[] build(TimedAig gates, int[] index, int[][] options, Layout layout) {
    int width = options[0].length;
    int bits = Math.min(index.length, Value.indexWidth(options.length));
    boolean reversed = layout == Layout.HIGH_BIT_FIRST && bits > 0;
    int[] order = new int[bits];
    Arrays.setAll(order, bit -> index[reversed ? bits - 1 - bit : bit]);
    int[] free = TimedAig.filled(width, TimedAig.FREE);
    int[][] level = new int[1 << bits][];
    for (int place = 0; place < level.length; place++) {
      int number = reversed ? Integer.reverse(place) >>> (Integer.SIZE - bits) : place;
      level[place] = number < options.length ? options[number] : free;
    }
    int[] stageBits = stageBits(bits, width);
    for (int done = 0; done < bits; ) {
      int taken = layout == Layout.DECODED ? stageBits[bits - done] : 1;
      level = stage(gates, Arrays.copyOfRange(order, done, done + taken), level);
      done += taken;
    }
    return Arrays.stream(level[0]).map(bit -> Math.max(bit, Aig.FALSE)).toArray();
  }

  /** For each number of index bits that are left, how many the next stage should decode. */
  private static int[] stageBits(int bits, int width) {
    int[] best = new int[bits + 1];
    double[] cost = new double[bits + 1];
    for (int left = 1; left <= bits; left++) {
      double inputs = (double) width * (1 << left);
      best[left] = 1;
      cost[left] = inputs / 2 * BINARY_MUX + cost[left - 1];
      for (int taken = 2; taken <= left; taken++) {
        double decoded = inputs * ONE_HOT_INPUT + DECODER_LINE * (1 << taken) + cost[left - taken];
        if (decoded < cost[left]) {
          best[left] = taken;
          cost[left] = decoded;
        }
      }
    }
    return best;
  }

  private int[][] stage(TimedAig gates, int[] index, int[][] options) {
    int[] lines = gates.decode(index);
    int[][] results = new int[options.length / lines.length][options[0].length];
    int[] inputs = new int[lines.length];
    for (int group = 0; group < results.length; group++) {
      for (int bit = 0; bit < results[group].length; bit++) {
        for (int line = 0; line < lines.length; line++) {
          inputs[line] = options[group * lines.length + line][bit];
        }
        results[group][bit] = oneHot.choose(gates, lines, inputs);
      }
    }
    return results;
  }
}
