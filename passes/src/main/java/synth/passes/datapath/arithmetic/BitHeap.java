package synth.passes.datapath.arithmetic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.logic.aig.Aig;
import synth.passes.datapath.SumJournal;
import synth.passes.datapath.TimedAig;

/**
 * Sums weighted bits modulo 2^width. Counters compress each column, earliest bits first, until one
 * adder can finish. A negative bit is stored as its complement, and all constants as one number.
 */
final class BitHeap {
  private static final int COUNTER_DELAY = 4;
  private static final int CARRY_DELAY = 2;

  private final TimedAig gates;
  private final Adders adders;
  private final List<IntLinkedOpenHashSet> columns = new ArrayList<>();
  private BigInteger constant = BigInteger.ZERO;

  BitHeap(TimedAig gates, int width) {
    this.gates = gates;
    adders = new Adders(gates);
    for (int column = 0; column < width; column++) {
      columns.add(new IntLinkedOpenHashSet());
    }
  }

  int width() {
    return columns.size();
  }

  void add(BigInteger number) {
    constant = constant.add(number);
  }

  /** Adds or subtracts {@code literal * 2^column}. */
  void add(int literal, int column, boolean negative) {
    if (column >= width() || literal == Aig.FALSE) {
      return;
    }
    if (negative) {
      add(BigInteger.ONE.shiftLeft(column).negate());
      add(Aig.not(literal), column, false);
    } else if (literal == Aig.TRUE || columns.get(column).remove(Aig.not(literal))) {
      add(BigInteger.ONE.shiftLeft(column));
    } else if (!columns.get(column).add(literal)) {
      columns.get(column).remove(literal);
      add(literal, column + 1, false);
    }
  }

  /** Adds or subtracts {@code operand * 2^shift}. */
  void add(IntegerWord operand, int shift, boolean negative) {
    for (int bit = 0; bit < operand.width(); bit++) {
      add(operand.bits().get(bit), shift + bit, negative != operand.isSign(bit));
    }
  }

  /** Builds the sum. */
  int[] sum(int[] requiredTimes, Architecture architecture) {
    int[][] heap = new int[width()][];
    Arrays.setAll(heap, this::bitsOf);
    boolean ripple =
        architecture == Architecture.RIPPLE
            || (architecture != Architecture.LOOKAHEAD
                && architecture != Architecture.CARRY_SELECT
                && hasTimeToRipple(heap, requiredTimes));
    SumJournal.Heap notes = gates.journal().begin(heap);
    int[][] rows = compress(heap, ripple && !fitsAdder(heap) ? 1 : 2, notes);
    int[] sum = finish(rows, requiredTimes, ripple ? Architecture.RIPPLE : architecture);
    notes.finish(sum);
    return sum;
  }

  private int[] bitsOf(int column) {
    IntArrayList bits = new IntArrayList(columns.get(column));
    if (constant.testBit(column)) {
      bits.add(Aig.TRUE);
    }
    return bits.toIntArray();
  }

  private boolean hasTimeToRipple(int[][] heap, int[] requiredTimes) {
    int time = 0;
    for (int column = 0; column < heap.length; column++) {
      int levels = Integer.SIZE - Integer.numberOfLeadingZeros(heap[column].length / 2);
      time = Math.max(time + CARRY_DELAY, gates.latest(heap[column]) + COUNTER_DELAY * levels);
      if (time + COUNTER_DELAY * Math.max(0, levels - 1) > requiredTimes[column]) {
        return false;
      }
    }
    return true;
  }

  /** The lowest column with something to add, where the final adder has room for a carry in. */
  private static int firstBusy(int[][] heap) {
    int column = 0;
    while (column + 1 < heap.length && heap[column].length <= 1) {
      column++;
    }
    return column;
  }

  private static boolean fitsAdder(int[][] heap) {
    int first = firstBusy(heap);
    for (int column = first; column < heap.length; column++) {
      if (heap[column].length > (column == first ? 3 : 2)) {
        return false;
      }
    }
    return true;
  }

  /** Leaves at most {@code height} bits in a column, and a carry in for an adder of two rows. */
  private int[][] compress(int[][] heap, int height, SumJournal.Heap notes) {
    int first = firstBusy(heap);
    int[][] rows = new int[heap.length][];
    IntArrayList carries = new IntArrayList();
    for (int column = 0; column < heap.length; column++) {
      carries.addElements(carries.size(), heap[column]);
      IntHeapPriorityQueue open = new IntHeapPriorityQueue(carries, gates.byArrival());
      carries.clear();
      boolean takesCarryIn = height == 2 && column == first && open.size() % 2 == 1;
      int room = takesCarryIn ? 3 : height;
      while (open.size() > room) {
        int third = (open.size() - room) % 2 == 1 ? Aig.FALSE : open.dequeueInt();
        int[] bits = {third, open.dequeueInt(), open.dequeueInt()};
        Adders.SumAndCarry counter = adders.fullAdder(bits[0], bits[1], bits[2]);
        notes.count(column, bits, counter.sum(), counter.carry());
        open.enqueue(counter.sum());
        carries.add(counter.carry());
      }
      rows[column] = new int[open.size()];
      Arrays.setAll(rows[column], row -> open.dequeueInt());
    }
    return rows;
  }

  private int[] finish(int[][] rows, int[] requiredTimes, Architecture architecture) {
    int first = firstBusy(rows);
    int[] sum = row(rows, 0);
    int[] upper =
        adders.add(
            Arrays.copyOfRange(sum, first, width()),
            Arrays.copyOfRange(row(rows, 1), first, width()),
            row(rows, 2)[first],
            Arrays.copyOfRange(requiredTimes, first, width()),
            architecture);
    System.arraycopy(upper, 0, sum, first, upper.length);
    return sum;
  }

  private static int[] row(int[][] rows, int row) {
    return Arrays.stream(rows)
        .mapToInt(bits -> row < bits.length ? bits[row] : Aig.FALSE)
        .toArray();
  }
}
