package synth.logic.delay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.logic.aig.Aig;
import synth.logic.truth.Isop;
import synth.logic.truth.Truth6;

/**
 * Finds a fast structure for a small function whose inputs arrive at different times: a sum of
 * products in either phase, with balanced gates, and with every literal factored out that costs no
 * time. Inputs that only invert the function are joined by XORs.
 *
 * <p>A signal at level {@code n} weighs {@code 2^n}. A balanced gate weighs the sum of its
 * operands, rounded up to a power of two, so forms can be compared without building them.
 */
final class BalancedSops {
  private static final int CUBE_LIMIT = 8;

  /** An input that leads the latest one by more than this is as good as any earlier one. */
  private static final int HORIZON = 5;

  private record Known(long truth, int timing, @Nullable CutStructure structure) {}

  private final Long2ObjectOpenHashMap<Known> known = new Long2ObjectOpenHashMap<>();
  private final Isop isop = new Isop(CUBE_LIMIT);
  private final int[] arrivals = new int[Truth6.VARIABLES];

  /** The structure for a cut whose leaves arrive as {@code levels} says; null if all are large. */
  @Nullable CutStructure find(long truth, int[] leaves, int size, int[] levels) {
    int latest = 0;
    for (int leaf = 0; leaf < size; leaf++) {
      latest = Math.max(latest, levels[leaves[leaf]]);
    }
    int timing = 0;
    for (int leaf = 0; leaf < size; leaf++) {
      arrivals[leaf] = Math.max(0, HORIZON - latest + levels[leaves[leaf]]);
      timing = timing * (HORIZON + 1) + arrivals[leaf];
    }
    long key = truth + timing * 0x9E3779B97F4A7C15L;
    Known entry = known.get(key);
    if (entry == null || entry.truth() != truth || entry.timing() != timing) {
      entry = new Known(truth, timing, search(truth));
      known.put(key, entry);
    }
    return entry.structure();
  }

  private @Nullable CutStructure search(long truth) {
    long core = truth;
    int inverters = 0;
    for (int variable = 0; variable < Truth6.VARIABLES; variable++) {
      if (Truth6.flip(core, variable) == ~core) {
        core = Truth6.cofactor0(core, variable);
        inverters |= 1 << variable;
      }
    }
    CutStructure best = null;
    for (int phase = 0; phase < 2; phase++) {
      if (isop.cover(core ^ -phase)) {
        CutStructure structure = new CutStructure(arrivals);
        structure.finish(parity(structure, sum(structure, isop.cubes()) ^ phase, inverters));
        best = best == null || structure.isBetterThan(best) ? structure : best;
      }
    }
    return best;
  }

  private static int parity(CutStructure structure, int core, int variables) {
    IntArrayList operands = IntArrayList.of(core);
    for (int rest = variables; rest != 0; rest &= rest - 1) {
      operands.add(CutStructure.leaf(QuickMath.lowestBit(rest)));
    }
    return structure.xorAll(operands);
  }

  private int sum(CutStructure structure, LongArrayList cubes) {
    IntArrayList negatedTerms = new IntArrayList();
    int total = weight(cubes, 0, 0);
    for (long untried = repeatedLiterals(cubes); untried != 0; untried &= repeatedLiterals(cubes)) {
      long literal = latest(untried);
      untried ^= literal;
      long common = commonCube(cubes, literal);
      int factored = roundUp(weight(common) + roundUp(weight(cubes, literal, common)));
      int newTotal = total - weight(cubes, literal, 0) + factored;
      if (newTotal <= roundUp(total)) {
        total = newTotal;
        negatedTerms.add(
            Aig.not(product(structure, common, sum(structure, takeQuotient(cubes, common)))));
      }
    }
    for (int index = 0; index < cubes.size(); index++) {
      negatedTerms.add(Aig.not(product(structure, cubes.getLong(index), Aig.TRUE)));
    }
    return Aig.not(structure.andAll(negatedTerms));
  }

  private static int product(CutStructure structure, long cube, int otherFactor) {
    IntArrayList factors =
        otherFactor == Aig.TRUE ? new IntArrayList() : IntArrayList.of(otherFactor);
    for (long rest = cube; rest != 0; rest &= rest - 1) {
      int literal = QuickMath.lowestBit(rest);
      factors.add(Aig.notIf(CutStructure.leaf(Aig.node(literal)), Aig.isComplemented(literal)));
    }
    return structure.andAll(factors);
  }

  private static LongArrayList takeQuotient(LongArrayList cubes, long divisor) {
    LongArrayList quotient = new LongArrayList(cubes.size());
    for (int index = cubes.size() - 1; index >= 0; index--) {
      if ((cubes.getLong(index) & divisor) == divisor) {
        quotient.add(cubes.removeLong(index) ^ divisor);
      }
    }
    return quotient;
  }

  private static long commonCube(LongArrayList cubes, long literal) {
    long common = -1;
    for (int index = 0; index < cubes.size(); index++) {
      common &= (cubes.getLong(index) & literal) != 0 ? cubes.getLong(index) : -1;
    }
    return common;
  }

  private static long repeatedLiterals(LongArrayList cubes) {
    long seen = 0;
    long repeated = 0;
    for (int index = 0; index < cubes.size(); index++) {
      repeated |= seen & cubes.getLong(index);
      seen |= cubes.getLong(index);
    }
    return repeated;
  }

  private long latest(long literals) {
    long latest = 0;
    for (long rest = literals; rest != 0; rest &= rest - 1) {
      latest = weight(Long.lowestOneBit(rest)) > weight(latest) ? Long.lowestOneBit(rest) : latest;
    }
    return latest;
  }

  /**
   * The weight of the products that hold {@code having}, with {@code removed} taken out of them.
   */
  private int weight(LongArrayList cubes, long having, long removed) {
    int total = 0;
    for (int index = 0; index < cubes.size(); index++) {
      long cube = cubes.getLong(index);
      total += (cube & having) == having ? roundUp(weight(cube & ~removed)) : 0;
    }
    return total;
  }

  private int weight(long cube) {
    int total = 0;
    for (long rest = cube; rest != 0; rest &= rest - 1) {
      total += 1 << arrivals[Aig.node(QuickMath.lowestBit(rest))];
    }
    return total;
  }

  private static int roundUp(int weight) {
    return weight <= 1 ? weight : Integer.highestOneBit(weight - 1) << 1;
  }
}
