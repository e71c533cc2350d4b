package synth.timing.analysis;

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
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Target;

/**
 * Sorts paths into classes, called tags, whose members are treated alike from here on: they have
 * one launching clock edge, and have come equally far in matching each exception.
 *
 * <p>A point is a net, or the complement of a pin.
 */
final class ExceptionTags {
  /**
   * A clock edge, and for each exception whose start matched, how many through-lists were passed.
   */
  private record Tag(int clockEdge, SortedMap<Integer, Integer> progress) {}

  private record Place(IntSet points, IntSet clocks, Edges edges) {
    boolean matches(int point, int dataEdge, int clockEdge) {
      return (points.contains(point) && edges.includes(dataEdge == TimingEdge.RISE))
          || (clockEdge != ClockTable.UNCLOCKED
              && clocks.contains(clockEdge / 2)
              && edges.includes(clockEdge % 2 == 0));
    }
  }

  private record Rule(
      PathException given,
      @Nullable Place from,
      List<Place> through,
      @Nullable Place to,
      int rank) {}

  private final TimingContext analysis;
  private final List<Rule> rules = new ArrayList<>();
  private final Int2ObjectMap<IntList> rulesByStart = new Int2ObjectOpenHashMap<>();
  private final IntList rulesForAnyStart = new IntArrayList();
  private final IntSet throughPoints = new IntOpenHashSet();
  private final List<Tag> tags = new ArrayList<>();
  private final Map<Tag, Integer> tagNumbers = new HashMap<>();

  /** The rule that a path must match to be looked at, or -1. */
  private final int filter;

  /** Only paths that match {@code wanted}, if it is given, are {@linkplain #isWanted wanted}. */
  ExceptionTags(TimingContext analysis, List<PathException> given, @Nullable PathException wanted) {
    this.analysis = analysis;
    given.forEach(this::add);
    filter = wanted == null ? -1 : rules.size();
    if (wanted != null) {
      add(wanted);
    }
  }

  private void add(PathException given) {
    Place from = given.from() == null ? null : place(given.from(), true);
    Place to = given.to() == null ? null : place(given.to(), false);
    List<Place> through = given.through().stream().map(points -> place(points, false)).toList();
    through.forEach(place -> throughPoints.addAll(place.points));
    int number = rules.size();
    if (from == null || !from.clocks.isEmpty()) {
      rulesForAnyStart.add(number);
    } else {
      from.points.forEach(
          point -> rulesByStart.computeIfAbsent(point, unused -> new IntArrayList()).add(number));
    }
    int strength = Math.max(0, PathException.Kind.MULTICYCLE.ordinal() - given.kind().ordinal());
    int rank =
        32 * strength + 2 * specificity(from) + specificity(to) + (through.isEmpty() ? 0 : 4);
    rules.add(new Rule(given, from, through, to, rank));
  }

  /** An exception on pins or ports overrides one on clocks, and that one on nothing. */
  private static int specificity(@Nullable Place place) {
    return place == null ? 0 : place.points.isEmpty() ? 1 : 8;
  }

  private Place place(Points given, boolean isStart) {
    GateNetwork network = analysis.network();
    TargetResolver.Found found = analysis.names().find(given.targets());
    Place place = new Place(new IntOpenHashSet(found.nets()), new IntOpenHashSet(), given.edges());
    for (int pin : found.pins().toIntArray()) {
      place.points.add(~pin);
      int gate = network.gateOf(pin);
      for (int output = 0;
          isStart && analysis.graph().isClockPin(pin) && output < network.outputCount(gate);
          output++) {
        place.points.add(network.output(gate, output));
      }
    }
    for (Target target : given.targets()) {
      if (target.kind() == Target.Kind.CLOCK) {
        place.clocks.add(analysis.clocks().find(target.name()));
      }
    }
    return place;
  }

  /** Whether a path that no clock launches may be constrained all the same. */
  boolean constrainsUnclockedPaths() {
    return rules.stream().anyMatch(rule -> rule.given.kind() == PathException.Kind.MAX_DELAY);
  }

  int tagCount() {
    return tags.size();
  }

  int clockEdge(int tag) {
    return tags.get(tag).clockEdge;
  }

  /** The tag of paths that a clock edge launches on a net. */
  int start(int net, int dataEdge, int clockEdge) {
    SortedMap<Integer, Integer> progress = new TreeMap<>();
    for (IntList candidates :
        List.of(rulesForAnyStart, rulesByStart.getOrDefault(net, IntList.of()))) {
      for (int number : candidates.toIntArray()) {
        Place from = rules.get(number).from;
        if (from == null || from.matches(net, dataEdge, clockEdge)) {
          progress.put(number, 0);
        }
      }
    }
    return number(new Tag(clockEdge, progress));
  }

  /** The tag that a path has once an edge of it has passed a point. */
  int pass(int tag, int point, int dataEdge) {
    if (throughPoints.isEmpty() || !throughPoints.contains(point)) {
      return tag;
    }
    SortedMap<Integer, Integer> progress = new TreeMap<>(tags.get(tag).progress);
    progress.replaceAll(
        (number, passed) -> {
          List<Place> through = rules.get(number).through;
          boolean advances =
              passed < through.size()
                  && through.get(passed).matches(point, dataEdge, ClockTable.UNCLOCKED);
          return advances ? passed + 1 : passed;
        });
    return number(new Tag(clockEdge(tag), progress));
  }

  private int number(Tag tag) {
    int number = tagNumbers.computeIfAbsent(tag, unused -> tags.size());
    if (number == tags.size()) {
      tags.add(tag);
    }
    return number;
  }

  /** The exception that governs a path which ends at a pin, or null. */
  @Nullable PathException governing(int tag, int pin, int dataEdge, int captureEdge) {
    Rule best = null;
    for (int number : tags.get(tag).progress.keySet()) {
      Rule rule = rules.get(number);
      if (number != filter
          && (best == null || rule.rank >= best.rank)
          && matches(number, tag, pin, dataEdge, captureEdge)) {
        best = rule;
      }
    }
    return best == null ? null : best.given;
  }

  boolean isWanted(int tag, int pin, int dataEdge, int captureEdge) {
    return filter < 0 || matches(filter, tag, pin, dataEdge, captureEdge);
  }

  private boolean matches(int number, int tag, int pin, int dataEdge, int captureEdge) {
    Rule rule = rules.get(number);
    return tags.get(tag).progress.getOrDefault(number, -1) == rule.through.size()
        && (rule.to == null || rule.to.matches(~pin, dataEdge, captureEdge));
  }
}
