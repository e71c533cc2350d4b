package synth.passes.retime;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.logic.aig.Aig;

/**
 * A circuit as connections between gates, each with a chain of flip-flops, and how far registers
 * can move without two classes meeting at a gate: Eckl, Madre, Zepter and Legl, "A practical
 * approach to multiple-class retiming", DAC 1999.
 *
 * <p>Vertices are the circuit's signals, of which the flip-flops are left idle, and then its
 * outputs. Place 1 of a chain is next to its source. Registers that come forwards through the
 * source take the places from 0 down, and those that come backwards through the sink follow the
 * last.
 */
final class RegisterChains {
  /** No chain is longer, and no gate is crossed more often. */
  static final int LONGEST = 16;

  static final int NONE = -1;

  /**
   * The connection to one pin of a gate, or to an output.
   *
   * @param inverted whether the pin reads the complement of the source
   * @param flipFlops their signals, by place
   */
  record Chain(int source, int sink, boolean inverted, int[] flipFlops) {
    int length() {
      return flipFlops.length;
    }
  }

  final SequentialCircuit circuit;

  /** Those of the gates' pins, and then those of the outputs. */
  final List<Chain> chains = new ArrayList<>();

  /** For each step and vertex, a flip-flop of the class that would cross it then. */
  private final List<int[]> forwards = new ArrayList<>();

  private final List<int[]> backwards = new ArrayList<>();

  RegisterChains(SequentialCircuit circuit) {
    this.circuit = circuit;
    for (int pin = 0; pin < circuit.fanins().size(); pin++) {
      chains.add(trace(circuit.fanins().get(pin), circuit.firstGate() + pin / 2));
    }
    for (int output = 0; output < circuit.outputs().size(); output++) {
      chains.add(trace(circuit.outputs().get(output), firstOutput() + output));
    }
    for (int step = 0; step < LONGEST; step++) {
      addForwardStep(step);
      addBackwardStep(step);
    }
  }

  /** The chain that ends in a literal. */
  Chain trace(int literal, int sink) {
    IntArrayList flipFlops = new IntArrayList();
    int read = literal;
    while (circuit.isFlipFlop(Aig.node(read))) {
      flipFlops.add(0, Aig.node(read));
      read = Aig.notIf(circuit.flipFlop(Aig.node(read)).data(), Aig.isComplemented(read));
    }
    return new Chain(Aig.node(read), sink, Aig.isComplemented(read), flipFlops.toIntArray());
  }

  /** The chain that ends in a flip-flop. */
  Chain upTo(int flipFlop) {
    return trace(Aig.literal(flipFlop), NONE);
  }

  int firstOutput() {
    return circuit.firstGate() + circuit.gateCount();
  }

  int vertexCount() {
    return firstOutput() + circuit.outputs().size();
  }

  /** The index of the chain to a gate's first pin. */
  int firstPin(int gate) {
    return 2 * (gate - circuit.firstGate());
  }

  /** The flip-flop at a place, or one of the class that would move there, or {@link #NONE}. */
  int modelAt(Chain chain, int place) {
    if (place <= 0) {
      return forwards.get(-place)[chain.source];
    }
    return place <= chain.length()
        ? chain.flipFlops[place - 1]
        : backwards.get(place - chain.length() - 1)[chain.sink];
  }

  int[] leastLags() {
    return RetimingGraph.negated(possibleSteps(forwards));
  }

  int[] mostLags() {
    return possibleSteps(backwards);
  }

  private int[] possibleSteps(List<int[]> steps) {
    return IntStream.range(0, vertexCount())
        .map(vertex -> (int) steps.stream().filter(models -> models[vertex] != NONE).count())
        .toArray();
  }

  private void addForwardStep(int step) {
    int[] models = addStep(forwards);
    for (int gate = circuit.firstGate(); gate < firstOutput(); gate++) {
      if (step == 0 || forwards.get(step - 1)[gate] != NONE) {
        Chain first = chains.get(firstPin(gate));
        Chain second = chains.get(firstPin(gate) + 1);
        models[gate] =
            common(modelAt(first, first.length() - step), modelAt(second, second.length() - step));
      }
    }
  }

  private void addBackwardStep(int step) {
    int[] models = addStep(backwards);
    boolean[] seen = new boolean[vertexCount()];
    // A chain with flip-flops depends on earlier steps alone, and any other on a later gate.
    for (boolean stored : new boolean[] {true, false}) {
      for (int index = chains.size() - 1; index >= 0; index--) {
        Chain chain = chains.get(index);
        int gate = chain.source;
        if ((chain.length() > 0) == stored
            && gate >= circuit.firstGate()
            && (step == 0 || backwards.get(step - 1)[gate] != NONE)) {
          int model = modelAt(chain, step + 1);
          models[gate] = seen[gate] ? common(models[gate], model) : model;
          seen[gate] = true;
        }
      }
    }
  }

  private int[] addStep(List<int[]> steps) {
    int[] models = new int[vertexCount()];
    Arrays.fill(models, NONE);
    steps.add(models);
    return models;
  }

  private int common(int first, int second) {
    return first != NONE && second != NONE && classOf(first).equals(classOf(second)) ? first : NONE;
  }

  Controls classOf(int flipFlop) {
    return circuit.flipFlop(flipFlop).controls();
  }
}
