package synth.logic.bdd;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import synth.logic.aig.GateBuilder;

/**
 * Reduced ordered binary decision diagrams with complement edges. A function is an {@code int}, and
 * equal functions are equal ints. Any operation throws {@link NodeLimitException} when the diagram
 * outgrows its limit. Recursion goes no deeper than the number of variables.
 */
public final class Bdd implements GateBuilder {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** Stands in a cache entry's third operand, where no function can. */
  private static final int RESTRICT = -1;

  private static final int CACHE_ENTRY = 4;
  private static final int MISS = -1;

  private static final long STEPS_PER_NODE = 16;

  private final NodeTable nodes = new NodeTable();
  private int nodeLimit;
  private final IntArrayList levels = new IntArrayList();
  private int[] cache = new int[64 * CACHE_ENTRY];
  private long stepsLeft = Long.MAX_VALUE;

  public Bdd(int nodeLimit) {
    this.nodeLimit = nodeLimit;
  }

  /**
   * Sets the limit to so many more nodes, and to work in proportion. An operation can take far more
   * steps than it makes nodes, above all once the cache has lost its results.
   */
  public void allow(int moreNodes) {
    nodeLimit = nodes.size() + moreNodes;
    stepsLeft = STEPS_PER_NODE * moreNodes;
  }

  /** The nodes of all functions that were made so far. */
  public int nodeCount() {
    return nodes.size();
  }

  public static int not(int function) {
    return function ^ 1;
  }

  public static boolean isComplemented(int function) {
    return (function & 1) != 0;
  }

  /** The function itself or its complement, whichever has an edge that is not complemented. */
  public static int regular(int function) {
    return function & ~1;
  }

  private static int notIf(int function, boolean complement) {
    return complement ? not(function) : function;
  }

  public static boolean isConstant(int function) {
    return function <= TRUE;
  }

  /** The function that equals a variable. New variables come last in the order, lowest first. */
  public int variable(int index) {
    while (levels.size() <= index) {
      levels.add(levels.size());
    }
    return decision(index, TRUE, FALSE);
  }

  /** The first variable that a function tests. */
  public int topVariable(int function) {
    return nodes.variable(function);
  }

  /** The position in the order of the first variable tested; constants come after all. */
  public int level(int function) {
    return isConstant(function) ? Integer.MAX_VALUE : levels.getInt(nodes.variable(function));
  }

  /** The function when its top variable is 1. */
  public int high(int function) {
    return nodes.high(function);
  }

  /** The function when its top variable is 0. */
  public int low(int function) {
    return nodes.low(function);
  }

  @Override
  public int and(int first, int second) {
    return mux(Math.min(first, second), Math.max(first, second), FALSE);
  }

  @Override
  public int xor(int first, int second) {
    return mux(first, not(second), second);
  }

  public boolean implies(int premise, int conclusion) {
    return and(premise, not(conclusion)) == FALSE;
  }

  @Override
  public int mux(int select, int whenTrue, int whenFalse) {
    if (isConstant(select)) {
      return select == TRUE ? whenTrue : whenFalse;
    } else if (isComplemented(select)) {
      return mux(not(select), whenFalse, whenTrue);
    }
    int then = whenTrue == select ? TRUE : whenTrue == not(select) ? FALSE : whenTrue;
    int otherwise = whenFalse == select ? FALSE : whenFalse == not(select) ? TRUE : whenFalse;
    if (then == otherwise) {
      return then;
    } else if (isConstant(then) && isConstant(otherwise)) {
      return notIf(select, otherwise == TRUE);
    }
    return isComplemented(otherwise)
        ? not(expand(select, not(then), not(otherwise)))
        : expand(select, then, otherwise);
  }

  private int expand(int select, int then, int otherwise) {
    int known = lookUp(select, then, otherwise);
    if (known != MISS) {
      return known;
    }
    int top = level(then) < level(select) ? then : select;
    int variable = topVariable(level(otherwise) < level(top) ? otherwise : top);
    int high = mux(high(select, variable), high(then, variable), high(otherwise, variable));
    int low = mux(low(select, variable), low(then, variable), low(otherwise, variable));
    return remember(select, then, otherwise, decision(variable, high, low));
  }

  /** A function, usually smaller, that agrees with this one wherever {@code care} holds. */
  public int restrict(int function, int care) {
    if (isConstant(function) || isConstant(care)) {
      return function;
    } else if (regular(function) == regular(care)) {
      return function == care ? TRUE : FALSE;
    }
    int result = lookUp(function, care, RESTRICT);
    if (result != MISS) {
      return result;
    }
    int variable = topVariable(function);
    if (level(care) < level(function)) {
      result = restrict(function, or(high(care), low(care)));
    } else if (low(care, variable) == FALSE) {
      result = restrict(high(function), high(care));
    } else if (high(care, variable) == FALSE) {
      result = restrict(low(function), low(care));
    } else {
      int high = restrict(high(function), high(care, variable));
      result = decision(variable, high, restrict(low(function), low(care, variable)));
    }
    return remember(function, care, RESTRICT, result);
  }

  /** The function with a variable fixed. */
  public int cofactor(int function, int variable, boolean value) {
    return restrict(function, notIf(variable(variable), !value));
  }

  /** Whether some value of the variable makes the function true. */
  public int exists(int function, int variable) {
    return or(cofactor(function, variable, false), cofactor(function, variable, true));
  }

  /** The function's value when exactly the given variables are 1. */
  public boolean evaluate(int function, BitSet ones) {
    int rest = function;
    while (!isConstant(rest)) {
      rest = ones.get(topVariable(rest)) ? high(rest) : low(rest);
    }
    return rest == TRUE;
  }

  /** The variables that a function depends on. */
  public BitSet support(int function) {
    BitSet support = new BitSet();
    for (int edge : reachable(function)) {
      support.set(topVariable(edge));
    }
    return support;
  }

  /** The number of decisions that the functions need together. */
  public int size(int... functions) {
    return reachable(functions).length;
  }

  /** Reorders the variables to make these functions small. All others become invalid. */
  public void sift(int... functions) {
    new Sifting(nodes, levels, functions).run();
    Arrays.fill(cache, FALSE);
  }

  private int[] reachable(int... functions) {
    IntOpenHashSet seen = IntOpenHashSet.of(FALSE);
    IntArrayList found = new IntArrayList();
    IntArrayList pending = new IntArrayList(functions);
    while (!pending.isEmpty()) {
      int edge = regular(pending.popInt());
      if (seen.add(edge)) {
        found.add(edge);
        pending.add(high(edge));
        pending.add(low(edge));
      }
    }
    return found.toIntArray();
  }

  private int high(int function, int variable) {
    return topVariable(function) == variable ? high(function) : function;
  }

  private int low(int function, int variable) {
    return topVariable(function) == variable ? low(function) : function;
  }

  private int decision(int variable, int high, int low) {
    int edge = nodes.decision(variable, high, low);
    if (nodes.size() > nodeLimit || --stepsLeft < 0) {
      throw new NodeLimitException();
    } else if (nodes.size() * CACHE_ENTRY > cache.length) {
      cache = new int[4 * cache.length];
    }
    return edge;
  }

  private int lookUp(int first, int second, int third) {
    int slot = slot(first, second, third);
    boolean hit = cache[slot] == first && cache[slot + 1] == second && cache[slot + 2] == third;
    return hit ? cache[slot + 3] : MISS;
  }

  private int remember(int first, int second, int third, int result) {
    int slot = slot(first, second, third);
    cache[slot] = first;
    cache[slot + 1] = second;
    cache[slot + 2] = third;
    cache[slot + 3] = result;
    return result;
  }

  private int slot(int first, int second, int third) {
    return NodeTable.hash(first, second, third) * CACHE_ENTRY & (cache.length - 1);
  }
}
