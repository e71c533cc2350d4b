package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.TimingPoint.gateAt;
import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.liberty.BooleanExpression;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.graph.ConstantPropagation;

/**
 * Finds the enables of the plain gates that stand in a clock's path to a register. Where one level
 * of the clock holds the gate's output, an enable may change only during that level.
 */
final class GatingChecks {
  /** An edge of an enable, and the clock edge that it must precede or follow. */
  record Check(int enable, int edge, ClockArrival clock, double margin) {}

  private final TimingContext context;
  private final GateNetwork network;
  private final MinMax analysis;
  private final ClockNetwork clocks;
  private final List<Check> checks = new ArrayList<>();
  private final Map<Mark.Kind, IntSet> marked = new EnumMap<>(Mark.Kind.class);
  private final Map<Target, List<Attribute>> margins = new HashMap<>();

  private GatingChecks(TimingContext context, MinMax analysis) {
    this.context = context;
    this.analysis = analysis;
    network = context.network;
    clocks = context.clockNetwork(analysis);
  }

  static List<Check> of(TimingContext context, MinMax analysis) {
    GatingChecks gating = new GatingChecks(context, analysis);
    int[] gates = context.clocks.count() == 1 ? new int[0] : gating.gatesBeforeClockPins();
    if (gates.length > 0) {
      for (Attribute margin :
          context.constraints.attributes(Attribute.Kind.GATING_MARGIN, analysis)) {
        margin
            .targets()
            .forEach(
                target ->
                    gating
                        .margins
                        .computeIfAbsent(target, unused -> new ArrayList<>())
                        .add(margin));
      }
      Arrays.stream(gates).forEach(gating::checkGate);
    }
    return gating.checks;
  }

  private int[] gatesBeforeClockPins() {
    IntArrayList pending = IntArrayList.toList(network.pins().filter(context.graph::isClockPin));
    BitSet seen = new BitSet();
    while (!pending.isEmpty()) {
      int net = network.netOf(pending.popInt());
      int gate = network.driver(net);
      if (clocks.carriesClock(net) && !seen.get(gate) && !startsOwnClock(net)) {
        seen.set(gate);
        IntStream.range(0, network.inputCount(gate))
            .map(input -> network.pin(gate, input))
            .filter(context.graph::follows)
            .forEach(pending::add);
      }
    }
    return seen.stream()
        .filter(gate -> network.isLogic(gate) && network.inputCount(gate) > 1)
        .toArray();
  }

  /** Whether a clock that has nothing to do with the gates before it is defined on a net. */
  private boolean startsOwnClock(int net) {
    return context
        .clockPoints
        .definedAt(net)
        .intStream()
        .anyMatch(clock -> context.clocks.get(clock).derivation() == null);
  }

  private void checkGate(int gate) {
    LibraryCell cell = network.cell(gate);
    for (Pin clock : cell.inputs()) {
      for (Pin enable : cell.inputs()) {
        int clockPin = ofPin(network.pin(gate, clock.index()));
        int enablePin = ofPin(network.pin(gate, enable.index()));
        if (isClock(clockPin)
            && !isClock(enablePin)
            && !has(Mark.Kind.NO_GATING_CHECK, clockPin)
            && !has(Mark.Kind.NO_GATING_CHECK, enablePin)) {
          passingLevel(gate, clock, enablePin).ifPresent(high -> check(clockPin, enablePin, high));
        }
      }
    }
  }

  private boolean isClock(int point) {
    return !clocks.at(point, RISE).isEmpty() || !clocks.at(point, FALL).isEmpty();
  }

  private boolean has(Mark.Kind kind, int point) {
    return marked
        .computeIfAbsent(
            kind,
            unused -> new IntOpenHashSet(context.names.points(context.constraints.marked(kind))))
        .contains(point);
  }

  /** The level of the clock during which the gate's output depends on its enable, if only one. */
  private Optional<Boolean> passingLevel(int gate, Pin clock, int enablePin) {
    if (has(Mark.Kind.GATES_HIGH, enablePin) || has(Mark.Kind.GATES_LOW, enablePin)) {
      return Optional.of(has(Mark.Kind.GATES_HIGH, enablePin));
    }
    BooleanExpression function = network.cell(gate).function(0);
    List<Boolean> levels =
        Stream.of(true, false)
            .filter(
                level -> {
                  BooleanExpression rest = ConstantPropagation.cofactor(function, clock, level);
                  long[] table = rest.truthTable(List.copyOf(rest.variables()));
                  return !Arrays.stream(table).allMatch(word -> word == 0)
                      && !Arrays.stream(table).allMatch(word -> word == -1);
                })
            .toList();
    return levels.size() == 1 ? Optional.of(levels.get(0)) : Optional.empty();
  }

  private void check(int clockPin, int enablePin, boolean passesHigh) {
    int clockEdge = passesHigh == (analysis == MinMax.MAX) ? RISE : FALL;
    for (ClockArrival clock : clocks.at(clockPin, clockEdge)) {
      for (int edge = RISE; edge <= FALL; edge++) {
        checks.add(new Check(enablePin, edge, clock, margin(clockPin, enablePin, edge, clock)));
      }
    }
  }

  /** The margin that was last set on the most specific object. */
  private double margin(int clockPin, int enablePin, int edge, ClockArrival clock) {
    double margin = 0;
    for (Target target :
        List.of(
            Target.DESIGN,
            Target.clock(context.clocks.get(ClockTable.clockOf(clock.edge())).name()),
            Target.pin(context.names.nameOf(clockPin)),
            Target.cell(network.origin(gateAt(network, enablePin)).name()),
            Target.pin(context.names.nameOf(enablePin)))) {
      for (Attribute given : margins.getOrDefault(target, List.of())) {
        margin = given.edges().includes(edge) ? given.value() : margin;
      }
    }
    return margin;
  }
}
