package synth.gateopt.anneal.window;

import java.util.SplittableRandom;
import synth.base.QuickMath;
import synth.techmap.gates.Gate;

/**
 * Finds sets of divisors from which the root of a window can be computed.
 *
 * <p>Such a set must tell apart any two assignments that need different values of the root. Each
 * known pair of assignments is a mask of the divisors that tell it apart, and the search branches
 * on the pair with the fewest. A set that covers all known pairs is checked on the whole truth
 * tables, and if it fails, that yields another pair.
 */
public final class SupportSearch {
  private static final int MAX_PAIRS = 128;
  private static final int MAX_SIZE = Gate.MAX_INPUTS;

  /** Hears of each set that works. */
  public interface Listener {
    /** The root must be 1 on the minterms {@code on} of these divisors, and 0 on {@code off}. */
    void found(int[] divisors, int size, long on, long off);
  }

  private final WindowSimulation functions;
  private final GateDivisors divisors;
  private final Listener listener;

  /** For each depth of the search, the pairs that the divisors chosen so far leave together. */
  private final long[][] open = new long[MAX_SIZE + 1][MAX_PAIRS];

  private final int[] openCounts = new int[MAX_SIZE + 1];
  private final int[] chosen = new int[MAX_SIZE];
  private final long[] minterms = new long[1 << MAX_SIZE];
  private final int[] onWords = new int[1 << MAX_SIZE];
  private final int[] offWords = new int[1 << MAX_SIZE];
  private int leafCount;
  private int size;
  private int stepsLeft;
  private int findsLeft;
  private long shuffle;

  public SupportSearch(WindowSimulation functions, GateDivisors divisors, Listener listener) {
    this.functions = functions;
    this.divisors = divisors;
    this.listener = listener;
  }

  /** Forgets the pairs of the last window. */
  public void reset(int windowLeaves) {
    leafCount = windowLeaves;
    openCounts[0] = 0;
  }

  /** Reports up to {@code maxFinds} sets of one size, in a random order. */
  public void search(int setSize, int maxFinds, int maxSteps, SplittableRandom random) {
    size = setSize;
    findsLeft = maxFinds;
    stepsLeft = maxSteps;
    shuffle = random.nextLong();
    extend(0, 0);
  }

  private void extend(int depth, long excluded) {
    if (openCounts[depth] == 0 && check(depth, depth == size)) {
      if (depth + 1 == size && depth >= 2) {
        addRedundant(depth);
      }
      return;
    } else if (depth == size || openCounts[depth] == 0) {
      return;
    }
    long tried = excluded;
    long options = depth + 1 == size ? -1 : hardestPair(depth, excluded);
    int known = 0;
    while (--stepsLeft > 0 && findsLeft > 0) {
      for (; depth + 1 == size && known < openCounts[depth]; known++) {
        options &= open[depth][known];
      }
      options &= ~tried;
      if (options == 0) {
        return;
      }
      int divisor = pick(options);
      tried |= 1L << divisor;
      choose(depth, divisor);
      extend(depth + 1, tried);
    }
  }

  /** A gate that reads only the chosen divisors adds no information, but may save logic. */
  private void addRedundant(int depth) {
    long set = 0;
    for (int index = 0; index < depth; index++) {
      set |= 1L << chosen[index];
    }
    for (int divisor = 0; divisor < divisors.count && findsLeft > 0; divisor++) {
      if ((divisors.faninMasks[divisor] & ~set) == 0 && ((set >> divisor) & 1) == 0) {
        chosen[depth] = divisor;
        check(depth + 1, true);
      }
    }
  }

  private long hardestPair(int depth, long excluded) {
    long hardest = -1;
    int fewest = Integer.MAX_VALUE;
    for (int pair = 0; pair < openCounts[depth]; pair++) {
      long options = open[depth][pair] & ~excluded;
      int count = Long.bitCount(options);
      if (count < fewest) {
        fewest = count;
        hardest = options;
      }
    }
    return hardest;
  }

  private int pick(long options) {
    shuffle = shuffle * 6364136223846793005L + 1442695040888963407L;
    int start = (int) (((shuffle >>> 40) * divisors.count) >> 24);
    return QuickMath.lowestBit(options >>> start == 0 ? options : options >>> start << start);
  }

  private void choose(int depth, int divisor) {
    chosen[depth] = divisor;
    long[] from = open[depth];
    long[] to = open[depth + 1];
    int count = 0;
    for (int pair = 0; pair < openCounts[depth]; pair++) {
      to[count] = from[pair];
      count += (int) (~from[pair] >>> divisor) & 1;
    }
    openCounts[depth + 1] = count;
  }

  /** Whether the first divisors chosen suffice. If not, a pair that they leave open is learnt. */
  private boolean check(int count, boolean report) {
    long on = 0;
    long off = 0;
    for (int word = 0; word < functions.words; word++) {
      long onWord = functions.on[word];
      long offWord = functions.off[word];
      if ((onWord | offWord) == 0) {
        continue;
      }
      split(count, word);
      long newOn = 0;
      long newOff = 0;
      for (int minterm = (1 << count) - 1; minterm >= 0; minterm--) {
        long ones = minterms[minterm] & onWord;
        long zeros = minterms[minterm] & offWord;
        newOn = (newOn << 1) | ((ones | -ones) >>> 63);
        newOff = (newOff << 1) | ((zeros | -zeros) >>> 63);
      }
      noteWord(onWords, newOn & ~on, word);
      noteWord(offWords, newOff & ~off, word);
      on |= newOn;
      off |= newOff;
      if ((on & off) != 0) {
        learn(count, QuickMath.lowestBit(on & off));
        return false;
      }
    }
    if (report) {
      findsLeft--;
      listener.found(chosen, count, on, off);
    }
    return true;
  }

  private static void noteWord(int[] words, long newMinterms, int word) {
    for (long rest = newMinterms; rest != 0; rest &= rest - 1) {
      words[QuickMath.lowestBit(rest)] = word;
    }
  }

  /** Sorts the assignments of one word by the values of the chosen divisors. */
  private void split(int count, int word) {
    minterms[0] = -1;
    for (int index = 0; index < count; index++) {
      long values = functions.tables[divisors.places[chosen[index]] * functions.words + word];
      for (int minterm = 0; minterm < 1 << index; minterm++) {
        minterms[minterm + (1 << index)] = minterms[minterm] & values;
        minterms[minterm] &= ~values;
      }
    }
  }

  /** Moves the two assignments towards each other first, so that few divisors tell them apart. */
  private void learn(int count, int minterm) {
    int one = assignment(count, minterm, onWords[minterm], functions.on);
    int zero = assignment(count, minterm, offWords[minterm], functions.off);
    for (int leaf = 0; leaf < leafCount; leaf++) {
      int between = zero ^ (1 << leaf);
      if ((((one ^ zero) >> leaf) & 1) != 0 && mintermOf(count, between) == minterm) {
        one = ((functions.on[between >> 6] >>> between) & 1) != 0 ? between : one;
        zero = ((functions.off[between >> 6] >>> between) & 1) != 0 ? between : zero;
      }
    }
    long[] tables = functions.tables;
    int words = functions.words;
    long pair = 0;
    for (int divisor = 0; divisor < divisors.count; divisor++) {
      int row = divisors.places[divisor] * words;
      pair |=
          ((tables[row + (one >> 6)] >>> one ^ tables[row + (zero >> 6)] >>> zero) & 1) << divisor;
    }
    for (int depth = 0; depth <= count && openCounts[0] < MAX_PAIRS - 1; depth++) {
      open[count - depth][openCounts[count - depth]++] = pair;
    }
  }

  private int assignment(int count, int minterm, int word, long[] wanted) {
    long matching = wanted[word];
    for (int index = 0; index < count; index++) {
      long values = functions.tables[divisors.places[chosen[index]] * functions.words + word];
      matching &= ((minterm >> index) & 1) != 0 ? values : ~values;
    }
    return word * Long.SIZE + QuickMath.lowestBit(matching);
  }

  private int mintermOf(int count, int pattern) {
    int minterm = 0;
    for (int index = 0; index < count; index++) {
      minterm |= (int) functions.bit(divisors.places[chosen[index]], pattern) << index;
    }
    return minterm;
  }
}
