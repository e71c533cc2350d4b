package synth.timing.power;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import synth.liberty.LibraryCell;
import synth.logic.truth.Truth6;
import synth.timing.GateNetwork;
import synth.timing.activity.Waveforms;

/**
 * A short sample of the waveform of each net of a network, from which the toggles of any new gate
 * follow at once. It stays valid under edits that keep each net's function.
 */
public final class NetWaves {
  /**
   * Some windows of a signal.
   *
   * @param toggles its edges in one cycle
   */
  public record Wave(long[] words, double toggles) {
    public Wave inverted() {
      return new Wave(Arrays.stream(words).map(word -> ~word).toArray(), toggles);
    }
  }

  /** More windows rank quiet signals better, and make each move slower. */
  private static final int WINDOWS = 16;

  private final PowerPrice price;
  private final GateNetwork network;
  private final long[] counted;
  private final double cycles;
  private final Wave[] simulated;
  private final Map<Integer, Wave> added = new ConcurrentHashMap<>();

  NetWaves(PowerPrice price, GateNetwork network, Waveforms waveforms) {
    this.price = price;
    this.network = network;
    int all = waveforms.windowCount();
    int count = Math.min(WINDOWS, all);
    int[] windows = IntStream.range(0, count).map(index -> index * all / count).toArray();
    counted = Arrays.stream(windows).mapToLong(waveforms::counted).toArray();
    cycles = Arrays.stream(windows).mapToDouble(waveforms::cycles).sum();
    int[] nets = network.liveNets();
    long[][] words = waveforms.of(IntStream.range(0, nets.length).toArray(), windows);
    simulated = new Wave[network.netCount()];
    for (int index = 0; index < nets.length; index++) {
      simulated[nets[index]] = wave(words[index]);
    }
  }

  public PowerPrice price() {
    return price;
  }

  private Wave wave(long[] words) {
    int edges = 0;
    for (int window = 0; window < words.length; window++) {
      edges += Long.bitCount(Waveforms.edges(words[window]) & counted[window]);
    }
    return new Wave(words, edges / cycles);
  }

  public Wave of(int net) {
    if (net < simulated.length) {
      return simulated[net];
    }
    Wave wave = added.get(net);
    if (wave == null) {
      int gate = network.driver(net);
      Wave[] inputs = Arrays.stream(network.inputs(gate)).mapToObj(this::of).toArray(Wave[]::new);
      wave = output(network.cell(gate), network.outputOf(net), inputs);
      added.put(net, wave);
    }
    return wave;
  }

  /**
   * The wave at an output of a new gate. One too wide for a truth table follows its first input.
   */
  public Wave output(LibraryCell cell, int output, Wave[] inputs) {
    return cell.hasTruthTable()
        ? output(cell.truthTable(output), inputs, inputs.length)
        : inputs[0];
  }

  /** The wave of a function of some inputs. */
  public Wave output(long truth, Wave[] inputs, int inputCount) {
    long[] words = new long[counted.length];
    long[] values = new long[Truth6.VARIABLES];
    for (int window = 0; window < words.length; window++) {
      for (int input = 0; input < inputCount; input++) {
        values[input] = inputs[input].words[window];
      }
      words[window] = Truth6.compose(truth, values, inputCount);
    }
    return wave(words);
  }

  /** What the power of the network costs, as it is now. */
  public double total() {
    return IntStream.range(0, network.gateCount())
        .filter(network::isCell)
        .mapToDouble(this::ofGate)
        .sum();
  }

  /** The same for its logic gates alone. */
  public double ofLogic() {
    return IntStream.range(0, network.gateCount())
        .filter(network::isLogic)
        .mapToDouble(this::ofGate)
        .sum();
  }

  private double ofGate(int gate) {
    PowerPrice.OfCell cell = price.of(network.cell(gate));
    double sum = cell.leakage();
    for (int input = 0; input < network.inputCount(gate); input++) {
      sum += cell.inputs()[input] * of(network.input(gate, input)).toggles;
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      sum += cell.outputs()[output] * of(network.output(gate, output)).toggles;
    }
    return sum;
  }
}
