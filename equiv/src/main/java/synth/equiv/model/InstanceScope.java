package synth.equiv.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.equiv.model.Datapath.Product;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.ir.annotation.SignalName;
import synth.logic.aig.Aig;
import synth.passes.infer.analysis.PlainLowering;

/**
 * One instance of a netlist while it is lowered into a {@link UnresolvedModel}: the literals of its
 * nets.
 */
final class InstanceScope {
  private static final int UNSET = -1;

  final Netlist netlist;

  /**
   * Whether the netlist has more logic of its own than inverters, and so is more than a list of
   * gates.
   */
  final boolean isRtl;

  private final UnresolvedModel model;
  private final Aig aig;
  private final Origin instance;

  /** What a gate reads from each net, which is X while the net floats. */
  private final int[] values;

  private final int[] driven;
  private final BitSet wordCells = new BitSet();
  private @Nullable Int2ObjectMap<List<String>> netNames;

  InstanceScope(UnresolvedModel model, Netlist netlist, Origin instance) {
    this.model = model;
    this.netlist = netlist;
    this.instance = instance;
    aig = model.aig;
    isRtl =
        IntStream.range(0, netlist.cellCount())
            .anyMatch(
                id -> netlist.cell(id) instanceof Operator cell && !(cell instanceof Operator.Not));
    values = new int[netlist.netCount()];
    driven = new int[netlist.netCount()];
    Arrays.fill(values, UNSET);
    set(Net.ZERO, Aig.FALSE);
    set(Net.ONE, Aig.TRUE);
    driven[Net.X] = Aig.TRUE;
  }

  /** The scope of an instance. */
  InstanceScope enter(Netlist body, Origin child) {
    return new InstanceScope(model, body, child.withName(path(child.name())));
  }

  String path(String name) {
    return instance.name().isEmpty() ? name : instance.name() + "." + name;
  }

  UnresolvedModel.CutPoint cutPoint(
      String name, Origin origin, UnresolvedModel.CutPoint.Kind kind) {
    return new UnresolvedModel.CutPoint(instance.name(), name, origin.location(), kind);
  }

  void set(int net, int value) {
    set(net, value, Aig.TRUE);
  }

  void set(int net, int value, int isDriven) {
    values[net] = value;
    driven[net] = isDriven;
  }

  /** A net with no literal is X, Z, or an input that the instance leaves open. */
  int value(int net) {
    if (values[net] != UNSET) {
      return values[net];
    } else if (Net.isUnknown(net) || netlist.driver(net) instanceof Structure.Input) {
      return model.unknown();
    }
    throw new IllegalArgumentException(netlist.name() + " has a loop that no barrier cuts");
  }

  int driven(int net) {
    return driven[net];
  }

  /** Gives a cell's outputs their literals; its drivers have theirs, unless it stores a value. */
  void lower(int id) {
    Cell cell = netlist.cell(id);
    int first = netlist.firstNet(id);
    if (cell instanceof Operator operator) {
      int firstNode = aig.nodeCount();
      Optional<OneHotOperand> oneHot = OneHotOperand.of(netlist, operator);
      int[] outputs =
          oneHot
              .map(cases -> cases.lower(aig, this::value, this::plainGates))
              .orElseGet(() -> plainGates(operator));
      if (operator instanceof Operator.Arithmetic arithmetic) {
        int gates = aig.nodeCount() - firstNode;
        List<Integer> result = keepWhole(arithmetic, outputs, id);
        boolean isArray =
            arithmetic.kind() == Operator.Arithmetic.Kind.MULTIPLY && oneHot.isEmpty();
        model.operations.add(
            new Datapath.Operation(
                noun(arithmetic.kind()), netlist.origin(id).location(), gates, isArray, result));
      } else if (operator instanceof Operator.Compare compare && comparesWord(compare)) {
        outputs[0] = signOfDifference(compare, id);
      } else if (choosesWord(operator)) {
        List<List<Integer>> options =
            operator instanceof Operator.Mux mux
                ? List.of(literals(mux.whenTrue()), literals(mux.whenFalse()))
                : List.of();
        model.multiplexers.add(
            new Datapath.Multiplexer(firstNode, aig.nodeCount(), addWord(id, outputs), options));
      }
      for (int bit = 0; bit < outputs.length; bit++) {
        set(first + bit, outputs[bit]);
      }
    } else if (cell instanceof Structure.Storage) {
      set(first, model.free());
    } else if (cell instanceof Structure.TriState driver) {
      int enable = value(driver.enable());
      set(first, aig.mux(enable, value(driver.data()), model.unknown()), enable);
    } else if (cell instanceof Structure.Bus bus) {
      resolve(bus, first, netlist.origin(id));
    } else if (!(cell instanceof Structure.Input) && cell.width() > 0) {
      throw new IllegalArgumentException("the checker needs an inferred design, but got " + cell);
    }
  }

  /** A bus is X while it floats and while its drivers disagree. */
  private void resolve(Structure.Bus bus, int net, Origin origin) {
    int contention = Aig.FALSE;
    int high = Aig.FALSE;
    int low = Aig.FALSE;
    int any = Aig.FALSE;
    for (int driver : bus.drivers().toArray()) {
      int value = value(driver);
      int drivesHigh = aig.and(driven[driver], value);
      int drivesLow = aig.and(driven[driver], Aig.not(value));
      contention = aig.or(contention, aig.or(aig.and(drivesHigh, low), aig.and(drivesLow, high)));
      high = aig.or(high, drivesHigh);
      low = aig.or(low, drivesLow);
      any = aig.or(any, driven[driver]);
    }
    set(net, aig.mux(aig.xor(high, low), high, model.unknown()), any);
    model.wires.add(
        new Model.SharedWire(path(origin.name()), origin.location(), Ternary.known(contention)));
  }

  /** Hides the gates of a sum or product behind links, so that algebra can see it whole. */
  private List<Integer> keepWhole(Operator.Arithmetic cell, int[] outputs, int id) {
    List<Integer> left = literals(cell.left());
    List<Integer> right = literals(cell.right());
    List<Product> products =
        switch (cell.kind()) {
          case ADD -> List.of(Product.of(left, 0, false), Product.of(right, 0, false));
          case SUBTRACT -> List.of(Product.of(left, 0, false), Product.of(right, 0, true));
          case MULTIPLY -> List.of(new Product(left, right, 0, false));
          default -> List.of();
        };
    if (products.isEmpty()) {
      return addWord(id, outputs);
    }
    Arrays.setAll(outputs, bit -> model.link(outputs[bit]));
    List<Integer> result = addWord(id, outputs);
    model.sums.add(new Datapath.Sum(result, products));
    return result;
  }

  private static String noun(Operator.Arithmetic.Kind kind) {
    return switch (kind) {
      case ADD -> "adder";
      case SUBTRACT -> "subtractor";
      case MULTIPLY -> "multiplier";
      case DIVIDE, REMAINDER, SIGNED_DIVIDE, SIGNED_REMAINDER -> "divider";
    };
  }

  private List<Integer> addWord(int id, int[] outputs) {
    List<Integer> word = Arrays.stream(outputs).boxed().toList();
    wordCells.set(id);
    model.words.add(word);
    return word;
  }

  private int[] plainGates(Operator operator) {
    return PlainLowering.lower(aig, operator, this::value, model::unknown);
  }

  private boolean comparesWord(Operator.Compare cell) {
    return cell.relation() != Operator.Compare.Relation.EQUAL && isWord(cell.inputs());
  }

  /** The comparison of sums as one more sum, since a netlist may have merged them all. */
  private int signOfDifference(Operator.Compare cell, int id) {
    boolean signed = cell.relation() == Operator.Compare.Relation.SIGNED_LESS;
    int width = cell.left().width() + 1;
    Operator.Arithmetic difference =
        new Operator.Arithmetic(
            Operator.Arithmetic.Kind.SUBTRACT,
            cell.left().resize(width, signed),
            cell.right().resize(width, signed),
            Operator.Arithmetic.Architecture.ANY);
    return keepWhole(difference, plainGates(difference), id).get(width - 1);
  }

  private boolean choosesWord(Operator operator) {
    return (operator instanceof Operator.Mux
            || operator instanceof Operator.Choice
            || operator instanceof Operator.Select)
        && Multiplexers.dataInputs(operator).stream().anyMatch(this::isWord);
  }

  private boolean isWord(Value value) {
    return value.any(net -> !Net.isConstant(net) && wordCells.get(netlist.driverId(net)));
  }

  private List<Integer> literals(Value word) {
    return Arrays.stream(word.toArray()).map(this::value).boxed().toList();
  }

  /** Adds the stored bits, once every net has its literal. */
  void addStates(boolean isLibraryCell) {
    List<Integer> ids = new ArrayList<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage) {
        ids.add(id);
      }
    }
    for (int id : ids) {
      int net = netlist.firstNet(id);
      Origin origin = netlist.origin(id);
      String name = isLibraryCell && ids.size() == 1 ? instance.name() : path(origin.name());
      Location location = isLibraryCell ? instance.location() : origin.location();
      StateElement.Identity identity =
          isLibraryCell
              ? new StateElement.Identity(
                  name,
                  StateElement.Holder.LIBRARY_CELL,
                  List.of(),
                  pinsShowing(values[net]),
                  location)
              : new StateElement.Identity(
                  name, StateElement.Holder.VARIABLE, namesOf(net), List.of(), location);
      model.states.add(state((Structure.Storage) netlist.cell(id), identity, values[net]));
      model.signals.putIfAbsent(name, values[net]);
    }
  }

  private StateElement state(Structure.Storage cell, StateElement.Identity identity, int output) {
    int clear = value(cell.clear());
    int preset = aig.and(value(cell.preset()), Aig.not(clear));
    int enable = value(cell.enable());
    int data = value(cell.data());
    Ternary initial =
        Net.isKnown(cell.initial()) ? Ternary.known(value(cell.initial())) : Ternary.X;
    if (cell instanceof Structure.Register) {
      StateElement.Controls controls = controls(cell, output, enable, data, clear, preset);
      return new StateElement(StateElement.Kind.FLIP_FLOP, identity, output, controls, initial);
    }
    int open = aig.or(enable, aig.or(clear, preset));
    int loaded = aig.and(Aig.not(clear), aig.or(preset, data));
    StateElement.Controls controls = controls(cell, output, open, loaded, Aig.FALSE, Aig.FALSE);
    return new StateElement(StateElement.Kind.LATCH, identity, output, controls, initial);
  }

  private StateElement.Controls controls(
      Structure.Storage cell, int output, int enable, int data, int clear, int preset) {
    return new StateElement.Controls(
        cell instanceof Structure.Register,
        Ternary.known(
            cell instanceof Structure.Register register ? value(register.clock()) : Aig.FALSE),
        Ternary.known(enable),
        Ternary.known(data),
        Ternary.known(aig.mux(enable, data, output)),
        Ternary.known(clear),
        Ternary.known(preset));
  }

  private List<StateElement.Pin> pinsShowing(int stored) {
    List<StateElement.Pin> pins = new ArrayList<>();
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        int literal = values[port.outgoing().get(bit)];
        if (port.width() == 1 && Aig.node(literal) == Aig.node(stored)) {

          pins.add(new StateElement.Pin(path(port.name()), literal != stored));
        }
      }
    }
    return pins;
  }

  /** Lets a library cell's stored bit go by the names of the nets that the cell drives. */
  void addAliases(int stateIndex, Value outputs) {
    StateElement state = model.states.get(stateIndex);
    StateElement.Identity old = state.identity();
    List<String> aliases =
        Arrays.stream(outputs.toArray()).boxed().flatMap(net -> namesOf(net).stream()).toList();
    StateElement.Identity identity =
        new StateElement.Identity(old.name(), old.holder(), aliases, old.pins(), old.location());
    model.states.set(stateIndex, state.withIdentity(identity));
  }

  private List<String> namesOf(int net) {
    if (netNames == null) {
      netNames = new Int2ObjectOpenHashMap<>();
      for (SignalName signal : netlist.annotations(SignalName.class)) {
        for (int bit = 0; bit < signal.value().width(); bit++) {
          int named = signal.value().get(bit);
          if (!Net.isConstant(named) && netlist.cell(netlist.driverId(named)).endsPaths()) {
            netNames.computeIfAbsent(named, key -> new ArrayList<>()).add(signal.bitName(bit));
          }
        }
      }
    }
    return netNames.getOrDefault(net, List.of()).stream().map(this::path).toList();
  }
}
