package synth.timing.activity;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
import synth.ir.Structure;
import synth.ir.Structure.Instance;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.StateEncoding;
import synth.liberty.CellBehaviour;
import synth.liberty.CellLogic;
import synth.liberty.CellLogic.Controls;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * A module as one AIG and some latches, which settle when the AIG is evaluated again and again. A
 * flip-flop is a master and a slave, and clocks are ordinary signals, so clock gates, dividers and
 * both edges need no special case. A floating wire, an X and a net that closes a loop are 0.
 */
public final class SimulationModel {
  /** Builds the operators of a module that has not been mapped. */
  public interface Lowering {
    int[] lower(Aig aig, Operator operator, IntUnaryOperator literalOfNet);
  }

  /**
   * A bit that the model does not compute: of an input port, or of a black box's output.
   *
   * @param isScalarPort whether it is a port of one bit, as a reset is
   */
  public record Source(String name, int net, int literal, boolean isScalarPort) {}

  /**
   * A stored bit that the RTL has too.
   *
   * @param literal the RTL's value, which is the complement of a latch if the bit was inverted
   */
  record StoredBit(String name, int literal) {}

  /** The literals of a flip-flop or latch: what it shows, what clocks it, and what it loads. */
  record Clocked(int state, int trigger, int data) {}

  final Aig aig = new Aig();
  final List<Clocked> clocked = new ArrayList<>();
  final List<Source> sources = new ArrayList<>();
  final List<StoredBit> storedBits = new ArrayList<>();

  /** The input literal of each latch, and the literal of what it holds next. */
  final IntArrayList latches = new IntArrayList();

  final IntArrayList nextValues = new IntArrayList();

  /** The latches that show a stored bit, which masters do not. */
  final IntArrayList visible = new IntArrayList();

  /** The literals at the clock pins of flip-flops and macros, and at the gates of latches. */
  final IntArrayList clocks = new IntArrayList();

  final IntArrayList latchGates = new IntArrayList();

  private final Netlist netlist;
  private final Library library;
  private final Lowering lowering;
  private final Function<String, Optional<CellLogic>> cells;
  private final int[] literals;
  private final BitSet entered = new BitSet();
  private final Int2ObjectMap<int[]> states = new Int2ObjectOpenHashMap<>();

  public SimulationModel(Netlist netlist, Library library, Lowering lowering) {
    this.netlist = netlist;
    this.library = library;
    this.lowering = lowering;
    cells = CellLogic.byName(library);
    literals = new int[netlist.netCount()];
    literals[Net.ONE] = Aig.TRUE;
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        addSource(port.bitName(bit), port.incoming().get(bit), port.width() == 1);
      }
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      addStatesAndSources(id);
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      buildCone(id);
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      addStorage(id);
    }
    nameStoredBits();
  }

  /** For a module of library cells. */
  public SimulationModel(Netlist mapped, Library library) {
    this(mapped, library, (aig, operator, literalOfNet) -> new int[operator.width()]);
  }

  public int literal(int net) {
    return literals[netlist.resolve(net)];
  }

  /** For each net, the most two-input gates on a path to it. */
  public int[] levelsOfNets() {
    int[] levels = Aigs.levels(aig, new int[aig.inputCount()]);
    return Arrays.stream(literals).map(literal -> levels[Aig.node(literal)]).toArray();
  }

  public List<Source> sources() {
    return sources;
  }

  private void addSource(String name, int net, boolean isScalarPort) {
    literals[net] = aig.addInput();
    sources.add(new Source(name, net, literals[net], isScalarPort));
  }

  private @Nullable CellLogic logicOf(Cell cell) {
    return cell instanceof Instance instance
        ? cells
            .apply(instance.module())
            .filter(logic -> CellBehaviour.hasOutputsOf(instance, logic.cell()))
            .orElse(null)
        : null;
  }

  private void addStatesAndSources(int id) {
    Cell cell = netlist.cell(id);
    CellLogic logic = logicOf(cell);
    if (cell instanceof Structure.Storage) {
      states.put(id, Aigs.addInputs(aig, 1));
      literals[netlist.firstNet(id)] = states.get(id)[0];
    } else if (logic != null && logic.cell().isSequential()) {
      states.put(id, Aigs.addInputs(aig, logic.cell().storage().size()));
    } else if (logic == null && cell instanceof Instance box) {
      for (int bit = 0; bit < box.width(); bit++) {
        addSource(nameOf(netlist, id, bit), netlist.firstNet(id) + bit, /* isScalarPort= */ false);
      }
    }
  }

  /** What a simulator calls an output bit of an instance. */
  public static String nameOf(Netlist module, int id, int outputBit) {
    Instance box = (Instance) module.cell(id);
    Instance.PinBit output = box.outputAt(outputBit);
    return module.origin(id).name()
        + "."
        + box.bitName(output.pin(), output.bit(), Optional.empty());
  }

  private void buildCone(int root) {
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int id = stack.popInt();
      if (id < 0) {
        int[] outputs = build(~id);
        System.arraycopy(outputs, 0, literals, netlist.firstNet(~id), outputs.length);
      } else if (!entered.get(id)) {
        entered.set(id);
        stack.add(~id);
        for (int net : readAtOnce(netlist.cell(id))) {
          if (!Net.isConstant(netlist.resolve(net))) {
            stack.add(netlist.driverId(netlist.resolve(net)));
          }
        }
      }
    }
  }

  /** The nets that a cell's outputs follow with no storage in between. */
  private int[] readAtOnce(Cell cell) {
    CellLogic logic = logicOf(cell);
    if (logic != null && logic.cell().isSequential()) {
      int[] nets = CellBehaviour.inputsOf((Instance) cell, logic.cell());
      Set<String> read = new HashSet<>();
      for (Pin output : logic.cell().outputs()) {
        read.addAll(logic.cell().function(output.index()).variables());
        read.addAll(output.threeState().variables());
      }
      return logic.cell().inputs().stream()
          .filter(pin -> read.contains(pin.name()))
          .mapToInt(pin -> nets[pin.index()])
          .toArray();
    }
    boolean passesNothing =
        cell instanceof Structure.Storage || (cell instanceof Instance && logic == null);
    return passesNothing ? new int[0] : cell.inputs().toArray();
  }

  /** The literals of a cell's outputs; none if they are known already. */
  private int[] build(int id) {
    Cell cell = netlist.cell(id);
    CellLogic logic = logicOf(cell);
    if (logic != null) {
      int[] outputs = Arrays.copyOf(evaluate(id, logic), cell.width());
      if (logic.cell().isThreeState()) {
        int[] variables = variables(id, logic);
        Arrays.setAll(
            outputs, pin -> aig.and(outputs[pin], Aig.not(logic.floats(pin, variables, aig))));
      }
      return outputs;
    } else if (cell instanceof Operator operator) {
      return lowering.lower(aig, operator, this::literal);
    } else if (cell instanceof Structure.TriState driver) {
      return new int[] {aig.and(literal(driver.enable()), literal(driver.data()))};
    } else if (cell instanceof Structure.Bus || cell instanceof Structure.Barrier) {
      return new int[] {
        Arrays.stream(cell.inputs().toArray()).map(this::literal).reduce(Aig.FALSE, aig::or)
      };
    }
    return new int[0];
  }

  private int[] evaluate(int id, CellLogic logic) {
    return logic.append(variables(id, logic), aig);
  }

  private int[] variables(int id, CellLogic logic) {
    IntArrayList variables = new IntArrayList();
    for (int net : CellBehaviour.inputsOf((Instance) netlist.cell(id), logic.cell())) {
      variables.add(literal(net));
    }
    variables.addElements(variables.size(), states.getOrDefault(id, new int[0]));
    return variables.toIntArray();
  }

  private void addStorage(int id) {
    Cell cell = netlist.cell(id);
    CellLogic logic = logicOf(cell);
    if (cell instanceof Structure.Storage bit) {
      int state = states.get(id)[0];
      boolean isFlipFlop = bit instanceof Structure.Register;
      int data =
          isFlipFlop
              ? aig.mux(literal(bit.enable()), literal(bit.data()), state)
              : literal(bit.data());
      Controls controls =
          new Controls(literal(bit.trigger()), data, literal(bit.clear()), literal(bit.preset()));
      addBit(state, controls, isFlipFlop);
    } else if (logic != null && logic.cell().isSequential()) {
      int[] outputs = evaluate(id, logic);
      List<Storage> bits = logic.cell().storage();
      for (int bit = 0; bit < bits.size(); bit++) {
        addBit(
            states.get(id)[bit],
            Controls.of(logic.cell(), bit, outputs),
            bits.get(bit).kind() == Storage.Kind.FLIP_FLOP);
      }
    } else if (logic == null && cell instanceof Instance box) {
      library.cell(box.module()).ifPresent(macro -> addClockPins(box, macro));
    }
  }

  private void addClockPins(Instance box, LibraryCell macro) {
    int[] nets = CellBehaviour.inputsOf(box, macro);
    macro.inputs().stream()
        .filter(pin -> pin.role() == Pin.Role.CLOCK)
        .forEach(pin -> clocks.add(literal(nets[pin.index()])));
  }

  private void addBit(int state, Controls controls, boolean isFlipFlop) {
    int trigger = controls.trigger();
    int data = controls.data();
    clocked.add(new Clocked(state, trigger, data));
    if (isFlipFlop) {
      int master = aig.addInput();
      latches.add(master);
      nextValues.add(controls.forced(aig, aig.mux(trigger, master, data)));
      data = master;
    }
    latches.add(state);
    nextValues.add(controls.forced(aig, aig.mux(trigger, data, state)));
    visible.add(state);
    (isFlipFlop ? clocks : latchGates).add(trigger);
  }

  /**
   * A bit of a new state code may have the name of an old one, and one that is gated or dead while
   * nothing reads it has its own name, but neither has the RTL's values.
   */
  private void nameStoredBits() {
    List<RegisterFate> fates = netlist.annotations(RegisterFate.class);
    Set<String> inverted = RegisterFate.invertedBits(fates);
    Set<String> changed = new HashSet<>();
    netlist.annotations(StateEncoding.class).forEach(machine -> changed.addAll(machine.newBits()));
    for (DeadValues hint : netlist.annotations(DeadValues.class)) {
      hint.groups().forEach(group -> changed.addAll(group.registers()));
    }
    Map<String, RegisterFate> byTarget = new HashMap<>();
    for (RegisterFate fate : fates) {
      byTarget.put(fate.other(), fate);
      changed.add(fate.kind() == RegisterFate.Kind.GATED ? fate.name() : "");
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      ObjectId object = netlist.origin(id).id();
      int[] bits = object.kind() == ObjectId.Kind.REGISTER ? states.get(id) : null;
      CellLogic logic = logicOf(netlist.cell(id));
      if (bits != null && bits.length == 1 && !changed.contains(object.name())) {
        storedBits.add(
            new StoredBit(object.name(), Aig.notIf(bits[0], inverted.contains(object.name()))));
      }
      for (int bit = 0;
          bits != null && logic != null && bits.length > 1 && bit < bits.length;
          bit++) {
        RegisterFate banked =
            byTarget.get(object.storedBit(logic.cell().storage().get(bit).state()).name());
        if (banked != null) {
          boolean isInverted = banked.kind() == RegisterFate.Kind.MERGED_INVERTED;
          storedBits.add(new StoredBit(banked.name(), Aig.notIf(bits[bit], isInverted)));
        }
      }
    }
  }
}
