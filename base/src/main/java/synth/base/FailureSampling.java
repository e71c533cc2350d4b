package synth.base;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Spares a local search the places where it keeps failing. Buses, register files and equal
 * instances repeat a few structures thousands of times. Once a structure has failed a few times and
 * never gained, only a sample of the places that have it are searched.
 */
public final class FailureSampling {
  /** One place in so many is searched, in case the structure's hash hides a difference. */
  private static final int INTERVAL = 8;

  private static final int GAINED = -1;

  private final int sureTries;
  private final Long2IntOpenHashMap visits = new Long2IntOpenHashMap();
  private long last;

  /** Each structure is searched {@code sureTries} times before any place is skipped. */
  public FailureSampling(int sureTries) {
    this.sureTries = sureTries;
  }

  /** Adds a value to the hash of a structure. */
  public static long mix(long hash, int value) {
    return Long.rotateLeft((hash + value + 1) * 0x9E3779B97F4A7C15L, 29);
  }

  /** Counts a visit to a place with this structure, and tells whether to search it. */
  public boolean isWorthTrying(long structure) {
    last = structure;
    int count = visits.get(structure);
    if (count == GAINED) {
      return true;
    }
    visits.put(structure, count + 1);
    return count < sureTries || count % INTERVAL == 0;
  }

  /** Notes a gain at the place last visited, whose structure is always searched from now on. */
  public void gained() {
    visits.put(last, GAINED);
  }

  public void clear() {
    visits.clear();
  }
}
