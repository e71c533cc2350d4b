package synth.passes.datapath.select;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.truth.Truth6;
import synth.passes.CostModel;
import synth.passes.datapath.ScratchAig;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;

/**
 * Builds constant tables as logic. A few index bits feed a {@link FunctionPool} that makes each
 * slice of the table, and the others select among the slices. Several splits and orders of the
 * index are tried, once for each distinct table.
 */
public final class ConstantTables {
  /** How many structures of a table are mapped and compared. */
  public enum Search {
    NONE,
    /** A tree and a decoder. */
    NARROW,
    /** Decoders of three sizes too, and every rotation of the index. */
    WIDE
  }

  /** Tables with more bits than this are built in the first way that is tried. */
  private static final int SEARCH_LIMIT = 1 << 13;

  /** Index bits are rotated by {@code rotation}, and the first {@code poolBits} go to the pool. */
  private record Plan(int poolBits, IndexedSelect.Layout layout, int rotation) {}

  private record Contents(int width, IntList bits) {}

  private final IndexedSelect selects;
  private final Search search;
  private final CostModel costs;
  private final int deepestDivisor;
  private final Map<Contents, Aig> built = new HashMap<>();

  public ConstantTables(IndexedSelect selects, Style style, Search search, CostModel costs) {
    this.search = search;
    this.selects = selects;
    this.costs = costs;
    deepestDivisor =
        switch (style) {
          case SMALL -> TimedAig.UNCONSTRAINED;
          case BALANCED -> 9;
          case FAST -> 4;
        };
  }

  /** The row at {@code index}. Rows hold constants or {@link TimedAig#FREE}, as missing ones do. */
  public int[] lookUp(TimedAig gates, int[] index, int[][] rows) {
    IntArrayList bits = new IntArrayList();
    Arrays.stream(rows).forEach(row -> bits.addElements(bits.size(), row));
    Aig logic = built.computeIfAbsent(new Contents(rows[0].length, bits), key -> cheapest(rows));
    return Aigs.append(logic, Arrays.copyOf(index, logic.inputCount()), gates.aig());
  }

  private Aig cheapest(int[][] rows) {
    int bits = Value.indexWidth(rows.length);
    if (bits <= 2 || search == Search.NONE || (long) rows.length * rows[0].length > SEARCH_LIMIT) {
      return build(rows, new Plan(Math.min(bits, 4), IndexedSelect.Layout.DECODED, 0));
    }
    Map<Plan, Aig> logic = new HashMap<>();
    Plan split = cheapest(rows, splits(bits), logic);
    List<Plan> orders = new ArrayList<>();
    for (int rotation = 0; rotation < (search == Search.WIDE ? bits : 1); rotation++) {
      orders.add(new Plan(split.poolBits, split.layout, rotation));
    }
    return logic.computeIfAbsent(cheapest(rows, orders, logic), plan -> build(rows, plan));
  }

  /** Random contents do best with a large pool and a decoder, and regular ones with a tree. */
  private List<Plan> splits(int bits) {
    List<Plan> splits = new ArrayList<>();
    splits.add(new Plan(3, IndexedSelect.Layout.LOW_BIT_FIRST, 0));
    int usual = Math.min(bits, bits < 8 || deepestDivisor != TimedAig.UNCONSTRAINED ? 4 : 5);
    int spread = search == Search.WIDE ? 1 : 0;
    for (int poolBits = Math.max(3, usual - spread);
        poolBits <= Math.min(bits, usual + spread);
        poolBits++) {
      splits.add(new Plan(poolBits, IndexedSelect.Layout.DECODED, 0));
    }
    return splits;
  }

  private Plan cheapest(int[][] rows, List<Plan> plans, Map<Plan, Aig> logic) {
    return ScratchAig.cheapest(
        plans, plan -> costs.area(logic.computeIfAbsent(plan, key -> build(rows, plan))));
  }

  private Aig build(int[][] rows, Plan plan) {
    TimedAig gates = new TimedAig();
    int bits = Value.indexWidth(rows.length);
    int[] index = new int[bits];
    for (int bit = 0; bit < bits; bit++) {
      index[(bit + bits - plan.rotation) % bits] = gates.input(0);
    }
    FunctionPool pool =
        new FunctionPool(gates, Arrays.copyOf(index, plan.poolBits), deepestDivisor);
    int[][] slices = new int[1 << (bits - plan.poolBits)][rows[0].length];
    for (int slice = 0; slice < slices.length; slice++) {
      for (int column = 0; column < rows[0].length; column++) {
        long ones = places(rows, plan, slice, column, Aig.TRUE);
        long zeros = places(rows, plan, slice, column, Aig.FALSE);
        slices[slice][column] = (ones | zeros) == 0 ? TimedAig.FREE : pool.build(ones, zeros);
      }
    }
    int[] upper = Arrays.copyOfRange(index, plan.poolBits, bits);
    Arrays.stream(selects.build(gates, upper, slices, plan.layout)).forEach(gates.aig()::addOutput);
    return Aigs.compact(gates.aig());
  }

  /** The truth table of where one column of a slice holds {@code value}. */
  private static long places(int[][] rows, Plan plan, int slice, int column, int value) {
    int bits = Value.indexWidth(rows.length);
    long truth = 0;
    for (int offset = 0; offset < 1 << plan.poolBits; offset++) {
      int rotated = slice << plan.poolBits | offset;
      int row = (rotated << plan.rotation | rotated >> (bits - plan.rotation)) & ((1 << bits) - 1);
      if (row < rows.length && rows[row][column] == value) {
        truth |= 1L << offset;
      }
    }
    return Truth6.repeat(truth, plan.poolBits);
  }
}
