package synth.gateopt.anneal.delay;

import static synth.gateopt.anneal.delay.PathWeights.arc;
import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;

import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GateMffc;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.Replacement;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/**
 * A linear estimate of a move's delay, used to reject moves before {@link ReplacementTiming} times
 * them. It takes each node's weight as a straight line in its load, so it needs no exponential, and
 * it errs in the move's favour. Most moves lose even so.
 */
public final class ReplacementEstimate {

  /** No gate is faster than this many inverter delays. */
  private static final double LEAST_STAGES = 0.5;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final PathWeights weights;
  private final GateMffc mffc;
  private final double typicalLoad;
  private final double leastFactor;

  // By gate: its load factors inside a replacement, and in the root's place.
  private final double[] innerFactors;
  private final double[] lastFactors;
  private final int[] lastVisits;

  // By node: the weight that one unit of load adds.
  private final double[] loadPrices;
  private final int[] priceVisits;

  private final double[] unloadGains = new double[Long.SIZE];
  private final double[] stepForward = new double[riseSlot(Replacement.MAX_STEPS)];
  private int root;
  private int visit;

  public ReplacementEstimate(
      GraphEditor editor, PathWeights weights, GateMffc mffc, GateLibrary library) {
    this.editor = editor;
    this.weights = weights;
    this.mffc = mffc;
    graph = editor.graph;
    typicalLoad = library.typicalCapacitance();
    leastFactor = weights.factorOf(LEAST_STAGES * library.fo4Delay());
    innerFactors = new double[2 * library.gates().size()];
    lastFactors = new double[innerFactors.length];
    lastVisits = new int[library.gates().size()];
    loadPrices = new double[editor.capacity];
    priceVisits = new int[editor.capacity];
  }

  /** Turns to a root, whose MFFC has its weights up to date. */
  public void begin(int node) {
    root = node;
    visit++;
    for (int place = 0; place < mffc.gates.size(); place++) {
      int gate = mffc.gates.get(place);
      double[] capacitances = graph.gate(gate).timing().capacitances();
      unloadGains[place] = 0;
      for (int pin = 0; pin < capacitances.length; pin++) {
        int fanin = graph.fanin(gate, pin);
        unloadGains[place] += mffc.gates.contains(fanin) ? 0 : capacitances[pin] * loadPrice(fanin);
      }
    }
  }

  /** The least weight of the paths from a node through any gate in the root's place. */
  public double leastWeightFrom(int node) {
    double rise = weights.forward[riseSlot(node)];
    double fall = weights.forward[fallSlot(node)];
    return (rise < fall ? rise : fall)
        * leastFactor
        * (weights.backward[riseSlot(root)] + weights.backward[fallSlot(root)]);
  }

  /** The change in total weight. It reorders symmetric pins, to put late signals on fast ones. */
  public double change(Replacement replacement) {
    double change = -weights.through(root);
    for (int place = 0; place < mffc.gates.size(); place++) {
      change -= !GateMffc.includes(replacement.retained, place) ? unloadGains[place] : 0;
    }
    for (int step = 0; step < replacement.steps; step++) {
      orderPins(replacement, step);
      change += timeStep(replacement, step);
    }
    int output = replacement.output();
    return change
        + (1 - TUNED.estimateMargin())
            * (forwardOf(output, RISE) * weights.backward[riseSlot(root)]
                + forwardOf(output, FALL) * weights.backward[fallSlot(root)]);
  }

  private void orderPins(Replacement replacement, int step) {
    int[] operands = replacement.operands[step];
    int[] pairs = replacement.gates[step].fasterSlowerPairs();
    for (int index = 0; index < pairs.length; index += 2) {
      int faster = operands[pairs[index]];
      int slower = operands[pairs[index + 1]];
      if (forwardOf(faster, RISE) + forwardOf(faster, FALL)
          < forwardOf(slower, RISE) + forwardOf(slower, FALL)) {
        replacement.swap(step, pairs[index], pairs[index + 1]);
      }
    }
  }

  /** Finds a step's forward weights, and returns the weight that its pins' loads add. */
  private double timeStep(Replacement replacement, int step) {
    Gate gate = replacement.gates[step];
    double[] factors = weights.pinFactors(gate);
    double[] capacitances = gate.timing().capacitances();
    double rise = 0;
    double fall = 0;
    double added = 0;
    for (int pin = 0; pin < capacitances.length; pin++) {
      int operand = replacement.operands[step][pin];
      double rising = forwardOf(operand, RISE);
      double falling = forwardOf(operand, FALL);
      rise += factors[arc(pin, RISE, RISE)] * rising + factors[arc(pin, FALL, RISE)] * falling;
      fall += factors[arc(pin, RISE, FALL)] * rising + factors[arc(pin, FALL, FALL)] * falling;
      added +=
          Replacement.isStep(operand) || mffc.gates.contains(operand)
              ? 0
              : capacitances[pin] * loadPrice(operand);
    }
    double[] loadFactors = step == replacement.steps - 1 ? lastFactors(gate) : innerFactors(gate);
    stepForward[riseSlot(step)] = rise * loadFactors[riseSlot(gate.id())];
    stepForward[fallSlot(step)] = fall * loadFactors[fallSlot(gate.id())];
    return added;
  }

  private double[] innerFactors(Gate gate) {
    if (innerFactors[riseSlot(gate.id())] == 0) {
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
      factors[slot(gate.id(), edge)] = weights.loadFactor(gate.timing().slopes()[edge], load);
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
    return Replacement.isStep(operand)
        ? stepForward[slot(Replacement.stepOf(operand), edge)]
        : weights.forward[slot(operand, edge)];
  }
}
