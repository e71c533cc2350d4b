package synth.flow.trace;

/**
 * For each of some nodes, the set of leaves that it depends on, hashed into a few words. Leaves
 * with neighbouring numbers never collide, so the sets of small cones are exact.
 */
final class SupportSets {
  private static final int WORDS = 4;

  private final long[] words;

  SupportSets(int count) {
    words = new long[WORDS * count];
  }

  void addLeaf(int node, int leaf) {
    words[WORDS * node + leaf / Long.SIZE % WORDS] |= 1L << leaf;
  }

  /** Adds the leaves of {@code fanin} to those of {@code node}. */
  void addAll(int node, int fanin) {
    for (int word = 0; word < WORDS; word++) {
      words[WORDS * node + word] |= words[WORDS * fanin + word];
    }
  }

  /** The Jaccard index of two nodes' sets: 1 if they are equal, and 0 if they share nothing. */
  float similarity(int first, int second) {
    int shared = 0;
    int all = 0;
    for (int word = 0; word < WORDS; word++) {
      shared += Long.bitCount(words[WORDS * first + word] & words[WORDS * second + word]);
      all += Long.bitCount(words[WORDS * first + word] | words[WORDS * second + word]);
    }
    return all == 0 ? 1 : (float) shared / all;
  }

  long hash(int node) {
    long hash = 0;
    for (int word = 0; word < WORDS; word++) {
      hash = Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 23) + words[WORDS * node + word];
    }
    return hash;
  }
}
