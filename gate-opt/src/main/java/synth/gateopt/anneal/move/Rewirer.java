package synth.gateopt.anneal.move;

import static synth.gateopt.anneal.graph.GateGraph.NONE;
import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.gateopt.anneal.delay.PathWeights;
import synth.gateopt.anneal.delay.ReplacementEstimate;
import synth.gateopt.anneal.delay.ReplacementTiming;
import synth.gateopt.anneal.delay.SweepTiming;
import synth.gateopt.anneal.delay.WireToDivisor;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GateMffc;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.Replacement;
import synth.gateopt.anneal.options.RewiringLimits;
import synth.gateopt.anneal.options.SweepOptions;
import synth.gateopt.anneal.window.DontCareWindow;
import synth.gateopt.anneal.window.GateDivisors;
import synth.gateopt.anneal.window.SupportSearch;
import synth.gateopt.anneal.window.WindowSimulation;
import synth.gateopt.template.GateTemplate;
import synth.gateopt.template.TemplateIndex;
import synth.gateopt.template.TemplateLibrary;
import synth.logic.aig.Aig;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.timing.wires.PlacedWires;

/**
 * The basic move: replaces one gate, and the cone that only it needs, by a small circuit on other
 * signals nearby. The new circuit need only agree with the old wherever that can be observed.
 *
 * <p>It opens a {@link DontCareWindow} of up to twelve inputs around the gate, searches for sets of
 * signals there that determine the gate wherever it is observed, and looks each set's function up
 * among precomputed circuits of one to three gates. That covers resubstitution, rewriting,
 * redundancy removal, sizing and pin swapping. A replacement's cost is the area that it adds plus
 * the price of its effect on all paths.
 */
public final class Rewirer implements SupportSearch.Listener {

  private final GraphEditor editor;
  private final GateGraph graph;
  private final Boundary boundary;
  private final GateLibrary library;
  private final TemplateLibrary templates;
  private final SplittableRandom random;
  private final RewiringLimits limits;
  private final double maxGrowth;
  private final DontCareWindow window;
  private final GateMffc mffc;
  private final AreaFlow flow;
  private final WindowSimulation functions = new WindowSimulation();
  private final GateDivisors divisors = new GateDivisors();
  private final SupportSearch search;
  private final SweepTiming paths;
  private final @Nullable ReplacementTiming timing;
  private final @Nullable ReplacementEstimate estimate;
  private final @Nullable WireToDivisor newWires;
  private final Replacement replacement = new Replacement();
  private final Replacement best = new Replacement();
  private final TemplateSearches searches = new TemplateSearches();
  private final int[] literalNodes = new int[GateTemplate.FIRST_GATE];
  private final int[] operands = new int[GateTemplate.FIRST_GATE + Replacement.MAX_STEPS];
  private final long[] literalRetains = new long[GateTemplate.FIRST_GATE];
  private final double[] literalCosts = new double[GateTemplate.FIRST_GATE];
  private final int[] stepNodes = new int[Replacement.MAX_STEPS];

  private int root;
  private int penalised = NONE;
  private double threshold;
  private double noise;
  private double presentCost;
  private double bestRank;
  private double mostRemoved;
  private double mostPowerSaved;

  /** The most that a replacement's speed and power can be worth, on the present divisors. */
  private double mostGained;

  public Rewirer(
      GraphEditor editor,
      Boundary boundary,
      TemplateLibrary templates,
      SweepTiming paths,
      SweepOptions options,
      SplittableRandom random) {
    limits = options.limits();
    this.editor = editor;
    this.boundary = boundary;

    this.random = random;
    library = templates.gates();
    this.templates = templates;
    maxGrowth = TUNED.maxGrowth() * library.inverter().area();
    graph = editor.graph;
    window = new DontCareWindow(editor, random);
    mffc = new GateMffc(editor);
    flow = new AreaFlow(graph, mffc);
    search = new SupportSearch(functions, divisors, this);
    this.paths = paths;
    PathWeights weights = paths.weights();
    timing = weights == null ? null : new ReplacementTiming(editor, weights, mffc);
    estimate = weights == null ? null : new ReplacementEstimate(editor, weights, mffc, library);
    PlacedWires wires = options.wires();
    newWires = wires == null ? null : new WireToDivisor(editor, wires, paths, library);
  }

  /** Charges an inverter's area for reading a node, so that its readers leave it one by one. */
  void penalise(int node) {
    penalised = node;
  }

  /**
   * Makes the best move at a gate, if there is one that costs no more than {@code maxCost}.
   *
   * @param tieNoise how far apart two costs may be for the choice between them to be random
   * @param flowWeight how much the {@link AreaFlow} of what it reads counts
   * @return the change in the weight of all paths
   */
  public double improve(int node, double maxCost, double tieNoise, double flowWeight) {
    root = node;
    threshold = maxCost;
    noise = tieNoise;
    bestRank = Double.POSITIVE_INFINITY;
    editor.updatePower(root);
    mffc.find(root);
    presentCost = mffc.area() + flow.begin(flowWeight);
    if (newWires != null) {
      newWires.begin(root);
    }
    mostPowerSaved = TUNED.powerSaving() * freedPower(/* retained= */ 0);
    mostRemoved = timing == null ? 0 : timing.begin(root);
    mostGained = mostPowerSaved - paths.costOf(-mostRemoved);
    if (estimate != null) {
      estimate.begin(root);
      if (!graph.gate(root).sharesCell()) {
        tryOtherSizes();
      }
    }
    int leaves = random.nextInt(limits.minLeaves(), limits.maxLeaves() + 1);
    window.open(root, leaves, random.nextInt(limits.downstream() + 1));
    functions.compute(graph, window);
    divisors.collect(graph, window, functions, mffc, random);
    search.reset(window.leafCount());
    for (int size = 0; size <= Gate.MAX_INPUTS; size++) {
      mostGained = mostPowerSaved - paths.costOf(-mostRemoved);
      int supports = limits.supports(size);
      if (size < 2 || (supports > 0 && templates.index(size).leastArea() <= areaBudget())) {
        search.search(size, supports, limits.searchSteps() * supports / limits.supports(), random);
      }
    }
    return bestRank < Double.POSITIVE_INFINITY ? commit() : 0;
  }

  /** A move that absorbs an inverter, for which only real costs count. */
  void absorb(int node, double maxCost) {
    improve(node, maxCost, /* tieNoise= */ 0, /* flowWeight= */ 0);
  }

  /** The most area that a replacement can take and still be chosen. */
  private double areaBudget() {
    double growth = QuickMath.min(mostGained, maxGrowth);
    return presentCost + QuickMath.min(threshold + growth, bestRank + mostGained);
  }

  private void tryOtherSizes() {
    long retained = 0;
    for (int pin = 0; pin < graph.faninCount(root); pin++) {
      retained |= mffc.retainedBy(graph.fanin(root, pin));
    }
    double kept = mffc.areaOf(retained);
    for (Gate gate : library.family(graph.gate(root))) {
      if (gate.area() + kept <= mffc.area() + threshold + mostGained) {
        replacement.clear(retained);
        int[] pins = replacement.operands[replacement.add(gate)];
        for (int pin = 0; pin < gate.inputCount(); pin++) {
          pins[pin] = graph.fanin(root, pin);
        }
        consider(kept + flow.present() + (readsPenalised() ? library.inverter().area() : 0));
      }
    }
  }

  @Override
  public void found(int[] support, int size, long on, long off) {
    long surelyRetained = 0;
    for (int variable = 0; variable < size; variable++) {
      int literal = Aig.literal(variable);
      describe(literal, Aig.literal(support[variable], false));
      describe(Aig.not(literal), Aig.literal(support[variable], true));
      surelyRetained |= literalRetains[literal] & literalRetains[Aig.not(literal)];
    }
    if (size < 2) {
      tryWire(size, on);
      return;
    }
    mostGained = mostPowerSaved - paths.costOf(leastWeightFrom(size) - mostRemoved);
    TemplateIndex index = templates.index(size);
    double surelyKept = mffc.areaOf(surelyRetained);
    for (int function : searches.find(index, on, off, areaBudget() - surelyKept)) {
      if (index.leastArea(function) + surelyKept > areaBudget()) {
        break;
      }
      for (GateTemplate template : index.templates(function)) {
        if (template.area() + surelyKept > areaBudget()) {
          break;
        }
        tryTemplate(template);
      }
    }
  }

  /** The weight of the paths that any replacement on the described divisors must have. */
  private double leastWeightFrom(int size) {
    double sum = 0;
    for (int literal = 0; estimate != null && literal < 2 * size; literal += 2) {
      int first = literalNodes[literalNodes[literal] == NONE ? Aig.not(literal) : literal];
      int second =
          literalNodes[literalNodes[Aig.not(literal)] == NONE ? literal : Aig.not(literal)];
      sum += QuickMath.min(estimate.leastWeightFrom(first), estimate.leastWeightFrom(second));
    }
    return sum;
  }

  /** Notes what reading a divisor's literal takes: its node, or else a new inverter. */
  private void describe(int literal, int divisorLiteral) {
    int node = divisors.nodes[divisorLiteral];
    int source = node == NONE ? divisors.nodes[Aig.not(divisorLiteral)] : node;
    literalNodes[literal] = node;
    literalRetains[literal] = mffc.retainedBy(source);
    literalCosts[literal] =
        (node == NONE ? inverterFor(source).area() : 0)
            + (source == penalised ? library.inverter().area() : 0)
            + flow.ofReading(source)
            + (newWires == null ? 0 : newWires.costOfReading(source));
  }

  private Gate inverterFor(int node) {
    return graph.isInput(node)
        ? boundary.source(graph.inputIndex(node)).inverter(library)
        : library.inverter();
  }

  private void tryWire(int size, long on) {
    if (size == 0) {
      replacement.clear(0);
      replacement.wire = on == 0 ? GateGraph.FALSE : GateGraph.TRUE;
      consider(0);
      return;
    }
    int literal = Aig.literal(0, (on & 1) != 0);
    if (literalNodes[literal] != NONE) {
      replacement.clear(literalRetains[literal]);
      replacement.wire = literalNodes[literal];
      consider(mffc.areaOf(replacement.retained) + literalCosts[literal]);
    }
    int opposite = literalNodes[Aig.not(literal)];
    if (opposite != NONE) {
      replacement.clear(literalRetains[Aig.not(literal)]);
      replacement.operands[replacement.add(inverterFor(opposite))][0] = opposite;
      considerSizes(mffc.areaOf(replacement.retained) + literalCosts[Aig.not(literal)]);
    }
  }

  private void tryTemplate(GateTemplate template) {
    long retained = 0;
    double cost = template.area();
    for (int rest = template.literals(); rest != 0; rest &= rest - 1) {
      int literal = QuickMath.lowestBit(rest);
      retained |= literalRetains[literal];
      cost += literalCosts[literal];
    }
    cost += mffc.areaOf(retained);
    if (cost > areaBudget()) {
      return;
    }
    replacement.clear(retained);
    for (int rest = template.literals(); rest != 0; rest &= rest - 1) {
      int literal = QuickMath.lowestBit(rest);
      operands[literal] = literalNodes[literal];
      if (operands[literal] == NONE) {
        int step = replacement.add(inverterFor(literalNodes[Aig.not(literal)]));
        replacement.operands[step][0] = literalNodes[Aig.not(literal)];
        operands[literal] = Replacement.operandOf(step);
      }
    }
    for (int index = 0; index < template.gates().length; index++) {
      int step = replacement.add(template.gates()[index]);
      for (int pin = 0; pin < replacement.gates[step].inputCount(); pin++) {
        replacement.operands[step][pin] = operands[template.operand(index, pin)];
      }
      operands[GateTemplate.FIRST_GATE + index] = Replacement.operandOf(step);
    }
    considerSizes(cost - replacement.area());
  }

  /**
   * Considers the replacement, and again with a last gate as strong as the root, if that is
   * stronger.
   */
  private void considerSizes(double otherCosts) {
    consider(otherCosts);
    Gate last = replacement.gates[replacement.steps - 1];
    Gate current = graph.gate(root);
    if (timing == null || current.sharesCell() || library.isBasic(current)) {
      return;
    }
    Gate stronger = library.asStrongAs(last, current);
    if (stronger != last) {
      replacement.gates[replacement.steps - 1] = stronger;
      consider(otherCosts);
    }
  }

  /**
   * Keeps the replacement if it is the best yet; {@code otherCosts} are all but its gates and
   * delay.
   */
  private void consider(double otherCosts) {
    double cost = replacement.area() + otherCosts - presentCost;
    double estimated = estimate == null ? 0 : paths.costOf(estimate.change(replacement));
    if (editor.power != null) {
      double freed = freedPower(replacement.retained);
      double mostSaved = Math.min(mostPowerSaved, freed - editor.power.leastPriceOf(replacement));
      if (isHopeless(cost + estimated - mostSaved)) {
        return;
      }
      cost += editor.power.priceOf(replacement) - freed;
      cost += editor.power.changeAtReaders(root, replacement);
    }
    if (timing != null) {
      if (isHopeless(cost + estimated)) {
        return;
      }
      cost += paths.costOf(timing.change(replacement));
    }
    if (cost <= threshold && cost < bestRank && !changesNothing()) {
      double rank = cost + noise * random.nextDouble();
      if (rank < bestRank) {
        bestRank = rank;
        best.copyFrom(replacement);
      }
    }
  }

  private boolean isHopeless(double cost) {
    return cost > threshold || cost >= bestRank;
  }

  /** The price of the power of the MFFC's gates that do not stay. */
  private double freedPower(long retained) {
    double freed = 0;
    for (int place = 0; editor.power != null && place < mffc.gates.size(); place++) {
      freed += GateMffc.includes(retained, place) ? 0 : editor.power.priceOf(mffc.gates.get(place));
    }
    return freed;
  }

  private boolean changesNothing() {
    if (replacement.steps != 1 || replacement.gates[0] != graph.gate(root)) {
      return false;
    }
    long difference = 0;
    for (int pin = 0; pin < graph.faninCount(root); pin++) {
      // Without timing, the order of the pins is of no account.
      long weight = timing == null ? 1 : pin + 1;
      long planned = replacement.operands[0][pin];
      long present = graph.fanin(root, pin);
      difference += weight * (planned * planned - present * present);
    }
    return difference == 0;
  }

  private boolean readsPenalised() {
    for (int pin = 0; pin < graph.faninCount(root); pin++) {
      if (graph.fanin(root, pin) == penalised) {
        return true;
      }
    }
    return false;
  }

  private double commit() {
    double change = timing == null ? 0 : timing.change(best);
    if (best.steps == 0) {
      editor.replace(root, best.wire);
    }
    for (int step = 0; step < best.steps; step++) {
      int[] fanins = best.operands[step];
      for (int pin = 0; pin < best.gates[step].inputCount(); pin++) {
        fanins[pin] =
            Replacement.isStep(fanins[pin])
                ? stepNodes[Replacement.stepOf(fanins[pin])]
                : fanins[pin];
      }
      if (step < best.steps - 1) {
        stepNodes[step] = editor.add(best.gates[step], fanins);
        graph.setSite(stepNodes[step], graph.site(root));
      } else {
        stepNodes[step] = root;
        editor.set(root, best.gates[step], fanins);
      }
    }
    if (timing != null) {
      timing.commit(best, stepNodes);
    }
    return change;
  }
}
