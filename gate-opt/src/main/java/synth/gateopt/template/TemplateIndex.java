package synth.gateopt.template;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The templates of one number of variables, searchable by a function with don't-cares.
 *
 * <p>Functions are sorted by their least area and stored in blocks of 64, with a word for each
 * minterm. One AND for each specified minterm then tests a whole block, and few blocks survive the
 * first handful.
 */
public final class TemplateIndex {
  private record Entry(long truth, double area, GateTemplate[] templates) {}

  private final int minterms;
  private final Entry[] entries;
  private final long[] blocks;

  TemplateIndex(int variables, Long2ObjectMap<List<GateTemplate>> byFunction) {
    minterms = 1 << variables;
    entries = new Entry[byFunction.size()];
    int count = 0;
    for (Long2ObjectMap.Entry<List<GateTemplate>> function : byFunction.long2ObjectEntrySet()) {
      GateTemplate[] templates = function.getValue().toArray(new GateTemplate[0]);
      Arrays.sort(templates, Comparator.comparingDouble(GateTemplate::area));
      entries[count++] = new Entry(function.getLongKey(), templates[0].area(), templates);
    }
    Arrays.sort(entries, (first, second) -> Double.compare(first.area, second.area));
    blocks = new long[(count + Long.SIZE - 1) / Long.SIZE * minterms];
    for (int index = 0; index < count; index++) {
      for (int minterm = 0; minterm < minterms; minterm++) {
        blocks[index / Long.SIZE * minterms + minterm] |=
            ((entries[index].truth >>> minterm) & 1) << index;
      }
    }
  }

  /** The area of the smallest template. */
  public double leastArea() {
    return entries.length == 0 ? Double.POSITIVE_INFINITY : entries[0].area;
  }

  /**
   * Fills {@code found} with functions that are 1 on the minterms {@code on} and 0 on {@code off},
   * and have a template within {@code maxArea}, smallest first. Returns their number.
   */
  public int find(long on, long off, double maxArea, int[] found) {
    int count = 0;
    for (int first = 0;
        first < entries.length && entries[first].area <= maxArea;
        first += Long.SIZE) {
      int block = first / Long.SIZE * minterms;
      long alive = -1;
      for (long rest = on | off; rest != 0 && alive != 0; rest &= rest - 1) {
        int minterm = Long.numberOfTrailingZeros(rest);
        alive &= blocks[block + minterm] ^ -((off >>> minterm) & 1);
      }
      for (; alive != 0; alive &= alive - 1) {
        int function = first + Long.numberOfTrailingZeros(alive);
        if (count == found.length
            || function >= entries.length
            || entries[function].area > maxArea) {
          return count;
        }
        found[count++] = function;
      }
    }
    return count;
  }

  /** The templates of a function that was found, by rising area. Not to be changed. */
  public GateTemplate[] templates(int function) {
    return entries[function].templates;
  }
}
