package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;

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
 * <p>A point is a net, or a pin as {@link #pinPoint} numbers it.
 */
final class ExceptionTags {
  // SDC's order of precedence: the kind, then -from and -to pins, then -through, then clocks.
  // A -from counts twice as much as a -to.
  private static final int KIND_RANK = 32;
  private static final int PIN_RANK = 8;
  private static final int THROUGH_RANK = 4;
  private static final int CLOCK_RANK = 1;

  /**
   * A clock edge, and for each exception whose start matched, how many through-lists were passed.
   */
  private record Tag(int clockEdge, SortedMap<Integer, Integer> progress) {}

  private record PointSet(IntSet points, IntSet clocks, Edges edges) {
    boolean matches(int point, int dataEdge, int clockEdge) {
      return (points.contains(point) && edges.includes(dataEdge == RISE))
          || (clockEdge != ClockTable.UNCLOCKED
              && clocks.contains(ClockTable.clockOf(clockEdge))
              && edges.includes(ClockTable.isRising(clockEdge)));
    }
  }

  private record Rule(
      PathException given,
      @Nullable PointSet from,
      List<PointSet> through,
      @Nullable PointSet to,
      int rank) {}

  private final TimingContext context;
  private final List<Rule> rules = new ArrayList<>();
  private final Int2ObjectMap<IntList> rulesByStart = new Int2ObjectOpenHashMap<>();
  private final IntList rulesForAnyStart = new IntArrayList();
  private final IntSet throughPoints = new IntOpenHashSet();
  private final List<Tag> tags = new ArrayList<>();
  private final Map<Tag, Integer> tagNumbers = new HashMap<>();

  /** The rule that a path must match to be looked at, or -1. */
  private final int filter;

  /** Only paths that match {@code wanted}, if it is given, are {@linkplain #isWanted wanted}. */
  ExceptionTags(TimingContext context, List<PathException> given, @Nullable PathException wanted) {
    this.context = context;
    given.forEach(this::add);
    filter = wanted == null ? -1 : rules.size();
    if (wanted != null) {
      add(wanted);
    }
  }

  /** Pins are negative points, so that one set can hold both pins and nets. */
  static int pinPoint(int pin) {
    return ~pin;
  }

  private void add(PathException given) {
    PointSet from = given.from() == null ? null : pointSet(given.from(), true);
    PointSet to = given.to() == null ? null : pointSet(given.to(), false);
    List<PointSet> through =
        given.through().stream().map(points -> pointSet(points, false)).toList();
    through.forEach(pointSet -> throughPoints.addAll(pointSet.points));
    int number = rules.size();
    if (from == null || !from.clocks.isEmpty()) {
      rulesForAnyStart.add(number);
    } else {
      from.points.forEach(
          point -> rulesByStart.computeIfAbsent(point, unused -> new IntArrayList()).add(number));
    }
    int strength = Math.max(0, PathException.Kind.MULTICYCLE.ordinal() - given.kind().ordinal());
    int rank =
        KIND_RANK * strength
            + 2 * specificity(from)
            + specificity(to)
            + (through.isEmpty() ? 0 : THROUGH_RANK);
    rules.add(new Rule(given, from, through, to, rank));
  }

  /** An exception on pins or ports overrides one on clocks, and that one on nothing. */
  private static int specificity(@Nullable PointSet pointSet) {
    return pointSet == null ? 0 : pointSet.points.isEmpty() ? CLOCK_RANK : PIN_RANK;
  }

  private PointSet pointSet(Points given, boolean isStart) {
    GateNetwork network = context.network();
    TargetResolver.Found found = context.names().find(given.targets());
    PointSet pointSet =
        new PointSet(new IntOpenHashSet(found.nets()), new IntOpenHashSet(), given.edges());
    for (int pin : found.pins().toIntArray()) {
      pointSet.points.add(pinPoint(pin));
      int gate = network.gateOf(pin);
      for (int output = 0;
          isStart && context.graph().isClockPin(pin) && output < network.outputCount(gate);
          output++) {
        pointSet.points.add(network.output(gate, output));
      }
    }
    for (Target target : given.targets()) {
      if (target.kind() == Target.Kind.CLOCK) {
        pointSet.clocks.add(context.clocks().find(target.name()));
      }
    }
    return pointSet;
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
        PointSet from = rules.get(number).from;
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
          List<PointSet> through = rules.get(number).through;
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
        && (rule.to == null || rule.to.matches(pinPoint(pin), dataEdge, captureEdge));
  }
}
