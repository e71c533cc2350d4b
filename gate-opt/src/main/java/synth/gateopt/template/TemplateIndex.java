package synth.gateopt.template;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import synth.base.QuickMath;
import synth.base.cache.FlatReader;
import synth.base.cache.FlatWriter;
import synth.techmap.gates.GateLibrary;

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
  private final long[] blocks;

  /** The least area of each function. */
  private final double[] areas;

  private final PackedTemplates templates;

  private TemplateIndex(int minterms, long[] blocks, double[] areas, PackedTemplates templates) {
    this.minterms = minterms;
    this.blocks = blocks;
    this.areas = areas;
    this.templates = templates;
  }

  static TemplateIndex of(
      int variables, Long2ObjectMap<List<GateTemplate>> byFunction, GateLibrary library) {
    int minterms = 1 << variables;
    List<Entry> entries = new ArrayList<>();
    for (Long2ObjectMap.Entry<List<GateTemplate>> function : byFunction.long2ObjectEntrySet()) {
      GateTemplate[] templates = function.getValue().toArray(new GateTemplate[0]);
      Arrays.sort(templates, Comparator.comparingDouble(GateTemplate::area));
      entries.add(new Entry(function.getLongKey(), templates[0].area(), templates));
    }
    entries.sort(Comparator.comparingDouble(Entry::area));
    long[] blocks = new long[(entries.size() + Long.SIZE - 1) / Long.SIZE * minterms];
    for (int index = 0; index < entries.size(); index++) {
      long truth = entries.get(index).truth;
      for (int minterm = 0; minterm < minterms; minterm++) {
        blocks[index / Long.SIZE * minterms + minterm] |= ((truth >>> minterm) & 1) << index;
      }
    }
    return new TemplateIndex(
        minterms,
        blocks,
        entries.stream().mapToDouble(Entry::area).toArray(),
        PackedTemplates.of(entries.stream().map(Entry::templates).toList(), library));
  }

  static TemplateIndex read(FlatReader in, GateLibrary library) {
    return new TemplateIndex(
        in.integer(), in.words(), in.numbers(), PackedTemplates.read(in, library));
  }

  void write(FlatWriter out) {
    out.integer(minterms);
    out.words(blocks);
    out.numbers(areas);
    templates.write(out);
  }

  /** The area of the smallest template. */
  public double leastArea() {
    return areas.length == 0 ? Double.POSITIVE_INFINITY : areas[0];
  }

  /** The area of a function's smallest template. */
  public double leastArea(int function) {
    return areas[function];
  }

  /**
   * Fills {@code found} with functions that are 1 on the minterms {@code on} and 0 on {@code off},
   * and have a template within {@code maxArea}, smallest first. Returns their number.
   */
  public int find(long on, long off, double maxArea, int[] found) {
    int count = 0;
    for (int first = 0; first < areas.length && areas[first] <= maxArea; first += Long.SIZE) {
      int block = first / Long.SIZE * minterms;
      long alive = -1;
      for (long rest = on | off; rest != 0 && alive != 0; rest &= rest - 1) {
        int minterm = QuickMath.lowestBit(rest);
        alive &= blocks[block + minterm] ^ -((off >>> minterm) & 1);
      }
      for (; alive != 0; alive &= alive - 1) {
        int function = first + QuickMath.lowestBit(alive);
        if (count == found.length || function >= areas.length || areas[function] > maxArea) {
          return count;
        }
        found[count++] = function;
      }
    }
    return count;
  }

  /** The templates of a function that was found, by rising area. Not to be changed. */
  public GateTemplate[] templates(int function) {
    return templates.of(function);
  }
}
