package synth.gateopt.anneal;

import static synth.techmap.gates.GateGraph.NONE;
import static synth.techmap.gates.GateTiming.FALL;
import static synth.techmap.gates.GateTiming.RISE;

import java.util.Arrays;
import synth.logic.aig.NodeSet;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateGraph;

/**
 * Works out what a plan would do to the weight of all paths: to those through the root, and to the
 * others that pass a node whose load changes.
 */
final class ReplacementTiming {
  private static final int MAX_TOUCHED = 512;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final PathWeights weights;
  private final GateMffc freed;

  /** The nodes that any plan for this root has touched, with the weight that bypasses the root. */
  private final NodeSet known;

  private final double[] bypassing = new double[2 * MAX_TOUCHED];
  private final NodeSet touched;
  private final double[] loadChanges = new double[MAX_TOUCHED];
  private final double[] touchedForward = new double[2 * MAX_TOUCHED];
  private final double[] stepLoads = new double[Replacement.MAX_STEPS];
  private final double[] stepForward = new double[2 * Replacement.MAX_STEPS];
  private int root;

  ReplacementTiming(GraphEditor editor, PathWeights weights, GateMffc freed) {
    this.editor = editor;
    this.weights = weights;
    this.freed = freed;
    graph = editor.graph;
    known = new NodeSet();
    touched = new NodeSet();
  }

  /** Brings the weights of the freed cone up to date. Returns the most that a plan could gain. */
  double begin(int node) {
    root = node;
    known.clear();
    for (int place = freed.gates.size() - 1; place >= 0; place--) {
      weights.refreshForward(freed.gates.get(place));
    }
    for (int place = 0; place < freed.gates.size(); place++) {
      weights.refreshBackward(freed.gates.get(place));
    }
    unloadFreed(0);
    return weights.through(root) - applyLoadChanges();
  }

  /** The change in total weight. */
  double change(Replacement plan) {
    unloadFreed(plan.retained);
    if (plan.steps == 0) {
      changeLoad(plan.wire, editor.loads[root]);
    }
    Arrays.fill(stepLoads, 0, plan.steps, 0);
    for (int step = 0; step < plan.steps; step++) {
      double[] capacitances = plan.gates[step].timing().capacitances();
      for (int pin = 0; pin < capacitances.length; pin++) {
        int operand = plan.operands[step][pin];
        if (operand < 0) {
          stepLoads[~operand] += capacitances[pin];
        } else {
          changeLoad(operand, capacitances[pin]);
        }
      }
    }
    double change = applyLoadChanges() - weights.through(root);
    for (int step = 0; step < plan.steps; step++) {
      timeStep(plan, step, step == plan.steps - 1 ? editor.loads[root] : stepLoads[step]);
    }
    int output = plan.steps == 0 ? plan.wire : ~(plan.steps - 1);
    return change
        + forwardOf(output, RISE) * weights.backward[2 * root]
        + forwardOf(output, FALL) * weights.backward[2 * root + 1];
  }

  /** Updates the weights once the plan that was last timed has been built on the given nodes. */
  void commit(Replacement plan, int[] stepNodes) {
    for (int place = 0; place < touched.size(); place++) {
      weights.refreshForward(touched.get(place));
    }
    for (int step = 0; step < plan.steps; step++) {
      weights.refreshForward(stepNodes[step]);
    }
    for (int step = plan.steps - 2; step >= 0; step--) {
      weights.sumBackward(stepNodes[step]);
    }
    for (int step = 0; step < plan.steps; step++) {
      for (int pin = 0; pin < plan.gates[step].inputCount(); pin++) {
        int fanin = graph.fanin(stepNodes[step], pin);
        if (graph.readerCount(fanin) > PathWeights.MANY_READERS) {
          raiseBackward(fanin, stepNodes[step], pin);
        }
      }
    }
    if (plan.steps == 0) {
      weights.sumBackward(plan.wire);
    }
    for (int place = 0; place < touched.size(); place++) {
      weights.refreshBackward(touched.get(place));
    }
  }

  private void raiseBackward(int node, int reader, int pin) {
    for (int edge = RISE; edge <= FALL; edge++) {
      weights.backward[2 * node + edge] =
          Math.max(weights.backward[2 * node + edge], weights.onward(reader, pin, edge));
    }
  }

  private void unloadFreed(long retained) {
    touched.clear();
    for (int place = 0; place < freed.gates.size(); place++) {
      if (((retained >> place) & 1) == 0) {
        int node = freed.gates.get(place);
        double[] capacitances = graph.gate(node).timing().capacitances();
        for (int pin = 0; pin < capacitances.length; pin++) {
          int fanin = graph.fanin(node, pin);
          if (!freed.gates.contains(fanin) || ((retained >> freed.gates.placeOf(fanin)) & 1) != 0) {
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
        double before = weights.forward[2 * node + edge];
        double after =
            loadChanges[place] == 0 || before == 0
                ? before
                : before
                    * (weights.loadFactor(weights.slope(node, edge), load)
                        / weights.loadFactors[2 * node + edge]);
        touchedForward[2 * place + edge] = after;
        change += (after - before) * bypassing[2 * known.placeOf(node) + edge];
      }
    }
    return change;
  }

  private void measureBypass(int node) {
    for (int edge = RISE; edge <= FALL; edge++) {
      double sum = 0;
      if (graph.readerCount(node) > PathWeights.MANY_READERS) {
        sum = Math.max(0, weights.backward[2 * node + edge] - intoFreed(node, edge));
      } else {
        for (int wire = graph.firstEdge(node); wire != NONE; wire = graph.nextEdge(wire)) {
          int reader = GateGraph.readerOf(wire);
          sum +=
              freed.gates.contains(reader)
                  ? 0
                  : weights.onward(reader, GateGraph.pinOf(wire), edge);
        }
      }
      bypassing[2 * known.placeOf(node) + edge] = sum;
    }
  }

  private double intoFreed(int node, int edge) {
    double sum = 0;
    for (int place = 0; place < freed.gates.size(); place++) {
      int reader = freed.gates.get(place);
      for (int pin = 0; pin < graph.faninCount(reader); pin++) {
        sum += graph.fanin(reader, pin) == node ? weights.onward(reader, pin, edge) : 0;
      }
    }
    return sum;
  }

  private void timeStep(Replacement plan, int step, double load) {
    Gate gate = plan.gates[step];
    double[] factors = weights.pinFactors(gate);
    double rise = 0;
    double fall = 0;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      double rising = forwardOf(plan.operands[step][pin], RISE);
      double falling = forwardOf(plan.operands[step][pin], FALL);
      rise += factors[4 * pin] * rising + factors[4 * pin + 1] * falling;
      fall += factors[4 * pin + 2] * rising + factors[4 * pin + 3] * falling;
    }
    stepForward[2 * step] = rise * weights.loadFactor(gate.timing().slopes()[RISE], load);
    stepForward[2 * step + 1] = fall * weights.loadFactor(gate.timing().slopes()[FALL], load);
  }

  private double forwardOf(int operand, int edge) {
    return operand < 0
        ? stepForward[2 * ~operand + edge]
        : touchedForward[2 * touched.placeOf(operand) + edge];
  }
}
