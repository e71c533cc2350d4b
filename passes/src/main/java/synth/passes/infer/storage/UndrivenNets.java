package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.analysis.OperatorCone;
import synth.passes.infer.analysis.NetNames;

/**
 * Warns of nets without a driver and of open inputs, where the design's outputs or its leaf
 * instances may depend on them. A bit counts as used if it is used in any instance of its module.
 */
public final class UndrivenNets {

  private static final Pattern INDEXED = Pattern.compile("(.*)\\[(-?\\d+)]");

  private final Design design;
  private final Diagnostics diagnostics;

  /** For each module, the bits of its inputs that it reads. */
  private final Map<String, BitSet> readInputs = new HashMap<>();

  /** The module and the name of each input that is meant to be left open, as a {@code tri1} is. */
  private final Set<List<String>> pulledInputs = new HashSet<>();

  private final Map<String, BitSet> usedOutputs = new HashMap<>();

  private UndrivenNets(Design design, Diagnostics diagnostics) {
    this.design = design;
    this.diagnostics = diagnostics;
  }

  public static void report(Design design, Diagnostics diagnostics) {
    List<Netlist> modules =
        new ArrayList<>(design.netlists().stream().filter(Netlist::hasBody).toList());
    if (modules.stream().noneMatch(UndrivenNets::hasSuspect)) {
      return;
    }
    UndrivenNets check = new UndrivenNets(design, diagnostics);
    modules.forEach(check::findReadInputs);
    modules.forEach(check::findPulledInputs);
    Collections.reverse(modules);
    modules.forEach(check::report);
  }

  private static boolean hasSuspect(Netlist module) {
    for (int id = 0; id < module.cellCount(); id++) {
      if (isUndriven(module.cell(id))
          || (module.cell(id) instanceof Instance instance
              && instance.pins().stream().anyMatch(UndrivenNets::isOpen))) {
        return true;
      }
    }
    return false;
  }

  static boolean isUndriven(Cell cell) {
    return cell instanceof Bus bus
        && bus.drivers().width() == 0
        && (bus.resolution() == Resolution.VARIABLE
            || bus.resolution() == Resolution.MEMORY
            || bus.resolution() == Resolution.WIRE);
  }

  static boolean isOpen(Instance.Pin pin) {
    return pin.direction() == Port.Direction.INPUT && pin.width() > 0 && pin.input().isAll(Net.Z);
  }

  private static Value outputs(Netlist module) {
    return Value.join(
        module.ports().stream()
            .filter(port -> port.direction() != Port.Direction.INPUT)
            .map(Port::outgoing)
            .toList());
  }

  private void findReadInputs(Netlist module) {
    BitSet used = usedNets(module, outputs(module));
    Value inputs =
        Value.join(
            module.ports().stream()
                .filter(port -> port.direction() != Port.Direction.OUTPUT)
                .map(Port::incoming)
                .toList());
    BitSet read = new BitSet();
    for (int bit = 0; bit < inputs.width(); bit++) {
      read.set(bit, used.get(inputs.get(bit)));
    }
    readInputs.put(module.name(), read);
  }

  private void findPulledInputs(Netlist module) {
    BitSet pulled = new BitSet();
    for (Cell cell : module.cells()) {
      if (cell instanceof Bus bus
          && (bus.resolution() == Resolution.PULL_UP || bus.resolution() == Resolution.PULL_DOWN)) {
        IntStream.of(bus.drivers().toArray()).forEach(pulled::set);
      }
    }
    module.ports().stream()
        .filter(port -> port.incoming().any(pulled::get))
        .forEach(port -> pulledInputs.add(List.of(module.name(), port.name())));
  }

  /** Those of an instance's input bits, from {@code first} on, that its module reads. */
  private Value read(Instance instance, Value inputs, int first) {
    return Optional.ofNullable(readInputs.get(instance.module()))
        .map(
            read ->
                Value.of(
                    read.get(first, first + inputs.width()).stream().map(inputs::get).toArray()))
        .orElse(inputs);
  }

  private BitSet usedNets(Netlist module, Value roots) {
    IntArrayList open = new IntArrayList(roots.toArray());
    BitSet cellsSeen = new BitSet();
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Instance instance) {
        cellsSeen.set(id);
        open.addElements(open.size(), read(instance, instance.inputs(), 0).toArray());
      }
    }
    BitSet used = new BitSet();
    while (!open.isEmpty()) {
      int net = open.popInt();
      if (Net.isConstant(net) || used.get(net)) {
        continue;
      }
      used.set(net);
      int id = module.driverId(net);
      Value own = inputsOfBit(module.cell(id), module.bitOf(net));
      if (own.width() > 0 || !cellsSeen.get(id)) {
        cellsSeen.set(id);
        open.addElements(open.size(), (own.width() > 0 ? own : module.cell(id).inputs()).toArray());
      }
    }
    return used;
  }

  /** What one bit of a bitwise cell reads; nothing for other cells. */
  private static Value inputsOfBit(Cell cell, int bit) {
    return cell instanceof Behaviour.Assignment write
        ? Value.of(write.trigger(), write.next().get(bit), write.when().get(bit))
        : OperatorCone.inputsOfBit(cell, bit);
  }

  private void report(Netlist module) {
    Value outputs = outputs(module);
    BitSet wanted = usedOutputs.getOrDefault(module.name(), new BitSet());
    BitSet used =
        usedNets(
            module,
            module.equals(design.top())
                ? outputs
                : Value.of(wanted.stream().map(outputs::get).toArray()));
    Map<Origin, List<String>> undriven = new LinkedHashMap<>();
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id);
      int first = module.firstNet(id);
      if (isUndriven(module.cell(id)) && used.get(first)) {
        undriven
            .computeIfAbsent(Origin.at(origin.location()), key -> new ArrayList<>())
            .add(origin.name());
      } else if (module.cell(id) instanceof Instance instance) {
        usedOutputs
            .computeIfAbsent(instance.module(), name -> new BitSet())
            .or(used.get(first, first + instance.width()));
        reportOpenInputs(instance, origin);
      }
    }
    Set<Location> ports = module.ports().stream().map(Port::location).collect(Collectors.toSet());
    undriven.forEach(
        (signal, bits) -> {
          List<String> ranges = ranges(bits);
          boolean one = ranges.size() == 1;
          String use =
              ports.contains(signal.location())
                  ? (one ? " is an output" : " are outputs")
                  : one ? " is read" : " are read";
          diagnostics.warnOnce(
              signal.location(),
              "undriven",
              NetNames.list(ranges) + use + (one ? ", but has" : ", but have") + " no driver");
        });
  }

  private void reportOpenInputs(Instance instance, Origin origin) {
    List<String> open = new ArrayList<>();
    int first = 0;
    for (Instance.Pin pin : instance.pins()) {
      if (isOpen(pin)
          && read(instance, pin.input(), first).width() > 0
          && !pulledInputs.contains(List.of(instance.module(), pin.name()))) {
        open.add(pin.name());
      }
      first += pin.input().width();
    }
    if (!open.isEmpty()) {
      diagnostics.warnOnce(
          origin.location(),
          "open-input",
          (open.size() == 1 ? "the input " : "the inputs ")
              + NetNames.list(open)
              + " of '"
              + origin.name()
              + (open.size() == 1 ? "' is" : "' are")
              + " not connected");
    }
  }

  /** Joins the names of neighbouring bits, which come from the right, into part selects. */
  private static List<String> ranges(List<String> bits) {
    List<String> ranges = new ArrayList<>();
    for (int start = 0, end; start < bits.size(); start = end) {
      end = start + 1;
      while (end < bits.size() && areNeighbours(bits.get(end - 1), bits.get(end))) {
        end++;
      }
      String left = bits.get(end - 1);
      String right = bits.get(start);
      ranges.add(
          end == start + 1
              ? left
              : left.substring(0, left.length() - 1)
                  + ":"
                  + right.substring(right.lastIndexOf('[') + 1));
    }
    return ranges;
  }

  private static boolean areNeighbours(String first, String second) {
    Matcher one = INDEXED.matcher(first);
    Matcher other = INDEXED.matcher(second);
    return one.matches()
        && other.matches()
        && one.group(1).equals(other.group(1))
        && Math.abs(Long.parseLong(one.group(2)) - Long.parseLong(other.group(2))) == 1;
  }
}
