package synth.gateopt.anneal;

import static synth.techmap.gates.GateTiming.FALL;
import static synth.techmap.gates.GateTiming.RISE;

import synth.techmap.gates.Gate;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;

/**
 * A hopeful guess at what {@link ReplacementTiming} would say of a plan, at a fraction of the cost.
 * It takes each node's weight as a straight line in its load, so it needs no exponential. Most
 * plans lose even by this guess.
 */
final class ReplacementEstimate {
  /** The share of the new paths' weight that is forgiven, to cover the guess's error. */
  private static final double HOPE = 0.1;

  /** No gate is faster than this many inverter delays. */
  private static final double LEAST_STAGES = 0.5;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final PathWeights weights;
  private final GateMffc freed;
  private final double typicalLoad;
  private final double leastFactor;

  // By gate: its load factors inside a plan, and in the root's place.
  private final double[] innerFactors;
  private final double[] lastFactors;
  private final int[] lastVisits;

  // By node: the weight that one unit of load adds.
  private final double[] loadPrices;
  private final int[] priceVisits;

  private final double[] reliefs = new double[Long.SIZE];
  private final double[] stepForward = new double[2 * Replacement.MAX_STEPS];
  private int root;
  private int visit;

  ReplacementEstimate(
      GraphEditor editor, PathWeights weights, GateMffc freed, GateLibrary library) {
    this.editor = editor;
    this.weights = weights;
    this.freed = freed;
    graph = editor.graph;
    typicalLoad = library.typicalCapacitance();
    leastFactor = weights.factorOf(LEAST_STAGES * library.stageDelay());
    innerFactors = new double[2 * library.gates().size()];
    lastFactors = new double[innerFactors.length];
    lastVisits = new int[library.gates().size()];
    loadPrices = new double[editor.capacity];
    priceVisits = new int[editor.capacity];
  }

  /** Turns to a root, whose freed cone has its weights up to date. */
  void begin(int node) {
    root = node;
    visit++;
    for (int place = 0; place < freed.gates.size(); place++) {
      int gate = freed.gates.get(place);
      double[] capacitances = graph.gate(gate).timing().capacitances();
      reliefs[place] = 0;
      for (int pin = 0; pin < capacitances.length; pin++) {
        int fanin = graph.fanin(gate, pin);
        reliefs[place] += freed.gates.contains(fanin) ? 0 : capacitances[pin] * loadPrice(fanin);
      }
    }
  }

  /** The least weight of the paths from a node through any gate in the root's place. */
  double leastWeightFrom(int node) {
    double rise = weights.forward[2 * node];
    double fall = weights.forward[2 * node + 1];
    return (rise < fall ? rise : fall)
        * leastFactor
        * (weights.backward[2 * root] + weights.backward[2 * root + 1]);
  }

  /** The change in total weight. It reorders symmetric pins, to put late signals on fast ones. */
  double change(Replacement plan) {
    double change = -weights.through(root);
    for (int place = 0; place < freed.gates.size(); place++) {
      change -= ((plan.retained >> place) & 1) == 0 ? reliefs[place] : 0;
    }
    for (int step = 0; step < plan.steps; step++) {
      orderPins(plan, step);
      change += timeStep(plan, step);
    }
    int output = plan.steps == 0 ? plan.wire : ~(plan.steps - 1);
    return change
        + (1 - HOPE)
            * (forwardOf(output, RISE) * weights.backward[2 * root]
                + forwardOf(output, FALL) * weights.backward[2 * root + 1]);
  }

  private void orderPins(Replacement plan, int step) {
    int[] operands = plan.operands[step];
    int[] pairs = plan.gates[step].fasterSlowerPairs();
    for (int index = 0; index < pairs.length; index += 2) {
      int faster = operands[pairs[index]];
      int slower = operands[pairs[index + 1]];
      if (forwardOf(faster, RISE) + forwardOf(faster, FALL)
          < forwardOf(slower, RISE) + forwardOf(slower, FALL)) {
        plan.swap(step, pairs[index], pairs[index + 1]);
      }
    }
  }

  /** Finds a step's forward weights, and returns the weight that its pins' loads add. */
  private double timeStep(Replacement plan, int step) {
    Gate gate = plan.gates[step];
    double[] factors = weights.pinFactors(gate);
    double[] capacitances = gate.timing().capacitances();
    double rise = 0;
    double fall = 0;
    double added = 0;
    for (int pin = 0; pin < capacitances.length; pin++) {
      int operand = plan.operands[step][pin];
      double rising = forwardOf(operand, RISE);
      double falling = forwardOf(operand, FALL);
      rise += factors[4 * pin] * rising + factors[4 * pin + 1] * falling;
      fall += factors[4 * pin + 2] * rising + factors[4 * pin + 3] * falling;
      added +=
          operand < 0 || freed.gates.contains(operand) ? 0 : capacitances[pin] * loadPrice(operand);
    }
    double[] loadFactors = step == plan.steps - 1 ? lastFactors(gate) : innerFactors(gate);
    stepForward[2 * step] = rise * loadFactors[2 * gate.id()];
    stepForward[2 * step + 1] = fall * loadFactors[2 * gate.id() + 1];
    return added;
  }

  private double[] innerFactors(Gate gate) {
    if (innerFactors[2 * gate.id()] == 0) {
      fill(innerFactors, gate, typicalLoad / 2);
    }
    return innerFactors;
  }

  private double[] lastFactors(Gate gate) {
    if (lastVisits[gate.id()] != visit) {
      lastVisits[gate.id()] = visit;
      fill(lastFactors, gate, editor.loads[root]);
    }
    return lastFactors;
  }

  private void fill(double[] factors, Gate gate, double load) {
    for (int edge = RISE; edge <= FALL; edge++) {
      factors[2 * gate.id() + edge] = weights.loadFactor(gate.timing().slopes()[edge], load);
    }
  }

  private double loadPrice(int node) {
    if (priceVisits[node] != visit) {
      priceVisits[node] = visit;
      loadPrices[node] = weights.perLoad(node);
    }
    return loadPrices[node];
  }

  private double forwardOf(int operand, int edge) {
    return operand < 0 ? stepForward[2 * ~operand + edge] : weights.forward[2 * operand + edge];
  }
}
