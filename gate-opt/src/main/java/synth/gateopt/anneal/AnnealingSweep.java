package synth.gateopt.anneal;

import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.QuickMath;
import synth.base.Workers;
import synth.gateopt.anneal.delay.PathWeights;
import synth.gateopt.anneal.delay.SweepTiming;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.LogicRegion;
import synth.gateopt.anneal.graph.RegisterFlip;
import synth.gateopt.anneal.move.PhaseFlips;
import synth.gateopt.anneal.move.Rewirer;
import synth.gateopt.anneal.options.SweepOptions;
import synth.gateopt.template.TemplateLibrary;
import synth.techmap.gates.Boundary;

/** One pass of moves over a region, from its inputs to its outputs. It is used once. */
final class AnnealingSweep {

  private final LogicRegion region;
  private final TemplateLibrary templates;
  private final SweepOptions options;
  private final SplittableRandom random;
  private final GraphEditor editor;
  private final Boundary boundary;
  private final SweepTiming paths;
  private final Rewirer rewirer;
  private final PhaseFlips flips;

  AnnealingSweep(
      LogicRegion region,
      TemplateLibrary templates,
      SweepOptions options,
      SplittableRandom random) {
    this(region, templates, options, random, null);
  }

  private AnnealingSweep(
      LogicRegion region,
      TemplateLibrary templates,
      SweepOptions options,
      SplittableRandom random,
      @Nullable SweepTiming outer) {
    this.region = region;
    this.templates = templates;
    this.options = options;
    this.random = random;
    boundary = region.flippedBoundary();
    int start = outer != null ? 0 : random.nextInt(Math.max(1, region.graph().outputCount()));
    editor = new GraphEditor(region.graph().compact(start), boundary, region.flippedActivity());
    paths =
        outer == null
            ? SweepTiming.of(editor, boundary, templates.gates(), options)
            : outer.forPartition(editor, boundary, templates.gates(), options);
    rewirer = new Rewirer(editor, boundary, templates, paths, options, random);
    flips = new PhaseFlips(editor, boundary, templates.gates(), paths, rewirer);
  }

  /** The region after a move at each gate. */
  LogicRegion moveGates(Workers workers) {
    GateGraph graph = editor.graph;
    boolean whole = graph.gateCount() <= TUNED.wholeGates() || options.leastWeight() > 0;
    return region.with(
        whole ? moveGates(graph.firstGate()) : moveInParts(workers), region.flipped());
  }

  /** The region after trying to flip a random share of its registers. */
  LogicRegion flipRegisters(double share) {
    BitSet flipped = (BitSet) region.flipped().clone();
    Long2IntMap misses = new Long2IntOpenHashMap();
    for (int index = 0; index < region.flips().size() && editor.hasRoom(); index++) {
      Budget.checkInterrupt();
      if (random.nextDouble() < share) {
        RegisterFlip flip = region.nextFlip(index);
        long neighbours = flips.neighbourHash(flip);
        int missed = misses.get(neighbours);
        boolean taken =
            (missed < TUNED.flipFailures() || missed % TUNED.flipFailures() == 0)
                && flips.flipRegister(flip, threshold());
        misses.put(neighbours, taken ? 0 : missed + 1);
        flipped.set(index, flipped.get(index) ^ taken);
      }
    }
    return region.with(editor.graph, flipped);
  }

  private GateGraph moveGates(int first) {
    GateGraph graph = editor.graph;
    int end = graph.nodeCount();
    for (int node = first; node < end && editor.hasRoom(); node++) {
      Budget.checkInterrupt();
      if (graph.isGate(node) && isWorthVisiting(node)) {
        paths.accept(rewirer.improve(node, threshold(), options.temperature()));
        if (graph.isGate(node) && random.nextDouble() < options.limits().gateFlips()) {
          flips.flipGate(node, threshold());
        }
      }
    }
    return graph;
  }

  private boolean isWorthVisiting(int node) {
    PathWeights weights = paths.weights();
    if (weights == null) {
      return true;
    }
    weights.refreshForward(node);
    return paths.shareOf(weights.through(node)) >= options.leastWeight();
  }

  private GateGraph moveInParts(Workers workers) {
    GateGraph graph = editor.graph;
    int count = 2 * (1 + graph.gateCount() / (2 * TUNED.partitionGates()));
    BitSet readOutside = new BitSet();
    IntStream.range(0, graph.outputCount()).map(graph::driver).forEach(readOutside::set);
    List<RegionPartition> parts = new ArrayList<>();
    List<SplittableRandom> randoms = new ArrayList<>();
    for (long index = 0; index < count; index++) {
      int first = graph.firstGate() + (int) (graph.gateCount() * index / count);
      int end = graph.firstGate() + (int) (graph.gateCount() * (index + 1) / count);
      parts.add(new RegionPartition(graph, first, end, readOutside));
      randoms.add(random.split());
    }
    List<GateGraph> swept =
        workers.map(
            IntStream.range(0, count).boxed().toList(),
            index -> {
              RegionPartition part = parts.get(index);
              LogicRegion own = part.extract(readOutside, editor, boundary, paths.weights());
              return new AnnealingSweep(own, templates, options, randoms.get(index), paths)
                  .moveGates(own.graph().firstGate() + part.feederCount())
                  .compact();
            });
    GateGraph joined = graph.withoutGates(graph.gateCount());
    int[] nodes = IntStream.range(0, graph.nodeCount()).toArray();
    for (int index = 0; index < count; index++) {
      parts.get(index).join(swept.get(index), joined, nodes);
    }
    for (int index = 0; index < graph.outputCount(); index++) {
      joined.drive(index, nodes[graph.driver(index)]);
    }
    return joined;
  }

  /** The most that the next move may cost: the Metropolis rule, drawn before the move is known. */
  private double threshold() {
    return -options.temperature() * QuickMath.log(1 - random.nextDouble()) + 1e-9;
  }
}
