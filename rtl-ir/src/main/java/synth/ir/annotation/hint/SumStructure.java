package synth.ir.annotation.hint;

import java.util.List;
import java.util.Optional;
import synth.ir.Annotation;
import synth.ir.InstancePath;

/**
 * How the wide sums of a netlist were built, as a small program that the checker takes as a hint.
 *
 * <p>Signal 0 is the constant 0. The sources come next, and then the results of each step in turn.
 * A literal is twice a signal, plus one for its complement.
 *
 * @param sources the names of the port bits, stored bits and instance pins that the program reads
 */
public record SumStructure(List<String> sources, List<Step> steps) implements Annotation {
  /** Defines the next signals. */
  public sealed interface Step {}

  /** One signal: the AND of two literals. */
  public record Gate(int first, int second) implements Step {}

  /**
   * One signal for each column: the bits of the sum of all literals, those of column k counting
   * 2^k. The counters act first, in order, and a ripple of carries finishes.
   */
  public record Heap(List<List<Integer>> columns, List<Counter> counters) implements Step {}

  /**
   * A full or half adder. It takes the bits at two or three positions of a column, and appends
   * their sum to that column and their carry to the next.
   */
  public record Counter(int column, List<Integer> positions) {}

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(new SumStructure(sources.stream().map(path::qualify).toList(), steps));
  }
}
