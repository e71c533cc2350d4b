package synth.logic.aig;

/**
 * What a reader sees of an and-inverter graph. Node 0 is the constant. It is a class, so that the
 * inner loops of its readers need no dispatch.
 */
public abstract class AndGraph {
  /** The second fanin of a node that is no AND. An AND with this fanin would be constant. */
  protected static final int NO_AND = Aig.FALSE;

  /** Two entries for each node: an AND's literals, or an input's index and {@link #NO_AND}. */
  protected int[] fanins = new int[0];

  /** One more than the highest node. */
  public abstract int nodeCount();

  public abstract int inputCount();

  public final boolean isAnd(int node) {
    return fanins[2 * node + 1] != NO_AND;
  }

  /** Which input a node is. */
  public final int inputIndex(int node) {
    return fanins[2 * node];
  }

  /** One of the two literals that an AND reads. */
  public final int fanin0(int node) {
    return fanins[2 * node];
  }

  /** The other literal that an AND reads. */
  public final int fanin1(int node) {
    return fanins[2 * node + 1];
  }
}
