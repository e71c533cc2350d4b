package synth.timing.exceptions;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Kind;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;

/**
 * How far a path has come in matching a rule. Rules that ask the same of the rest of a path, and
 * have the same effect, share their states.
 *
 * <p>Each point that a state waits for has one of 64 bits, so that a mask tells quickly, and on the
 * safe side, whether such a point lies ahead.
 */
final class MatchStates {
  private static final long EVERYWHERE = -1;

  /**
   * @param awaited the next list to pass, or null if only the end is left
   * @param next the state after that
   * @param awaits the bits of the points without which it comes to nothing; 0 if it needs none
   * @param affects the bits of the endpoints at which it can have an effect
   * @param relaxes whether that effect can only be more slack
   */
  record State(
      int number,
      Rule rule,
      @Nullable PointSet awaited,
      @Nullable State next,
      long awaits,
      long affects,
      boolean relaxes) {}

  private record Remainder(
      Kind kind,
      MinMax minMax,
      double value,
      Set<PathException.Flag> flags,
      Edges endEdges,
      int rank,
      int order,
      List<PointSet> through,
      @Nullable PointSet to) {}

  private final MinMax minMax;
  private final List<State> states = new ArrayList<>();
  private final Map<Remainder, State> shared = new HashMap<>();
  private final Int2LongMap bits = new Int2LongOpenHashMap();

  /** The most cycles of the rules that may cover a path whatever its states are. */
  private double commonCycles = 1;

  MatchStates(List<Rule> rules, MinMax minMax) {
    this.minMax = minMax;
    for (Rule rule : rules) {
      boolean pinToPin = rule.from() != null && rule.from().clocks().isEmpty() && rule.endsAtPins();
      if (rule.is(Kind.MULTICYCLE) && !(pinToPin && rule.through().isEmpty())) {
        commonCycles =
            rule.countsLaunchCycles(minMax)
                ? Double.POSITIVE_INFINITY
                : Math.max(commonCycles, rule.value(minMax));
      }
    }
  }

  /** The state of a path that has started as a rule asks, and has passed some of its lists. */
  State after(Rule rule, int passed) {
    PathException given = rule.given();
    List<PointSet> rest = rule.through().subList(passed, rule.through().size());
    boolean orderCounts =
        !rule.is(Kind.FALSE_PATH) && rule.through().isEmpty() && rule.endsAtPins();
    Remainder remainder =
        new Remainder(
            given.kind(),
            given.minMax(),
            given.value(),
            given.flags(),
            given.paths().endEdges(),
            rule.is(Kind.FALSE_PATH) ? 0 : rule.rank(),
            orderCounts ? rule.order() : 0,
            rest,
            rule.to());
    State state = shared.get(remainder);
    if (state == null) {
      State next = rest.isEmpty() ? null : after(rule, passed + 1);
      PointSet awaited = rest.isEmpty() ? null : rest.get(0);
      long ends = rule.endsAtPins() ? maskOf(rule.to()) : 0;
      state =
          add(
              rule,
              awaited,
              next,
              awaited == null ? ends : maskOf(awaited),
              ends == 0 ? EVERYWHERE : ends);
      shared.put(remainder, state);
    }
    return state;
  }

  /** The same for a query, whose states are its own and are never dropped. */
  State ofQuery(Rule query, int passed) {
    return passed == query.through().size()
        ? add(query, null, null, 0, EVERYWHERE)
        : add(query, query.through().get(passed), ofQuery(query, passed + 1), 0, EVERYWHERE);
  }

  private State add(
      Rule rule, @Nullable PointSet awaited, @Nullable State next, long awaits, long affects) {
    State state = new State(states.size(), rule, awaited, next, awaits, affects, relaxes(rule));
    states.add(state);
    return state;
  }

  private boolean relaxes(Rule rule) {
    if (rule.is(Kind.FALSE_PATH)) {
      return rule.given().minMax().includes(minMax);
    }
    return rule.is(Kind.MULTICYCLE)
        && minMax == MinMax.MAX
        && rule.value(minMax) >= commonCycles
        && (commonCycles == 1 || !rule.countsLaunchCycles(minMax));
  }

  private long maskOf(@Nullable PointSet set) {
    long mask = 0;
    for (int point : set == null ? new int[0] : set.points().toIntArray()) {
      bits.putIfAbsent(point, 1L << bits.size());
      mask |= bits.get(point);
    }
    return mask;
  }

  State get(int number) {
    return states.get(number);
  }

  /** The bit of each point that some state waits for. */
  Int2LongMap bits() {
    return bits;
  }
}
