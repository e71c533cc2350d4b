package synth.logic.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.logic.aig.Aig;

/**
 * Turns several sums of products into shared multi-level logic, after Rajski and Vasudevamurthy:
 * the divisor of at most four literals that saves most becomes a new variable, until none saves
 * any.
 *
 * <p>A divisor is one cube of two literals, or the two cubes that are left when a pair of cubes
 * loses its common literals. It is packed in a long as four literals plus one, 16 bits each.
 */
public final class DivisorExtraction {
  /** The most variables, old and new, that a packed divisor can name. */
  private static final int VARIABLE_LIMIT = 32_000;

  private static final int FIELD = 16;
  private static final long NONE = 0;

  private final int inputCount;
  private final List<List<int[]>> sums = new ArrayList<>();
  private final List<List<int[]>> divisors = new ArrayList<>();

  /** The literals that each divisor would save, before the cost of building it. */
  private final Long2IntMap savings = new Long2IntLinkedOpenHashMap();

  /** The number of literals that the last pair of cubes had in common. */
  private int commonCount;

  private DivisorExtraction(int inputCount) {
    this.inputCount = inputCount;
  }

  /**
   * Builds sums of {@linkplain IrredundantCover#cubes cubes} over the given literals, and returns
   * their literals.
   */
  public static int[] build(List<List<int[]>> covers, int[] inputs, Aig aig) {
    DivisorExtraction extraction = new DivisorExtraction(inputs.length);
    for (List<int[]> cover : covers) {
      extraction.addSum(cover);
    }
    for (long best = extraction.best(); best != NONE; best = extraction.best()) {
      extraction.extract(best);
    }
    int[] literals = Arrays.copyOf(inputs, inputs.length + extraction.divisors.size());
    Arrays.fill(literals, inputs.length, literals.length, -1);
    return extraction.sums.stream()
        .limit(covers.size())
        .mapToInt(sum -> extraction.gates(sum, literals, aig))
        .toArray();
  }

  private List<int[]> addSum(List<int[]> cubes) {
    List<int[]> sum = new ArrayList<>();
    cubes.forEach(cube -> add(sum, cube));
    sums.add(sum);
    return sum;
  }

  private void add(List<int[]> sum, int[] cube) {
    count(sum, cube, 1);
    sum.add(cube);
  }

  private int[] remove(List<int[]> sum, int index) {
    int[] cube = sum.remove(index);
    count(sum, cube, -1);
    return cube;
  }

  private void count(List<int[]> others, int[] cube, int sign) {
    for (int i = 0; i < cube.length; i++) {
      for (int j = i + 1; j < cube.length; j++) {
        save(pack(cube[i] + 1, cube[j] + 1), sign);
      }
    }
    for (int[] other : others) {
      long divisor = divisorOf(cube, other);
      if (divisor != NONE) {
        save(divisor, sign * (commonCount + size(divisor) - 1));
      }
    }
  }

  private void save(long divisor, int literals) {
    int total = savings.get(divisor) + literals;
    if (total == 0) {
      savings.remove(divisor);
    } else {
      savings.put(divisor, total);
    }
  }

  /** What is left of two cubes without their common literals, if each keeps one or two. */
  private long divisorOf(int[] first, int[] second) {
    if (Math.abs(first.length - second.length) > 1) {
      return NONE;
    }
    long ownFirst = 0;
    long ownSecond = 0;
    commonCount = 0;
    for (int i = 0, j = 0; i < first.length || j < second.length; ) {
      int a = i < first.length ? first[i] : Integer.MAX_VALUE;
      int b = j < second.length ? second[j] : Integer.MAX_VALUE;
      if (a == b) {
        commonCount++;
      } else if (a < b) {
        ownFirst = (ownFirst << FIELD) | (a + 1);
      } else {
        ownSecond = (ownSecond << FIELD) | (b + 1);
      }
      if ((ownFirst | ownSecond) >>> (2 * FIELD) != 0) {
        return NONE;
      }
      i += a <= b ? 1 : 0;
      j += b <= a ? 1 : 0;
    }
    return ownFirst == 0 || ownSecond == 0
        ? NONE
        : (Math.min(ownFirst, ownSecond) << (2 * FIELD)) | Math.max(ownFirst, ownSecond);
  }

  private long best() {
    long best = NONE;
    int bestGain = 0;
    for (Long2IntMap.Entry entry : Long2IntMaps.fastIterable(savings)) {
      // Counted in two-input gates, a divisor costs one less than its literals.
      int gain = entry.getIntValue() - size(entry.getLongKey()) + 1;
      if (gain > bestGain) {
        best = entry.getLongKey();
        bestGain = gain;
      }
    }
    return inputCount + divisors.size() < VARIABLE_LIMIT ? best : NONE;
  }

  private void extract(long divisor) {
    int literal = Aig.literal(inputCount + divisors.size());
    int[] high = unpack(divisor >>> (2 * FIELD));
    int[] low = unpack(divisor);
    for (List<int[]> sum : sums) {
      for (int i = sum.size() - 1; i >= 0; i--) {
        if (i < sum.size() && containsAll(sum.get(i), low)) {
          int partner = high.length == 0 ? i : partnerOf(sum, sum.get(i), divisor);
          if (partner >= 0) {
            int[] cube = remove(sum, i);
            if (partner != i) {
              remove(sum, partner > i ? partner - 1 : partner);
            }
            add(sum, substitute(cube, low, literal));
          }
        }
      }
    }
    divisors.add(addSum(high.length == 0 ? List.of(low) : List.of(high, low)));
  }

  private int partnerOf(List<int[]> sum, int[] cube, long divisor) {
    for (int i = 0; i < sum.size(); i++) {
      if (divisorOf(cube, sum.get(i)) == divisor) {
        return i;
      }
    }
    return -1;
  }

  private static boolean containsAll(int[] cube, int[] literals) {
    for (int literal : literals) {
      if (Arrays.binarySearch(cube, literal) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int[] substitute(int[] cube, int[] removed, int added) {
    IntArrayList kept = new IntArrayList();
    for (int literal : cube) {
      if (Arrays.binarySearch(removed, literal) < 0) {
        kept.add(literal);
      }
    }
    kept.add(added);
    return kept.toIntArray();
  }

  private int gates(List<int[]> sum, int[] literals, Aig aig) {
    int result = Aig.FALSE;
    for (int[] cube : sum) {
      int product = Aig.TRUE;
      for (int literal : cube) {
        int variable = Aig.node(literal);
        if (literals[variable] < 0) {
          literals[variable] = gates(divisors.get(variable - inputCount), literals, aig);
        }
        product = aig.and(product, Aig.notIf(literals[variable], Aig.isComplemented(literal)));
      }
      result = aig.or(result, product);
    }
    return result;
  }

  private static long pack(int first, int second) {
    return ((long) first << FIELD) | second;
  }

  /** The cube in the low half of a divisor. */
  private static int[] unpack(long half) {
    int first = (int) (half >>> FIELD) & 0xFFFF;
    int second = (int) half & 0xFFFF;
    return second == 0
        ? new int[0]
        : first == 0 ? new int[] {second - 1} : new int[] {first - 1, second - 1};
  }

  private static int size(long divisor) {
    int size = 0;
    for (long rest = divisor; rest != 0; rest >>>= FIELD) {
      size += (rest & 0xFFFF) == 0 ? 0 : 1;
    }
    return size;
  }
}
