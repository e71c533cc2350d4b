package synth.gateopt.tune.remap;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntToDoubleFunction;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.logic.truth.Truth6;
import synth.timing.GateNetwork;

/**
 * The logic between a gate and a cut of a few nets, which grows towards the inputs step by step.
 */
final class RemapCone {
  private static final int MAX_GATES = 12;
  private static final int MAX_DIVISORS = 30;
  private static final int MAX_READERS_SCANNED = 24;

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final int root;
  private final IntArrayList leaves = new IntArrayList();
  private final IntArrayList gates = new IntArrayList();
  private final IntArrayList sideGates = new IntArrayList();
  private final Int2LongMap truths = new Int2LongOpenHashMap();
  private final long[] operands = new long[Truth6.VARIABLES];

  RemapCone(MoveEvaluator evaluator, int root) {
    this.evaluator = evaluator;
    this.root = root;
    network = evaluator.network();
    absorb(root);
  }

  /** Takes a gate in, with the buffers and inverters before it, as those add no leaf. */
  private void absorb(int gate) {
    gates.add(gate);
    for (int output = 0; output < network.outputCount(gate); output++) {
      leaves.rem(network.output(gate, output));
    }
    for (int net : network.inputs(gate)) {
      int driver = network.driver(net);
      if (gates.contains(driver) || leaves.contains(net)) {
        continue;
      }
      if (gates.size() < MAX_GATES
          && evaluator.dontTouch().canReplace(driver)
          && network.inputCount(driver) == 1) {
        absorb(driver);
      } else {
        leaves.add(net);
      }
    }
  }

  /**
   * Takes in the driver of the leaf of highest priority that keeps the cut small enough, if there
   * is one.
   */
  boolean grow(int maxLeaves, IntToDoubleFunction priority) {
    int chosen = GateNetwork.NONE;
    double highest = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < leaves.size() && gates.size() < MAX_GATES; index++) {
      int driver = network.driver(leaves.getInt(index));
      if (evaluator.dontTouch().canReplace(driver)
          && leaves.size() - 1 + newLeaves(driver) <= maxLeaves) {
        double score = priority.applyAsDouble(leaves.getInt(index));
        chosen = score > highest ? driver : chosen;
        highest = Math.max(highest, score);
      }
    }
    if (chosen != GateNetwork.NONE) {
      absorb(chosen);
    }
    return chosen != GateNetwork.NONE && leaves.size() <= maxLeaves;
  }

  private int newLeaves(int gate) {
    int count = 0;
    for (int input = 0; input < network.inputCount(gate); input++) {
      int net = network.input(gate, input);
      while (!gates.contains(network.driver(net))
          && evaluator.dontTouch().canReplace(network.driver(net))
          && network.inputCount(network.driver(net)) == 1) {
        net = network.input(network.driver(net), 0);
      }
      count += leaves.contains(net) || gates.contains(network.driver(net)) ? 0 : 1;
    }
    return count;
  }

  /**
   * Works out the function of each net. The leaves get variables and phases that bring the root's
   * function close to a canonical form, so that few different functions are ever decomposed.
   */
  void simulate() {
    IntArrayList order = new IntArrayList();
    sort(root, order);
    gates.clear();
    gates.addAll(order);
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      truths.put(leaves.getInt(leaf), Truth6.variable(leaf));
    }
    gates.forEach(this::evaluate);
    long function = truth(network.output(root, 0));
    function = Long.bitCount(function) > Long.SIZE / 2 ? ~function : function;
    int[] bias = new int[leaves.size()];
    for (int leaf = 0; leaf < bias.length; leaf++) {
      bias[leaf] =
          Long.bitCount(function & Truth6.variable(leaf))
              - Long.bitCount(function & ~Truth6.variable(leaf));
    }
    truths.clear();
    for (int leaf = 0; leaf < bias.length; leaf++) {
      int rank = 0;
      for (int other = 0; other < bias.length; other++) {
        int lead = Math.abs(bias[other]) - Math.abs(bias[leaf]);
        rank += lead > 0 || (lead == 0 && other < leaf) ? 1 : 0;
      }
      truths.put(
          leaves.getInt(leaf), bias[leaf] < 0 ? ~Truth6.variable(rank) : Truth6.variable(rank));
    }
    gates.forEach(this::evaluate);
  }

  private void sort(int gate, IntList order) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      int driver = network.driver(network.input(gate, input));
      if (gates.contains(driver) && !order.contains(driver)) {
        sort(driver, order);
      }
    }
    order.add(gate);
  }

  private void evaluate(int gate) {
    int inputCount = network.inputCount(gate);
    for (int input = 0; input < inputCount; input++) {
      operands[input] = truths.get(network.input(gate, input));
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      truths.put(
          network.output(gate, output),
          Truth6.compose(network.cell(gate).truthTable(output), operands, inputCount));
    }
  }

  long truth(int net) {
    return truths.get(net);
  }

  /**
   * The root's maximum fanout-free cone within this one, in topological order. The cone must be
   * simulated.
   */
  IntList mffc() {
    IntArrayList mffc = IntArrayList.of(root);
    for (int index = gates.size() - 2; index >= 0; index--) {
      if (isReadOnlyBy(gates.getInt(index), mffc)) {
        mffc.add(0, gates.getInt(index));
      }
    }
    return mffc;
  }

  private boolean isReadOnlyBy(int gate, IntList readers) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      for (int pin = network.firstReader(network.output(gate, output));
          pin != GateNetwork.NONE;
          pin = network.nextReader(pin)) {
        if (!readers.contains(network.gateOf(pin))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Nets that outlive the fanout-free cone and are functions of the leaves; {@link #truth} knows
   * them.
   */
  IntList divisors(IntList mffc) {
    IntArrayList divisors = new IntArrayList(leaves);
    sideGates.clear();
    for (int gate : gates.toIntArray()) {
      if (!mffc.contains(gate)) {
        addOutputs(gate, divisors);
      }
    }
    for (int index = 0; index < divisors.size() && divisors.size() < MAX_DIVISORS; index++) {
      int pin = network.firstReader(divisors.getInt(index));
      for (int seen = 0; pin != GateNetwork.NONE && seen < MAX_READERS_SCANNED; seen++) {
        int gate = network.gateOf(pin);
        if (readsOnly(gate, divisors)
            && evaluator.dontTouch().canReplace(gate)
            && !truths.containsKey(network.output(gate, 0))) {
          evaluator.visit(gate);
          sideGates.add(gate);
          evaluate(gate);
          addOutputs(gate, divisors);
        }
        pin = network.nextReader(pin);
      }
    }
    return divisors;
  }

  /** The cone's gates, and those beside it that drive {@link #divisors}. */
  IntList knownGates() {
    IntList known = new IntArrayList(gates);
    known.addAll(sideGates);
    return known;
  }

  private void addOutputs(int gate, IntList nets) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      nets.add(network.output(gate, output));
    }
  }

  private boolean readsOnly(int gate, IntList nets) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      if (!nets.contains(network.input(gate, input))) {
        return false;
      }
    }
    return true;
  }
}
