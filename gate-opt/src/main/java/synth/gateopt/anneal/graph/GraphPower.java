package synth.gateopt.anneal.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.techmap.gates.Gate;
import synth.timing.power.NetWaves;
import synth.timing.power.NetWaves.Wave;
import synth.timing.power.PowerPrice;

/**
 * The wave of each node of a gate graph, and the price of each gate's power. A move that uses
 * don't-cares leaves the waves behind it slightly stale, until those gates are visited.
 */
public final class GraphPower {
  /** The waves at a graph's inputs. */
  public record Inputs(NetWaves sample, List<Wave> waves) {}

  private final GateGraph graph;
  private final NetWaves sample;
  private final Wave[] waves;
  private final double[] prices;
  private final Wave[] pins = new Wave[Gate.MAX_INPUTS];
  private final Wave[] steps = new Wave[Replacement.MAX_STEPS];

  /** By the gate's id: the price of a toggle at each input, then at the output, then leakage. */
  private double[] @Nullable [] byGate = new double[0][];

  /** For a compact graph that may grow to some number of nodes. */
  public GraphPower(GateGraph graph, Inputs inputs, int capacity) {
    this.graph = graph;
    sample = inputs.sample;
    waves = new Wave[capacity];
    prices = new double[capacity];
    waves[GateGraph.FALSE] = sample.of(Net.ZERO);
    waves[GateGraph.TRUE] = sample.of(Net.ONE);
    for (int index = 0; index < graph.inputCount(); index++) {
      waves[graph.input(index)] = inputs.waves.get(index);
    }
    for (int node = graph.firstGate(); node < graph.nodeCount(); node++) {
      update(node);
    }
  }

  /** The waves of some nodes, as the inputs of another graph. */
  public Inputs inputsAt(int[] nodes) {
    return new Inputs(sample, Arrays.stream(nodes).mapToObj(node -> waves[node]).toList());
  }

  public double total() {
    return Arrays.stream(prices).sum();
  }

  public double priceOf(int node) {
    return prices[node];
  }

  public void invertInput(int node) {
    waves[node] = waves[node].inverted();
  }

  /** Works out a node's wave and price from its fanins, and returns the change in that price. */
  double update(int node) {
    double before = prices[node];
    prices[node] = 0;
    if (graph.isGate(node)) {
      for (int pin = 0; pin < graph.faninCount(node); pin++) {
        pins[pin] = waves[graph.fanin(node, pin)];
      }
      Gate gate = graph.gate(node);
      waves[node] = sample.output(gate.truth(), pins, gate.inputCount());
      prices[node] = price(gate, waves[node]);
    }
    return prices[node] - before;
  }

  /** The part of a replacement's price that needs no new wave: its pins on existing nodes. */
  public double leastPriceOf(Replacement replacement) {
    double sum = 0;
    for (int step = 0; step < replacement.steps; step++) {
      double[] each = pricesOf(replacement.gates[step]);
      for (int pin = 0; pin < replacement.gates[step].inputCount(); pin++) {
        int operand = replacement.operands[step][pin];
        sum += Replacement.isStep(operand) ? 0 : each[pin] * waves[operand].toggles();
      }
    }
    return sum;
  }

  public double priceOf(Replacement replacement) {
    double sum = 0;
    for (int step = 0; step < replacement.steps; step++) {
      Gate gate = replacement.gates[step];
      for (int pin = 0; pin < gate.inputCount(); pin++) {
        int operand = replacement.operands[step][pin];
        pins[pin] =
            Replacement.isStep(operand) ? steps[Replacement.stepOf(operand)] : waves[operand];
      }
      steps[step] = sample.output(gate.truth(), pins, gate.inputCount());
      sum += price(gate, steps[step]);
    }
    return sum;
  }

  /** What the readers of a node would gain or lose by the replacement that was priced last. */
  public double changeAtReaders(int node, Replacement replacement) {
    Wave output = replacement.steps == 0 ? waves[replacement.wire] : steps[replacement.steps - 1];
    double more = output.toggles() - waves[node].toggles();
    return more * graph.readerCount(node) * sample.price().inverterToggle();
  }

  private double price(Gate gate, Wave output) {
    double[] each = pricesOf(gate);
    int inputs = gate.inputCount();
    double sum = each[inputs] * output.toggles() + each[inputs + 1];
    for (int pin = 0; pin < inputs; pin++) {
      sum += each[pin] * pins[pin].toggles();
    }
    return sum;
  }

  private double[] pricesOf(Gate gate) {
    if (gate.id() >= byGate.length) {
      byGate = Arrays.copyOf(byGate, 2 * gate.id() + 1);
    }
    double[] each = byGate[gate.id()];
    if (each == null) {
      Gate.Pinout pinout = gate.pinout();
      PowerPrice.OfCell cell = sample.price().of(pinout.cell());
      double share = gate.isSecondOutput() ? 0 : gate.sharesCell() ? 0.5 : 1;
      each = new double[gate.inputCount() + 2];
      for (int pin = 0; pin < pinout.inputOfPin().length; pin++) {
        each[pinout.inputOfPin()[pin]] += share * cell.inputs()[pin];
      }
      each[gate.inputCount()] = cell.outputs()[pinout.output()];
      each[gate.inputCount() + 1] = share * cell.leakage();
      byGate[gate.id()] = each;
    }
    return each;
  }
}
