package synth.liberty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import synth.base.Location;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.annotation.FixedCell;
import synth.liberty.Storage.Conflict;

/** Describes a library cell in the IR: its ports alone, or its operators and storage too. */
public final class CellBehaviour {
  private final LibraryCell cell;
  private final Netlist netlist;
  private final Circuit circuit;
  private final Map<String, Integer> nets = new HashMap<>();

  private CellBehaviour(LibraryCell cell) {
    this.cell = cell;
    netlist = signature(cell);
    netlist.setHeader(netlist.header().withKind(Netlist.Kind.MODULE));
    netlist.removeAnnotations(FixedCell.class);
    circuit = new Circuit(netlist);
  }

  /** A netlist of kind {@code LIBRARY_CELL} with the cell's ports. */
  public static Netlist signature(LibraryCell cell) {
    Netlist netlist =
        new Netlist(Netlist.Header.module(cell.name()).withKind(Netlist.Kind.LIBRARY_CELL));
    for (CellPort port : cell.ports()) {
      netlist.addPort(port.name(), port.direction(), port.range(), false, Location.NONE);
    }
    if (cell.isSpecial()) {
      netlist.annotate(new FixedCell());
    }
    return netlist;
  }

  /**
   * A compact module of operators, registers, latches and tri-state drivers, for any cell but a
   * black box. Each stored bit is named after its state variable and holds that variable's value.
   * Where the library leaves the outcome of clear with preset unknown, clear wins.
   */
  public static Netlist of(LibraryCell cell) {
    if (cell.isBlackBox()) {
      throw new IllegalArgumentException(cell + " is a black box");
    }
    return new CellBehaviour(cell).build();
  }

  /** The behaviour of the cell with this name, unless there is none or it is a black box. */
  public static Optional<Netlist> find(Library library, String name) {
    return library.cell(name).filter(cell -> !cell.isBlackBox()).map(CellBehaviour::of);
  }

  /** An instance of a cell that reads the given nets, which are in the order of its inputs. */
  public static Instance instance(LibraryCell cell, Value inputs) {
    List<Instance.Pin> pins = new ArrayList<>(cell.ports().size());
    int next = 0;
    for (CellPort port : cell.ports()) {
      int width = port.direction() == Port.Direction.OUTPUT ? 0 : port.width();
      pins.add(
          new Instance.Pin(port.name(), port.direction(), port.width(), inputs.slice(next, width)));
      next += width;
    }
    return new Instance(cell.name(), List.copyOf(pins));
  }

  /** Whether an instance has just the cell's outputs, in order. */
  public static boolean hasOutputsOf(Instance instance, LibraryCell cell) {
    int next = 0;
    for (Instance.Pin pin : instance.pins()) {
      if (pin.outputWidth() > 0) {
        String expected = next < cell.outputs().size() ? cell.outputs().get(next).name() : "";
        if (!expected.equals(pin.name()) && !expected.startsWith(pin.name() + "[")) {
          return false;
        }
        next += pin.outputWidth();
      }
    }
    return next == cell.outputs().size();
  }

  /**
   * The nets that an instance puts on the cell's inputs, in their order; Z where it connects none.
   */
  public static int[] inputsOf(Instance instance, LibraryCell cell) {
    int[] inputs = new int[cell.inputs().size()];
    Arrays.fill(inputs, Net.Z);
    for (Instance.Pin pin : instance.pins()) {
      int next = 0;
      for (CellPort port : cell.ports()) {
        if (port.direction() != Port.Direction.OUTPUT) {
          int width =
              pin.name().equals(port.name()) ? Math.min(port.width(), pin.input().width()) : 0;
          for (int bit = 0; bit < width; bit++) {
            inputs[next + bit] = pin.input().get(bit);
          }
          next += port.width();
        }
      }
    }
    return inputs;
  }

  private Netlist build() {
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        nets.put(port.bitName(bit), port.incoming().get(bit));
      }
    }
    for (Storage storage : cell.storage()) {
      nets.put(storage.state(), circuit.wire(1).get(0));
      nets.put(storage.invertedState(), circuit.wire(1).get(0));
    }
    cell.storage().forEach(this::addStorage);
    for (int index = 0; index < netlist.ports().size(); index++) {
      Port port = netlist.ports().get(index);
      netlist.drivePort(
          index, Value.generate(port.outgoing().width(), bit -> drive(port.bitName(bit))));
    }
    return netlist.compact();
  }

  private void addStorage(Storage storage) {
    int clear = net(storage.clear());
    int preset = net(storage.preset());
    int both = circuit.and(clear, preset);
    Conflict outcome = storage.stateWhenBoth();
    int clearAlone = circuit.and(clear, circuit.not(preset));
    int clears = outcome == Conflict.HIGH || outcome == Conflict.UNCHANGED ? clearAlone : clear;
    boolean holds = outcome == Conflict.UNCHANGED;
    int presets = holds ? circuit.and(preset, circuit.not(clear)) : preset;
    int enable = holds ? circuit.not(both) : Net.ONE;
    int trigger = net(storage.trigger());
    int data = net(storage.data());
    Structure bit =
        storage.kind() == Storage.Kind.FLIP_FLOP
            ? new Structure.Register(trigger, enable, data, clears, presets, Net.X)
            : new Structure.Latch(circuit.and(trigger, enable), data, clears, presets, Net.X);
    int state = netlist.add(bit, Origin.named(storage.state(), Location.NONE)).get(0);
    int inverted = circuit.not(state);
    if (storage.invertedWhenBoth() == outcome && outcome == Conflict.LOW) {
      inverted = circuit.and(inverted, circuit.not(both));
    } else if (storage.invertedWhenBoth() == outcome && outcome == Conflict.HIGH) {
      inverted = circuit.or(inverted, both);
    }
    netlist.replace(variable(storage.state()), state);
    netlist.replace(variable(storage.invertedState()), inverted);
  }

  private int drive(String pinName) {
    Pin pin = cell.output(pinName).orElseThrow();
    int value = net(cell.function(pin.index()));
    if (pin.threeState().isFalse()) {
      return value;
    }
    return netlist
        .add(new Structure.TriState(net(pin.threeState().not()), value), Origin.NONE)
        .get(0);
  }

  private int variable(String name) {
    return Objects.requireNonNull(nets.get(name), name);
  }

  private int net(BooleanExpression expression) {
    if (expression instanceof BooleanExpression.Variable variable) {
      return variable(variable.name());
    }
    if (expression instanceof BooleanExpression.Not not) {
      return circuit.not(net(not.operand()));
    }
    if (expression instanceof BooleanExpression.Binary binary) {
      int left = net(binary.left());
      int right = net(binary.right());
      return switch (binary.operator()) {
        case AND -> circuit.and(left, right);
        case OR -> circuit.or(left, right);
        case XOR -> circuit.xor(left, right);
      };
    }
    return Net.of(!expression.isFalse());
  }
}
