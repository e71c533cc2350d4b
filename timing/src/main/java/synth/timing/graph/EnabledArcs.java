package synth.timing.graph;

import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import synth.ir.ObjectId;
import synth.liberty.Pin;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.RegisterPin;
import synth.timing.constraints.Target;

/** The timing edges and checks that neither constants nor {@code set_disable_timing} rule out. */
public final class EnabledArcs {
  private final TimingGraph graph;
  private final GateNetwork network;
  private final ConstantPropagation constants;
  private final IntSet disabledPoints = new IntOpenHashSet();
  private final Int2ObjectMap<List<Predicate<TimingArc>>> byGate = new Int2ObjectOpenHashMap<>();
  private final Map<String, List<Predicate<TimingArc>>> byCell = new HashMap<>();

  /** The edges of the gates that have lost some, for each corner. */
  private final Map<MinMax, Int2ObjectMap<List<TimingEdge>>> filtered = new EnumMap<>(MinMax.class);

  private final BitSet restrictedGates = new BitSet();

  public EnabledArcs(
      TimingGraph graph,
      ConstantPropagation constants,
      Constraints constraints,
      TargetResolver names) {
    this.graph = graph;
    this.constants = constants;
    network = graph.network();
    for (Constraint.DisabledTiming given : constraints.all(Constraint.DisabledTiming.class)) {
      Predicate<TimingArc> between =
          arc -> isNamed(arc.from(), given.fromPin()) && isNamed(arc.to(), given.toPin());
      for (Target target : given.targets()) {
        switch (target.kind()) {
          case CELL ->
              names
                  .gates(target.name())
                  .forEach(
                      gate ->
                          disableOn(
                              gate,
                              arc ->
                                  isNamedOn(gate, arc.from(), given.fromPin())
                                      && isNamedOn(gate, arc.to(), given.toPin())));
          case LIBRARY_CELL -> disableOn(target.name(), between);
          case LIBRARY_PIN ->
              disableOn(
                  target.owner(),
                  arc ->
                      isNamed(arc.from(), target.pinName()) || isNamed(arc.to(), target.pinName()));
          default -> disabledPoints.addAll(names.pathPoints(target));
        }
      }
    }
    if (!disabledPoints.isEmpty() || !byGate.isEmpty()) {
      network.pins().filter(this::leadsNowhere).forEach(graph::disable);
    }
  }

  private static boolean isNamed(Pin pin, String name) {
    return name.isEmpty() || pin.name().equals(name) || pin.name().startsWith(name + "[");
  }

  /** The pins of a register also have the names that they had before mapping. */
  private boolean isNamedOn(int gate, Pin pin, String name) {
    return isNamed(pin, name)
        || (network.origin(gate).id().kind() == ObjectId.Kind.REGISTER
            && RegisterPin.named(name).stream()
                .flatMap(job -> job.on(network.cell(gate)).stream())
                .anyMatch(other -> other.name().equals(pin.name())));
  }

  private void disableOn(int gate, Predicate<TimingArc> arcs) {
    byGate.computeIfAbsent(gate, unused -> new ArrayList<>()).add(arcs);
  }

  private void disableOn(String cell, Predicate<TimingArc> arcs) {
    byCell.computeIfAbsent(cell, unused -> new ArrayList<>()).add(arcs);
  }

  private boolean leadsNowhere(int pin) {
    int gate = network.gateOf(pin);
    return hasDisabledArcs(gate)
        && (network.kind(gate) == Kind.BUS
            || graph.timingEdges(gate, MinMax.MAX).stream()
                .filter(edge -> edge.fromPoint(network, gate) == ofPin(pin))
                .allMatch(edge -> isDisabled(gate, edge.arc())));
  }

  /** Takes note of the constants and the gates as they now are. */
  public void update() {
    filtered.clear();
    restrictedGates.clear();
    for (int gate : graph.order()) {
      if (network.isCell(gate)
          && (constants.hasConstantInput(gate)
              || hasConstantOutput(gate)
              || hasDisabledArcs(gate))) {
        restrictedGates.set(gate);
      }
    }
  }

  private boolean hasConstantOutput(int gate) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      if (constants.isConstant(network.output(gate, output))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasDisabledArcs(int gate) {
    if (!disabledPoints.isEmpty()) {
      for (int input = 0; input < network.inputCount(gate); input++) {
        if (disabledPoints.contains(ofPin(network.pin(gate, input)))) {
          return true;
        }
      }
      for (int output = 0; output < network.outputCount(gate); output++) {
        if (disabledPoints.contains(network.output(gate, output))) {
          return true;
        }
      }
    }
    return byGate.containsKey(gate)
        || (!byCell.isEmpty()
            && network.isCell(gate)
            && byCell.containsKey(network.cell(gate).name()));
  }

  private boolean isDisabled(int gate, TimingArc arc) {
    return disabledPoints.contains(point(gate, arc.from()))
        || disabledPoints.contains(point(gate, arc.to()))
        || Stream.of(
                byGate.getOrDefault(gate, List.of()),
                byCell.getOrDefault(network.cell(gate).name(), List.of()))
            .flatMap(List::stream)
            .anyMatch(arcs -> arcs.test(arc));
  }

  private int point(int gate, Pin pin) {
    return pin.isOutput()
        ? network.output(gate, pin.index())
        : ofPin(network.pin(gate, pin.index()));
  }

  /** Whether paths may start or end at a point. */
  public boolean isActive(int point) {
    return !constants.isConstant(point)
        && (disabledPoints.isEmpty() || !disabledPoints.contains(point));
  }

  public List<TimingEdge> timingEdges(int gate, MinMax corner) {
    List<TimingEdge> all = graph.timingEdges(gate, corner);
    if (!restrictedGates.get(gate)) {
      return all;
    }
    return filtered
        .computeIfAbsent(corner, unused -> new Int2ObjectOpenHashMap<>())
        .computeIfAbsent(
            gate, unused -> all.stream().filter(edge -> canHappen(gate, edge)).toList());
  }

  /**
   * The edges that set a gate's output slews: all those of each arc that has one left. Sign-off
   * timers choose slews by the arc, also where a constant decides whether it inverts.
   */
  public List<TimingEdge> slewEdges(int gate, MinMax corner) {
    List<TimingEdge> left = timingEdges(gate, corner);
    if (!restrictedGates.get(gate)) {
      return left;
    }
    List<TimingArc> arcs = left.stream().map(TimingEdge::arc).toList();
    return graph.timingEdges(gate, corner).stream()
        .filter(edge -> arcs.contains(edge.arc()))
        .toList();
  }

  public List<TimingArc> checks(int gate, MinMax corner) {
    List<TimingArc> all = graph.checks(gate, corner);
    return restrictedGates.get(gate)
        ? all.stream().filter(arc -> isEnabled(gate, arc)).toList()
        : all;
  }

  private boolean isEnabled(int gate, TimingArc arc) {
    return !constants.isConstant(point(gate, arc.from()))
        && !constants.isConstant(point(gate, arc.to()))
        && !isDisabled(gate, arc)
        && constants.isPossible(gate, arc.when());
  }

  private boolean canHappen(int gate, TimingEdge timingEdge) {
    TimingArc arc = timingEdge.arc();
    if (!isEnabled(gate, arc) || !constants.isPossible(gate, arc.to().threeState().not())) {
      return false;
    } else if (graph.isLatch(gate) && graph.isChecked(network.pin(gate, arc.from().index()))) {
      return constants.isPossible(gate, network.cell(gate).storage().get(0).trigger());
    }
    return arc.from().isOutput()
        || !network.isLogic(gate)
        || constants.canFollow(
            gate,
            network.cell(gate).function(arc.to().index()),
            arc.from(),
            timingEdge.fromEdge() == timingEdge.toEdge());
  }

  /**
   * Lets paths through the latches that constants hold open. Returns whether there are new ones.
   */
  public boolean openLatches() {
    boolean changed = false;
    for (int gate : restrictedGates.stream().filter(graph::isLatch).toArray()) {
      if (!constants.isPossible(gate, network.cell(gate).storage().get(0).trigger().not())) {
        for (Pin data : RegisterPin.D.on(network.cell(gate))) {
          changed |= graph.holdOpen(network.pin(gate, data.index()));
        }
      }
    }
    return changed;
  }
}
