package synth.timing.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.annotation.SignalName;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.Target;

/** Finds the gates, pins and nets that constraints name, and remembers the names that it cannot. */
final class TargetResolver {
  /**
   * What some targets stand for.
   *
   * @param nets input ports, output pins, the outputs of cells, and nets
   * @param pins output ports, input pins, and the inputs of cells
   */
  record Found(IntList nets, IntList pins) {}

  private final TimingGraph graph;
  private final GateNetwork network;
  private final Set<Target> unmatched = new LinkedHashSet<>();
  private final Map<String, IntList> ports = new HashMap<>();
  private final Found named = new Found(new IntArrayList(), new IntArrayList());
  private @Nullable Map<String, IntList> instances;
  private @Nullable Map<String, IntList> signals;

  TargetResolver(TimingGraph graph) {
    this.graph = graph;
    network = graph.network();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.kind(gate) == Kind.INPUT || network.kind(gate) == Kind.OUTPUT) {
        addGate(ports, gate);
      }
    }
  }

  private void addGate(Map<String, IntList> index, int gate) {
    String name = network.origin(gate).name();
    add(index, name, gate);
    if (name.endsWith("]")) {
      add(index, network.origin(gate).signalName(), gate);
    }
  }

  private static void add(Map<String, IntList> index, String name, int number) {
    index.computeIfAbsent(name.replace('/', '.'), unused -> new IntArrayList(1)).add(number);
  }

  private static IntList lookUp(Map<String, IntList> index, String name) {
    return index.getOrDefault(name.replace('/', '.'), IntList.of());
  }

  List<Target> unmatched() {
    return List.copyOf(unmatched);
  }

  /** The nets and pins inside the design that were asked for so far. */
  Found named() {
    return named;
  }

  Found find(List<Target> targets) {
    Found found = new Found(new IntArrayList(), new IntArrayList());
    for (Target target : targets) {
      int netsBefore = found.nets.size();
      int pinsBefore = found.pins.size();
      switch (target.kind()) {
        case PORT -> lookUp(ports, target.name()).forEach(gate -> addAll(gate, found));
        case CELL -> lookUp(instances(), target.name()).forEach(gate -> addAll(gate, found));
        case PIN -> addPin(target.name(), found);
        case NET -> found.nets.addAll(lookUp(signals(), target.name()));
        case CLOCK, DESIGN -> {
          continue;
        }
      }
      if (found.nets.size() == netsBefore && found.pins.size() == pinsBefore) {
        unmatched.add(target);
      } else if (target.kind() != Target.Kind.PORT) {
        named.nets.addAll(found.nets.subList(netsBefore, found.nets.size()));
        named.pins.addAll(found.pins.subList(pinsBefore, found.pins.size()));
      }
    }
    return found;
  }

  /** The nets at some targets, whichever side of them is named. */
  IntList nets(List<Target> targets) {
    Found found = find(targets);
    found.pins.forEach(pin -> found.nets.add(network.netOf(pin)));
    return found.nets;
  }

  private void addAll(int gate, Found found) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      found.nets.add(network.output(gate, output));
    }
    for (int input = 0; input < network.inputCount(gate); input++) {
      found.pins.add(network.pin(gate, input));
    }
  }

  private void addPin(String path, Found found) {
    int slash = path.lastIndexOf('/');
    String name = path.substring(slash + 1);
    for (int gate : lookUp(instances(), path.substring(0, Math.max(0, slash))).toIntArray()) {
      if (!network.isCell(gate)) {
        continue;
      }
      LibraryCell cell = network.cell(gate);
      boolean exact = cell.input(name).isPresent() || cell.output(name).isPresent();
      for (Pin pin : cell.inputs()) {
        int number = network.pin(gate, pin.index());
        boolean meant =
            (name.equals("D") && graph.isChecked(number))
                || (name.equals("CLK") && graph.isClockPin(number));
        if (exact ? pin.name().equals(name) : meant) {
          found.pins.add(number);
        }
      }
      for (Pin pin : cell.outputs()) {
        if (exact ? pin.name().equals(name) : name.equals("Q")) {
          found.nets.add(network.output(gate, pin.index()));
        }
      }
    }
  }

  private Map<String, IntList> instances() {
    if (instances == null) {
      instances = new HashMap<>();
      for (int gate = 0; gate < network.gateCount(); gate++) {
        if (network.isCell(gate) || network.kind(gate) == Kind.OPAQUE) {
          addGate(instances, gate);
        }
      }
    }
    return instances;
  }

  private Map<String, IntList> signals() {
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
      for (Map.Entry<String, IntList> port : ports.entrySet()) {
        IntList nets = new IntArrayList();
        port.getValue()
            .forEach(
                gate ->
                    nets.add(
                        network.inputCount(gate) > 0
                            ? network.input(gate, 0)
                            : network.output(gate, 0)));
        signals.putIfAbsent(port.getKey(), nets);
      }
    }
    return signals;
  }
}
