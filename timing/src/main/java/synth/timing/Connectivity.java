package synth.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import synth.ir.Net;

/**
 * The gates, input pins and nets of a {@link GateNetwork} as numbers in flat arrays, and which pin
 * reads which net.
 *
 * <p>Numbers are never reused. A gate's pins are consecutive, as are its output nets. Each net
 * keeps a linked list of the pins that read it. The first nets are the constants.
 */
public abstract sealed class Connectivity permits GateNetwork {
  /** The end of a list of readers, and the driver of a constant. */
  public static final int NONE = -1;

  private static final int CONSTANTS = Net.Z + 1;

  private int gateCount;
  private int pinCount;
  private int netCount;
  private int[] firstPins;
  private int[] inputCounts;
  private int[] firstNets;
  private int[] pinGates;
  private int[] pinNets;
  private int[] nextReaders;
  private int[] previousReaders;
  private int[] drivers;
  private int[] firstReaders;
  private int[] fanouts;

  /** Without gates. */
  Connectivity() {
    netCount = CONSTANTS;
    firstPins = new int[1];
    inputCounts = new int[1];
    firstNets = new int[] {CONSTANTS};
    pinGates = new int[0];
    pinNets = new int[0];
    nextReaders = new int[0];
    previousReaders = new int[0];
    drivers = new int[CONSTANTS];
    firstReaders = new int[CONSTANTS];
    fanouts = new int[CONSTANTS];
    Arrays.fill(drivers, NONE);
    Arrays.fill(firstReaders, NONE);
  }

  Connectivity(Connectivity original) {
    gateCount = original.gateCount;
    pinCount = original.pinCount;
    netCount = original.netCount;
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
  }

  /** One more than the highest gate, removed ones included. */
  public int gateCount() {
    return gateCount;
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

  /** Makes every reader of {@code net} read {@code with}. */
  public void moveReaders(int net, int with) {
    while (net != with && firstReaders[net] != NONE) {
      connect(firstReaders[net], with);
    }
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

  void disconnectAll(int gate) {
    for (int input = 0; input < inputCounts[gate]; input++) {
      disconnect(pin(gate, input));
    }
  }

  /** Adds a gate whose pins read nothing yet. */
  int addGate(int inputs, int outputs) {
    int gate = gateCount++;
    if (gateCount == firstNets.length) {
      firstPins = Arrays.copyOf(firstPins, grown(gateCount));
      inputCounts = Arrays.copyOf(inputCounts, firstPins.length);
      firstNets = Arrays.copyOf(firstNets, firstPins.length);
    }
    renewPins(gate, inputs);
    int firstNet = netCount;
    netCount += outputs;
    if (netCount > drivers.length) {
      drivers = Arrays.copyOf(drivers, grown(netCount));
      firstReaders = Arrays.copyOf(firstReaders, drivers.length);
      fanouts = Arrays.copyOf(fanouts, drivers.length);
    }
    Arrays.fill(drivers, firstNet, netCount, gate);
    Arrays.fill(firstReaders, firstNet, netCount, NONE);
    firstNets[gateCount] = netCount;
    return gate;
  }

  /** Gives a gate new pins that read nothing yet. */
  void renewPins(int gate, int count) {
    disconnectAll(gate);
    int first = pinCount;
    reservePins(first + count);
    assignPins(gate, first, count);
  }

  /** Makes sure that there are so many pins. The new ones belong to no gate. */
  void reservePins(int count) {
    if (count > pinNets.length) {
      pinGates = Arrays.copyOf(pinGates, grown(count));
      pinNets = Arrays.copyOf(pinNets, pinGates.length);
      nextReaders = Arrays.copyOf(nextReaders, pinGates.length);
      previousReaders = Arrays.copyOf(previousReaders, pinGates.length);
    }
    Arrays.fill(pinNets, pinCount, count, NONE);
    pinCount = count;
  }

  /** Gives a gate some of the reserved pins. */
  void assignPins(int gate, int first, int count) {
    firstPins[gate] = first;
    inputCounts[gate] = count;
    Arrays.fill(pinGates, first, first + count, gate);
  }

  /** The capacity for an array that must hold some number of entries. */
  static int grown(int needed) {
    return needed + needed / 2 + 64;
  }
}
