package synth.timing.analysis;

import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.netAt;
import static synth.timing.TimingPoint.ofPin;
import static synth.timing.TimingPoint.pinOf;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.timing.GateNetwork;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.PointSet;
import synth.timing.exceptions.Rule;
import synth.timing.graph.TimingEdge;

/**
 * Finds the exceptions that cover no path. It follows 64 of them at a time through the network, one
 * in each bit, and does not tell rising from falling.
 */
final class ExceptionCoverage {
  private final TimingContext context;
  private final GateNetwork network;

  /**
   * For each way that a path can take, in order: the point that it leaves, and the net it reaches.
   */
  private final IntList steps = new IntArrayList();

  /** The first net of the paths from each startpoint, and their clocks. */
  private final List<Terminal> starts = new ArrayList<>();

  private final List<Terminal> ends = new ArrayList<>();

  private record Terminal(int point, int net, int clock) {}

  /** {@code search} must have followed the paths that nothing constrains too. */
  private ExceptionCoverage(PathSearch search) {
    context = search.request().context();
    network = context.network;
    search.checks().stream()
        .map(
            check ->
                new Terminal(
                    check.point(),
                    netAt(network, check.point()),
                    ClockTable.clockOf(check.capture().edge())))
        .distinct()
        .forEach(ends::add);
    for (int gate : context.graph.order()) {
      addStarts(gate);
      for (int pin : context.graph.wiredPins(gate)) {
        addStep(ofPin(pin), network.output(gate, 0));
      }
      for (TimingEdge each : context.arcs.timingEdges(gate, MinMax.MAX)) {
        if (!each.launches()) {
          addStep(each.fromPoint(network, gate), each.toNet(network, gate));
        }
      }
    }
  }

  static List<PathException> unused(PathSearch search) {
    BoundExceptions exceptions = search.request().context().exceptions;
    List<PathException> unused = new ArrayList<>(exceptions.onNothing());
    List<Rule> rules = exceptions.rules();
    ExceptionCoverage coverage = new ExceptionCoverage(search);
    for (int first = 0; first < rules.size(); first += Long.SIZE) {
      List<Rule> batch = rules.subList(first, Math.min(rules.size(), first + Long.SIZE));
      long used = coverage.used(batch);
      IntStream.range(0, batch.size())
          .filter(bit -> (used >> bit & 1) == 0)
          .forEach(bit -> unused.add(batch.get(bit).given()));
    }
    return unused;
  }

  private void addStep(int point, int net) {
    int size = steps.size();
    boolean repeated = size > 0 && steps.getInt(size - 2) == point && steps.getInt(size - 1) == net;
    if (!repeated && (!isPin(point) || context.graph.follows(pinOf(point)))) {
      steps.add(point);
      steps.add(net);
    }
  }

  private void addStarts(int gate) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      context
          .clockPoints
          .definedAt(net)
          .forEach(clock -> starts.add(new Terminal(net, net, clock)));
      if (context.names.comesFromOutside(net) || context.exceptions.isInnerStart(net)) {
        addDelayedStarts(net, net);
      }
    }
    for (TimingEdge each : context.arcs.timingEdges(gate, MinMax.MAX)) {
      int from = each.fromPoint(network, gate);
      int net = each.toNet(network, gate);
      if (each.launches() && isPin(from)) {
        for (ClockArrival clock : context.idealClocks().atRegister(pinOf(from), each.fromEdge())) {
          starts.add(new Terminal(from, net, ClockTable.clockOf(clock.edge())));
        }
      } else if (context.exceptions.isInnerStart(from)) {
        addDelayedStarts(from, net);
      }
    }
  }

  private void addDelayedStarts(int point, int net) {
    Stream.of(MinMax.MIN, MinMax.MAX)
        .flatMap(analysis -> context.portDelays(analysis).before(point).stream())
        .map(delay -> new Terminal(point, net, ClockTable.clockOf(delay.clockEdge())))
        .distinct()
        .forEach(starts::add);
  }

  /** One list of each rule of a batch, as a mask of the rules for each point and clock. */
  private static final class Masks {
    private final Int2LongMap byPoint = new Int2LongOpenHashMap();
    private final Int2LongMap byClock = new Int2LongOpenHashMap();

    /** The rules that have no such list. */
    private long absent;

    Masks(List<Rule> batch, Function<Rule, @Nullable PointSet> list) {
      for (int bit = 0; bit < batch.size(); bit++) {
        PointSet set = list.apply(batch.get(bit));
        long mask = 1L << bit;
        if (set == null) {
          absent |= mask;
        } else {
          set.points().forEach(point -> byPoint.put(point, byPoint.get(point) | mask));
          set.clocks().stream().forEach(clock -> byClock.put(clock, byClock.get(clock) | mask));
        }
      }
    }

    long at(int point) {
      return byPoint.isEmpty() ? 0 : byPoint.get(point);
    }

    long at(Terminal terminal) {
      return absent | at(terminal.point) | byClock.get(terminal.clock);
    }
  }

  private long used(List<Rule> batch) {
    int stages = batch.stream().mapToInt(rule -> rule.through().size()).max().orElse(0);
    Masks from = new Masks(batch, Rule::from);
    Masks to = new Masks(batch, Rule::to);
    long[] reached = new long[network.netCount()];
    for (Terminal start : starts) {
      reached[start.net] |= from.at(start) | from.at(start.net);
    }
    spread(reached);
    // The rules whose last list is passed at the very pin of their end.
    Int2LongMap atEnds = new Int2LongOpenHashMap();
    for (int stage = 0; stage < stages; stage++) {
      int index = stage;
      Masks through =
          new Masks(
              batch, rule -> index < rule.through().size() ? rule.through().get(index) : null);
      long[] before = reached;
      reached = new long[before.length];
      for (int net = 0; net < before.length; net++) {
        reached[net] = before[net] & (through.absent | through.at(net));
      }
      for (int step = 0; step < steps.size(); step += 2) {
        int point = steps.getInt(step);
        reached[steps.getInt(step + 1)] |= before[netAt(network, point)] & through.at(point);
      }
      for (Terminal end : ends) {
        atEnds.put(
            end.point,
            (atEnds.get(end.point) & through.absent) | (before[end.net] & through.at(end.point)));
      }
      spread(reached);
    }
    long used = 0;
    for (Terminal end : ends) {
      used |= (reached[end.net] | atEnds.get(end.point)) & to.at(end);
    }
    return used;
  }

  private void spread(long[] reached) {
    for (int step = 0; step < steps.size(); step += 2) {
      reached[steps.getInt(step + 1)] |= reached[netAt(network, steps.getInt(step))];
    }
  }
}
