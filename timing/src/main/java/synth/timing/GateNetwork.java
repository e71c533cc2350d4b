package synth.timing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * A mapped module in flat arrays, made for editing. Gates, their input pins and nets are numbered,
 * and numbers are never reused. A gate's pins are consecutive, as are its output nets, both in the
 * order of its library cell. Each net keeps a linked list of the pins that read it.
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

  private final NetlistLink link;
  private int gateCount;
  private int pinCount;
  private int netCount = Net.Z + 1;
  private Kind[] kinds = new Kind[INITIAL_CAPACITY];
  private @Nullable LibraryCell[] cells = new LibraryCell[INITIAL_CAPACITY];
  private Origin[] origins = new Origin[INITIAL_CAPACITY];
  private int[] firstPins = new int[INITIAL_CAPACITY];
  private int[] firstNets = new int[INITIAL_CAPACITY];
  private int[] pinGates = new int[INITIAL_CAPACITY];
  private int[] pinNets = new int[INITIAL_CAPACITY];
  private int[] nextReaders = new int[INITIAL_CAPACITY];
  private int[] previousReaders = new int[INITIAL_CAPACITY];
  private int[] drivers = new int[INITIAL_CAPACITY];
  private int[] firstReaders = new int[INITIAL_CAPACITY];
  private int[] fanouts = new int[INITIAL_CAPACITY];
  private BitSet keptNets = new BitSet();

  GateNetwork(NetlistLink link) {
    this.link = link;
    Arrays.fill(drivers, NONE);
    Arrays.fill(firstReaders, NONE);
    firstNets[0] = netCount;
  }

  /**
   * The network of a compact netlist. Instances of the library's cells become {@code CELL} gates.
   */
  public static GateNetwork of(Netlist netlist, Library library) {
    return new NetlistLink(netlist).read(library);
  }

  /** The network as a compact netlist, with the ports and annotations of the one it came from. */
  public Netlist toNetlist() {
    return link.write(this);
  }

  /** The netlist that this network was made from, whose annotations name its nets. */
  public Netlist source() {
    return link.source();
  }

  /** One more than the highest gate, removed ones included. */
  public int gateCount() {
    return gateCount;
  }

  public int pinCount() {
    return pinCount;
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

  /** Whether the gate is a library cell whose outputs are functions of its inputs. */
  public boolean isLogic(int gate) {
    return isCell(gate) && cell(gate).isCombinational();
  }

  public Origin origin(int gate) {
    return origins[gate];
  }

  public int inputCount(int gate) {
    return firstPins[gate + 1] - firstPins[gate];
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
    return Arrays.copyOfRange(pinNets, firstPins[gate], firstPins[gate + 1]);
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

  public double area() {
    double area = 0;
    for (int gate = 0; gate < gateCount; gate++) {
      area += isCell(gate) ? cell(gate).area() : 0;
    }
    return area;
  }

  /** Adds an instance of a cell that reads the given nets, and returns the gate. */
  public int add(LibraryCell cell, Origin origin, int... inputs) {
    if (inputs.length != cell.inputs().size()) {
      throw new IllegalArgumentException(cell + " does not have " + inputs.length + " inputs");
    }
    int gate = allocate(Kind.CELL, cell, origin, inputs.length, cell.outputs().size());
    for (int input = 0; input < inputs.length; input++) {
      connect(pin(gate, input), inputs[input]);
    }
    return gate;
  }

  /** Adds a gate whose pins read nothing yet. */
  int allocate(Kind kind, @Nullable LibraryCell cell, Origin origin, int inputs, int outputs) {
    reserve(gateCount + 2, pinCount + inputs, netCount + outputs);
    int gate = gateCount++;
    kinds[gate] = kind;
    cells[gate] = cell;
    origins[gate] = origin;
    Arrays.fill(pinGates, pinCount, pinCount + inputs, gate);
    Arrays.fill(pinNets, pinCount, pinCount + inputs, NONE);
    Arrays.fill(drivers, netCount, netCount + outputs, gate);
    Arrays.fill(firstReaders, netCount, netCount + outputs, NONE);
    pinCount += inputs;
    netCount += outputs;
    firstPins[gateCount] = pinCount;
    firstNets[gateCount] = netCount;
    return gate;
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

  /** Puts a cell with as many inputs and outputs in a gate's place. */
  public void setCell(int gate, LibraryCell cell) {
    if (cell.inputs().size() != inputCount(gate) || cell.outputs().size() != outputCount(gate)) {
      throw new IllegalArgumentException(cell + " does not fit in place of " + cell(gate));
    }
    cells[gate] = cell;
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
    for (int pin = firstPins[gate]; pin < firstPins[gate + 1]; pin++) {
      disconnect(pin);
    }
    kinds[gate] = Kind.REMOVED;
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
        for (int pin = firstPins[gate]; pin < firstPins[gate + 1]; pin++) {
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
          for (int pin = firstPins[gate]; pin < firstPins[gate + 1]; pin++) {
            if (drivers[pinNets[pin]] != NONE && follows.test(pin)) {
              stack.add(drivers[pinNets[pin]]);
            }
          }
        }
      }
    }
    return order.toIntArray();
  }

  /** An independent network with the same numbers. */
  public GateNetwork copy() {
    GateNetwork copy = new GateNetwork(link);
    copy.restore(this);
    return copy;
  }

  /** Makes this network equal to one of its {@linkplain #copy copies}. */
  public void restore(GateNetwork saved) {
    gateCount = saved.gateCount;
    pinCount = saved.pinCount;
    netCount = saved.netCount;
    kinds = saved.kinds.clone();
    cells = saved.cells.clone();
    origins = saved.origins.clone();
    firstPins = saved.firstPins.clone();
    firstNets = saved.firstNets.clone();
    pinGates = saved.pinGates.clone();
    pinNets = saved.pinNets.clone();
    nextReaders = saved.nextReaders.clone();
    previousReaders = saved.previousReaders.clone();
    drivers = saved.drivers.clone();
    firstReaders = saved.firstReaders.clone();
    fanouts = saved.fanouts.clone();
    keptNets = (BitSet) saved.keptNets.clone();
  }
}
