package synth.gateopt.reset;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.ir.annotation.GateReset;
import synth.ir.annotation.ScanEnable;
import synth.liberty.CellBehaviour;
import synth.liberty.CellLogic;
import synth.liberty.CellLogic.Controls;
import synth.liberty.LibraryCell;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.infer.analysis.PlainLowering;

/**
 * One clock cycle of a module, RTL or gates, as an AIG whose three-valued simulation is that of the
 * module. All clocks tick together. What it cannot follow, such as a bus or a loop, is X.
 */
final class CycleModel {
  private static final int UNBUILT = -1;
  private static final int ON_PATH = -2;

  /** Names a bit of a port, or of a register or an instance, alike in the RTL and the gates. */
  record SignalId(ObjectId id, String pin, int bit) {}

  /**
   * The next value of a stored bit, or what a port or the pin of a kept instance is given.
   *
   * @param nets those that decide it
   * @param stored the literal of the stored bit, or {@link Aig#FALSE} if it is none
   * @param load the literal that lets a stored bit change
   */
  record Endpoint(int literal, Value nets, int stored, int load) {
    boolean isStored() {
      return stored != Aig.FALSE;
    }
  }

  /** The literals that decide a stored bit's next value. */
  private record StoragePins(int load, int data, int clear, int preset) {
    /** From the outputs of a cell's logic. */
    static StoragePins of(LibraryCell cell, int bit, int[] outputs) {
      Controls pins = Controls.of(cell, bit, outputs);
      return new StoragePins(pins.trigger(), pins.data(), pins.clear(), pins.preset());
    }

    StoragePins loadedWhile(int enable) {
      return new StoragePins(enable, data, clear, preset);
    }
  }

  final Aig aig = new Aig();

  /**
   * While this input is 1, an unknown select or enable of the RTL makes the result unknown even if
   * both choices are 0, and arithmetic on one X gives all X. Few gates do better than that.
   */
  final int pessimistic = aig.addInput();

  /** The scan enable, if there is one. It is to be held at 0, and is not among the inputs. */
  final int shifts = aig.addInput();

  /** The literals of input ports, and of the outputs of kept instances and black boxes. */
  final Map<SignalId, Integer> inputs = new LinkedHashMap<>();

  final Map<SignalId, Endpoint> endpoints = new LinkedHashMap<>();

  /** Is 1 while a bit must leave X although its clock gate's enable is X. See {@link GateReset}. */
  final int opensGates;

  private final Netlist netlist;

  /**
   * For each instance of a library cell, its logic, and the nets on its pins in the library's
   * order.
   */
  private final @Nullable CellLogic[] logicOfCell;

  private final int[][] pinsOfCell;
  private final IntArrayList stack = new IntArrayList();
  private final int[] literals;
  private final Int2ObjectMap<int[]> storedBits = new Int2ObjectOpenHashMap<>();
  private int[] netOfNode = new int[0];

  /** For each net, the next that carries the same node. */
  private final int[] twins;

  CycleModel(Netlist netlist, Function<String, Optional<CellLogic>> cells) {
    this.netlist = netlist;
    logicOfCell = new CellLogic[netlist.cellCount()];
    pinsOfCell = new int[logicOfCell.length][];
    for (int id = 0; id < logicOfCell.length; id++) {
      if (netlist.cell(id) instanceof Instance instance) {
        CellLogic logic = cells.apply(instance.module()).orElse(null);
        if (logic != null && logic.cell().outputs().size() == instance.width()) {
          logicOfCell[id] = logic;
          pinsOfCell[id] = CellBehaviour.inputsOf(instance, logic.cell());
        }
      }
    }
    literals = new int[netlist.netCount()];
    Arrays.fill(literals, UNBUILT);
    twins = literals.clone();
    literals[Net.ZERO] = Aig.FALSE;
    literals[Net.ONE] = Aig.TRUE;
    for (ScanEnable enable : netlist.annotations(ScanEnable.class)) {
      define(enable.bit().get(0), Aig.notIf(shifts, !enable.isActiveHigh()));
    }
    for (Port port : netlist.ports()) {
      addInputs(ObjectId.LOGIC, port.name(), port.incoming());
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      addSources(id);
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      addEndpoints(id);
    }
    for (Port port : netlist.ports()) {
      addOutputs(ObjectId.LOGIC, port.name(), port.outgoing());
    }
    opensGates =
        netlist.annotations(GateReset.class).stream()
            .mapToInt(reset -> Aig.notIf(literal(reset.net().get(0)), reset.isActiveLow()))
            .reduce(aig::or)
            .orElse(Aig.TRUE);
  }

  /** The first net that carries a node in either polarity, or {@link Net#X} if none does. */
  int netOf(int node) {
    return node < netOfNode.length && netOfNode[node] != UNBUILT ? netOfNode[node] : Net.X;
  }

  /** The other nets that carry a node: those of buffers, inverters and copies of a gate. */
  IntList otherNetsOf(int node) {
    IntList nets = new IntArrayList();
    for (int net = twins[netOf(node)]; net != UNBUILT; net = twins[net]) {
      nets.add(net);
    }
    return nets;
  }

  /** The literal that a net had when the model was made. */
  int builtLiteral(int net) {
    return literals[net];
  }

  private int literal(int root) {
    stack.add(root);
    while (!stack.isEmpty()) {
      int net = stack.popInt();
      if (net < 0) {
        build(netlist.driverId(~net));
      } else if (literals[net] == UNBUILT && !Net.isConstant(net)) {
        literals[net] = ON_PATH;
        stack.add(~net);
        int id = netlist.driverId(net);
        if (isLogic(id)) {
          for (int input :
              logicOfCell[id] != null ? pinsOfCell[id] : netlist.cell(id).inputs().toArray()) {
            stack.add(input);
          }
        }
      }
    }
    return built(root);
  }

  private boolean isLogic(int id) {
    CellLogic logic = logicOfCell[id];
    return logic != null
        ? logic.cell().isCombinational()
        : netlist.cell(id) instanceof Operator || netlist.cell(id) instanceof Barrier;
  }

  private void addInputs(ObjectId id, String pin, Value nets) {
    for (int bit = 0; bit < nets.width(); bit++) {
      if (Aig.regular(literals[nets.get(bit)]) != shifts) {
        define(nets.get(bit), aig.addInput());
        inputs.put(new SignalId(id, pin, bit), literals[nets.get(bit)]);
      }
    }
  }

  private void addOutputs(ObjectId id, String pin, Value nets) {
    for (int bit = 0; bit < nets.width(); bit++) {
      endpoints.put(
          new SignalId(id, pin, bit),
          new Endpoint(literal(nets.get(bit)), nets.slice(bit, 1), Aig.FALSE, Aig.TRUE));
    }
  }

  private void addSources(int id) {
    Cell cell = netlist.cell(id);
    CellLogic logic = logicOfCell[id];
    if (cell instanceof Storage) {
      define(netlist.firstNet(id), aig.addInput());
    } else if (logic != null && logic.cell().isSequential()) {
      storedBits.put(id, Aigs.addInputs(aig, logic.cell().storage().size()));
    } else if (logic == null && cell instanceof Instance instance) {
      List<Value> outputs = instance.outputsByPin(netlist.outputs(id));
      for (int pin = 0; pin < outputs.size(); pin++) {
        addInputs(netlist.origin(id).id(), instance.pins().get(pin).name(), outputs.get(pin));
      }
    }
  }

  private void build(int id) {
    Cell cell = netlist.cell(id);
    CellLogic logic = logicOfCell[id];
    int[] outputs;
    if (cell instanceof Operator operator) {
      outputs = lower(operator);
    } else if (cell instanceof Barrier barrier) {
      outputs = new int[] {built(barrier.source())};
    } else if (logic != null && !logic.cell().isThreeState()) {
      // The outputs of storage are read from its state alone.
      outputs = evaluate(id, logic, isLogic(id) ? this::built : net -> aig.addInput());
    } else {
      outputs = Aigs.addInputs(aig, cell.width());
    }
    for (int bit = 0, width = cell.width(); bit < width; bit++) {
      define(netlist.firstNet(id) + bit, outputs[bit]);
    }
  }

  private int[] lower(Operator operator) {
    int[] outputs = PlainLowering.lower(aig, operator, this::built, aig::addInput);
    List<Value> data = Multiplexers.dataInputs(operator);
    if (!data.isEmpty()) {
      int unknown =
          unknownIfAnyIs(
              Multiplexers.withData(operator, each -> Value.EMPTY).inputs().map(this::built));
      // A two-way multiplexer with a constant input is a plain gate.
      Arrays.setAll(
          outputs,
          bit ->
              data.size() == 2
                      && (Net.isKnown(data.get(0).get(bit)) || Net.isKnown(data.get(1).get(bit)))
                  ? outputs[bit]
                  : aig.or(outputs[bit], unknown));
    } else if (operator instanceof Operator.Arithmetic
        || operator instanceof Operator.Shift
        || (operator instanceof Operator.Compare compare
            && compare.relation() != Operator.Compare.Relation.EQUAL)) {
      int unknown =
          unknownIfAnyIs(
              (operator instanceof Operator.Shift shift ? shift.amount() : operator.inputs())
                  .map(this::built));
      Arrays.setAll(outputs, bit -> aig.xor(outputs[bit], unknown));
    }
    return outputs;
  }

  /** Is X if the model is {@link #pessimistic} and one of the literals is X, and otherwise 0. */
  private int unknownIfAnyIs(Value read) {
    int unknown = Aig.FALSE;
    for (int literal : read.toArray()) {
      unknown = aig.or(unknown, aig.and(aig.and(pessimistic, literal), Aig.not(literal)));
    }
    return unknown;
  }

  private int[] evaluate(int id, CellLogic logic, IntUnaryOperator literalOfPin) {
    int[] pins = pinsOfCell[id];
    int[] inputs = new int[logic.aig().inputCount()];
    for (int input = 0; input < inputs.length; input++) {
      inputs[input] =
          input < pins.length
              ? literalOfPin.applyAsInt(pins[input])
              : storedBits.get(id)[input - pins.length];
    }
    return logic.append(inputs, aig);
  }

  private void define(int net, int literal) {
    if (literals[net] < 0) {
      literals[net] = literal;
      int node = Aig.node(literal);
      if (node >= netOfNode.length) {
        int known = netOfNode.length;
        netOfNode = Arrays.copyOf(netOfNode, 2 * node + 1);
        Arrays.fill(netOfNode, known, netOfNode.length, UNBUILT);
      }
      int first = netOfNode[node];
      if (first == UNBUILT) {
        netOfNode[node] = net;
      } else {
        twins[net] = twins[first];
        twins[first] = net;
      }
    }
  }

  private int built(int net) {
    int literal = literals[net];
    return literal < 0 ? aig.addInput() : literal;
  }

  private void addEndpoints(int id) {
    Cell cell = netlist.cell(id);
    ObjectId own = netlist.origin(id).id();
    CellLogic logic = logicOfCell[id];
    if (cell instanceof Storage storage) {
      int enable = literal(storage.enable());
      int load =
          storage instanceof Register register
              ? aig.and(enable, clockEnable(register.clock(), new IntArrayList()))
              : enable;
      StoragePins pins =
          new StoragePins(
              load, literal(storage.data()), literal(storage.clear()), literal(storage.preset()));
      addStored(new SignalId(own, "", 0), literals[netlist.firstNet(id)], pins, storage.inputs());
    } else if (logic != null && logic.cell().isSequential()) {
      addStoredBits(id, logic);
    } else if (cell instanceof Instance instance && logic == null) {
      instance.pins().forEach(pin -> addOutputs(own, pin.name(), pin.input()));
    }
  }

  private void addStoredBits(int id, CellLogic logic) {
    LibraryCell cell = logic.cell();
    int[] outputs = evaluate(id, logic, this::literal);
    int[] pins = pinsOfCell[id];
    IntArrayList deciding = new IntArrayList();
    int clocked = Aig.TRUE;
    for (int pin = 0; pin < pins.length; pin++) {
      if (logic.isClock(pin)) {
        clocked = aig.and(clocked, clockEnable(pins[pin], deciding));
      } else {
        deciding.add(pins[pin]);
      }
    }
    for (int bit = 0; bit < cell.storage().size(); bit++) {
      StoragePins own = StoragePins.of(cell, bit, outputs);
      if (cell.storage().get(bit).kind() == synth.liberty.Storage.Kind.FLIP_FLOP) {
        own = own.loadedWhile(clocked);
      }
      addStored(
          new SignalId(netlist.origin(id).id(), "", bit),
          storedBits.get(id)[bit],
          own,
          Value.of(deciding.toIntArray()));
    }
  }

  private void addStored(SignalId key, int stored, StoragePins pins, Value nets) {
    int next =
        aig.and(
            Aig.not(pins.clear),
            aig.or(
                pins.preset,
                aig.or(
                    aig.mux(pins.load, pins.data, stored), unknownIfAnyIs(Value.of(pins.load)))));
    endpoints.putIfAbsent(key, new Endpoint(next, nets, stored, pins.load));
  }

  /** When the clock gates before a clock pin are open. Their enable pins join {@code deciding}. */
  private int clockEnable(int clock, IntArrayList deciding) {
    int open = Aig.TRUE;
    IntArrayList seen = new IntArrayList();
    for (int net = clock;
        netlist.driver(net) != null
            && logicOfCell[netlist.driverId(net)] != null
            && !seen.contains(net); ) {
      seen.add(net);
      int id = netlist.driverId(net);
      CellLogic logic = Objects.requireNonNull(logicOfCell[id]);
      LibraryCell cell = logic.cell();
      int[] pins = pinsOfCell[id];
      if (cell.has(LibraryCell.Mark.CLOCK_GATE) && cell.storage().size() == 1) {
        open = aig.and(open, StoragePins.of(cell, 0, evaluate(id, logic, this::literal)).data);
        Set<String> clocks = cell.storage().get(0).trigger().variables();
        for (int pin = 0; pin < pins.length; pin++) {
          if (clocks.contains(cell.inputs().get(pin).name())) {
            net = pins[pin];
          } else {
            deciding.add(pins[pin]);
          }
        }
      } else if (cell.isBuffer() || cell.isInverter()) {
        net = pins[0];
      }
    }
    return open;
  }
}
