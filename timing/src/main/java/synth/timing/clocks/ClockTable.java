package synth.timing.clocks;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.timing.RiseFall;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Derivation;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/**
 * The clocks by number, and how far apart their edges are. A clock edge is the {@link RiseFall}
 * slot of its clock. The last clock is the implied one.
 */
public final class ClockTable {
  /** Stands for an edge where nothing clocks a path's start or end. */
  public static final int UNCLOCKED = -1;

  private static final int MAX_CYCLES = 1000;
  private static final double TOLERANCE = 1e-6;

  /**
   * The times from launching edges to capturing edges.
   *
   * @param setup the least to a later edge
   * @param hold the greatest to an edge that is not later
   * @param longest the greatest to the next edge
   */
  public record Relation(double setup, double hold, double longest) {}

  private record EdgePair(int launch, int capture, MinMax minMax) {}

  private final List<Clock> clocks;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final boolean implied;
  private final Map<EdgePair, Double> uncertainties = new HashMap<>();

  /** For each clock, those to and from which its paths are not timed. */
  private final List<BitSet> apart = new ArrayList<>();

  private final Long2ObjectMap<Relation> relations = new Long2ObjectOpenHashMap<>();

  public ClockTable(Constraints constraints) {
    clocks = new ArrayList<>(constraints.clocks());
    clocks.forEach(clock -> numbers.put(clock.name(), numbers.size()));
    clocks.add(Clock.of("clock", constraints.period().orElse(0), List.of()));
    implied = constraints.period().isPresent() || !constraints.hasRequiredTimes();
    clocks.forEach(clock -> apart.add(new BitSet()));
    constraints.all(Constraint.ClockGroups.class).stream()
        .filter(groups -> !groups.allowPaths())
        .forEach(groups -> separate(groups.groups()));
    constraints.all(Constraint.Uncertainty.class).forEach(this::addUncertainty);
  }

  private void separate(List<List<Target>> groups) {
    List<BitSet> sets = new ArrayList<>(groups.stream().map(this::among).toList());
    BitSet all = new BitSet();
    sets.forEach(all::or);
    if (sets.size() == 1) {
      all.set(0, clocks.size());
      sets.add(difference(all, sets.get(0)));
    }
    for (BitSet group : sets) {
      BitSet others = difference(all, group);
      group.stream().forEach(clock -> apart.get(clock).or(others));
    }
  }

  private static BitSet difference(BitSet all, BitSet some) {
    BitSet rest = (BitSet) all.clone();
    rest.andNot(some);
    return rest;
  }

  private void addUncertainty(Constraint.Uncertainty given) {
    for (int to : among(given.targets()).stream().toArray()) {
      for (int launch = RISE; launch <= FALL; launch++) {
        for (int capture = RISE; capture <= FALL; capture++) {
          for (MinMax minMax : List.of(MinMax.MIN, MinMax.MAX)) {
            if (given.fromEdges().includes(launch)
                && given.toEdges().includes(capture)
                && given.minMax().includes(minMax)) {
              uncertainties.put(
                  new EdgePair(slot(find(given.clock()), launch), slot(to, capture), minMax),
                  given.time());
            }
          }
        }
      }
    }
  }

  /** The numbers of the clocks among some objects. */
  public BitSet among(List<Target> targets) {
    BitSet found = new BitSet();
    for (Target target : targets) {
      if (target.kind() == Target.Kind.CLOCK && find(target.name()) != UNCLOCKED) {
        found.set(find(target.name()));
      }
    }
    return found;
  }

  public int count() {
    return clocks.size();
  }

  public Clock get(int clock) {
    return clocks.get(clock);
  }

  /**
   * A clock's number; for the empty name or an unknown one, the implied clock's if that is in use.
   */
  public int find(String name) {
    return numbers.getOrDefault(name, impliedClock());
  }

  /** How many masters lie between a clock and one that is not generated. */
  public int generation(int clock) {
    Derivation derivation = clocks.get(clock).derivation();
    return derivation == null ? 0 : 1 + generation(find(derivation.master()));
  }

  /** The clock of whatever has no other, or {@link #UNCLOCKED}. */
  public int impliedClock() {
    return implied ? clocks.size() - 1 : UNCLOCKED;
  }

  /**
   * The edge that launches an input whose delay has no clock, or that has no delay. Where no clock
   * is implied it stands for the rising edge of whichever clock captures.
   */
  public int defaultArrival() {
    return implied || clocks.size() > 1 ? edge(clocks.size() - 1, /* rising= */ true) : UNCLOCKED;
  }

  /** Whether an edge is of no clock, neither a defined one nor the implied one. */
  public boolean lacksClock(int edge) {
    return edge == UNCLOCKED || (!implied && !isDefined(edge));
  }

  /** Whether an edge is of a clock that the constraints define. */
  public boolean isDefined(int edge) {
    return edge != UNCLOCKED && clockOf(edge) < clocks.size() - 1;
  }

  public static int edge(int clock, boolean rising) {
    return clock == UNCLOCKED ? UNCLOCKED : slot(clock, rising ? RISE : FALL);
  }

  /** The clock of an edge; {@link #UNCLOCKED} stays itself. */
  public static int clockOf(int edge) {
    return edge >> 1;
  }

  public static boolean isRising(int edge) {
    return (edge & 1) == 0;
  }

  public double time(int edge) {
    return edge == UNCLOCKED ? 0 : clocks.get(clockOf(edge)).edge(isRising(edge));
  }

  public double period(int edge) {
    return clocks.get(clockOf(edge)).period();
  }

  /** How long before an edge its clock's opposite edge comes. */
  public double pulseBefore(int edge) {
    return clocks.get(clockOf(edge)).pulseWidth(!isRising(edge));
  }

  /** The uncertainty between two edges, which overrides that of the capturing clock alone. */
  public double uncertainty(int launch, int capture, MinMax minMax, double otherwise) {
    return uncertainties.isEmpty()
        ? otherwise
        : uncertainties.getOrDefault(new EdgePair(launch, capture, minMax), otherwise);
  }

  public boolean areApart(int launch, int capture) {
    return launch != UNCLOCKED
        && capture != UNCLOCKED
        && apart.get(clockOf(launch)).get(clockOf(capture));
  }

  public Relation relation(int launch, int capture) {
    return relations.computeIfAbsent(
        (long) launch << Integer.SIZE | capture, unused -> relate(launch, capture));
  }

  /** Tries each launching edge until the two clocks are in step again. */
  private Relation relate(int launch, int capture) {
    Clock launching = clocks.get(clockOf(launch));
    double period = period(capture);
    double setup = period;
    double hold = -period;
    double longest = 0;
    for (int cycle = 0; period > 0 && cycle < MAX_CYCLES; cycle++) {
      double start = cycle * launching.period();
      if (cycle > 0 && Math.abs(Math.IEEEremainder(start, period)) < TOLERANCE) {
        break;
      }
      for (int index = launch & 1; index < launching.waveform().size(); index += 2) {
        Relation one = relateOne(start + launching.waveform().get(index), capture);
        setup = Math.min(setup, one.setup);
        hold = Math.max(hold, one.hold);
        longest = Math.max(longest, one.setup);
      }
    }
    return new Relation(setup, hold, longest);
  }

  private Relation relateOne(double launchTime, int capture) {
    Clock clock = clocks.get(clockOf(capture));
    double next = clock.period();
    double last = -clock.period();
    for (int index = capture & 1; index < clock.waveform().size(); index += 2) {
      double gap = clock.waveform().get(index) - launchTime;
      gap -= clock.period() * Math.floor(gap / clock.period());
      gap = gap > TOLERANCE ? gap : clock.period();
      next = Math.min(next, gap);
      last = Math.max(last, gap - clock.period());
    }
    return new Relation(next, last, next);
  }

  /**
   * The name of an edge's clock; empty if there is none, or only the implied one with no period.
   */
  public String nameAt(int edge) {
    return edge != UNCLOCKED && period(edge) > 0 ? get(clockOf(edge)).name() : "";
  }
}
