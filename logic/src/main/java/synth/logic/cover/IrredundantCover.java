package synth.logic.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;

/**
 * An irredundant sum of products, by Minato and Morreale's recursion. It is held as a graph, so its
 * size is known even when its cubes are too many to list.
 */
public final class IrredundantCover {
  private static final long COUNT_LIMIT = 1L << 40;

  private record Split(
      int variable,
      IrredundantCover negative,
      IrredundantCover positive,
      IrredundantCover either) {}

  private final @Nullable Split split;
  private final int function;
  private final long cubeCount;
  private final long literalCount;

  private IrredundantCover(@Nullable Split split, int function) {
    this.split = split;
    this.function = function;
    if (split == null) {
      cubeCount = function == Bdd.TRUE ? 1 : 0;
      literalCount = 0;
    } else {
      long tested = split.negative.cubeCount + split.positive.cubeCount;
      cubeCount = Math.min(COUNT_LIMIT, tested + split.either.cubeCount);
      literalCount =
          Math.min(
              COUNT_LIMIT,
              tested
                  + split.negative.literalCount
                  + split.positive.literalCount
                  + split.either.literalCount);
    }
  }

  /** Finds covers of functions in one diagram, and remembers the parts that they share. */
  public static final class Finder {
    private final Bdd bdd;
    private final Long2ObjectMap<IrredundantCover> known = new Long2ObjectOpenHashMap<>();
    private final IrredundantCover empty = new IrredundantCover(null, Bdd.FALSE);
    private final IrredundantCover full = new IrredundantCover(null, Bdd.TRUE);

    public Finder(Bdd bdd) {
      this.bdd = bdd;
    }

    /** A cover that includes {@code lower} and lies within {@code upper}. */
    public IrredundantCover between(int lower, int upper) {
      if (lower == Bdd.FALSE || upper == Bdd.TRUE) {
        return lower == Bdd.FALSE ? empty : full;
      }
      long key = (((long) lower << Integer.SIZE) | upper) * 0x9E3779B97F4A7C15L;
      IrredundantCover cover = known.get(key);
      if (cover == null) {
        cover = split(lower, upper);
        known.put(key, cover);
      }
      return cover;
    }

    private IrredundantCover split(int lower, int upper) {
      int level = Math.min(bdd.level(lower), bdd.level(upper));
      int variable = bdd.topVariable(bdd.level(lower) == level ? lower : upper);
      int lower0 = bdd.level(lower) == level ? bdd.low(lower) : lower;
      int lower1 = bdd.level(lower) == level ? bdd.high(lower) : lower;
      int upper0 = bdd.level(upper) == level ? bdd.low(upper) : upper;
      int upper1 = bdd.level(upper) == level ? bdd.high(upper) : upper;
      IrredundantCover negative = between(bdd.and(lower0, Bdd.not(upper1)), upper0);
      IrredundantCover positive = between(bdd.and(lower1, Bdd.not(upper0)), upper1);
      int uncovered =
          bdd.or(
              bdd.and(lower0, Bdd.not(negative.function)),
              bdd.and(lower1, Bdd.not(positive.function)));
      IrredundantCover either = between(uncovered, bdd.and(upper0, upper1));
      int function =
          bdd.or(
              bdd.mux(bdd.variable(variable), positive.function, negative.function),
              either.function);
      return new IrredundantCover(new Split(variable, negative, positive, either), function);
    }
  }

  /** The function that the cubes add up to. */
  public int function() {
    return function;
  }

  public long cubeCount() {
    return cubeCount;
  }

  public long literalCount() {
    return literalCount;
  }

  /** Each cube's literals in ascending order: twice a variable, plus one if it is negated. */
  public List<int[]> cubes() {
    List<int[]> cubes = new ArrayList<>();
    list(new IntArrayList(), cubes);
    return cubes;
  }

  private void list(IntArrayList prefix, List<int[]> cubes) {
    if (split != null) {
      prefix.add(Aig.literal(split.variable, true));
      split.negative.list(prefix, cubes);
      prefix.set(prefix.size() - 1, Aig.literal(split.variable));
      split.positive.list(prefix, cubes);
      prefix.popInt();
      split.either.list(prefix, cubes);
    } else if (function == Bdd.TRUE) {
      int[] cube = prefix.toIntArray();
      Arrays.sort(cube);
      cubes.add(cube);
    }
  }
}
