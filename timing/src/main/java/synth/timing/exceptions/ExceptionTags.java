package synth.timing.exceptions;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.timing.clocks.ClockArrival;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Kind;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.MatchStates.State;

/**
 * Sorts the paths of one analysis into classes, called tags, whose members are treated alike from
 * here on: they have one launching clock edge, and the same {@link MatchStates}.
 *
 * <p>A rule enters a tag only at a pin that it names. Until then it is found by that pin, and a
 * rule that names no pin before its end is found at the end.
 */
public final class ExceptionTags {
  /** The tag of a path that is false wherever it goes. */
  public static final int FALSE_PATH = -1;

  /**
   * How a path is launched.
   *
   * @param clock its latency is kept only if a check will depend on it
   * @param isClock whether the path is the clock itself
   */
  public record Launch(ClockArrival clock, boolean isClock) {}

  /** The exception that governs a check, and for hold, the multicycle path that setup has. */
  public static final class Match {
    private @Nullable Rule governing;
    private @Nullable Rule setupCycles;
    private boolean wanted;

    public @Nullable Rule governing() {
      return governing;
    }

    public @Nullable Rule setupCycles() {
      return setupCycles;
    }

    /** Whether the query, if there is one, selects the path. */
    public boolean isWanted() {
      return wanted;
    }
  }

  private record Key(Launch launch, IntList states) {}

  /**
   * @param base the tag without the states that wait for some point
   */
  private record Tag(Key key, int base, PointSummary awaits, long affects, boolean relaxes) {}

  private record Entrance(Rule rule, State state) {}

  private final MinMax minMax;
  private final MatchStates states;
  private final @Nullable Rule query;
  private final boolean keepsFalsePaths;
  private final Int2ObjectMap<List<Entrance>> byStart = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Entrance>> byFirstThrough = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Rule>> byEnd = new Int2ObjectOpenHashMap<>();
  private final List<Rule> forAnyEnd = new ArrayList<>();
  private final IntSet throughPoints = new IntOpenHashSet();
  private final List<Tag> tags = new ArrayList<>();
  private final Map<Key, Integer> numbers = new HashMap<>();

  /**
   * @param query the paths that are {@linkplain Match#isWanted wanted}, or null for all
   * @param keepsFalsePaths whether false paths are followed to their ends
   */
  public ExceptionTags(
      List<Rule> all, MinMax minMax, @Nullable Rule query, boolean keepsFalsePaths) {
    this.minMax = minMax;
    this.query = query;
    this.keepsFalsePaths = keepsFalsePaths;
    List<Rule> rules = all.stream().filter(this::bearsOnAnalysis).toList();
    states = new MatchStates(rules, minMax);
    rules.forEach(rule -> index(rule, states.after(rule, 0)));
    if (query != null) {
      index(query, states.ofQuery(query, 0));
    }
  }

  private boolean bearsOnAnalysis(Rule rule) {
    return rule.given().minMax().includes(minMax)
        || (minMax == MinMax.MIN && rule.is(Kind.MULTICYCLE));
  }

  private void index(Rule rule, State first) {
    rule.through().forEach(list -> throughPoints.addAll(list.points()));
    if (rule.from() != null) {
      addAt(byStart, rule.from(), new Entrance(rule, first));
      if (rule.from().clocks().isEmpty()) {
        return;
      }
    }
    if (first.next() != null) {
      addAt(byFirstThrough, rule.through().get(0), new Entrance(rule, first.next()));
    } else if (rule.to() != null && rule.endsAtPins()) {
      addAt(byEnd, rule.to(), rule);
    } else {
      forAnyEnd.add(rule);
    }
  }

  private static <T> void addAt(Int2ObjectMap<List<T>> index, PointSet set, T item) {
    set.points()
        .forEach(point -> index.computeIfAbsent(point, unused -> new ArrayList<>()).add(item));
  }

  public int tagCount() {
    return tags.size();
  }

  public Launch launch(int tag) {
    return tags.get(tag).key.launch;
  }

  /** The tag of a path that has matched no pin yet. */
  public int launched(Launch launch) {
    return number(new Key(launch, IntList.of()));
  }

  /** The tag of a path that starts with an edge at a point. */
  public int start(int tag, int point, int edge) {
    List<Entrance> entrances = byStart.isEmpty() ? null : byStart.get(point);
    if (entrances == null || tag == FALSE_PATH) {
      return tag;
    }
    Map<Object, Entrance> entered = new HashMap<>();
    for (Entrance entrance : entrances) {
      if (entrance.rule.from() != null && entrance.rule.from().has(point, edge)) {
        entered.put(replaces(entrance), entrance);
      }
    }
    IntList next = new IntArrayList(tags.get(tag).key.states);
    entered.values().forEach(entrance -> next.add(entrance.state.number()));
    return withStates(tag, next);
  }

  /**
   * Of two rules from one start that are equal in this, the later takes the place of the earlier.
   */
  private static Object replaces(Entrance entrance) {
    Rule rule = entrance.rule;
    PathException given = rule.given();
    return rule.isQuery() || !rule.through().isEmpty() || rule.endsAtPins()
        ? entrance.state.number()
        : List.of(
            given.kind(),
            given.minMax(),
            given.paths().endEdges(),
            rule.rank(),
            rule.to() == null ? "" : rule.to());
  }

  /** The tag that a path has once an edge of it has passed a point. */
  public int pass(int tag, int point, int edge) {
    if (throughPoints.isEmpty() || tag == FALSE_PATH || !throughPoints.contains(point)) {
      return tag;
    }
    IntList next = new IntArrayList();
    for (int number : tags.get(tag).key.states) {
      State state = states.get(number);
      boolean advances = state.awaited() != null && state.awaited().has(point, edge);
      next.add(advances && state.next() != null ? state.next().number() : number);
    }
    for (Entrance entrance : byFirstThrough.getOrDefault(point, List.of())) {
      if (entrance.rule.startsOn(launch(tag).clock.edge())
          && entrance.rule.through().get(0).has(point, edge)) {
        next.add(entrance.state.number());
      }
    }
    return withStates(tag, next);
  }

  /** A tag without the states that wait for none of the points that lie ahead. */
  public int restrict(int tag, PointSummary ahead) {
    Tag known = tags.get(tag);
    if (ahead.covers(known.awaits)) {
      return tag;
    } else if (!ahead.meets(known.awaits)) {
      return known.base;
    }
    IntList rest = new IntArrayList(known.key.states);
    boolean changed =
        rest.removeIf(
            number ->
                !states.get(number).awaits().isEmpty()
                    && !ahead.meets(states.get(number).awaits()));
    return changed ? number(new Key(known.key.launch, rest)) : tag;
  }

  private int withStates(int tag, IntList unsorted) {
    IntList sorted = IntArrayList.toList(unsorted.intStream().sorted().distinct());
    for (int number : sorted) {
      State state = states.get(number);
      if (!keepsFalsePaths && state.next() == null && state.rule().isFalseAtEveryEnd()) {
        return FALSE_PATH;
      }
    }
    return number(new Key(launch(tag), sorted));
  }

  private int number(Key key) {
    Integer known = numbers.get(key);
    if (known != null) {
      return known;
    }
    IntList lasting = new IntArrayList();
    PointSummary awaits = PointSummary.NONE;
    long affects = 0;
    boolean relaxes = true;
    for (int number : key.states) {
      State state = states.get(number);
      if (state.awaits().isEmpty()) {
        lasting.add(number);
      } else {
        awaits = awaits.with(state.awaits());
        affects |= state.affects();
        relaxes &= state.relaxes();
      }
    }
    int base = awaits.isEmpty() ? tags.size() : number(new Key(key.launch, lasting));
    numbers.put(key, tags.size());
    tags.add(new Tag(key, base, awaits, affects, relaxes));
    return tags.size() - 1;
  }

  /** Each point that {@link #restrict} must know of. */
  public Int2ObjectMap<PointSummary> awaitedPoints() {
    return states.awaitedPoints();
  }

  /** Paths of one base are treated alike, except at the endpoints that their tags affect. */
  public int base(int tag) {
    return tags.get(tag).base;
  }

  /** The bits of the endpoints at which a tag may differ from its base. */
  public long affects(int tag) {
    return tags.get(tag).affects;
  }

  /** Whether a path has at least the slack that it would have with the base of its tag. */
  public boolean onlyRelaxes(int tag) {
    return tags.get(tag).relaxes;
  }

  /** The exceptions on a path that ends with an edge at a point. */
  public Match match(int tag, int point, int edge, int captureEdge) {
    Match match = new Match();
    match.wanted = query == null;
    for (int number : tags.get(tag).key.states) {
      State state = states.get(number);
      if (state.next() == null && state.rule().ends(point, edge, captureEdge)) {
        consider(state.rule(), match);
      }
    }
    for (List<Rule> rules : List.of(byEnd.getOrDefault(point, List.of()), forAnyEnd)) {
      for (Rule rule : rules) {
        if (rule.startsOn(launch(tag).clock.edge()) && rule.ends(point, edge, captureEdge)) {
          consider(rule, match);
        }
      }
    }
    return match;
  }

  private void consider(Rule rule, Match match) {
    if (rule.isQuery()) {
      match.wanted = true;
      return;
    }
    MinMax given = rule.given().minMax();
    if (given.includes(minMax)
        && (match.governing == null || rule.overrides(match.governing, minMax))) {
      match.governing = rule;
    }
    if (rule.is(Kind.MULTICYCLE)
        && given.includes(MinMax.MAX)
        && (match.setupCycles == null || rule.overrides(match.setupCycles, MinMax.MAX))) {
      match.setupCycles = rule;
    }
  }
}
