package synth.logic.aig;

/** What a reader sees of an and-inverter graph. Node 0 is the constant. */
public interface AndGraph {
  /** One more than the highest node. */
  int nodeCount();

  int inputCount();

  boolean isAnd(int node);

  /** Which input a node is. */
  int inputIndex(int node);

  /** One of the two literals that an AND reads. */
  int fanin0(int node);

  /** The other literal that an AND reads. */
  int fanin1(int node);
}
