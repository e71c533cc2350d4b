package synth.timing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntIterators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Annotation;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Value;
import synth.ir.annotation.CellPositions;
import synth.ir.geometry.Rectangle;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * The mapped design: one module in flat arrays, which every pass from the cover to the writers
 * edits in place. {@link #of} reads gates from the IR, and {@link #toNetlist} gives them to the
 * checker and the writers.
 *
 * <p>It adds to the {@link Connectivity} what each gate stands for. A gate keeps its number, its
 * origin and its output nets whatever cell it gets. Its pins and its output nets are in the order
 * of its library cell.
 *
 * <p>Nets have the numbers that they had in the netlist, constants included. Each port bit is a
 * gate too, named by its origin.
 */
public final class GateNetwork extends Connectivity {
  /** What a gate stands for. */
  public enum Kind {
    CELL,
    /** One bit coming in: no pins, one net. */
    INPUT,
    /** One bit going out: one pin, no net. */
    OUTPUT,
    /** A wire with several drivers, each on a pin. */
    BUS,
    /** Anything else, such as a black box or a kept module. Nothing is known of its timing. */
    OPAQUE,
    REMOVED
  }

  final IrModule module;
  private final List<Annotation> annotations = new ArrayList<>();
  private final BitSet keptNets = new BitSet();
  private Kind[] kinds = new Kind[0];
  private @Nullable LibraryCell[] cells = new LibraryCell[0];
  private Origin[] origins = new Origin[0];
  private @Nullable Placement placement;

  /** Without gates. */
  GateNetwork(IrModule module) {
    this.module = module;
  }

  private GateNetwork(GateNetwork original) {
    super(original);
    module = original.module;
    annotations.addAll(original.annotations);
    keptNets.or(original.keptNets);
    kinds = original.kinds.clone();
    cells = original.cells.clone();
    origins = original.origins.clone();
    placement = original.placement == null ? null : new Placement(this, original.placement);
  }

  /** The network of a netlist. Instances of the library's cells become {@code CELL} gates. */
  public static GateNetwork of(Netlist netlist, Library library) {
    return IrModule.read(netlist, library);
  }

  /** The network as a compact netlist. */
  public Netlist toNetlist() {
    return inGateOrder().compact();
  }

  /** The nets that are constants or still have a driver, in order. */
  public int[] liveNets() {
    return IntStream.range(0, netCount()).filter(this::exists).toArray();
  }

  /** The network as a netlist whose nets are numbered by their places in {@link #liveNets}. */
  public Netlist inGateOrder() {
    return module.write(this);
  }

  boolean exists(int net) {
    return Net.isConstant(net) || kinds[driver(net)] != Kind.REMOVED;
  }

  public Netlist.Header header() {
    return module.header;
  }

  /** The ports, with the nets that they now drive. */
  public List<Port> ports() {
    List<Port> current = new ArrayList<>();
    for (int index = 0; index < module.ports.size(); index++) {
      int[] nets = Arrays.stream(outgoingPins(index)).map(this::netOf).toArray();
      current.add(module.ports.get(index).withOutgoing(Value.of(nets)));
    }
    return current;
  }

  /** The pins that drive the bits of one of the {@link #ports}. */
  public int[] outgoingPins(int port) {
    int[] pins = new int[module.ports.get(port).outgoing().width()];
    Arrays.setAll(pins, bit -> pin(module.outputGate(port, bit), 0));
    return pins;
  }

  /** The annotations of a type. In them, a net whose driver was removed is X. */
  public <T extends Annotation> List<T> annotations(Class<T> type) {
    return annotations.stream()
        .filter(type::isInstance)
        .map(annotation -> type.cast(annotation.map(net -> exists(net) ? net : Net.X)))
        .toList();
  }

  public void annotate(Annotation annotation) {
    annotations.add(annotation);
  }

  /** Takes an annotation of a netlist, where the placement is one of them. */
  void adopt(Annotation annotation) {
    if (annotation instanceof CellPositions stored) {
      placement = new Placement(this, stored);
    } else {
      annotate(annotation);
    }
  }

  /** The annotations and the placement, for a netlist in which the nets have other numbers. */
  List<Annotation> storedAnnotations(IntUnaryOperator renumbered) {
    List<Annotation> stored = new ArrayList<>(annotations);
    stored.replaceAll(annotation -> annotation.map(renumbered));
    if (placement != null) {
      stored.add(placement.stored(renumbered));
    }
    return stored;
  }

  public void removeAnnotations(Predicate<Annotation> unwanted) {
    annotations.removeIf(unwanted);
  }

  /**
   * Moves names and other annotations to other nets. X is the place of those whose signal is gone.
   */
  public void moveAnnotations(IntUnaryOperator change) {
    annotations.replaceAll(annotation -> annotation.map(change));
  }

  /** How many gates there are, ports included. */
  public int liveGateCount() {
    return (int)
        IntStream.range(0, gateCount()).filter(gate -> kinds[gate] != Kind.REMOVED).count();
  }

  /** How many instances of library cells there are. */
  public int cellCount() {
    return (int) IntStream.range(0, gateCount()).filter(this::isCell).count();
  }

  public Kind kind(int gate) {
    return kinds[gate];
  }

  public boolean isCell(int gate) {
    return kinds[gate] == Kind.CELL;
  }

  /** The library cell of a {@code CELL} gate. */
  public LibraryCell cell(int gate) {
    return Objects.requireNonNull(cells[gate]);
  }

  /**
   * The IR cell that a {@code BUS} or {@code OPAQUE} gate stands for, with the nets that it now
   * reads.
   */
  public Cell irCell(int gate) {
    // Cell.map visits the nets in the order of Cell.inputs.
    IntIterator inputs = IntIterators.wrap(inputs(gate));
    return module.cells.get(gate).map(net -> inputs.nextInt());
  }

  /** Whether the gate is a library cell whose outputs are functions of its inputs. */
  public boolean isLogic(int gate) {
    return isCell(gate) && cell(gate).isCombinational();
  }

  /** Whether a gate stands for a bit of an input or an output. */
  public boolean isPort(int gate) {
    return kinds[gate] == Kind.INPUT || kinds[gate] == Kind.OUTPUT;
  }

  public Origin origin(int gate) {
    return origins[gate];
  }

  public void setOrigin(int gate, Origin origin) {
    origins[gate] = origin;
  }

  /** Makes a net stay, with its function and name. No optimisation looks through it. */
  public void keep(int net) {
    keptNets.set(net);
  }

  public boolean isKept(int net) {
    return keptNets.get(net);
  }

  public boolean isPlaced() {
    return placement != null;
  }

  /** The positions of the gates of a network that {@linkplain #isPlaced is placed}. */
  public Placement placement() {
    return Objects.requireNonNull(placement);
  }

  /** Replaces the placement by one in which no gate has a position yet. */
  public Placement startPlacement(Rectangle outline, CellPositions.Scale scale) {
    placement = new Placement(this, outline, scale);
    return placement;
  }

  public double area() {
    double area = 0;
    for (int gate = 0; gate < gateCount(); gate++) {
      area += isCell(gate) ? cell(gate).area() : 0;
    }
    return area;
  }

  /** Adds an instance of a cell that reads the given nets, and returns the gate. */
  public int add(LibraryCell cell, Origin origin, int... inputs) {
    int gate = allocate(Kind.CELL, cell, origin, inputs.length, cell.outputs().size());
    setCell(gate, cell, inputs);
    return gate;
  }

  /** Adds a gate whose pins read nothing yet. */
  int allocate(Kind kind, @Nullable LibraryCell cell, Origin origin, int inputs, int outputs) {
    int gate = addGate(inputs, outputs);
    if (gate == kinds.length) {
      kinds = Arrays.copyOf(kinds, grown(gate));
      cells = Arrays.copyOf(cells, kinds.length);
      origins = Arrays.copyOf(origins, kinds.length);
    }
    kinds[gate] = kind;
    cells[gate] = cell;
    origins[gate] = origin;
    return gate;
  }

  /**
   * Gives a gate a cell with as many outputs, and the nets to read. It keeps its pins unless their
   * number changes.
   */
  public void setCell(int gate, LibraryCell cell, int... inputs) {
    if (cell.inputs().size() != inputs.length || cell.outputs().size() != outputCount(gate)) {
      throw new IllegalArgumentException(
          cell
              + " does not have "
              + inputs.length
              + " inputs and "
              + outputCount(gate)
              + " outputs");
    }
    if (inputs.length != inputCount(gate)) {
      renewPins(gate, inputs.length);
    }
    cells[gate] = cell;
    for (int input = 0; input < inputs.length; input++) {
      connect(pin(gate, input), inputs[input]);
    }
  }

  /** Removes a gate whose outputs nothing reads. */
  public void remove(int gate) {
    disconnectAll(gate);
    kinds[gate] = Kind.REMOVED;
  }

  /** Whether a gate is logic that nothing reads and nothing keeps. */
  public boolean isUnused(int gate) {
    for (int output = 0; output < outputCount(gate); output++) {
      if (fanout(output(gate, output)) > 0 || isKept(output(gate, output))) {
        return false;
      }
    }
    return isLogic(gate) && origins[gate].mayRemove();
  }

  /** Removes a gate if it is {@linkplain #isUnused unused}, and so on through its drivers. */
  public void removeUnused(int root) {
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int gate = pending.popInt();
      if (gate != NONE && isUnused(gate)) {
        for (int input = 0; input < inputCount(gate); input++) {
          pending.add(driver(input(gate, input)));
        }
        remove(gate);
      }
    }
  }

  /** All gates, each logic gate and bus after the drivers of its inputs, loops aside. */
  public int[] topologicalOrder() {
    return topologicalOrder(pin -> isLogic(gateOf(pin)) || kinds[gateOf(pin)] == Kind.BUS);
  }

  /**
   * All gates, each after the drivers of those of its pins that {@code follows} picks, loops aside.
   */
  public int[] topologicalOrder(IntPredicate follows) {
    IntArrayList order = new IntArrayList(gateCount());
    IntArrayList stack = new IntArrayList();
    boolean[] reached = new boolean[gateCount()];
    for (int root = 0; root < gateCount(); root++) {
      stack.add(root);
      while (!stack.isEmpty()) {
        int gate = stack.popInt();
        if (gate < 0) {
          order.add(~gate);
        } else if (!reached[gate] && kinds[gate] != Kind.REMOVED) {
          reached[gate] = true;
          stack.add(~gate);
          for (int input = 0; input < inputCount(gate); input++) {
            int driver = driver(input(gate, input));
            if (driver != NONE && follows.test(pin(gate, input))) {
              stack.add(driver);
            }
          }
        }
      }
    }
    return order.toIntArray();
  }

  /** An independent network with the same numbers. It costs one copy of each array. */
  public GateNetwork copy() {
    return new GateNetwork(this);
  }
}
