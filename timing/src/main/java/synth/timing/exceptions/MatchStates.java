package synth.timing.exceptions;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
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
 * <p>The points that states wait for are numbered, so that a {@link PointSummary} tells quickly,
 * and on the safe side, whether one lies ahead.
 */
final class MatchStates {
  private static final long EVERYWHERE = -1;

  /**
   * @param awaited the next list to pass, or null if only the end is left
   * @param next the state after that
   * @param awaits the points without which it comes to nothing, if it needs any
   * @param affects the bits of the endpoints at which it can have an effect
   * @param relaxes whether that effect can only be more slack
   */
  record State(
      int number,
      Rule rule,
      @Nullable PointSet awaited,
      @Nullable State next,
      PointSummary awaits,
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
  private final Int2ObjectMap<PointSummary> awaited = new Int2ObjectOpenHashMap<>();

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
      PointSet list = rest.isEmpty() ? null : rest.get(0);
      PointSummary ends = summaryOf(rule.endsAtPins() ? rule.to() : null);
      state =
          add(
              rule,
              list,
              next,
              list == null ? ends : summaryOf(list),
              ends.isEmpty() ? EVERYWHERE : ends.bits());
      shared.put(remainder, state);
    }
    return state;
  }

  /** The same for a query, whose states are its own and are never dropped. */
  State ofQuery(Rule query, int passed) {
    return passed == query.through().size()
        ? add(query, null, null, PointSummary.NONE, EVERYWHERE)
        : add(
            query,
            query.through().get(passed),
            ofQuery(query, passed + 1),
            PointSummary.NONE,
            EVERYWHERE);
  }

  private State add(
      Rule rule, @Nullable PointSet list, @Nullable State next, PointSummary awaits, long affects) {
    State state = new State(states.size(), rule, list, next, awaits, affects, relaxes(rule));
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

  private PointSummary summaryOf(@Nullable PointSet set) {
    PointSummary summary = PointSummary.NONE;
    for (int point : set == null ? new int[0] : set.points().toIntArray()) {
      summary =
          summary.with(awaited.computeIfAbsent(point, unused -> PointSummary.of(awaited.size())));
    }
    return summary;
  }

  State get(int number) {
    return states.get(number);
  }

  /** Each point that some state waits for. */
  Int2ObjectMap<PointSummary> awaitedPoints() {
    return awaited;
  }
}
