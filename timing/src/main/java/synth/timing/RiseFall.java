package synth.timing;

/**
 * The two edges of a signal, and the layout of arrays that hold a value for each edge of each net,
 * pin or node. An index into such an array is a slot, and the net, pin or node is its owner.
 */
public final class RiseFall {
  public static final int RISE = 0;
  public static final int FALL = 1;

  private RiseFall() {}

  public static int opposite(int edge) {
    return edge ^ 1;
  }

  public static int slot(int owner, int edge) {
    return 2 * owner + edge;
  }

  public static int riseSlot(int owner) {
    return 2 * owner;
  }

  public static int fallSlot(int owner) {
    return 2 * owner + 1;
  }

  public static int ownerOf(int slot) {
    return slot >> 1;
  }

  public static int edgeOf(int slot) {
    return slot & 1;
  }
}
