package synth.logic.delay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.TimedBuilder;
import synth.logic.truth.Truth6;

/** A small structure on the leaves of a cut, which are its nodes 1 to 6. */
final class CutStructure implements TimedBuilder {
  private static final int FIRST_GATE = 1 + Truth6.VARIABLES;

  private final IntArrayList fanins = new IntArrayList();
  private final IntArrayList levels = new IntArrayList();
  private final int[] delays = new int[Truth6.VARIABLES];
  private int output;

  /** Starts a structure that is shaped for the given arrival of each leaf. */
  CutStructure(int[] arrivals) {
    levels.add(0);
    levels.addElements(1, arrivals, 0, Truth6.VARIABLES);
  }

  static int leaf(int index) {
    return Aig.literal(1 + index, false);
  }

  @Override
  public int and(int first, int second) {
    if (Math.min(first, second) <= Aig.TRUE) {
      return Math.min(first, second) == Aig.TRUE ? Math.max(first, second) : Aig.FALSE;
    }
    int gate = find(first, second);
    if (gate == gateCount()) {
      fanins.add(Math.min(first, second));
      fanins.add(Math.max(first, second));
      levels.add(1 + Math.max(level(first), level(second)));
    }
    return Aig.literal(FIRST_GATE + gate, false);
  }

  @Override
  public boolean exists(int first, int second) {
    return find(first, second) < gateCount();
  }

  @Override
  public int level(int literal) {
    return levels.getInt(Aig.node(literal));
  }

  CutStructure finish(int literal) {
    output = literal;
    int[] depths = new int[levels.size()];
    for (int edge = fanins.size() - 1; edge >= 0; edge--) {
      int fanin = Aig.node(fanins.getInt(edge));
      depths[fanin] = Math.max(depths[fanin], 1 + depths[FIRST_GATE + edge / 2]);
    }
    System.arraycopy(depths, 1, delays, 0, delays.length);
    return this;
  }

  int gateCount() {
    return fanins.size() / 2;
  }

  /** The gates on the longest path from a leaf to the output. */
  int delay(int leaf) {
    return delays[leaf];
  }

  boolean isBetterThan(CutStructure other) {
    int later = level(output) - other.level(other.output);
    return later < 0 || (later == 0 && gateCount() < other.gateCount());
  }

  /** Builds the structure on the images of the leaves. */
  int build(int[] leaves, int[] images, Aig target) {
    int[] own = new int[levels.size()];
    for (int leaf = 0; leaf < leaves.length; leaf++) {
      own[1 + leaf] = images[leaves[leaf]];
    }
    for (int gate = 0; gate < gateCount(); gate++) {
      own[FIRST_GATE + gate] =
          target.and(
              Aigs.image(own, fanins.getInt(2 * gate)),
              Aigs.image(own, fanins.getInt(2 * gate + 1)));
    }
    return Aigs.image(own, output);
  }

  private int find(int first, int second) {
    int gate = 0;
    while (gate < gateCount()
        && (fanins.getInt(2 * gate) != Math.min(first, second)
            || fanins.getInt(2 * gate + 1) != Math.max(first, second))) {
      gate++;
    }
    return gate;
  }
}
