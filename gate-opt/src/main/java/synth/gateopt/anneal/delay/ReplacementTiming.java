package synth.gateopt.anneal.delay;

import static synth.gateopt.anneal.delay.PathWeights.arc;
import static synth.gateopt.anneal.graph.GateGraph.NONE;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;

import java.util.Arrays;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GateMffc;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.Replacement;
import synth.logic.aig.NodeSet;
import synth.techmap.gates.Gate;

/**
 * Works out what a replacement would do to the weight of all paths: to those through the root, and
 * to the others that pass a node whose load changes.
 */
public final class ReplacementTiming {
  private static final int MAX_TOUCHED = 512;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final PathWeights weights;
  private final GateMffc mffc;

  /**
   * The nodes that any replacement for this root has touched, with the weight that bypasses the
   * root.
   */
  private final NodeSet known;

  private final double[] bypassing = new double[riseSlot(MAX_TOUCHED)];
  private final NodeSet touched;
  private final double[] loadChanges = new double[MAX_TOUCHED];
  private final double[] touchedForward = new double[riseSlot(MAX_TOUCHED)];
  private final double[] stepLoads = new double[Replacement.MAX_STEPS];
  private final double[] stepForward = new double[riseSlot(Replacement.MAX_STEPS)];
  private int root;

  public ReplacementTiming(GraphEditor editor, PathWeights weights, GateMffc mffc) {
    this.editor = editor;
    this.weights = weights;
    this.mffc = mffc;
    graph = editor.graph;
    known = new NodeSet();
    touched = new NodeSet();
  }

  /** Brings the weights of the MFFC up to date. Returns the most that a replacement could gain. */
  public double begin(int node) {
    root = node;
    known.clear();
    for (int place = mffc.gates.size() - 1; place >= 0; place--) {
      weights.refreshForward(mffc.gates.get(place));
    }
    for (int place = 0; place < mffc.gates.size(); place++) {
      weights.refreshBackward(mffc.gates.get(place));
    }
    unloadMffc(0);
    return weights.through(root) - applyLoadChanges();
  }

  /** The change in total weight. */
  public double change(Replacement replacement) {
    unloadMffc(replacement.retained);
    if (replacement.steps == 0) {
      changeLoad(replacement.wire, editor.loads[root]);
    }
    Arrays.fill(stepLoads, 0, replacement.steps, 0);
    for (int step = 0; step < replacement.steps; step++) {
      double[] capacitances = replacement.gates[step].timing().capacitances();
      for (int pin = 0; pin < capacitances.length; pin++) {
        int operand = replacement.operands[step][pin];
        if (Replacement.isStep(operand)) {
          stepLoads[Replacement.stepOf(operand)] += capacitances[pin];
        } else {
          changeLoad(operand, capacitances[pin]);
        }
      }
    }
    double change = applyLoadChanges() - weights.through(root);
    for (int step = 0; step < replacement.steps; step++) {
      timeStep(
          replacement, step, step == replacement.steps - 1 ? editor.loads[root] : stepLoads[step]);
    }
    int output = replacement.output();
    return change
        + forwardOf(output, RISE) * weights.backward[riseSlot(root)]
        + forwardOf(output, FALL) * weights.backward[fallSlot(root)];
  }

  /**
   * Updates the weights once the replacement that was last timed has been built on the given nodes.
   */
  public void commit(Replacement replacement, int[] stepNodes) {
    for (int place = 0; place < touched.size(); place++) {
      weights.refreshForward(touched.get(place));
    }
    for (int step = 0; step < replacement.steps; step++) {
      weights.refreshForward(stepNodes[step]);
    }
    for (int step = replacement.steps - 2; step >= 0; step--) {
      weights.sumBackward(stepNodes[step]);
    }
    for (int step = 0; step < replacement.steps; step++) {
      for (int pin = 0; pin < replacement.gates[step].inputCount(); pin++) {
        int fanin = graph.fanin(stepNodes[step], pin);
        if (graph.readerCount(fanin) > PathWeights.MANY_READERS) {
          raiseBackward(fanin, stepNodes[step], pin);
        }
      }
    }
    if (replacement.steps == 0) {
      weights.sumBackward(replacement.wire);
    }
    for (int place = 0; place < touched.size(); place++) {
      weights.refreshBackward(touched.get(place));
    }
  }

  private void raiseBackward(int node, int reader, int pin) {
    for (int edge = RISE; edge <= FALL; edge++) {
      weights.backward[slot(node, edge)] =
          Math.max(weights.backward[slot(node, edge)], weights.onward(reader, pin, edge));
    }
  }

  private void unloadMffc(long retained) {
    touched.clear();
    for (int place = 0; place < mffc.gates.size(); place++) {
      if (!GateMffc.includes(retained, place)) {
        int node = mffc.gates.get(place);
        double[] capacitances = graph.gate(node).timing().capacitances();
        for (int pin = 0; pin < capacitances.length; pin++) {
          int fanin = graph.fanin(node, pin);
          if (!mffc.gates.contains(fanin)
              || GateMffc.includes(retained, mffc.gates.placeOf(fanin))) {
            changeLoad(fanin, -capacitances[pin]);
          }
        }
      }
    }
  }

  private void changeLoad(int node, double change) {
    if (touched.add(node)) {
      loadChanges[touched.size() - 1] = 0;
    }
    loadChanges[touched.placeOf(node)] += change;
  }

  /** Finds the touched nodes' new forward weights; returns the change in the paths that bypass. */
  private double applyLoadChanges() {
    double change = 0;
    for (int place = 0; place < touched.size(); place++) {
      int node = touched.get(place);
      if (known.add(node)) {
        measureBypass(node);
      }
      double load = editor.loads[node] + loadChanges[place];
      for (int edge = RISE; edge <= FALL; edge++) {
        double before = weights.forward[slot(node, edge)];
        double after =
            loadChanges[place] == 0 || before == 0
                ? before
                : before
                    * (weights.loadFactor(weights.slope(node, edge), load)
                        / weights.loadFactors[slot(node, edge)]);
        touchedForward[slot(place, edge)] = after;
        change += (after - before) * bypassing[slot(known.placeOf(node), edge)];
      }
    }
    return change;
  }

  private void measureBypass(int node) {
    for (int edge = RISE; edge <= FALL; edge++) {
      double sum = 0;
      if (graph.readerCount(node) > PathWeights.MANY_READERS) {
        sum = Math.max(0, weights.backward[slot(node, edge)] - intoMffc(node, edge));
      } else {
        for (int wire = graph.firstEdge(node); wire != NONE; wire = graph.nextEdge(wire)) {
          int reader = GateGraph.readerOf(wire);
          sum +=
              mffc.gates.contains(reader) ? 0 : weights.onward(reader, GateGraph.pinOf(wire), edge);
        }
      }
      bypassing[slot(known.placeOf(node), edge)] = sum;
    }
  }

  private double intoMffc(int node, int edge) {
    double sum = 0;
    for (int place = 0; place < mffc.gates.size(); place++) {
      int reader = mffc.gates.get(place);
      for (int pin = 0; pin < graph.faninCount(reader); pin++) {
        sum += graph.fanin(reader, pin) == node ? weights.onward(reader, pin, edge) : 0;
      }
    }
    return sum;
  }

  private void timeStep(Replacement replacement, int step, double load) {
    Gate gate = replacement.gates[step];
    double[] factors = weights.pinFactors(gate);
    double rise = 0;
    double fall = 0;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      double rising = forwardOf(replacement.operands[step][pin], RISE);
      double falling = forwardOf(replacement.operands[step][pin], FALL);
      rise += factors[arc(pin, RISE, RISE)] * rising + factors[arc(pin, FALL, RISE)] * falling;
      fall += factors[arc(pin, RISE, FALL)] * rising + factors[arc(pin, FALL, FALL)] * falling;
    }
    stepForward[riseSlot(step)] = rise * weights.loadFactor(gate.timing().slopes()[RISE], load);
    stepForward[fallSlot(step)] = fall * weights.loadFactor(gate.timing().slopes()[FALL], load);
  }

  private double forwardOf(int operand, int edge) {
    return Replacement.isStep(operand)
        ? stepForward[slot(Replacement.stepOf(operand), edge)]
        : touchedForward[slot(touched.placeOf(operand), edge)];
  }
}
