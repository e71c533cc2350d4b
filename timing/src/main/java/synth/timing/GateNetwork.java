package synth.timing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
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
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.CellPositions;
import synth.ir.geometry.Rectangle;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * The mapped design: one module in flat arrays, which every pass from the cover to the writers
 * edits in place. {@link #of} reads gates from the IR, and {@link #toNetlist} gives them to the
 * checker and the writers.
 *
 * <p>Gates, their input pins and nets are numbered, and numbers are never reused. A gate keeps its
 * number, its origin and its output nets whatever cell it gets. Its pins are consecutive, as are
 * its output nets, both in the order of its library cell. Each net keeps a linked list of the pins
 * that read it.
 *
 * <p>Nets have the numbers that they had in the netlist, constants included. Each port bit is a
 * gate too, named by its origin.
 */
public final class GateNetwork {
  /** The end of a list of readers, and the driver of a constant. */
  public static final int NONE = -1;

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

  private static final int INITIAL_CAPACITY = 64;

  private final Netlist.Header header;

  /** As they were read; the pins of the {@code OUTPUT} gates tell what they drive now. */
  private final List<Port> ports;

  /** The IR cell behind each bus and opaque gate, and behind the first bit of each input. */
  private final Int2ObjectMap<Cell> irCells;

  /** For each port, the gate of its first outgoing bit. */
  private final int[] firstOutputGates;

  /** The origin of each input's IR cell, by its first gate, which is named after its bit. */
  private final Int2ObjectMap<Origin> inputOrigins;

  private final List<Annotation> annotations;
  private int gateCount;
  private int pinCount;
  private int netCount = Net.Z + 1;
  private Kind[] kinds = new Kind[INITIAL_CAPACITY];
  private @Nullable LibraryCell[] cells = new LibraryCell[INITIAL_CAPACITY];
  private Origin[] origins = new Origin[INITIAL_CAPACITY];
  private int[] firstPins = new int[INITIAL_CAPACITY];
  private int[] inputCounts = new int[INITIAL_CAPACITY];
  private int[] firstNets = new int[INITIAL_CAPACITY];
  private int[] pinGates = new int[INITIAL_CAPACITY];
  private int[] pinNets = new int[INITIAL_CAPACITY];
  private int[] nextReaders = new int[INITIAL_CAPACITY];
  private int[] previousReaders = new int[INITIAL_CAPACITY];
  private int[] drivers = new int[INITIAL_CAPACITY];
  private int[] firstReaders = new int[INITIAL_CAPACITY];
  private int[] fanouts = new int[INITIAL_CAPACITY];
  private BitSet keptNets = new BitSet();
  private @Nullable Placement placement;

  private GateNetwork(Netlist source, Library library) {
    header = source.header();
    ports = source.ports().stream().map(port -> port.map(source::resolve)).toList();
    irCells = new Int2ObjectOpenHashMap<>();
    inputOrigins = new Int2ObjectOpenHashMap<>();
    firstOutputGates = new int[ports.size()];
    annotations = new ArrayList<>(source.annotations());
    annotations.replaceAll(annotation -> annotation.map(source::resolve));
    Arrays.fill(drivers, NONE);
    Arrays.fill(firstReaders, NONE);
    firstNets[0] = netCount;
    IntArrayList read = new IntArrayList();
    for (int id = 0; id < source.cellCount(); id++) {
      read.addElements(read.size(), allocateCell(source.cell(id), source.origin(id), library));
    }
    for (int index = 0; index < ports.size(); index++) {
      firstOutputGates[index] = gateCount;
      read.addElements(read.size(), allocatePort(ports.get(index)));
    }
    for (int pin = 0; pin < read.size(); pin++) {
      connect(pin, source.resolve(read.getInt(pin)));
    }
    adoptPositions();
  }

  private GateNetwork(GateNetwork original) {
    header = original.header;
    ports = original.ports;
    irCells = original.irCells;
    inputOrigins = original.inputOrigins;
    firstOutputGates = original.firstOutputGates;
    annotations = new ArrayList<>(original.annotations);
    gateCount = original.gateCount;
    pinCount = original.pinCount;
    netCount = original.netCount;
    kinds = original.kinds.clone();
    cells = original.cells.clone();
    origins = original.origins.clone();
    firstPins = original.firstPins.clone();
    inputCounts = original.inputCounts.clone();
    firstNets = original.firstNets.clone();
    pinGates = original.pinGates.clone();
    pinNets = original.pinNets.clone();
    nextReaders = original.nextReaders.clone();
    previousReaders = original.previousReaders.clone();
    drivers = original.drivers.clone();
    firstReaders = original.firstReaders.clone();
    fanouts = original.fanouts.clone();
    keptNets = (BitSet) original.keptNets.clone();
    placement = original.placement == null ? null : new Placement(this, original.placement);
  }

  private GateNetwork(NetworkImage image, Library library) {
    Netlist outline = image.outline();
    header = outline.header();
    ports = outline.ports();
    irCells = new Int2ObjectOpenHashMap<>();
    inputOrigins = new Int2ObjectOpenHashMap<>();
    firstOutputGates = new int[ports.size()];
    annotations = new ArrayList<>(outline.annotations());
    Arrays.fill(drivers, NONE);
    Arrays.fill(firstReaders, NONE);
    firstNets[0] = netCount;
    reserve(0, image.pinCount(), 0);
    Arrays.fill(pinNets, NONE);
    for (NetworkImage.Gate each : image.gates()) {
      pinCount = each.firstPin();
      int gate =
          allocate(
              each.kind(),
              library.cell(each.cell()).orElse(null),
              each.origin(),
              each.inputs(),
              each.outputs());
      if (each.outlineCell() != NONE) {
        irCells.put(gate, outline.cell(each.outlineCell()));
      }
      if (each.outlineCell() != NONE && each.kind() == Kind.INPUT) {
        inputOrigins.put(gate, outline.origin(each.outlineCell()));
      }
    }
    pinCount = image.pinCount();
    int next =
        IntStream.range(0, gateCount)
            .filter(gate -> kinds[gate] == Kind.OUTPUT)
            .findFirst()
            .orElse(0);
    for (int index = 0; index < ports.size(); index++) {
      firstOutputGates[index] = next;
      next += ports.get(index).outgoing().width();
    }
    for (int net = 0; net < netCount; net++) {
      List<Integer> pins = image.readers().get(net);
      for (int index = pins.size() - 1; index >= 0; index--) {
        connect(pins.get(index), net);
      }
    }
    image.keptNets().forEach(keptNets::set);
    adoptPositions();
  }

  private void adoptPositions() {
    for (Annotation annotation : List.copyOf(annotations)) {
      if (annotation instanceof CellPositions stored) {
        placement = new Placement(this, stored);
        annotations.removeIf(CellPositions.class::isInstance);
      }
    }
  }

  /** The network of an {@link #image}, with every number as it was. */
  public static GateNetwork of(NetworkImage image, Library library) {
    return new GateNetwork(image, library);
  }

  public NetworkImage image() {
    Netlist outline = new Netlist(header);
    List<NetworkImage.Gate> gates = new ArrayList<>();
    for (int gate = 0; gate < gateCount; gate++) {
      boolean hasIrCell = kinds[gate] != Kind.REMOVED && irCells.containsKey(gate);
      gates.add(
          new NetworkImage.Gate(
              kinds[gate],
              isCell(gate) ? cell(gate).name() : "",
              hasIrCell ? outline.cellCount() : NONE,
              origins[gate],
              firstPins[gate],
              inputCounts[gate],
              outputCount(gate)));
      if (hasIrCell) {
        outline.add(irCells.get(gate), inputOrigins.getOrDefault(gate, Origin.NONE));
      } else if (outline.netCount() < firstNets[gate + 1]) {
        outline.add(new Structure.Wire(outputCount(gate)), Origin.NONE);
      }
    }
    ports.forEach(outline::addPort);
    annotations.forEach(outline::annotate);
    if (placement != null) {
      outline.annotate(placement.stored(net -> net));
    }
    return new NetworkImage(
        outline,
        gates,
        pinCount,
        IntStream.range(0, netCount)
            .<List<Integer>>mapToObj(net -> IntArrayList.wrap(readers(net)))
            .toList(),
        keptNets.stream().boxed().toList());
  }

  /** The network of a netlist. Instances of the library's cells become {@code CELL} gates. */
  public static GateNetwork of(Netlist netlist, Library library) {
    return new GateNetwork(netlist, library);
  }

  /** Adds the gates for a cell of the IR, and returns the nets that their pins are to read. */
  private int[] allocateCell(Cell cell, Origin origin, Library library) {
    if (cell instanceof Structure.Input) {
      for (int bit = 0; bit < cell.width(); bit++) {
        int gate = allocate(Kind.INPUT, null, origin, 0, 1);
        if (bit == 0) {
          irCells.put(gate, cell);
          inputOrigins.put(gate, origin);
        }
      }
      return new int[0];
    }
    if (cell instanceof Structure.Instance instance) {
      LibraryCell model = library.cell(instance.module()).orElse(null);
      if (model != null && CellBehaviour.hasOutputsOf(instance, model)) {
        allocate(Kind.CELL, model, origin, model.inputs().size(), cell.width());
        return CellBehaviour.inputsOf(instance, model);
      }
    }
    Kind kind = cell instanceof Structure.Bus ? Kind.BUS : Kind.OPAQUE;
    int[] inputs = cell.inputs().toArray();
    irCells.put(allocate(kind, null, origin, inputs.length, cell.width()), cell);
    return inputs;
  }

  /**
   * Names the gates of a port's incoming bits and adds those of its outgoing bits, whose nets it
   * returns.
   */
  private int[] allocatePort(Port port) {
    for (int bit = 0; bit < port.incoming().width(); bit++) {
      origins[drivers[port.incoming().get(bit)]] = Origin.named(port.bitName(bit), port.location());
    }
    for (int bit = 0; bit < port.outgoing().width(); bit++) {
      allocate(Kind.OUTPUT, null, Origin.named(port.bitName(bit), port.location()), 1, 0);
    }
    return port.outgoing().toArray();
  }

  /** The network as a compact netlist. */
  public Netlist toNetlist() {
    return inGateOrder().compact();
  }

  /** The nets that are constants or still have a driver, in order. */
  public int[] liveNets() {
    return IntStream.range(0, netCount).filter(this::exists).toArray();
  }

  /** The network as a netlist whose nets are numbered by their places in {@link #liveNets}. */
  public Netlist inGateOrder() {
    int[] renumbered = new int[netCount];
    int next = Net.Z + 1;
    for (int net = 0; net < netCount; net++) {
      renumbered[net] = Net.isConstant(net) ? net : exists(net) ? next++ : Net.X;
    }
    IntUnaryOperator change = net -> renumbered[net];
    Netlist netlist = new Netlist(header);
    for (int gate = 0; gate < gateCount; gate++) {
      if (isCell(gate)) {
        netlist.add(
            CellBehaviour.instance(cell(gate), Value.of(inputs(gate)).map(change)), origins[gate]);
      } else if (kinds[gate] != Kind.REMOVED && irCells.containsKey(gate)) {
        netlist.add(irCell(gate).map(change), inputOrigins.getOrDefault(gate, origins[gate]));
      }
    }
    ports().forEach(port -> netlist.addPort(port.map(change)));
    annotations.forEach(annotation -> netlist.annotate(annotation.map(change)));
    if (placement != null) {
      netlist.annotate(placement.stored(change));
    }
    return netlist;
  }

  private boolean exists(int net) {
    return Net.isConstant(net) || kinds[drivers[net]] != Kind.REMOVED;
  }

  public Netlist.Header header() {
    return header;
  }

  /** The ports, with the nets that they now drive. */
  public List<Port> ports() {
    List<Port> current = new ArrayList<>();
    for (int index = 0; index < ports.size(); index++) {
      int[] nets = Arrays.stream(outgoingPins(index)).map(this::netOf).toArray();
      current.add(ports.get(index).withOutgoing(Value.of(nets)));
    }
    return current;
  }

  /** The pins that drive the bits of one of the {@link #ports}. */
  public int[] outgoingPins(int port) {
    return IntStream.range(0, ports.get(port).outgoing().width())
        .map(bit -> pin(firstOutputGates[port] + bit, 0))
        .toArray();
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

  public void removeAnnotations(Predicate<Annotation> unwanted) {
    annotations.removeIf(unwanted);
  }

  /**
   * Moves names and other annotations to other nets. X is the place of those whose signal is gone.
   */
  public void moveAnnotations(IntUnaryOperator change) {
    annotations.replaceAll(annotation -> annotation.map(change));
  }

  /** One more than the highest gate, removed ones included. */
  public int gateCount() {
    return gateCount;
  }

  /** How many gates there are, ports included. */
  public int liveGateCount() {
    return (int) IntStream.range(0, gateCount).filter(gate -> kinds[gate] != Kind.REMOVED).count();
  }

  /** How many instances of library cells there are. */
  public int cellCount() {
    return (int) IntStream.range(0, gateCount).filter(this::isCell).count();
  }

  /** One more than the highest pin. Not all are among the {@link #pins} any more. */
  public int pinCount() {
    return pinCount;
  }

  /** The pins of all gates. */
  public IntStream pins() {
    return IntStream.range(0, pinCount).filter(pin -> pinNets[pin] != NONE);
  }

  public int netCount() {
    return netCount;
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
    return irCells.get(gate).map(net -> inputs.nextInt());
  }

  /** Whether the gate is a library cell whose outputs are functions of its inputs. */
  public boolean isLogic(int gate) {
    return isCell(gate) && cell(gate).isCombinational();
  }

  public Origin origin(int gate) {
    return origins[gate];
  }

  public void setOrigin(int gate, Origin origin) {
    origins[gate] = origin;
  }

  public int inputCount(int gate) {
    return inputCounts[gate];
  }

  public int outputCount(int gate) {
    return firstNets[gate + 1] - firstNets[gate];
  }

  public int pin(int gate, int input) {
    return firstPins[gate] + input;
  }

  /** The net that an input of a gate reads. */
  public int input(int gate, int input) {
    return pinNets[firstPins[gate] + input];
  }

  public int[] inputs(int gate) {
    return Arrays.copyOfRange(pinNets, firstPins[gate], firstPins[gate] + inputCounts[gate]);
  }

  /** The net that an output of a gate drives. */
  public int output(int gate, int output) {
    return firstNets[gate] + output;
  }

  public int gateOf(int pin) {
    return pinGates[pin];
  }

  /** Which input of its gate a pin is. */
  public int inputOf(int pin) {
    return pin - firstPins[pinGates[pin]];
  }

  public int netOf(int pin) {
    return pinNets[pin];
  }

  /** The gate that drives a net, or {@link #NONE} for a constant. */
  public int driver(int net) {
    return drivers[net];
  }

  /** Which output of its driver a net is. */
  public int outputOf(int net) {
    return net - firstNets[drivers[net]];
  }

  /** A pin that reads the net, or {@link #NONE}; {@link #nextReader} gives the others. */
  public int firstReader(int net) {
    return firstReaders[net];
  }

  public int nextReader(int pin) {
    return nextReaders[pin];
  }

  /** The pins that read a net, as a copy that stays valid while they are moved. */
  public int[] readers(int net) {
    int[] pins = new int[fanouts[net]];
    for (int pin = firstReaders[net], index = 0; pin != NONE; pin = nextReaders[pin]) {
      pins[index++] = pin;
    }
    return pins;
  }

  public int fanout(int net) {
    return fanouts[net];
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
    for (int gate = 0; gate < gateCount; gate++) {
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
  private int allocate(
      Kind kind, @Nullable LibraryCell cell, Origin origin, int inputs, int outputs) {
    reserve(gateCount + 2, pinCount, netCount + outputs);
    int gate = gateCount++;
    kinds[gate] = kind;
    cells[gate] = cell;
    origins[gate] = origin;
    allocatePins(gate, inputs);
    Arrays.fill(drivers, netCount, netCount + outputs, gate);
    Arrays.fill(firstReaders, netCount, netCount + outputs, NONE);
    netCount += outputs;
    firstNets[gateCount] = netCount;
    return gate;
  }

  private void allocatePins(int gate, int count) {
    reserve(gateCount, pinCount + count, netCount);
    firstPins[gate] = pinCount;
    inputCounts[gate] = count;
    Arrays.fill(pinGates, pinCount, pinCount + count, gate);
    Arrays.fill(pinNets, pinCount, pinCount + count, NONE);
    pinCount += count;
  }

  private void reserve(int gates, int pins, int nets) {
    if (gates > kinds.length) {
      resizeGates(gates + gates / 2);
    }
    if (pins > pinNets.length) {
      resizePins(pins + pins / 2);
    }
    if (nets > drivers.length) {
      resizeNets(nets + nets / 2);
    }
  }

  private void resizeGates(int capacity) {
    kinds = Arrays.copyOf(kinds, capacity);
    cells = Arrays.copyOf(cells, capacity);
    origins = Arrays.copyOf(origins, capacity);
    firstPins = Arrays.copyOf(firstPins, capacity);
    inputCounts = Arrays.copyOf(inputCounts, capacity);
    firstNets = Arrays.copyOf(firstNets, capacity);
  }

  private void resizePins(int capacity) {
    pinGates = Arrays.copyOf(pinGates, capacity);
    pinNets = Arrays.copyOf(pinNets, capacity);
    nextReaders = Arrays.copyOf(nextReaders, capacity);
    previousReaders = Arrays.copyOf(previousReaders, capacity);
  }

  private void resizeNets(int capacity) {
    drivers = Arrays.copyOf(drivers, capacity);
    firstReaders = Arrays.copyOf(firstReaders, capacity);
    fanouts = Arrays.copyOf(fanouts, capacity);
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
    if (inputs.length != inputCounts[gate]) {
      disconnectAll(gate);
      allocatePins(gate, inputs.length);
    }
    cells[gate] = cell;
    for (int input = 0; input < inputs.length; input++) {
      connect(pin(gate, input), inputs[input]);
    }
  }

  /** Makes a pin read a net. */
  public void connect(int pin, int net) {
    disconnect(pin);
    pinNets[pin] = net;
    previousReaders[pin] = NONE;
    nextReaders[pin] = firstReaders[net];
    if (firstReaders[net] != NONE) {
      previousReaders[firstReaders[net]] = pin;
    }
    firstReaders[net] = pin;
    fanouts[net]++;
  }

  private void disconnect(int pin) {
    int net = pinNets[pin];
    if (net == NONE) {
      return;
    }
    if (previousReaders[pin] == NONE) {
      firstReaders[net] = nextReaders[pin];
    } else {
      nextReaders[previousReaders[pin]] = nextReaders[pin];
    }
    if (nextReaders[pin] != NONE) {
      previousReaders[nextReaders[pin]] = previousReaders[pin];
    }
    fanouts[net]--;
    pinNets[pin] = NONE;
  }

  /** Makes every reader of {@code net} read {@code with}. */
  public void moveReaders(int net, int with) {
    while (net != with && firstReaders[net] != NONE) {
      connect(firstReaders[net], with);
    }
  }

  /** Removes a gate whose outputs nothing reads. */
  public void remove(int gate) {
    disconnectAll(gate);
    kinds[gate] = Kind.REMOVED;
  }

  private void disconnectAll(int gate) {
    for (int input = 0; input < inputCounts[gate]; input++) {
      disconnect(pin(gate, input));
    }
  }

  /** Whether a gate is logic that nothing reads and nothing keeps. */
  public boolean isUnused(int gate) {
    for (int net = firstNets[gate]; net < firstNets[gate + 1]; net++) {
      if (fanouts[net] > 0 || isKept(net)) {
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
        for (int pin = firstPins[gate]; pin < firstPins[gate] + inputCounts[gate]; pin++) {
          pending.add(drivers[pinNets[pin]]);
        }
        remove(gate);
      }
    }
  }

  /** All gates, each logic gate and bus after the drivers of its inputs, loops aside. */
  public int[] topologicalOrder() {
    return topologicalOrder(pin -> isLogic(pinGates[pin]) || kinds[pinGates[pin]] == Kind.BUS);
  }

  /**
   * All gates, each after the drivers of those of its pins that {@code follows} picks, loops aside.
   */
  public int[] topologicalOrder(IntPredicate follows) {
    IntArrayList order = new IntArrayList(gateCount);
    IntArrayList stack = new IntArrayList();
    boolean[] reached = new boolean[gateCount];
    for (int root = 0; root < gateCount; root++) {
      stack.add(root);
      while (!stack.isEmpty()) {
        int gate = stack.popInt();
        if (gate < 0) {
          order.add(~gate);
        } else if (!reached[gate] && kinds[gate] != Kind.REMOVED) {
          reached[gate] = true;
          stack.add(~gate);
          for (int pin = firstPins[gate]; pin < firstPins[gate] + inputCounts[gate]; pin++) {
            if (drivers[pinNets[pin]] != NONE && follows.test(pin)) {
              stack.add(drivers[pinNets[pin]]);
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
