package synth.timing.exceptions;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;

/**
 * An exception that is bound to a network.
 *
 * @param from null for any start
 * @param to null for any end
 * @param order its position among the exceptions, from 1; 0 for the paths of a query
 */
public record Rule(
    PathException given,
    @Nullable PointSet from,
    List<PointSet> through,
    @Nullable PointSet to,
    int order) {
  // SDC's precedence within one kind, as bits.
  private static final int FROM_PIN = 16;
  private static final int TO_PIN = 8;
  private static final int THROUGH = 4;
  private static final int FROM_CLOCK = 2;
  private static final int TO_CLOCK = 1;

  /** The more specific of two exceptions has the higher rank. */
  int rank() {
    return rank(from, FROM_PIN, FROM_CLOCK)
        + rank(to, TO_PIN, TO_CLOCK)
        + (through.isEmpty() ? 0 : THROUGH);
  }

  private static int rank(@Nullable PointSet set, int ofPins, int ofClocks) {
    return set == null
        ? 0
        : (set.points().isEmpty() ? 0 : ofPins) + (set.clocks().isEmpty() ? 0 : ofClocks);
  }

  boolean is(PathException.Kind kind) {
    return given.kind() == kind;
  }

  /** Whether one of its lists has nothing that the network has. */
  public boolean coversNothing() {
    return Stream.concat(through.stream(), Stream.of(from, to))
        .anyMatch(set -> set != null && set.points().isEmpty() && set.clocks().isEmpty());
  }

  boolean isQuery() {
    return order == 0;
  }

  boolean isFalseAtEveryEnd() {
    return !isQuery()
        && is(PathException.Kind.FALSE_PATH)
        && to == null
        && given.paths().endEdges() == Edges.BOTH;
  }

  /** Whether it can end only at the pins that it names. */
  boolean endsAtPins() {
    return to != null && to.clocks().isEmpty();
  }

  boolean startsOn(int launchEdge) {
    return from == null || from.hasClock(launchEdge);
  }

  boolean ends(int point, int edge, int captureEdge) {
    return given.paths().endEdges().includes(edge)
        && (to == null || to.has(point, edge) || to.hasClock(captureEdge));
  }

  /**
   * The delay or the cycles in an analysis. Cycles for both are cycles for setup, and 0 for hold.
   */
  public double value(MinMax minMax) {
    return minMax == MinMax.MIN && given.minMax() == MinMax.BOTH ? 0 : given.value();
  }

  /** Whether the cycles are the launching clock's: by default for hold, and not for setup. */
  public boolean countsLaunchCycles(MinMax minMax) {
    return given.flags().contains(PathException.Flag.START)
        || (minMax == MinMax.MIN && !given.flags().contains(PathException.Flag.END));
  }

  /**
   * Whether this governs a path that another covers too: by kind, then by rank, then as the later
   * of two on the same objects, then as the one that names the check, and else as the tighter.
   */
  boolean overrides(Rule other, MinMax minMax) {
    if (given.kind() != other.given.kind()) {
      return given.kind().compareTo(other.given.kind()) < 0;
    } else if (rank() != other.rank()) {
      return rank() > other.rank();
    } else if (through.isEmpty()
        && sameForm(given.paths().from(), other.given.paths().from())
        && sameForm(given.paths().to(), other.given.paths().to())) {
      return order > other.order;
    } else if (given.minMax() != other.given.minMax()) {
      return other.given.minMax() == MinMax.BOTH;
    }
    int tighter = is(PathException.Kind.DELAY) ? minMax.sign() : 1;
    return tighter * value(minMax) < tighter * other.value(minMax);
  }

  /** A cell and its pin are other objects, though they name the same paths. */
  private static boolean sameForm(@Nullable Points first, @Nullable Points second) {
    return first == null
        || second == null
        || (first.edges() == second.edges()
            && first.targets().get(0).kind() == second.targets().get(0).kind());
  }
}
