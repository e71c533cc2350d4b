package synth.sdc.objects;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Sense;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.NamedNet;
import synth.sdc.objects.DesignObject.PortBit;
import synth.timing.constraints.Target.Kind;

/** What the nets of a flat netlist join, and which nets each depends on through logic alone. */
public final class NetGraph {
  private final DesignObjects objects;
  private final Netlist netlist;
  private final Library library;

  /** For each net, the wire that it is: the bus that it drives, or itself. */
  private final int[] wires;

  private final Int2ObjectMap<List<DesignObject>> terminals = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<NamedNet> names = new Int2ObjectOpenHashMap<>();
  private @Nullable Int2ObjectMap<IntList> dependents;

  NetGraph(DesignObjects objects, Netlist netlist, Library library) {
    this.objects = objects;
    this.netlist = netlist;
    this.library = library;
    wires = new int[netlist.netCount()];
    for (int net = wires.length - 1; net >= 0; net--) {
      wires[net] = net;
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Bus bus) {
        for (int driver : bus.drivers().toArray()) {
          wires[driver] = Net.isConstant(driver) ? driver : netlist.firstNet(id);
        }
      }
    }
    for (DesignObject each : objects.all(Kind.NET)) {
      NamedNet name = (NamedNet) each;
      names.merge(
          wires[name.net()], name, (first, later) -> depth(later) < depth(first) ? later : first);
    }
    objects.all(Kind.PORT).forEach(port -> attach(port, wireOf(port)));
    for (DesignObject each : objects.all(Kind.PIN)) {
      InstancePin pin = (InstancePin) each;
      attach(pin, wires[pin.net()]);
      for (int other = 1; other < pin.reads().width(); other++) {
        attach(pin, wires[pin.reads().get(other)]);
      }
    }
  }

  private static long depth(NamedNet net) {
    return net.name().chars().filter(character -> character == '.').count();
  }

  private void attach(DesignObject terminal, int wire) {
    if (!Net.isConstant(wire)) {
      terminals.computeIfAbsent(wire, unused -> new ArrayList<>(2)).add(terminal);
    }
  }

  /** The wire at a port, a pin or a net; X if there is none. */
  public int wireOf(DesignObject object) {
    if (object instanceof NamedNet net) {
      return wires[net.net()];
    } else if (object instanceof InstancePin pin && !pin.owner().isHierarchical()) {
      return wires[pin.net()];
    }
    String name =
        object instanceof InstancePin pin ? pin.owner().name() + "." + pin.pin() : object.name();
    return objects.table(Kind.NET).find(name).map(this::wireOf).orElse(Net.X);
  }

  /** The ports and the pins of leaf cells on a wire. */
  public List<DesignObject> terminalsOn(int wire) {
    return terminals.getOrDefault(wire, List.of());
  }

  /** A wire's name at the highest level at which it has one. */
  public Optional<NamedNet> nameOf(int wire) {
    return Net.isConstant(wire) ? Optional.empty() : Optional.ofNullable(names.get(wire));
  }

  /** Whether a wire can be high-impedance or leaves a pad, so that no gate may stand in it. */
  public boolean needsPlainWire(int wire) {
    return netlist.driver(wire) instanceof Structure.Bus
        || terminalsOn(wire).stream()
            .filter(NetGraph::drives)
            .anyMatch(
                driver ->
                    reads(driver)
                        || (driver instanceof InstancePin pin
                            && objects
                                .libraryCellOf(pin.owner())
                                .map(
                                    cell ->
                                        cell.isThreeState()
                                            || cell.output(pin.pin())
                                                .filter(cell::isOutsidePin)
                                                .isPresent())
                                .orElse(true)));
  }

  /** Whether a port or pin drives its wire. */
  public static boolean drives(DesignObject terminal) {
    return terminal instanceof PortBit port
        ? port.direction() != Port.Direction.OUTPUT
        : ((InstancePin) terminal).direction() != Port.Direction.INPUT;
  }

  public static boolean reads(DesignObject terminal) {
    return terminal instanceof PortBit port
        ? port.direction() != Port.Direction.INPUT
        : ((InstancePin) terminal).direction() != Port.Direction.OUTPUT;
  }

  /** The wires from which one gate or operator leads to a wire. */
  public IntList sourcesOf(int wire) {
    IntList sources = new IntArrayList();
    Cell driver = netlist.driver(wire);
    for (int net :
        driver instanceof Structure.Bus bus ? bus.drivers().toArray() : new int[] {wire}) {
      for (int input : Net.isConstant(net) ? new int[0] : support(net).toArray()) {
        if (!Net.isConstant(input)) {
          sources.add(wires[input]);
        }
      }
    }
    return sources;
  }

  /** How a wire follows one of its {@link #sourcesOf sources}. */
  Sense senseOf(int wire, int source) {
    Cell cell = netlist.driver(wire);
    if (cell instanceof Operator.Not) {
      return Sense.NEGATIVE;
    } else if (cell instanceof Operator.Bitwise gates && gates.gate() == Operator.Gate.XOR) {
      return Sense.NON_UNATE;
    }
    return cell instanceof Structure.Instance instance
        ? senseOf(instance, wire, source)
        : Sense.POSITIVE;
  }

  private Sense senseOf(Structure.Instance instance, int wire, int source) {
    LibraryCell model = library.cell(instance.module()).orElseThrow();
    int[] inputs = CellBehaviour.inputsOf(instance, model);
    return model.arcs().stream()
        .filter(
            arc ->
                !arc.from().isOutput()
                    && arc.to().isOutput()
                    && arc.to().index() == netlist.bitOf(wire))
        .filter(arc -> wires[inputs[arc.from().index()]] == source)
        .map(TimingArc::sense)
        .reduce((first, second) -> first == second ? first : Sense.NON_UNATE)
        .orElse(Sense.NON_UNATE);
  }

  /** The wires to which one gate or operator leads from a wire. */
  public IntList dependentsOf(int wire) {
    if (dependents == null) {
      dependents = new Int2ObjectOpenHashMap<>();
      for (int net = Net.Z + 1; net < wires.length; net++) {
        for (int source : wires[net] == net ? sourcesOf(net).toIntArray() : new int[0]) {
          dependents.computeIfAbsent(source, unused -> new IntArrayList(2)).add(net);
        }
      }
    }
    return dependents.getOrDefault(wire, IntList.of());
  }

  private Value support(int net) {
    Cell cell = netlist.cell(netlist.driverId(net));
    int bit = netlist.bitOf(net);
    if (cell instanceof Structure.Instance instance) {
      return library
          .cell(instance.module())
          .filter(model -> CellBehaviour.hasOutputsOf(instance, model))
          .map(model -> support(CellBehaviour.inputsOf(instance, model), model, bit))
          .orElse(Value.EMPTY);
    } else if (cell instanceof Operator.Not not) {
      return not.operand().slice(bit, 1);
    } else if (cell instanceof Operator.Bitwise gates) {
      return Value.of(gates.left().get(bit), gates.right().get(bit));
    } else if (!Multiplexers.dataInputs(cell).isEmpty()) {
      return Multiplexers.withData(cell, data -> data.slice(bit, 1)).inputs();
    } else if (cell instanceof Operator.Arithmetic sum
        && sum.kind().compareTo(Operator.Arithmetic.Kind.MULTIPLY) <= 0) {
      return sum.left().slice(0, bit + 1).append(sum.right().slice(0, bit + 1));
    }
    return cell.endsPaths() ? Value.EMPTY : cell.inputs();
  }

  private static Value support(int[] inputs, LibraryCell model, int output) {
    return Value.of(
        model.inputs().stream()
            .filter(input -> leadsTo(model, input.name(), output))
            .mapToInt(input -> inputs[input.index()])
            .toArray());
  }

  /** Whether an input leads to some output of its cell through logic alone. */
  public boolean passes(InstancePin pin) {
    return objects
        .libraryCellOf(pin.owner())
        .filter(
            model ->
                model.outputs().stream()
                    .anyMatch(output -> leadsTo(model, pin.pin(), output.index())))
        .isPresent();
  }

  private static boolean leadsTo(LibraryCell model, String input, int output) {
    if (model.isCombinational()) {
      return model.function(output).variables().contains(input);
    }
    return (!model.isSequential() || model.has(LibraryCell.Mark.CLOCK_GATE))
        && model.arcs().stream()
            .anyMatch(
                arc ->
                    (arc.kind() == TimingArc.Kind.COMBINATIONAL
                            || arc.kind() == TimingArc.Kind.THREE_STATE)
                        && arc.from().name().equals(input)
                        && arc.to().index() == output);
  }

  /** The clock pins whose edges start the paths from an output. */
  public List<InstancePin> launchingPins(InstancePin output) {
    Instance cell = output.owner();
    Optional<LibraryCell> model = objects.libraryCellOf(cell);
    return objects.pinsOf(cell).stream()
        .filter(
            pin ->
                model.isEmpty()
                    ? cell.reference().isEmpty() && pin.pin().equals(Register.CLOCK)
                    : model.get().arcs().stream()
                        .anyMatch(
                            arc ->
                                arc.kind().isClockEdge()
                                    && arc.from().name().equals(pin.pin())
                                    && arc.to().name().equals(output.pin())))
        .toList();
  }
}
