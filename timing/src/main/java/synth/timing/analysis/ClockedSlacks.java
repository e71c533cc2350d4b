package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.MinMax;

/** The longest paths of a timed network, told apart by their clocks. Budgets are cut from them. */
public final class ClockedSlacks {
  /** An edge of a clock. The implied clock's name is empty. */
  public record Edge(String clock, boolean rising) implements Comparable<Edge> {
    /** Stands for the lack of a clock, on a path from a bare input or under a maximum delay. */
    public static final Edge NONE = new Edge("no clock", /* rising= */ true);

    @Override
    public int compareTo(Edge other) {
      int byName = clock.compareTo(other.clock);
      return byName != 0 ? byName : Boolean.compare(rising, other.rising);
    }
  }

  /** The path of least slack among some. Its arrival counts from the launching edge. */
  public record Worst(double arrival, double slack) {
    private Worst orWorse(Worst other) {
      return other.slack < slack ? other : this;
    }
  }

  private final Analysis longest;
  private final TimingContext context;
  private final Int2ObjectMap<List<TimingCheck>> outputChecks = new Int2ObjectOpenHashMap<>();

  public ClockedSlacks(Timer timer) {
    longest = timer.analysis(MinMax.MAX);
    context = longest.search().request().context();
    for (TimingCheck check : longest.drivingChecks()) {
      if (check.kind() == CheckKind.OUTPUT) {
        outputChecks.computeIfAbsent(check.point(), unused -> new ArrayList<>()).add(check);
      }
    }
  }

  /** The constrained paths through a net, by the edge that launches them. */
  public Map<Edge, Worst> through(int net) {
    Map<Edge, Worst> paths = new TreeMap<>();
    TaggedArrivals arrivals = longest.search().arrivals();
    for (int edge = RISE; edge <= FALL; edge++) {
      for (int entry = arrivals.first(slot(net, edge));
          entry != TaggedArrivals.NONE;
          entry = arrivals.next(entry)) {
        double slack = longest.required()[entry] - arrivals.time(entry);
        if (Double.isFinite(slack)) {
          int launch = longest.search().request().tags().launch(arrivals.tag(entry)).clock().edge();
          paths.merge(edge(launch), new Worst(arrivals.time(entry), slack), Worst::orWorse);
        }
      }
    }
    return paths;
  }

  /** The slacks at a pin that has output delays, by the edge that captures. */
  public Map<Edge, Double> atOutput(int pin) {
    Map<Edge, Double> slacks = new TreeMap<>();
    for (TimingCheck check : outputChecks.getOrDefault(ofPin(pin), List.of())) {
      slacks.merge(edge(check.capture().edge()), check.slack(), Math::min);
    }
    return slacks;
  }

  /** The edges of defined clocks that make a net rise. */
  public List<Edge> clocksOn(int net) {
    return context.idealClocks().at(net, RISE).stream()
        .filter(clock -> context.clocks.isDefined(clock.edge()))
        .map(clock -> edge(clock.edge()))
        .distinct()
        .toList();
  }

  /** The value that tie cells and case analysis hold a net at, if they do. */
  public Optional<Boolean> constantOn(int net) {
    return context.constants.valueAt(net);
  }

  private Edge edge(int number) {
    return context.clocks.lacksClock(number)
        ? Edge.NONE
        : new Edge(
            context.clocks.isDefined(number)
                ? context.clocks.get(ClockTable.clockOf(number)).name()
                : "",
            ClockTable.isRising(number));
  }
}
