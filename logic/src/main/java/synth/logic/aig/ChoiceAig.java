package synth.logic.aig;

/**
 * An AIG in which a node may have other structures for a mapper to choose from.
 *
 * <p>An alternative is an earlier AND node that nothing reads. It may have an alternative of its
 * own, so visiting nodes in order sees every structure of a signal before any of its readers.
 */
public final class ChoiceAig {
  private final Aig aig;
  private final int[] alternatives;

  /** Takes over {@code alternatives}, which holds {@link #alternative} for each node. */
  public ChoiceAig(Aig aig, int[] alternatives) {
    this.aig = aig;
    this.alternatives = alternatives;
  }

  /** The graph with no choices. */
  public static ChoiceAig plain(Aig aig) {
    return new ChoiceAig(aig, new int[aig.nodeCount()]);
  }

  public Aig aig() {
    return aig;
  }

  /** The literal of an earlier node that equals this one, or {@link Aig#FALSE} if there is none. */
  public int alternative(int node) {
    return alternatives[node];
  }
}
