package synth.logic.sweep;

/**
 * A flip-flop or latch whose value is an input of a graph, and whose pins read the graph's
 * literals.
 *
 * @param input the index of that input
 * @param trigger the clock of a flip-flop, or the enable of a latch
 * @param clear sets the bit to 0 at once, even beside {@code preset}
 * @param initial 0 or 1 if the bit must be taken to start so, or else {@link #ANY}
 */
public record StorageBit(
    int input, boolean latch, int trigger, int data, int clear, int preset, int initial) {
  public static final int ANY = -1;
}
