package synth.passes.datapath;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import synth.ir.annotation.hint.SumStructure;
import synth.logic.aig.Aig;

/**
 * Notes how sums are built, in the literals of their graph, for the hint that the checker needs.
 */
public final class SumJournal {
  /** Something that was built, after all that it reads. */
  public sealed interface Entry {
    IntList operands();

    IntList results();
  }

  /** Carries that a ripple of {@code generate | propagate & carry} would give as well. */
  public record Carries(IntList generate, IntList propagate, IntList results) implements Entry {
    @Override
    public IntList operands() {
      IntList all = new IntArrayList(generate);
      all.addAll(propagate);
      return all;
    }
  }

  /** A heap of bits on its way to a sum. */
  public static final class Heap implements Entry {
    private static final int USED = -1;

    private final List<IntList> columns = new ArrayList<>();

    /** The columns as the counters have left them. */
    private final List<IntList> remaining = new ArrayList<>();

    private final List<SumStructure.Counter> counters = new ArrayList<>();
    private final IntList results = new IntArrayList();

    private Heap(int[][] bits) {
      for (int[] column : bits) {
        columns.add(new IntArrayList(column));
        remaining.add(new IntArrayList(column));
      }
      remaining.add(new IntArrayList());
    }

    /** Notes that a counter has replaced some bits of a column by a sum and a carry. */
    public void count(int column, int[] inputs, int sum, int carry) {
      IntList bits = remaining.get(column);
      List<Integer> positions = new ArrayList<>();
      for (int input : inputs) {
        int position = input == Aig.FALSE ? -1 : bits.indexOf(input);
        if (position >= 0) {
          bits.set(position, USED);
          positions.add(position);
        }
      }
      bits.add(sum);
      remaining.get(column + 1).add(carry);
      counters.add(new SumStructure.Counter(column, positions));
    }

    public void finish(int[] sum) {
      results.addElements(0, sum);
    }

    public List<IntList> columns() {
      return columns;
    }

    public List<SumStructure.Counter> counters() {
      return counters;
    }

    @Override
    public IntList operands() {
      IntList all = new IntArrayList();
      columns.forEach(all::addAll);
      return all;
    }

    @Override
    public IntList results() {
      return results;
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  public Heap begin(int[][] columns) {
    Heap heap = new Heap(columns);
    entries.add(heap);
    return heap;
  }

  public void noteCarries(int[] generate, int[] propagate, int[] carries) {
    entries.add(
        new Carries(
            new IntArrayList(generate), new IntArrayList(propagate), new IntArrayList(carries)));
  }

  /** Takes over the notes about another graph, whose literals have these images. */
  public void copy(SumJournal source, IntUnaryOperator image) {
    Function<IntList, int[]> images = bits -> bits.intStream().map(image).toArray();
    for (Entry entry : source.entries) {
      if (entry instanceof Carries chain) {
        noteCarries(
            images.apply(chain.generate),
            images.apply(chain.propagate),
            images.apply(chain.results));
      } else if (entry instanceof Heap heap) {
        Heap copy = begin(heap.columns.stream().map(images).toArray(int[][]::new));
        copy.counters.addAll(heap.counters);
        copy.finish(images.apply(heap.results));
      }
    }
  }

  public List<Entry> entries() {
    return entries;
  }
}
