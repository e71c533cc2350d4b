package synth.timing.graph;

import static synth.timing.TimingPoint.gateAt;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.netAt;
import static synth.timing.TimingPoint.ofPin;
import static synth.timing.TimingPoint.pinOf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Structure;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.SignalName;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.TimingPoint;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.RegisterPin;
import synth.timing.constraints.Target;

/** Finds the {@link TimingPoint}s that constraints name. */
public final class TargetResolver {
  private final TimingGraph graph;
  private final GateNetwork network;
  private final Constraints constraints;
  private final Map<String, IntList> ports = new HashMap<>();
  private final Map<Target, IntList> found = new HashMap<>();

  /** Kept modules and black boxes by their gates, and their pins, of which they may have many. */
  private final Map<Integer, Cell> opaqueCells = new HashMap<>();

  private final Map<Integer, Map<String, IntList>> opaquePins = new HashMap<>();
  private @Nullable NavigableMap<String, IntList> instances;
  private @Nullable Map<String, IntList> signals;
  private @Nullable Map<Target, IntList> kept;

  public TargetResolver(TimingGraph graph, Constraints constraints) {
    this.graph = graph;
    this.constraints = constraints;
    network = graph.network();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.isPort(gate)) {
        addGate(ports, gate);
      }
    }
  }

  TimingGraph graph() {
    return graph;
  }

  private void addGate(Map<String, IntList> index, int gate) {
    String name = network.origin(gate).name();
    add(index, name, gate);
    if (name.endsWith("]")) {
      add(index, network.origin(gate).signalName(), gate);
    }
  }

  private static void add(Map<String, IntList> index, String name, int number) {
    index.computeIfAbsent(name, unused -> new IntArrayList(1)).add(number);
  }

  /** The points at some objects. Those of a cell are all its pins, and an inout has two. */
  public IntList points(List<Target> targets) {
    IntList points = new IntArrayList();
    targets.forEach(target -> points.addAll(points(target)));
    return points;
  }

  public IntList points(Target target) {
    return found.computeIfAbsent(target, this::resolve);
  }

  /** The same for a list of a path's points, in which a register's Q is each of its outputs. */
  public IntList pathPoints(Target target) {
    IntList points = points(target);
    if (target.kind() == Target.Kind.PIN
        && target.pinName().equals(RegisterPin.Q.name())
        && !kept().containsKey(target)
        && points.size() == 1) {
      int gate = gateAt(network, points.getInt(0));
      if (network.origin(gate).id().kind() == ObjectId.Kind.REGISTER) {
        return IntArrayList.toList(allPoints(gate).filter(point -> !isPin(point)));
      }
    }
    return points;
  }

  /** The gates of a cell, or those inside an instance of a module. */
  IntList gates(String instance) {
    IntList gates = new IntArrayList(instances().getOrDefault(instance, IntList.of()));
    if (gates.isEmpty()) {
      instances().subMap(instance + ".", instance + "/").values().forEach(gates::addAll);
    }
    return gates;
  }

  private IntList resolve(Target target) {
    String name = target.name();
    return switch (target.kind()) {
      case PORT -> allPoints(ports.getOrDefault(name, IntList.of()));
      case CELL -> allPoints(gates(name));
      case PIN -> {
        IntList pins = kept().containsKey(target) ? keptPoints(target) : pins(target);
        yield pins.isEmpty() ? keptPoints(target.asNet()) : pins;
      }
      case NET -> kept().containsKey(target) ? keptPoints(target) : signal(name);
      case CLOCK, DESIGN, LIBRARY_CELL, LIBRARY_PIN -> IntList.of();
    };
  }

  private IntList allPoints(IntList gates) {
    return IntArrayList.toList(gates.intStream().flatMap(this::allPoints));
  }

  private IntStream allPoints(int gate) {
    return IntStream.concat(
        IntStream.range(0, network.outputCount(gate)).map(output -> network.output(gate, output)),
        IntStream.range(0, network.inputCount(gate)).map(input -> ofPin(network.pin(gate, input))));
  }

  private IntList pins(Target target) {
    IntList points = new IntArrayList();
    for (int gate : instances().getOrDefault(target.owner(), IntList.of())) {
      int before = points.size();
      points.addAll(pinsByName(gate).getOrDefault(target.pinName(), IntList.of()));
      if (points.size() == before && network.isCell(gate)) {
        for (Pin pin :
            RegisterPin.named(target.pinName())
                .map(job -> job.on(network.cell(gate)))
                .orElse(List.of())) {
          points.add(
              pin.isOutput()
                  ? network.output(gate, pin.index())
                  : ofPin(network.pin(gate, pin.index())));
        }
      }
    }
    return points;
  }

  private Map<String, IntList> pinsByName(int gate) {
    Map<String, IntList> pins = opaquePins.get(gate);
    if (pins != null) {
      return pins;
    }
    Map<String, IntList> named = new HashMap<>();
    allPoints(gate).forEach(point -> add(named, pinName(point), point));
    if (network.kind(gate) == Kind.OPAQUE) {
      opaquePins.put(gate, named);
    }
    return named;
  }

  /** The name of a point on its instance; empty for a port. */
  public String pinName(int point) {
    int gate = gateAt(network, point);
    int index = isPin(point) ? network.inputOf(pinOf(point)) : network.outputOf(point);
    if (network.isCell(gate)) {
      LibraryCell cell = network.cell(gate);
      return (isPin(point) ? cell.inputs() : cell.outputs()).get(index).name();
    } else if (network.kind(gate) == Kind.OPAQUE
        && opaqueCells.computeIfAbsent(gate, network::irCell)
            instanceof Structure.Instance instance) {
      for (Structure.Instance.Pin pin : instance.pins()) {
        int width = isPin(point) ? pin.input().width() : pin.outputWidth();
        if (index < width) {
          return constraints.bitName(instance, pin, index);
        }
        index -= width;
      }
    }
    return "";
  }

  /** A port's name, or {@code instance/pin}. */
  public String nameOf(int point) {
    String owner = network.origin(gateAt(network, point)).name();
    return pinName(point).isEmpty() ? owner : owner + "/" + pinName(point);
  }

  /** The nets that have a name of the source, and are all that is left of a flattened pin. */
  public IntList signal(String name) {
    if (signals == null) {
      signals = new HashMap<>();
      for (SignalName signal : network.annotations(SignalName.class)) {
        for (int bit = 0; bit < signal.value().width(); bit++) {
          int net = signal.value().get(bit);
          if (!Net.isConstant(net)) {
            add(signals, signal.name(), net);
            add(signals, signal.bitName(bit), net);
          }
        }
      }
    }
    IntStream atPorts =
        allPoints(ports.getOrDefault(name, IntList.of()))
            .intStream()
            .map(point -> netAt(network, point));
    return IntArrayList.toList(
        (signals.containsKey(name) ? signals.get(name).intStream() : atPorts)
            .filter(net -> !Net.isConstant(net))
            .distinct());
  }

  private NavigableMap<String, IntList> instances() {
    if (instances == null) {
      instances = new TreeMap<>();
      for (int gate = 0; gate < network.gateCount(); gate++) {
        if ((network.isCell(gate) || network.kind(gate) == Kind.OPAQUE)
            && !network.origin(gate).name().isEmpty()) {
          addGate(instances, gate);
          String given = network.origin(gate).id().cellName().orElse("");
          if (!given.isEmpty() && !given.equals(network.origin(gate).name())) {
            // The gate has been renamed since.
            add(instances, given, gate);
          }
        }
      }
    }
    return instances;
  }

  private IntList keptPoints(Target target) {
    return kept().getOrDefault(target, IntList.of());
  }

  /** The nets that stand for kept pins and nets. */
  private Map<Target, IntList> kept() {
    if (kept == null) {
      kept = new HashMap<>();
      for (KeptNet each : network.annotations(KeptNet.class)) {
        if (!Net.isConstant(each.net().get(0))) {
          kept.put(Target.of(each.object()), IntList.of(each.net().get(0)));
        }
      }
    }
    return kept;
  }

  /** Whether a point is an input port, or an output of an instance whose timing is unknown. */
  public boolean comesFromOutside(int point) {
    Kind kind = network.kind(gateAt(network, point));
    return !isPin(point) && (kind == Kind.INPUT || kind == Kind.OPAQUE);
  }

  public boolean leadsOutside(int point) {
    Kind kind = network.kind(gateAt(network, point));
    return isPin(point) && (kind == Kind.OUTPUT || kind == Kind.OPAQUE);
  }

  /** Whether paths start at a point without being told to. */
  public boolean isStartpoint(int point) {
    return isPin(point)
        ? graph.isClockPin(pinOf(point))
        : !network.isLogic(network.driver(point))
            && network.kind(network.driver(point)) != Kind.BUS;
  }

  /** Whether they end there. */
  public boolean isEndpoint(int point) {
    if (!isPin(point)) {
      return false;
    }
    int gate = gateAt(network, point);
    return network.isCell(gate)
        ? graph.checks(gate, MinMax.MAX).stream()
            .anyMatch(
                arc ->
                    !arc.kind().isWaveformCheck()
                        && arc.to().index() == network.inputOf(pinOf(point)))
        : leadsOutside(point);
  }
}
