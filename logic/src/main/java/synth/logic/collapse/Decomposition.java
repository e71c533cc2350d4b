package synth.logic.collapse;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;

/**
 * Turns BDDs into gates, one variable at a time. Where one cofactor implies the other the
 * multiplexer shrinks to an AND and an OR, and the larger cofactor is free wherever the smaller is
 * 1. Such don't-cares are spent on reusing a function that is built already, or else on minimising.
 */
final class Decomposition {
  /** How many of the latest functions are tried against don't-cares. */
  private static final int REUSE_CANDIDATES = 32;

  private final Bdd bdd;
  private final Aig aig;
  private final Int2IntOpenHashMap literals = new Int2IntOpenHashMap();
  private final IntArrayList built = new IntArrayList();

  /** Builds in a graph that has an input for each variable. */
  Decomposition(Bdd bdd, Aig aig) {
    this.bdd = bdd;
    this.aig = aig;
    literals.put(Bdd.FALSE, Aig.FALSE);
  }

  int build(int function) {
    int plain = Bdd.regular(function);
    if (!literals.containsKey(plain)) {
      literals.put(plain, split(plain));
      built.add(plain);
    }
    return Aig.notIf(literals.get(plain), Bdd.isComplemented(function));
  }

  private int split(int function) {
    int select = aig.input(bdd.topVariable(function));
    int high = bdd.high(function);
    int low = bdd.low(function);
    if (Bdd.isConstant(high) || Bdd.isConstant(low)) {
      return aig.mux(select, build(high), build(low));
    } else if (bdd.implies(low, high)) {
      return unate(select, high, low);
    } else if (bdd.implies(high, low)) {
      return unate(Aig.not(select), low, high);
    }
    return aig.mux(select, build(high), build(low));
  }

  private int unate(int select, int larger, int smaller) {
    if (isBuilt(larger) && !isBuilt(smaller)) {
      return aig.and(build(larger), aig.or(select, buildWhere(smaller, larger)));
    }
    return aig.or(build(smaller), aig.and(select, buildWhere(larger, Bdd.not(smaller))));
  }

  private int buildWhere(int function, int care) {
    if (isBuilt(function)) {
      return build(function);
    }
    int minimised = bdd.restrict(function, care);
    int wanted = bdd.and(function, care);
    int oldest = isBuilt(minimised) ? built.size() : Math.max(0, built.size() - REUSE_CANDIDATES);
    for (int index = built.size() - 1; index >= oldest; index--) {
      int cared = bdd.and(built.getInt(index), care);
      if (cared == wanted || bdd.xor(cared, care) == wanted) {
        return Aig.notIf(build(built.getInt(index)), cared != wanted);
      }
    }
    return build(bdd.size(minimised) < bdd.size(function) ? minimised : function);
  }

  private boolean isBuilt(int function) {
    return literals.containsKey(Bdd.regular(function));
  }
}
